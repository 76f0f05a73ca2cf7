"""One truth in many shapes gives the same weekly totals, or a refusal: never another number."""

import os

import pytest

from epitide.errors import EpitideError
from epitide.settings import parse_settings
from epitide.sources.preview import read_file
from epitide.warehouse.suites import project_suites
from tests.support import make_workspace
from tests.surveillance.observe import load, rows
from tests.surveillance.shapes import make_shape

SEEDS = range(*map(int, os.environ.get("EPITIDE_TEST_SHAPES", "0 100").split()))
# A table so finely split that no count is above 1, which is still no list of cases.
SEEDS = sorted({*SEEDS, 299})


@pytest.fixture(scope="module")
def outcome(tmp_path_factory):
    workspace = make_workspace(tmp_path_factory.mktemp("shapes"))
    read, refused = [], {}
    for shape in map(make_shape, SEEDS):
        paths = [workspace.inputs / "surveillance" / name for name in shape.files]
        for path, text in zip(paths, shape.files.values(), strict=True):
            path.write_text(text, encoding="utf-8")
        try:
            for path in paths:
                preview = read_file(path, parse_settings(shape.settings))
                assert preview.layouts and preview.refused.empty, (shape.name, shape.choices)
            read.append(shape)
        except EpitideError as error:
            refused[shape.name] = str(error)
            for path in paths:
                path.unlink()
    workspace.settings_file.write_text("\n".join(shape.settings for shape in read))
    load(workspace, "+int_surveillance__weekly")
    # What only several files together show stops a run at these checks.
    for suite in project_suites():
        for check in suite.checks if "own_files" in suite.name else ():
            failing = f"select source_file from ({suite.sql}) where {check.columns[0]} > 0"
            for (name,) in rows(workspace, failing):
                shape = make_shape(int(name.split("_")[1]))
                # Files that each hold one coded age group get a warning, and their remedy.
                is_coded = (shape.choices["split"], shape.choices["ages"]) == ("age", "codes")
                if check.severity == "critical" or is_coded:
                    refused[shape.name] = check.remedy
    return workspace, [shape for shape in read if shape.name not in refused], refused


def test_every_shape_that_is_read_gives_the_truth(outcome):
    workspace, read, _ = outcome
    stored = {}
    sql = "select location, week_start, cases, pathogen from intermediate.int_surveillance__weekly"
    for location, week, cases, pathogen in rows(workspace, sql):
        assert pathogen == "rsv"
        stored.setdefault(location, {})[week] = cases
    wrong = []
    for shape in read:
        found = stored.get(shape.name, {})
        # A week without a case may be absent from files that do not write zeros.
        truth = {week: n for week, n in shape.truth.items() if n or week in found}
        if found != truth:
            wrong.append(f"{shape.name}, {shape.choices}: {sorted(found.items() - truth.items())}")
    assert not wrong, "\n".join(wrong)


def test_most_shapes_are_read_and_the_others_name_a_setting(outcome):
    _, read, refused = outcome
    assert len(read) >= 0.8 * len(SEEDS)
    settings = ("add_rows", "total_labels", "first_week_of_season", "values.laboratory")
    assert [text for text in refused.values() if not any(s in text for s in settings)] == []
