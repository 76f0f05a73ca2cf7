"""Reports of awkward names, doubtful fits, missing analyses and real data."""

import json
import re

import pytest

from epitide.report import write_report

AWKWARD = [
    "</script><script>document.title='ran'</script>",
    "<img src=x onerror=\"document.title='ran'\">",
    "'\"]) + datum['x\\",
    "<!--<script> {{ 7 * 7 }} ${7} &amp;",
    "constructor",
    "__proto__",
    "Côte d’Ivoire  \u2028 東京",
]


def page_of(connection, folder):
    write_report(connection, folder / "report.html")
    return (folder / "report.html").read_text(encoding="utf-8")


def tables_with(connection, column):
    return [
        table
        for (table,) in connection.execute(
            "select schema_name || '.' || table_name from duckdb_columns() "
            "where column_name = ? and schema_name in ('marts', 'audit')",
            [column],
        ).fetchall()
    ]


def rename(connection, column, source):
    """Give the awkward names to the first values that `source` has, in every table."""
    values = connection.sql(f"select distinct {column} from {source} order by 1").fetchall()
    for (old,), new in zip(values, AWKWARD, strict=False):
        for table in tables_with(connection, column):
            connection.execute(f"update {table} set {column} = ? where {column} = ?", [new, old])


def empty(connection, *prefixes):
    for (table,) in connection.sql(
        "select table_name from duckdb_tables() where schema_name = 'marts'"
    ).fetchall():
        if table.startswith(prefixes):
            connection.execute(f"delete from marts.{table}")


def sections(page):
    return re.findall(r'<section id="([a-z-]+)"', page)


def test_awkward_names_stay_text(open_report, demo_copy):
    rename(demo_copy, "name", "marts.locations semi join marts.seasons using (location)")
    rename(demo_copy, "region", "marts.burden_estimates where not is_national")
    rename(demo_copy, "region", "marts.transmission_fitted")
    rename(demo_copy, "effect", "marts.transmission_effects where kind = 'intervention'")
    rename(demo_copy, "age_group", "marts.burden_estimates where not is_age_total")
    for name in AWKWARD:
        demo_copy.execute(
            "insert into audit.rejected_rows (source_file, source_line, reason) values (?, 2, ?)",
            [name, name],
        )
    with open_report(demo_copy) as report:
        page = report.page
        assert {row["File"] for row in report.table("refused-rows")} == set(AWKWARD)
        for chart in ("activity", "critical-temp", "regions"):
            labels = page.locator(f"#{chart} .role-axis-label text").evaluate_all(
                "labels => labels.map((label) => `${label.__data__.text}`.replace('\\u200b', ''))"
            )
            assert set(AWKWARD) <= set(labels), chart
        for name in AWKWARD:
            report.choose("curves", "location", name)
            assert report.marks()["curves"] > 50
        series = next(text for text in report.options("this-season", "series") if "<img" in text)
        report.choose("this-season", "series", series)
        report.choose("pyramid", "region", AWKWARD[2])
        assert report.table("severe-table")
        places = [row["place"] for row in report.drawn_rows("critical-temp", "symbol")]
        tooltip = report.tooltip("critical-temp", "symbol", places.index(AWKWARD[1]))
        assert tooltip["Location"] == AWKWARD[1]
        assert page.locator("img").count() == 0
        assert page.locator("script").count() == 3
        assert page.title() != "ran"
        report.assert_clean()


@pytest.mark.parametrize(
    ("flag", "warning"),
    [("is_converged", "Not converged"), ("is_amplitude_identified", "too little of the year")],
)
def test_a_doubtful_fit_is_flagged_on_its_charts(demo_copy, tmp_path, flag, warning):
    def curve():
        return re.search(r'id="seasonal-curve".*?</figure>', page_of(demo_copy, tmp_path), re.S)[0]

    demo_copy.execute(f"update marts.transmission_fits set {flag} = true")
    assert warning not in curve()
    demo_copy.execute(f"update marts.transmission_fits set {flag} = false, highest_r_hat = 'inf'")
    assert warning in curve()


