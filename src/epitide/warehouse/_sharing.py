"""Keeps small observed counts out of the exports and the report.

The marts themselves stay whole. They are altered in a transaction that is never committed.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
from duckdb import DuckDBPyConnection

from epitide import progress
from epitide.errors import EpitideError
from epitide.warehouse.database import _quote_table

_ALTERED = (
    *("marts.burden_", "marts.programme_value"),
    *("marts.activity_by_age", "marts.activity_monthly_by_age"),
)
_OF_PATIENTS = ("raw.", "staging.", "intermediate.", "audit.rejected_rows", "audit.checks")
# What is worked out from one age group's counts, and would give them back.
_FACTORS_OF_AN_AGE = (
    *(
        "base_admissions",
        "base_person_years",
        "base_sari_per_100k",
        "base_unattended_sari_per_100k",
    ),
    *("base_ili_per_100k", "base_unattended_ili_per_100k", "sari_detection_rate"),
    *("ili_detection_rate", "sari_age_share", "ili_age_share"),
)
# Ratios of counts over several ages. To full precision, each gives back its terms.
_POOLED_FACTORS = (
    *("sari_odds_ratio", "sari_attributable_fraction", "ili_odds_ratio"),
    *("ili_attributable_fraction", "admitted_share", "consulted_share"),
    *("outpatient_first_share", "referred_share"),
)
# Deaths over admissions is the fatality, and so is their difference from the severe table.
_WITHOUT_DEATHS = [
    """update marts.burden_estimates set cases = null, cases_lower = null, cases_upper = null,
        rate_per_100k = null, rate_lower_per_100k = null, rate_upper_per_100k = null
        where outcome = 'in_hospital_death'""",
    """update marts.burden_estimates
        set non_fatal_cases = null, non_fatal_cases_lower = null, non_fatal_cases_upper = null""",
    "delete from marts.burden_uncertainty where outcome = 'in_hospital_death'",
    "update marts.burden_inputs set value = null where quantity = 'case_fatality'",
    "delete from marts.burden_notes where topic = 'deaths_in_tables'",
    """update marts.programme_value set deaths_averted = null, deaths_averted_lower = null,
        deaths_averted_upper = null, deaths_in_hospital_averted = null,
        deaths_out_of_hospital_averted = null, dalys_averted = null, dalys_averted_lower = null,
        dalys_averted_upper = null, cost_per_daly = null, cost_per_daly_lower = null,
        cost_per_daly_upper = null, probability_cost_effective = null, break_even_price = null,
        break_even_price_lower = null, break_even_price_upper = null""",
    "delete from marts.burden_tables",
    """insert into marts.burden_tables by name select * exclude (is_with_deaths)
        from intermediate.int_burden__tables where is_with_deaths""",
]
_SMALL_INPUTS = """
    create temp table small as
    select * from marts.burden_inputs
    where source similar to '(cases|controls|screening_log|utilisation_survey).*'
    and len(list_filter(
        case distribution
            when 'poisson' then [value, sample_size]
            when 'households' then [sample_size]
            else [sample_size, value * sample_size, (1 - value) * sample_size]
        end,
        lambda people: round(people) between 1 and $least - 1
    )) > 0
