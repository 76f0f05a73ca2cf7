"""Decides what a run must build, in two steps.

First each model gets a fate. It is *wanted* if its analysis was chosen and has inputs. Otherwise it
is *emptied* if someone expects to find it, and *left* alone if its analysis was not chosen.

Then fingerprints are passed down the graph. A wanted model's covers the code and its parents'
fingerprints, and the model is built if the file holds it under another one. For example:

    raw.counts -> staging.counts ----------------------> marts.timing
    raw.rates  -> intermediate.draws -> marts.burden --/

New counts change the fingerprints of staging.counts and marts.timing, so those two are built.
Without rates, marts.burden is emptied, intermediate.draws is dropped and marts.timing is built.
A *temporary* model has a fingerprint but no table, and is built again whenever a child is.
`tests/operations/test_plan.py` takes this graph through every case.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from epitide.analyses import ANALYSES, FED_BY, Analysis
from epitide.project import digest
from epitide.warehouse.graph import Graph, Node

_PUBLISHED_SCHEMAS = ("marts", "audit")


@dataclass(frozen=True)
class Plan:
    """The work of one run. Lists hold table names, parents first."""

    features: list[str]
    results: list[str]
    to_empty: list[str]
    to_drop: list[str]
    # The tables whose checks this run answers for.
    in_scope: set[str]
    # What each table's fingerprint will be once the work is done.
    fingerprints: dict[str, str]
    model_fingerprints: dict[str, str]
    # What the run leaves undone, and why.
    notes: list[str]


def plan_run(
    graph: Graph,
    analyses: Sequence[Analysis],
    *,
    code: str,
    sources: Mapping[str, str],
    built: Mapping[str, str],
    contents: Mapping[str, str],
) -> Plan:
    """Plan a run of some analyses.

    `sources` has a fingerprint for each source that holds rows, and `built` one for each model
    in the file. Models of other analyses stay as they are, even where the chosen ones read them.

    Results go by the `contents` of the features that they read, so that a feature rebuilt to the
    same rows refits nothing. The planned results are final only once those contents are known.
    """
    loaded = {node.subject for name, node in graph.items() if name in sources}
    fed = {subject for subject, feeders in FED_BY.items() if loaded.intersection(feeders)}
    chosen = {subject for analysis in analyses for subject in analysis.subjects}
    models = {name: node for name, node in graph.items() if node.kind != "source"}
    wanted, emptied = _wanted_and_emptied(models, chosen, fed, built)
    features = feature_tables(graph)

    fingerprints: dict[str, str] = {}
    left_stale: set[str] = set()
    when_empty = digest(code, "empty")
    for name, node in graph.items():
        known = fingerprints if name in features else {**fingerprints, **contents}
        when_built = digest(code, *(known.get(parent, "absent") for parent in node.parents))
        if node.kind == "source":
            fingerprints[name] = sources.get(name, "empty")
        elif name in wanted:
            fingerprints[name] = when_built
        elif name in emptied:
            fingerprints[name] = when_empty
        elif name in built and node.subject and node.subject not in chosen:
            fingerprints[name] = built[name]
            due = when_built if node.subject in fed else when_empty
            if built[name] != due and (node.subject in fed or _is_published(node)):
                left_stale.add(node.subject)

    read = {parent for name in wanted for parent in graph[name].parents}
    changed = [name for name in models if fingerprints.get(name) != built.get(name)]
    to_build = _with_temporary_parents(graph, wanted.intersection(changed))
    return Plan(
        features=[name for name in to_build if name in features],
        results=[name for name in to_build if name not in features],
        to_empty=[name for name in changed if name in emptied],
        to_drop=[name for name in built if name not in fingerprints],
        in_scope=wanted | read.difference(models),
        fingerprints=fingerprints,
        model_fingerprints={name: fingerprints[name] for name in models if name in fingerprints},
        notes=_notes([each for each in analyses if each.name not in fed], left_stale),
    )


def _wanted_and_emptied(
    models: Graph, chosen: set[str], fed: set[str], built: Mapping[str, str]
) -> tuple[set[str], set[str]]:
    """Children come first, so that each model knows whether a wanted one reads it."""
    wanted: set[str] = set()
    emptied: set[str] = set()
    read: set[str] = set()
    for name, node in reversed(models.items()):
        is_left = node.subject not in chosen and name in built
        if node.subject is None or node.subject in chosen & fed:
            wanted.add(name)
        elif not is_left and (name in read or _is_published(node)):
            # Only a table whose every column has a declared type can be made without its SQL.
            if node.table.is_fully_typed:
                emptied.add(name)
            elif name in read:
                wanted.add(name)
        if name in wanted:
            read.update(node.parents)
    return wanted, emptied


def _with_temporary_parents(graph: Graph, changed: set[str]) -> list[str]:
    due = set(changed)
    for name, node in reversed(graph.items()):
        if name in due:
            due.update(parent for parent in node.parents if graph[parent].is_temporary)
    return [name for name in graph if name in due]


def _notes(without_inputs: Sequence[Analysis], stale_subjects: set[str]) -> list[str]:
    notes = [f"Skipped {each.name}: it needs {each.needs}." for each in without_inputs]
    behind = [name for name, each in ANALYSES.items() if stale_subjects & set(each.subjects)]
    if behind:
        notes.append(f"Not chosen, and now out of date: the tables of {', '.join(behind)}.")
    return notes


def _is_published(node: Node) -> bool:
    return node.table.schema in _PUBLISHED_SCHEMAS


def features_read_by_results(graph: Graph) -> set[str]:
    """The tables whose contents `plan_run` asks for."""
    features = feature_tables(graph)
    read = {parent for name in graph.keys() - features for parent in graph[name].parents}
    return {name for name in read & features if graph[name].kind != "source"}


def feature_tables(graph: Graph) -> set[str]:
    """The tables that no Python model feeds, which can be checked before any model is fitted."""
    features: set[str] = set()
    for name, node in graph.items():
        if node.kind != "python" and features.issuperset(node.parents):
            features.add(name)
    return features