def test_scenarios_are_drawn_and_the_unconverged_ones_named(open_report, demo_copy):
    empty(demo_copy, "activity", "season", "predicted", "fitted", "immunisation", "burden")
    demo_copy.execute(
        """
        delete from marts.transmission_seasonality where scenario <> 'main';
        update marts.transmission_seasonality set is_converged = true;
        insert into marts.transmission_seasonality
        select * replace ('fixed_peak=-13' as scenario, 'fixed_peak' as sweep, -13 as sweep_value,
            false as is_converged)
        from marts.transmission_seasonality
        """
    )
    with open_report(demo_copy) as report:
        drawn = {row["change"] for row in report.drawn_rows("scenarios", "symbol")}
        assert drawn == {"Main fit", "Peak on 18 Dec"}
        flagged = {row["change"] for row in report.drawn_rows("scenarios", "text")}
        assert flagged == {"Peak on 18 Dec"}
        report.assert_clean()


def test_an_inferred_peak_is_drawn_across_the_new_year(open_report, demo_copy):
    empty(demo_copy, "activity", "season", "predicted", "fitted", "immunisation", "burden")
    inferred = "'inferred_peak' as scenario"
    demo_copy.execute(
        f"""
        insert into marts.transmission_curve select * replace ({inferred})
        from marts.transmission_curve;
        insert into marts.transmission_draws
        select * replace ({inferred}, 'peak_day' as parameter, draw % 31 - 15 as value)
        from marts.transmission_draws where scenario = 'main' and parameter = 'amplitude';
        insert into marts.transmission_seasonality (scenario, model, quantity, median, lower_95,
            upper_95) values ('inferred_peak', 'sharma', 'peak_day', 0, -14, 14)
        """
    )
    with open_report(demo_copy) as report:
        assert report.text("#peak-day .caption") == "Sharma: 31 Dec (17 Dec to 14 Jan)."
        days = [row["day_text"] for row in report.drawn_rows("peak-day", "symbol")]
        assert (days[0], days[-1]) == ("16 Dec", "15 Jan")
        assert report.marks()["inferred-curve"] > 365
        report.assert_clean()


def test_a_replayed_date_hides_the_weeks_after_it(demo_copy, tmp_path):
    def weeks():
        charts = re.search(r'id="charts">(.*?)</script>', page_of(demo_copy, tmp_path))[1]
        return set(json.loads(charts)["figures"]["this-season"]["tables"]["rows"]["week"]["levels"])

    before = weeks()
    demo_copy.execute("update marts.season_status set as_of = as_of - 14")
    assert len(before - weeks()) == 2


def test_only_sections_with_data_appear(demo_copy, tmp_path):
    empty(demo_copy, "transmission", "season_status", "onset_", "outlook_", "immunisation", "birth")
    empty(demo_copy, "programme")
    page = page_of(demo_copy, tmp_path)
    assert sections(page) == ["answers", "status", "seasons", "burden", "data-quality"]
    assert 'id="status-history"' in page

    empty(demo_copy, "")
    page = page_of(demo_copy, tmp_path)
    assert sections(page) == ["answers", "data-quality"]
    assert "There are no results yet" in page
    assert len(page) < 100_000


def test_refused_cells_stay_out_of_a_file_that_gets_mailed(demo_copy, tmp_path):
    demo_copy.execute(
        "insert into audit.rejected_rows (source_file, source_line, value, reason) "
        "select 'file' || range, 2, 'private cell', 'is not a number' from range(5000)"
    )
    page = page_of(demo_copy, tmp_path)
    assert "private cell" not in page
    assert page.count("is not a number") == 100
    assert "The first 100 are shown" in page


def test_all_of_flunet_stays_small_and_searchable(open_report, europe_warehouse):
    with open_report(europe_warehouse) as report:
        report.assert_clean()
        assert report.path.stat().st_size < 4_000_000
        assert "simulated" not in report.page.inner_text("body").lower()

        places = list(dict.fromkeys(row["place"] for row in report.drawn_rows("activity", "rect")))
        assert places.index("Iceland") < places.index("Spain") < places.index("Argentina")

        report.page.click("#freshness summary")
        assert len(report.table("freshness")) > 120
        report.page.fill("#freshness input", "germ")
        assert {row["Location"].split(",")[0] for row in report.table("freshness")} == {"Germany"}
