"""Runs a suite with Great Expectations, on pandas batches: its SQL route fails on DuckDB."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import duckdb
import pandas as pd
from duckdb import DuckDBPyConnection

from epitide.errors import EpitideError
from epitide.warehouse.check_result import EXAMPLE_COUNT, CheckResult, describe_rows
from epitide.warehouse.suites import Check, Suite

# In DuckDB's vectors of 2,048 rows: about a million rows, which bounds the memory used.
_VECTORS_PER_BATCH = 512
_ROW_BY_ROW = ("column_values_", "column_pair_values_", "column_value_lengths_", "multicolumn_")


def run_suite(
    connection: DuckDBPyConnection, suite: Suite, validations: list[dict[str, Any]] | None = None
) -> list[CheckResult]:
    """One result for each of the suite's checks. Great Expectations' own go to `validations`."""
    try:
        return _run_suite(connection, suite, [] if validations is None else validations)
    except Exception as error:
        if suite.file is None or isinstance(error, OSError | duckdb.IOException):
            raise
        raise EpitideError(
            f"{suite.file} cannot be run, so nothing was published. Mend it, or move it out of "
            f"the workspace.\n{error}"
        ) from None


def _run_suite(
    connection: DuckDBPyConnection, suite: Suite, validations: list[dict[str, Any]]
) -> list[CheckResult]:
    origin = f" This is your own rule, in {suite.file}." * bool(suite.file)
    results = [
        CheckResult(
            suite.stage,
            suite.name,
            suite.table,
            check.rule,
            check.severity,
            status="not_applicable",
            checked_rows=0,
            remedy=(check.remedy.strip() + origin).strip(),
        )
        for check in suite.checks
    ]
    for batch in _batches(connection, suite):
        validations.append(_validate(batch, suite))
        outcomes = validations[-1]["results"]
        results = [
            _add_outcome(result, outcome, batch, [*suite.identify_by, *check.columns])
            for result, outcome, check in zip(results, outcomes, suite.checks, strict=True)
        ]
    return results


def _batches(connection: DuckDBPyConnection, suite: Suite) -> Iterator[pd.DataFrame]:
    cursor = connection.execute(suite.sql)
    if all(map(_judges_each_row_alone, suite.checks)):
        while len(batch := cursor.fetch_df_chunk(_VECTORS_PER_BATCH)):
            yield batch
    elif len(whole := cursor.df()):
        yield whole
    # A user's rule may be about the lack of rows, and a mistake in one should show at once.
    if suite.file and not len(empty := connection.sql(suite.sql).limit(1).df()):
        yield empty


def _judges_each_row_alone(check: Check) -> bool:
    compares_rows = any(word in check.expect for word in ("unique", "creasing"))
    is_a_share = "mostly" in check.arguments
    return check.expect.startswith(_ROW_BY_ROW) and not compares_rows and not is_a_share


@cache
def _batch_definition() -> Any:
    import great_expectations as gx
    from great_expectations.data_context.types.base import ProgressBarsConfig

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("table")
    return asset.add_batch_definition_whole_dataframe("batch")


def _validate(batch: pd.DataFrame, suite: Suite) -> dict[str, Any]:
    definition = _batch_definition()
    from great_expectations.core import ExpectationSuite
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    expectations = [
        ExpectationConfiguration(
            type="expect_" + check.expect.removeprefix("expect_"),
            kwargs=check.arguments,
            meta={"position": position, "notes": f"{check.rule}. {check.remedy}".strip()},
            severity=check.severity,
        ).to_domain_obj()  # A suite would drop an unknown one with only a line in the log.
        for position, check in enumerate(suite.checks)
    ]
    validation = definition.get_batch({"dataframe": batch}).validate(
        ExpectationSuite(name=suite.name, expectations=expectations),
        result_format={"result_format": "SUMMARY", "partial_unexpected_count": EXAMPLE_COUNT},
    )
    for outcome in validation.results:
        # An expectation that raises comes back as a mere failure, which would blame the data.
        if outcome.exception_info and outcome.exception_info.get("raised_exception") is not False:
            causes = re.findall(r"exception_message\W+(.*?)['\"][,}]", str(outcome.exception_info))
            raise RuntimeError(f"The suite {suite.name} could not run: {' '.join(set(causes))}")
    validation.results.sort(key=lambda each: each.expectation_config.meta["position"])
    return dict(validation.to_json_dict())


def _add_outcome(
    result: CheckResult, outcome: dict[str, Any], batch: pd.DataFrame, shown: list[str]
) -> CheckResult:
    if batch.empty and not outcome["expectation_config"]["type"].startswith("expect_table_"):
        return result
    details = outcome["result"]
    failed_rows, examples = result.failed_rows, result.examples
    if "unexpected_count" in details:
        failed_rows = (failed_rows or 0) + details["unexpected_count"]
    if not outcome["success"]:
        if rows := details.get("partial_unexpected_index_list"):
            examples = examples + describe_rows(batch.loc[rows, list(dict.fromkeys(shown))])
        elif "observed_value" in details:
            examples = [*examples, f"observed: {details['observed_value']}"]
    return replace(
        result,
        status="passed" if outcome["success"] and result.status != "failed" else "failed",
        checked_rows=(result.checked_rows or 0) + len(batch),
        failed_rows=failed_rows,
        examples=examples[:EXAMPLE_COUNT],
    )
