"""Catches pages of the manual that no longer match the product."""

import re

import pytest

from epitide.cli import _parser
from epitide.settings import parse_settings
from epitide.warehouse.graph import project_graph
from scripts.generate_docs import generated_pages
from tests.support import REPOSITORY

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda p: str(p.relative_to(REPOSITORY)))


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(language):
    return [
        pytest.param(block, id=f"{page.relative_to(REPOSITORY)}-{number}")
        for page in PAGES
        for number, block in enumerate(re.findall(rf"```{language}\n(.*?)```", text_of(page), re.S))
    ]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for target in re.findall(r"\]\((?!https?:)(.*?)\)", text_of(page)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def test_generated_pages_are_up_to_date():
    stale = [name for name, text in generated_pages().items() if text_of(REPOSITORY / name) != text]
    assert stale == [], "run `make docs`"


@pytest.mark.parametrize("sql", blocks("sql"))
def test_sql_returns_rows_on_the_demo(demo_warehouse, sql):
    assert demo_warehouse.sql(sql).fetchall()


@pytest.mark.parametrize("toml", blocks("toml"))
def test_settings_examples_are_valid(toml):
    assert parse_settings(toml).model_fields_set


def test_the_readme_shows_what_its_query_prints(demo_workspace, capsys):
    from epitide.cli import main

    pattern = r'\$ \S*epitide query -w demo "(.*?)"\n(.*?)```'
    ((sql, shown),) = re.findall(pattern, text_of(PAGES[0]), re.S)
    main(["query", "-w", str(demo_workspace.root), sql])
    printed = capsys.readouterr()
    assert printed.err + printed.out == shown


@each_page
def test_links_tables_and_commands_exist(page):
    for path, anchor in links(page):
        assert path.exists(), path
        assert not anchor or anchor in anchors(path), f"{path}#{anchor}"
    text = text_of(page)
    named = re.findall(r"(?<![\w/.])((?:marts|audit|staging|intermediate)\.\w+)\b(?!\*)", text)
    assert {name for name in named if not name.endswith(".py")} <= set(project_graph())
    assert all(
        f" {name} " in _parser().format_help() for name in re.findall(r"`epitide (\w+)", text)
    )
    for module in re.findall(r"python -m ((?:benchmarks|scripts)\.[a-z_]+)", text):
        assert (REPOSITORY / module.replace(".", "/")).with_suffix(".py").exists()


def test_the_manual_stays_short():
    prose = [page for page in PAGES if "tables" not in (page.stem, page.parent.name)]
    assert sum(len(text_of(page).split()) for page in prose) < 30_000


def test_every_page_can_be_reached_from_the_readme():
    reached, waiting = set(), [PAGES[0]]
    while waiting:
        page = waiting.pop()
        reached.add(page)
        waiting += [path for path, _ in links(page) if path in PAGES and path not in reached]
    assert reached == set(PAGES)
