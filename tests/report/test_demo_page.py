"""The demo's report in a real browser, west of Greenwich where a careless date slips a day."""

import json
import re
from pathlib import Path

import altair
import jsonschema
import pytest

from epitide.findings import collect_findings

CHARTS = {
    "answers": "next-weeks status-map",
    "status": "onset-map",
    "seasons": "activity onset-longitude surface-final selection curves critical-temp critical-rh "
    "skill",
    "outlook": "this-season onset-chances skill-by-week averted birth-months",
    "burden": "rates-by-age pyramid regions uncertainty",
    "transmission": "seasonal-curve posteriors effects reproduction walks scenarios fitted-counts",
}


@pytest.fixture(scope="module")
def report(open_report, demo_warehouse):
    with open_report(demo_warehouse, timezone_id="America/Los_Angeles") as report:
        yield report


def test_every_chart_is_drawn_with_no_complaint_and_no_request(report):
    report.assert_clean()
    for section, charts in CHARTS.items():
        for chart in charts.split():
            assert report.page.locator(f"#{section} figure#{chart} svg").count() == 1, chart
    for table in ("status-now", "severe-table", "mild-table", "convergence", "sources"):
        assert report.table(table), table


def test_the_policy_allows_nothing_but_the_pages_own_scripts(report):
    policy = report.page.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    rules = dict(rule.split(maxsplit=1) for rule in policy.split("; "))
    assert rules["default-src"] == "'none'"
    assert all(source.startswith("'sha256-") for source in rules["script-src"].split())
    assert "http" not in policy


def test_the_charts_are_valid_vega_lite(report):
    schema = Path(altair.vegalite.v6.__file__).parent / "schema" / "vega-lite-schema.json"
    definitions = json.loads(schema.read_text(encoding="utf-8"))["definitions"]
    layered = {"$ref": "#/definitions/TopLevelLayerSpec", "definitions": definitions}
    validator = jsonschema.Draft7Validator(layered)
    charts = json.loads(report.text("#charts"))
    for figure in charts["figures"].values():
        validator.validate(figure["spec"])
        assert "tooltip" in json.dumps(figure["spec"])
    validator.validate(figure["spec"] | {"config": charts["theme"]})


def test_the_first_screen_holds_the_answer_and_names_no_table_or_setting(report, demo_warehouse):
    report.page.set_viewport_size({"width": 1366, "height": 768})
    report.page.wait_for_selector("body[aria-busy=false]")
    for chart in report.page.locator("#answers svg").all():
        box = chart.bounding_box()
        assert box["y"] + box["height"] <= 768
    text = report.page.inner_text("#answers")
    ((count, total),) = demo_warehouse.sql(
        "select count(distinct location) filter (phase = 'epidemic'), count(distinct location) "
        "from marts.season_status"
    ).fetchall()
    assert f"Epidemic in {count} of {total} locations" in text
    for title in ("What changed", "The next four weeks", "Admissions a year", "season's effect"):
        assert title in text
    assert not re.search(r"marts\.|audit\.|\w_\w|\[\w+\]", text)


def test_the_map_and_the_one_selector_turn_the_whole_page(report, demo_warehouse):
    shapes = report.page.locator("#status-map .role-mark.mark-shape > path")
    drawn = shapes.evaluate_all(
        "all => all.map(({ __data__: { datum } }) => [datum.location, datum.state])"
    )
    in_epidemic = "select location from marts.season_status group by all having {}"
    having = "bool_and(phase = 'epidemic')"
    for (location,) in demo_warehouse.sql(in_epidemic.format(having)).fetchall():
        assert dict(drawn)[location] in ("Epidemic", "High intensity")
    shapes.nth([location for location, _ in drawn].index("POL")).click()
    report.page.wait_for_selector("body[aria-busy=false]")
    assert report.page.input_value("#location") == "Poland"
    for block in ("next-weeks", "this-season", "curves", "next-weeks-table"):
        assert report.text(f"#{block} .showing") == "Poland"
    assert {row["location"] for row in report.drawn_rows("curves", "symbol")} == {"Poland"}
    assert report.page.locator("select[name=series]:visible").count() == 0

    report.page.select_option("#location", "Italy")
    assert report.text("#next-weeks .showing") == "Poland (there is nothing here for Italy)"
    assert report.text("#curves .showing") == "Italy"


