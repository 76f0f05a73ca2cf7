"""The preset us-rsv, from CDC's requests to each state's series, name and weather."""

import duckdb
import pandas as pd
import pytest

from epitide.sources.downloads.reference import seed_rows
from epitide.sources.preview import read_file
from tests.downloads.publisher import paged
from tests.downloads.test_sources import noaa, preset  # noqa: F401
from tests.surveillance.observe import load, rows

WEEK_END = "2025-01-11T00:00:00.000"
STATES = {
    row["location"]: row["name"].removesuffix(" (US)")
    for row in seed_rows("surveillance_regions")
    if row["parent"].startswith("USA-HHS")
}


def socrata(table):
    """Answers $select and $where, which for these requests are also plain SQL."""

    def answer(query):
        with duckdb.connect() as connection:
            chosen = connection.from_df(table).filter(query.get("$where", "true"))
            body = chosen.project(query.get("$select", "*")).df().to_csv(index=False)
        return paged(body.encode(), most_rows=50_000)(query)

    return answer


@pytest.fixture
def cdc(publisher, shared):
    nhsn = {"weekendingdate": WEEK_END, "jurisdiction": [state[-2:] for state in STATES]}
    for virus in ("rsv", "flu", "c19"):
        nhsn |= {f"totalconf{virus}newadm": 70, f"totalconf{virus}newadmperchosprep": 95}
        ages = ["ped0to4", "ped5to17", "adult18to49", "adult50to64", "adult65to74", "adult75plus"]
        nhsn |= {f"numconf{virus}newadm{age}": 10 for age in [*ages, "unk"]}
    visits = {f"percent_visits_{virus}": 1.5 for virus in ("rsv", "influenza", "covid")}
    nssp = [
        {"week_end": WEEK_END, "geography": name, "county": county, "hsa": county} | visits
        for name in list(STATES.values())[:51]
        for county in ("All", "Lincoln")
    ]
    by_group = {"week_end": WEEK_END, "geography": "United States", "pathogen": "RSV"} | {
        "demographics_type": ["Age Group", "Sex"],
        "demographics_values": ["0-4 years", "Male"],
        "percent_visits": [6.5, 1.0],
    }
    rates = pd.read_parquet(
        shared / "data/surveillance/cdc/rsvnet_29hc-w46k_2026-08-03.parquet",
        filters=[("Date", "==", "2025-01-11")],
    ).rename(columns=lambda header: header.lower().replace(" ", "_"))
    tables = {"ua7e-t2fy": nhsn, "rdmq-nq56": nssp, "7xva-uux8": by_group, "29hc-w46k": rates}
    for data_set, table in tables.items():
        publisher.files[f"/nrevss/{data_set}.csv"] = socrata(pd.DataFrame(table))


@pytest.mark.usefixtures("cdc", "noaa")
def test_the_preset_gives_every_state(workspace, download, kept):
    warnings = download(preset("us-rsv").replace("first_year = 2010", "first_year = 2024"))
    assert not [text for text in warnings if text.startswith(("CDC NH", "CDC NS", "CDC RSV"))]
    for pattern, unwanted in {"*ua7e*": b"flu", "*rdmq*": b"Lincoln", "*29hc*": b"Cumul"}.items():
        assert unwanted not in kept(pattern)[0]
    (workspace.inputs / "surveillance/rsv.csv").write_text(
        "Meldewoche,Region_Id,Altersgruppe,Fallzahl\n2025-W02,09,00+,7\n"
    )
    load(workspace, "+int_surveillance__weekly +int_locations__places")

    series = (
        "select location, value from intermediate.int_surveillance__weekly where pathogen = 'rsv'"
    )
    assert dict(rows(workspace, f"{series} and system = 'nhsn'")) == dict.fromkeys(STATES, 70)
    assert len(STATES) == 56
    assert len(rows(workspace, f"{series} and system = 'nssp' and value = 1.5")) == 51
    assert len(rows(workspace, f"{series} and system = 'rsv_net'")) == 14
    by_age = (
        "select system from intermediate.int_surveillance__series where age_group = '0-4 years'"
    )
    assert set(rows(workspace, by_age)) == {("nhsn",), ("nssp",), ("rsv_net",)}
    places = (
        "select location, name, default_start_week, weather_location "
        "from intermediate.int_locations__places"
    )
    assert set(rows(workspace, places)) > {
        ("USA-OH", "Ohio", 27, "USA-OH"),
        ("USA-IN", "Indiana", 27, "USA-HHS05"),
        ("USA-GA", "Georgia (US)", 27, "USA"),
        ("USA-HI", "Hawaii", 27, None),
        ("USA-RSVNET", "RSV-NET sites (US)", 27, "USA"),
        ("DEU-BY", "Bavaria", 40, None),
    }


@pytest.mark.usefixtures("cdc")
def test_nhsn_is_asked_for_the_listed_viruses(workspace, download):
    assert download('sources = ["nhsn"]\n[surveillance]\npathogens = ["sars-cov-2"]') == []
    (path,) = workspace.inputs.rglob("*.csv")
    assert set(read_file(path).rows["surveillance"]["pathogen"]) == {"rsv", "sars-cov-2"}
