"""Follows the tutorial's own commands, and checks the list of real files."""

import csv
import re
import shlex
import shutil

from tests.support import REPOSITORY, run_command


def test_the_tutorial_gives_the_answer_that_it_shows(tmp_path):
    page = (REPOSITORY / "docs/tutorial.md").read_text(encoding="utf-8")
    example = REPOSITORY / "docs" / re.search(r"\((examples/.*?)\)", page)[1]
    assert example.read_text("utf-8").startswith(re.search(r"```text\n(.*?)```", page, re.S)[1])
    for command in "".join(re.findall(r"```sh\n(.*?)```", page, re.S)).splitlines():
        result = run_command(*shlex.split(command)[1:], cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        shutil.copy(example, tmp_path / "rsv/inputs/surveillance")
    assert "Not up to date" in result.stdout
    ((query, shown),) = re.findall(r'\$ epitide (query .*?")\n(.*?)```', page, re.S)
    assert run_command(*shlex.split(query), cwd=tmp_path).stdout == shown


def test_the_list_of_real_files_has_those_that_the_tests_name(shared):
    with (REPOSITORY / "tests/real_files.csv").open(encoding="utf-8") as file:
        found = {row["files"]: list(shared.glob(row["files"])) for row in csv.DictReader(file)}
    assert [pattern for pattern, paths in found.items() if not paths] == []
    listed = {path.name for paths in found.values() for path in paths}
    sources = [*REPOSITORY.glob("tests/**/*.py"), *REPOSITORY.glob("benchmarks/*.py")]
    code = "".join(path.read_text(encoding="utf-8") for path in sources)
    present = [*shared.glob("data/**/*.*"), *shared.glob("published/*")]
    assert {path.name for path in present if path.name in code} - listed == set()