def test_the_findings_stand_under_the_summary(report, demo_warehouse):
    findings = [item for items in collect_findings(demo_warehouse).values() for item in items]
    assert len(findings) > 4
    assert all(finding.text in report.text("#answers") for finding in findings)


def test_every_block_says_that_it_is_simulated(report):
    assert report.page.title().startswith("Simulated data")
    blocks = report.page.locator(".block")
    assert blocks.filter(has=report.page.locator("h3 .simulated")).count() == blocks.count()


def test_the_picker_shows_the_chosen_series(report, demo_warehouse):
    name, location, system, season = demo_warehouse.sql(
        "select name, location, system, season from marts.season_status "
        "join marts.locations using (location) where not is_stale order by name desc, system"
    ).fetchall()[0]
    expected = demo_warehouse.execute(
        "select strftime(week_start, '%-d %b %Y'), cases from marts.activity_weekly "
        "where (location, system, season) = (?, ?, ?) and cases is not null order by week_start",
        [location, system, season],
    ).fetchall()
    series = min(text for text in report.options("this-season", "series") if text.startswith(name))
    report.choose("this-season", "series", series)

    drawn = report.drawn_rows("this-season", "symbol")
    current = {(row["week"], row["cases"]) for row in drawn if row["curve"] == "This season"}
    assert current == set(expected)
    assert {row["series"] for row in report.drawn_rows("onset-chances", "rect")} == {series}
    week, cases = expected[-1]
    assert report.tooltip("this-season", "symbol") == {"Week of": week, "Cases": f"{cases:,.0f}"}


def test_a_location_in_the_status_table_opens_its_outlook(report):
    link = report.page.locator("#status-now tbody a").nth(1)
    link.click()
    assert report.page.input_value("#this-season select") == link.text_content()


def test_the_region_picker_moves_charts_and_tables_together(report, demo_warehouse):
    region, cases, text = demo_warehouse.sql(
        "select region, cases, attended_cases from marts.burden_estimates "
        "join marts.burden_tables using (region, outcome, age_group) "
        "where (outcome, age_group, care) = ('severe', 'under 5', 'attended') order by cases"
    ).fetchall()[0]
    report.choose("rates-by-age", "region", region)
    bars = {(row["illness"], row["care"]): row for row in report.drawn_rows("pyramid", "rect")}
    assert bars["Severe", "Attended"]["cases"] == round(cases)
    rows = [row for row in report.table("severe-table") if row["Age"] == "Under 5"]
    assert [row["Attended cases"] for row in rows] == [text]


def test_the_assumptions_stand_beside_admissions_averted(report):
    report.choose("averted", "programme", "Maternal vaccine")
    assert "80% coverage, 69.4% efficacy and 6 months" in report.text("#averted .caption")
    assumed = {row["Topic"]: row["Assumption"] for row in report.table("programme-assumptions")}
    assert assumed["Product"].startswith("rsvpref, from Kampmann")
    lines = {row["schedule"] for row in report.drawn_rows("cost-per-daly", "symbol")}
    assert lines == {"Best six months", "Year-round"}


def test_the_newest_weeks_are_drawn_as_reported_corrected_and_forecast(report):
    kinds = {row["kind"] for row in report.drawn_rows("next-weeks", "symbol")}
    assert kinds == {"Reported", "Corrected", "Forecast", "Forecast two weeks before"}
    assert len(report.table("next-weeks-table")) == 4


def test_it_prints(report):
    pages = re.findall(rb"/Type /Page\b", report.page.pdf(format="A4"))
    assert 5 <= len(pages) <= 25


def test_charts_are_redrawn_to_fit_a_phone(report):
    report.page.set_viewport_size({"width": 360, "height": 700})
    report.page.wait_for_selector("#fitted-counts svg[width='328']")
    report.page.wait_for_selector("body[aria-busy=false]")
    assert report.page.evaluate("document.documentElement.scrollWidth") <= 360
    widths = report.page.locator("figure svg").evaluate_all(
        "charts => charts.map((chart) => Number(chart.getAttribute('width')))"
    )
    assert all(300 <= width <= 360 for width in widths)
    report.assert_clean()