"""


def warn_until_chosen(connection: DuckDBPyConnection, smallest_count: int | None) -> None:
    """A workspace from before the setting keeps its exports as they were, but is told."""
    if smallest_count is None and connection.sql("from raw.burden_cases limit 1").fetchall():
        progress.warn(
            "exports/ and the report may show counts of one or two patients at a named site. Under "
            "[privacy] in epitide.toml, set smallest_count = 5 to withhold those, or 0 to keep "
            "them."
        )


def is_shared_whole(mart: str) -> bool:
    """Whether `as_shared` never changes this mart."""
    return not mart.startswith(_ALTERED)


@contextmanager
def as_shared(connection: DuckDBPyConnection, smallest_count: int | None) -> Iterator[None]:
    """Within the block, the marts show no count of people from 1 to under `smallest_count`."""
    if not smallest_count:
        yield
        return
    connection.begin()
    try:
        _withhold_burden(connection, smallest_count)
        _withhold_ages(connection, smallest_count)
        yield
    finally:
        connection.rollback()


def share_own_models(connection: DuckDBPyConnection, smallest_count: int | None) -> list[str]:
    """The user's models that may leave the warehouse. Call it within `as_shared`.

    One that reads a table with withheld counts is worked out again from what is left.
    """
    private: set[str] = set()
    altered: set[str] = set()
    shared = []
    for table, file, reads, query in connection.execute(
        "select table_name, source_file, reads, compiled_sql from audit.own_models "
        "order by position"
    ).fetchall():
        unshared = [name for name in reads if name.startswith(_OF_PATIENTS) or name in private]
        changed = [name for name in reads if name.startswith(_ALTERED) or name in altered]
        changed *= bool(smallest_count)
        if unshared or (changed and query is None):
            private.add(table)
            remedy = "Read marts alone" if unshared else "Make it a plain SQL model"
            progress.warn(
                f"{file} is built but not exported: it reads {(unshared or changed)[0]}, which may "
                f"hold patients' records or small counts. {remedy} to have it exported."
            )
            continue
        shared.append(table)
        if changed:
            altered.add(table)
            try:
                connection.execute(
                    f"create or replace table {_quote_table(table)} as (\n{query}\n)"
                )
            except duckdb.Error as error:
                raise EpitideError(
                    f"{file} fails once small counts are withheld, so nothing was published. "
                    f"Make it allow for missing figures.\n{error}"
                ) from None
    return shared


def _withhold_burden(connection: DuckDBPyConnection, least: int) -> None:
    connection.execute(_SMALL_INPUTS, {"least": least})
    small = {name for (name,) in connection.sql("select quantity from small").fetchall()}
    if not small:
        return
    blank = "set value = null, sample_size = null, lower = null, upper = null"
    of_small_age = (
        "age_group in (select age_group from small where quantity in ('eligible', "
        "'detection_rate'))"
    )
    statements = [
        # A withheld count would follow from the same patients' other rows, or from their totals.
        f"""update marts.burden_inputs as inputs {blank} where exists (
            from small where small.quantity = inputs.quantity
                and small.age_group is not distinct from inputs.age_group
                and (small.distribution = 'households' or (small.place, small.detail)
                    is not distinct from (inputs.place, inputs.detail))
        ) or (quantity in ('eligible', 'detection_rate') and {of_small_age})""",
        """update marts.burden_inputs set value = round(value, 2), sample_size = null
            where quantity in ('case_fatality', 'outpatient_first_share', 'referred_share')
                and source similar to '(cases|screening_log).*'""",
        f"update marts.burden_factors set {', '.join(f'{c} = null' for c in _FACTORS_OF_AN_AGE)} "
        f"where {of_small_age}",
        "update marts.burden_factors set "
        + ", ".join(
            f"{c} = round({c}, 2)"
            for c in (*_POOLED_FACTORS, "case_fatality", "sari_age_share", "ili_age_share")
        ),
        "update audit.checks set examples = [] where suite like '%/burden_%'",
    ]
    for quantity, column in (
        ("outpatient_first_share", "outpatient_first_share"),
        ("referred_share", "referred_share"),
        ("sari_episodes", "admitted_share"),
        ("ili_episodes", "consulted_share"),
        ("case_fatality", "case_fatality"),
    ):
        if quantity in small:
            statements.append(f"update marts.burden_factors set {column} = null")
    if "case_fatality" in small:
        statements += _WITHOUT_DEATHS
    for statement in statements:
        connection.execute(statement)
    deaths = " Deaths are withheld, and the severe table includes them." * (
        "case_fatality" in small
    )
    connection.execute(
        "insert into marts.burden_notes values ('small_counts', false, ?)",
        [
            f"Observed counts from 1 to {least - 1}, and the figures that would give them back, "
            f"are withheld or rounded here.{deaths} The warehouse has them all."
        ],
    )


def _withhold_ages(connection: DuckDBPyConnection, least: int) -> None:
    """One withheld group would follow from the total, so the period's other groups go too."""
    for table, start in (
        ("marts.activity_by_age", "week_start"),
        ("marts.activity_monthly_by_age", "month_start"),
    ):
        connection.execute(
            f"""update {table} as ages
            set value = null, cases = null, tests = null, is_suppressed = true
            where exists (
                from {table} as small
                where (small.pathogen, small.location, small.system, small.{start})
                    = (ages.pathogen, ages.location, ages.system, ages.{start})
                    and small.source = 'tidy' and small.cases > 0 and small.cases < ?
            )""",
            [least],
        )
