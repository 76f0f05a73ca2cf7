"""What a run builds, on a graph small enough to follow."""

from dataclasses import replace

from epitide.analyses import select_analyses
from epitide.warehouse.dictionary import Column, TableSpec
from epitide.warehouse.graph import Node
from epitide.warehouse.plan import plan_run


def node(name, kind, subject, *parents):
    columns = (Column("x", "integer", ""),) if name.startswith("marts") else ()
    return name, Node(name.split(".")[1], kind, subject, TableSpec(name, "", columns), parents)


GRAPH = dict(
    [
        node("raw.counts", "source", "surveillance"),
        node("raw.rates", "source", "burden"),
        node("staging.counts", "sql", "surveillance", "raw.counts"),
        node("intermediate.draws", "python", "burden", "raw.rates"),
        node("marts.burden", "sql", "burden", "intermediate.draws"),
        node("marts.timing", "sql", "outlook", "marts.burden", "staging.counts"),
    ]
)
BOTH = {"raw.counts": "a", "raw.rates": "a"}


def plan(sources, built=None, only=None, code="1", contents=None):
    analyses = select_analyses(only)
    return plan_run(
        GRAPH, analyses, code=code, sources=sources, built=built or {}, contents=contents or {}
    )


BUILT = plan(BOTH).model_fingerprints


def test_models_fed_by_python_wait_for_the_features_to_be_checked():
    first = plan(BOTH)
    assert first.features == ["staging.counts"]
    assert first.results == ["intermediate.draws", "marts.burden", "marts.timing"]


def test_nothing_is_built_twice():
    again = plan(BOTH, BUILT)
    assert again.features == again.results == again.to_empty == again.to_drop == []


def test_a_change_reaches_only_what_is_downstream():
    changed = plan(BOTH | {"raw.counts": "b"}, BUILT)
    assert changed.features + changed.results == ["staging.counts", "marts.timing"]


def test_a_feature_rebuilt_to_the_same_rows_leaves_the_results_alone():
    built = plan(BOTH, contents={"staging.counts": "rows"}).model_fingerprints
    sources = BOTH | {"raw.counts": "b"}
    assert plan(sources, built, contents={"staging.counts": "rows"}).results == []
    assert plan(sources, built, contents={"staging.counts": "more"}).results == ["marts.timing"]


def test_a_temporary_table_is_built_again_only_for_a_child_that_is():
    graph = GRAPH | {"intermediate.draws": replace(GRAPH["intermediate.draws"], is_temporary=True)}
    known = {"code": "1", "sources": BOTH, "contents": {}}
    assert plan_run(graph, select_analyses(None), built=BUILT, **known).results == []
    stale = BUILT | {"marts.burden": "old"}
    assert plan_run(graph, select_analyses(None), built=stale, **known).results == [
        "intermediate.draws",
        "marts.burden",
    ]


def test_new_code_rebuilds_everything():
    upgraded = plan(BOTH, BUILT, code="2")
    assert set(upgraded.features + upgraded.results) == set(BUILT)


def test_removed_inputs_empty_their_marts_and_refresh_the_readers():
    removed = plan({"raw.counts": "a"}, BUILT)
    assert removed.to_empty == ["marts.burden"]
    assert removed.to_drop == ["intermediate.draws"]
    assert removed.results == ["marts.timing"]
    assert any(note.startswith("Skipped burden") for note in removed.notes)


def test_only_leaves_other_analyses_stale_says_so_and_catches_up_later():
    sources = BOTH | {"raw.rates": "b"}
    partial = plan(sources, BUILT, only=["burden"])
    assert partial.results == ["intermediate.draws", "marts.burden"]
    assert partial.to_empty == partial.to_drop == []
    assert "outlook" in partial.notes[-1]

    rest = plan(sources, partial.model_fingerprints)
    assert rest.results == ["marts.timing"]
    assert rest.model_fingerprints == plan(sources).model_fingerprints


def test_only_notices_another_analysis_whose_first_step_is_stale():
    partial = plan(BOTH | {"raw.rates": "b"}, BUILT, only=["seasonality"])
    assert partial.results == []
    assert partial.notes == ["Not chosen, and now out of date: the tables of burden."]


def test_only_stands_an_empty_mart_in_for_an_analysis_never_run():
    partial = plan(BOTH, only=["outlook"])
    assert partial.to_empty == ["marts.burden"]
    assert partial.features + partial.results == ["staging.counts", "marts.timing"]
