"""Decides which suites a run must check, and which earlier results no longer count."""

from collections.abc import Mapping

from epitide.project import code_fingerprint, digest
from epitide.warehouse.check_result import Stage
from epitide.warehouse.graph import project_graph
from epitide.warehouse.plan import Plan, feature_tables
from epitide.warehouse.suites import Suite, project_suites


def suite_fingerprints(plan: Plan, stored: Mapping[str, str]) -> dict[str, str]:
    """What each suite will have been checked against once the plan is carried out."""
    cleared = {*plan.to_empty, *plan.to_drop}
    fingerprints = {}
    for suite in project_suites():
        if suite.table in plan.in_scope:
            read = (plan.fingerprints.get(table, "absent") for table in suite.tables)
            fingerprints[suite.name] = digest(code_fingerprint(), *read)
        elif suite.name in stored:
            is_gone = suite.table in cleared or plan.fingerprints.get(suite.table) == "empty"
            if not is_gone:
                fingerprints[suite.name] = stored[suite.name]
    return fingerprints


def due_suites(plan: Plan, stored: Mapping[str, str], stage: Stage) -> list[Suite]:
    """The suites of a stage whose tables have changed since they were last checked."""
    fingerprints = suite_fingerprints(plan, stored)
    return [
        suite
        for suite in project_suites()
        if suite.table in plan.in_scope
        and fingerprints[suite.name] != stored.get(suite.name)
        and _earliest_stage(suite) == stage
    ]


def _own_due_suites(suites: list[Suite], stage: Stage, present: set[str]) -> list[Suite]:
    """The user's suites of a stage, less those on a table of ours that lacks its inputs."""
    absent = project_graph().keys() - present
    return [
        suite
        for suite in suites
        if _earliest_stage(suite) == stage and absent.isdisjoint(suite.tables)
    ]


def _earliest_stage(suite: Suite) -> Stage:
    """The suite's own stage, or a later one if a table that it reads is only built then."""
    graph = project_graph()
    if not feature_tables(graph).issuperset(suite.tables):
        return "results"
    if suite.stage == "raw" and any(graph[table].kind != "source" for table in suite.tables):
        return "features"
    return suite.stage
