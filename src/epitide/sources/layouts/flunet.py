"""WHO FluNet's table VIW_FNT, with 49 columns or with today's 53."""

import pandas as pd

from epitide._countries import country_code
from epitide.sources.layout import Layout, Rows
from epitide.sources.layouts._publishers import IF_STACKED, read_releases
from epitide.sources.table import Table

_SYSTEMS = {"SENTINEL": "sentinel", "NONSENTINEL": "non_sentinel", "NOTDEFINED": "unspecified"}
_POSITIVE = ("ALL", "TOTAL", "POS", "POSITIVE", "POSITIVES", "CASES", "DETECTED", "DETECTIONS")
_TESTED = ("TESTED", "TESTS", "SPECIMENS", "SAMPLES", "SPEC_PROCESSED", "PROCESSED_NB", "TESTED_NB")
# Names that can only mean the same as one of WHO's.
_OTHER_NAMES = {
    "RSV": tuple(name for word in _POSITIVE for name in (f"RSV_{word}", f"{word}_RSV")),
    "RSV_PROCESSED": tuple(name for word in _TESTED for name in (f"RSV_{word}", f"{word}_RSV")),
    "INF_ALL": tuple(f"{virus}_{word}" for virus in ("INF", "INFLUENZA") for word in _POSITIVE),
}


def _read(table: Table) -> Rows:
    codes = table.text("country_code", required=True)
    key = table.frame(
        # WHO has codes of its own for some areas, and those stay as they are.
        location=codes.map({code: country_code(code) or code for code in codes.dropna().unique()}),
        system=table.choice("origin_source", _SYSTEMS, required=True),
        week_start=table.week_start("iso_year", "iso_week", system="iso"),
        published_at=read_releases(table),
    )
    counts = {"rsv": _rsv(table), "influenza": _influenza(table)}
    table.refuse_repeats(key, pd.concat(counts, axis=1), IF_STACKED)
    rows = pd.concat(key.join(each).assign(pathogen=name) for name, each in counts.items())
    return {
        "surveillance": rows[rows["cases"].notna() | rows["is_suppressed"] | rows["tests"].gt(0)]
    }


def _column(table: Table, name: str) -> str:
    """WHO's column or, where that has gone, the only other that plainly says the same."""
    others = [] if table.has(name) else list(filter(table.has, _OTHER_NAMES[name]))
    headers = " and ".join(map(table.header, others))
    if len(others) == 1:
        table.warn(f"It has no column {name}, so {headers} was read in its place.")
        return others[0]
    if others:
        table.warn(
            f"It has no column {name}, and {headers} could each be it. Rename the right one."
        )
    return name


def _rsv(table: Table) -> pd.DataFrame:
    cases = _column(table, "RSV")
    # SPEC_PROCESSED_NB counts specimens tested for influenza, so it cannot stand in for these.
    return table.frame(
        cases=table.count(cases),
        tests=table.count(_column(table, "RSV_PROCESSED")),
        is_suppressed=table.is_suppressed(cases),
    )


def _influenza(table: Table) -> pd.DataFrame:
    """The total, or where a country leaves it blank or zero, what the other columns show."""
    column = _column(table, "INF_ALL")
    total, tests = table.count(column), table.count("spec_processed_nb")
    by_type = table.count("inf_a").add(table.count("inf_b"), fill_value=0)
    cases = total.where(total > 0, by_type).fillna(total)
    # One type alone is no total, whether the other's column is lost or its count withheld.
    is_withheld = table.is_suppressed("inf_a") | table.is_suppressed("inf_b")
    lacks_a_type = not (table.has("inf_a") and table.has("inf_b"))
    is_partial = is_withheld | (lacks_a_type & (by_type.gt(0) | total.isna()))
    cases = cases.mask(is_partial & ~total.gt(0))
    are_all_negative = (tests > 0) & (table.count("inf_negative") == tests)
    cases = cases.mask(cases.isna() & are_all_negative, 0)
    is_suppressed = table.is_suppressed(column)
    return table.frame(cases=cases.mask(is_suppressed), tests=tests, is_suppressed=is_suppressed)


FLUNET = Layout(
    name="flunet",
    title="WHO FluNet",
    subject="surveillance",
    columns=(
        *("COUNTRY_CODE", "ISO_YEAR", "ISO_WEEK", "ORIGIN_SOURCE"),
        ("RSV", "INF_ALL", *_OTHER_NAMES["RSV"], *_OTHER_NAMES["INF_ALL"]),
    ),
    optional_columns=("RSV_PROCESSED", "INF_A", "INF_B", "INF_NEGATIVE", "SPEC_PROCESSED_NB"),
    read=_read,
    keeps_vintages=True,
)
