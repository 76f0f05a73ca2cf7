"""Mappings for a surveillance table that no layout knows. What is not plain to see is `?`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from epitide._countries import country_code
from epitide.sources._surveillance import numbered, periods, wide, words
from epitide.sources._surveillance.pathogens import find_virus, is_virus, listed_pathogens
from epitide.sources._surveillance.sheet import Sheet
from epitide.sources._surveillance.words import Figure
from epitide.sources._surveillance.years import season_start_year
from epitide.sources.cells.weeks import split_week_code

_PLACES = (
    r"^(location|geography|geo|place|jurisdiction)(_?name)?$",
    r"region|provin|^pr_?name|state|canton|territor|bundesland|^area|area$|board|^geo|location|nation",
    r"country|^iso_?[23]|^pais|^pays|^land$",
    r"county|district|city|municip|depart|kreis|town|prefecture",
)
_WEEK = r"week|woche|seman|semaine|settimana|^(kw|wk|se)$"
_MONTH = r"month|monat|^mes$|mois"
_YEAR = r"year|jahr|^ann?o$|^anio|annee|^yr$"
_NEUTRAL = r"(obs_|num_?|data_|metric_)?(value|valor|valeur|wert|estimate|observation)"
_MOST_LABELS = 12


@dataclass
class Guess:
    """One mapping, as the value of each key, with a comment on those that need one."""

    keys: dict[str, str] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)

    def unsure(self, key: str, choices: Iterable[str]) -> None:
        """Leave a key to the user, and say what there is to choose from."""
        self.keys[key] = "?"
        if listed := ", ".join(map(repr, list(choices)[:_MOST_LABELS])):
            self.comments[key] = f"one of {listed}"


def guess_mappings(table: Sheet, place: str) -> list[Guess]:
    """One mapping, or one for each listed virus or subtype that has columns of its own."""
    guess = Guess()
    _guess_time(table, guess)
    has_place = _guess_place(table, guess)
    _guess_labels(table, guess)
    guesses = _guess_figures(table, guess, has_place)
    for each in guesses:
        if not has_place and each.keys.get("wide") != "location":
            each.keys["values.location"] = place
            if not country_code(place):
                each.comments["values.location"] = "the file's name; better, the place's own"
        if each.keys.get("wide") in ("date", "week", "month"):
            each.keys = {k: v for k, v in each.keys.items() if (k, v) != ("columns.date", "?")}
        elif each.keys.get("wide") in ("season", "year"):
            each.keys.pop("columns.year", None)
        if not {"values.cases", "columns.result"} & each.keys.keys():
            guess_filters(table, each, wide.KEY_COLUMNS)
    return guesses


def _free(table: Sheet, guess: Guess) -> list[str]:
    taken = {value for key, value in guess.keys.items() if key.startswith("columns.")}
    return [column for column in table.unread() if table.header(column) not in taken]


def _called(table: Sheet, columns: Sequence[str], form: str) -> list[str]:
    return [column for column in columns if re.search(form, words.words_of(table.header(column)))]


def _labels(table: Sheet, column: str) -> list[str]:
    return [label for label in table.peek(column).unique()[:200].tolist() if label]


def _choose(table: Sheet, guess: Guess, key: str, columns: Sequence[str]) -> None:
    if len(columns) == 1:
        guess.keys[key] = table.header(columns[0])
    else:
        guess.unsure(key, map(table.header, columns))


def _guess_time(table: Sheet, guess: Guess) -> None:
    free = [c for c in table.unread() if words.role_of(table.header(c)) != "as_of"]
    timely = _called(table, free, f"{_WEEK}|{_MONTH}|date|datum|fecha|day|time|period|^data$")
    dates = [
        column
        for column in free
        if periods.are_dates(cells := table.peek(column)) and cells.nunique() > (len(table) > 1)
        if column in timely or not wide.holds_numbers(table, column)
        if not _called(table, [column], "birth|^dob$")
    ]
    for name, form in (
        ("week_end", "week.*end|end.*week"),
        ("week_start", "week.*(start|begin|commenc)"),
    ):
        if found := _called(table, dates, form):
            days = None if name == "week_end" else periods.trial_dates(table, found[0])
            is_usual = days is None or days.dropna().dt.day_of_week.isin([0, 6]).all()
            guess.keys[f"columns.{name if is_usual else 'date'}"] = table.header(found[0])
            return
    weeks = [c for c in free if c not in dates and periods.are_weeks(table.peek(c))]
    coded = [c for c in weeks if all(map(split_week_code, _labels(table, c)))]
    weeks = _called(table, weeks, _WEEK) or [
        c for c in coded if table.peek(c).str.contains("W").all()
    ]
    if len(dates) == 2:
        first, last = (periods.trial_dates(table, column) for column in dates)
        if first is not None and last is not None and (last - first).dt.days.eq(6).all():
            guess.keys["columns.week_end"] = table.header(dates[1])
            return
    if dates:
        by_month = [] if weeks else _called(table, dates, _MONTH)
        plain = by_month or _called(table, dates, r"^(date|datum|fecha)$") or dates
        _choose(table, guess, "columns.month" if by_month else "columns.date", plain)
        return
    months = [c for c in free if numbered.are_months(table.peek(c)) and c in timely]
    months = months or [
        c for c in _called(table, free, _MONTH) if all(map(numbered.is_month, _labels(table, c)))
    ]
    if not weeks and not months:
        guess.unsure("columns.date", [])
        return
    weeks = [column for column in weeks if column in coded] or weeks
    _choose(table, guess, "columns.week" if weeks else "columns.month", weeks or months)
    header = words.words_of(guess.keys.get("columns.week", ""))
    if "mmwr" in header:
        guess.keys["week_system"] = "mmwr"
    elif re.search("epi|cdc", header):
        guess.unsure("week_system", ["iso", "mmwr"])
    if not (weeks[0] in coded if weeks else numbered.are_months(table.peek(months[0]))):
        years = [
            c
            for c in _called(table, _free(table, guess), _YEAR)
            if not words.role_of(table.header(c))
        ]
        seasons = _called(table, free, "sea?son|saison|temporada")
        plain = [c for c in years if not any(map(season_start_year, _labels(table, c)))]
        _choose(
            table,
            guess,
            "columns.year" if years or not seasons else "columns.season",
            plain or years or seasons,
        )


def _guess_place(table: Sheet, guess: Guess) -> bool:
    free = [
        c for c in _free(table, guess) if not _called(table, [c], r"type|level|status|trend|pop")
    ]
    free = [c for c in free if words.figure_of(table.header(c)) is None and _labels(table, c)]
    found = list(dict.fromkeys(c for form in _PLACES for c in _called(table, free, form)))
    # Names before codes, and a column that tells places apart before one that holds them all.
    found.sort(key=lambda c: (len(_labels(table, c)) == 1, wide.holds_numbers(table, c)))
    found = [
        c
        for c in found
        if not wide.holds_numbers(table, c) or table.peek(c).nunique() * 2 <= len(table)
    ]
    if found:
        guess.keys["columns.location"] = table.header(found[0])
        return True
    names = [c for c in free if _may_name_places(table, c)]
    if names:
        guess.unsure("columns.location", map(table.header, names))
        guess.comments["columns.location"] += "; or name the one place in values.location"
    return bool(names)


def _may_name_places(table: Sheet, column: str) -> bool:
    header, labels = table.header(column), _labels(table, column)
    is_other: object = (
        words.role_of(header) or words.is_identifier(header) or words.is_indicator(header)
    )
    is_other = (
        is_other or _called(table, [column], "sex|gender|sea?son") or words.are_results(labels)
    )
    has_words = all(re.search(r"[^\W\d]{2}", label) and not is_virus(label) for label in labels)
    return (
        not is_other and has_words and len(labels) > 1 and not periods.are_dates(table.peek(column))
    )


def _guess_labels(table: Sheet, guess: Guess) -> None:
    for column in _free(table, guess):
        role, labels = words.role_of(table.header(column)), _labels(table, column)
        if (
            labels
            and 2 * sum(map(is_virus, labels)) > len(labels)
            and not _called(table, [column], "type")
        ):
            role = "pathogen"
        is_usable = role != "as_of" or periods.are_dates(table.peek(column))
        if (
            role
            and labels
            and is_usable
            and not (role == "laboratory" and wide.holds_numbers(table, column))
        ):
            guess.keys.setdefault(f"columns.{role}", table.header(column))


def _guess_figures(table: Sheet, guess: Guess, has_place: bool) -> list[Guess]:
    free = _free(table, guess)
    numbers = [c for c in wide.number_columns(table) if c in free]
    numbers = [
        c
        for c in numbers
        if words.figure_of(table.header(c)) or not _called(table, [c], f"{_WEEK}|{_YEAR}|date")
    ]
    results = [c for c in free if c not in numbers and words.are_results(_labels(table, c))]
    results = [
        c
        for c in results
        if find_virus(table.header(c)) or _called(table, [c], "result|pcr|outcome")
    ]
    headers = [table.header(column) for column in numbers]
    kind = wide.evident_kind(headers)
    if kind and kind != "pathogen" and len(numbers) > 1:
        return [replace(guess, keys=guess.keys | {"wide": kind})]

    wanted = {(find_virus(name) or (name,))[0]: name for name in listed_pathogens(table.settings)}
    by_virus: dict[tuple[str, str], list[str]] = {}
    for column in (*numbers, *results):
        virus = find_virus(table.header(column))
        by_virus.setdefault(virus[:2] if virus else ("", ""), []).append(column)
    plain = by_virus.pop(("", ""), [])
    guesses = []
    for (pathogen, subtype), columns in by_virus.items():
        whole = by_virus.get((pathogen, ""), [])
        is_covered = subtype and any(_figure(table, c).measure == "count" for c in whole)
        has_figure = any(_figure(table, c).measure not in ("tests", "derived") for c in columns)
        if pathogen in wanted and has_figure and not is_covered and "/" not in subtype:
            named = f"{wanted[pathogen]} {subtype}".strip()
            each = Guess(guess.keys | {"values.pathogen": named}, dict(guess.comments))
            each.keys.pop("columns.pathogen", None)
            tests = [c for c in (*whole, *plain) if _figure(table, c).measure == "tests"]
            has_own_tests = any(_figure(table, c).measure == "tests" for c in columns)
            shared = [] if has_own_tests or len(by_virus) > 1 else tests
            _guess_figure(table, each, [*columns, *shared], results)
            guesses.append(each)
    if guesses:
        return guesses
    is_nameless = [
        not words.figure_of(h) or words.says_total(h) for h in headers if not find_virus(h)
    ]
    if by_virus and not any(_figure(table, c).measure == "count" for c in plain):
        guess.unsure("columns.cases", headers)
    elif (
        not has_place
        and not results
        and len(headers) > 1
        and all(is_nameless)
        and not _called(table, numbers, f"^{_NEUTRAL}$")
    ):
        guess.keys["wide"] = "location"
        guess.comments["wide"] = 'each column of numbers is a place; "laboratory" would add them up'
    else:
        _guess_figure(table, guess, plain, results)
    return [guess]


def _figure(table: Sheet, column: str) -> Figure:
    """A column that is called by a virus's name alone, and holds whole numbers, counts it."""
    header = table.header(column)
    is_whole = not table.peek(column).head(1000).str.contains(r"[.,]\d?[1-9]\d?$|\.\d{4}|%").any()
    figure = words.figure_of(header) or Figure("count" if is_virus(header) and is_whole else "")
    return figure if is_whole or figure.measure not in ("count", "tests") else Figure("")


def _guess_figure(
    table: Sheet, guess: Guess, columns: Sequence[str], results: Sequence[str]
) -> None:
    of_kind: dict[str, list[str]] = {}
    for column in columns:
        of_kind.setdefault(
            "result" if column in results else _figure(table, column).measure, []
        ).append(column)
    counts = of_kind.get("count", [])
    # Beside a count of positives, a column called total or n is no second one.
    counts = [
        c
        for c in counts
        if not re.fullmatch("total|n|count|number", words.words_of(table.header(c)))
    ] or counts
    shares = of_kind.get("percent") or of_kind.get("rate_per_100k")
    neutral = _called(table, of_kind.get("", []), f"^{_NEUTRAL}$")
    if "result" in of_kind:
        _choose(table, guess, "columns.result", of_kind["result"])
    if counts:
        _choose(table, guess, "columns.cases", counts)
        if tests := of_kind.get("tests"):
            _choose(table, guess, "columns.tests", tests)
    elif shares and not neutral:
        _choose(table, guess, "columns.value", shares)
        _guess_measure(guess, words.figure_of(guess.keys["columns.value"]))
    elif neutral:
        _choose(table, guess, "columns.value", neutral)
        _guess_indicator(table, guess)
    elif "result" not in of_kind:
        identifiers = [c for c in table.unread() if words.is_identifier(table.header(c))]
        if not columns and any(table.peek(column).is_unique for column in identifiers):
            guess.keys["values.cases"] = "1"
            guess.comments["values.cases"] = "each row is one case"
        else:
            guess.unsure("columns.cases", map(table.header, columns))
            if not columns:
                guess.comments["columns.cases"] = "or, if each row is one case, values.cases = 1"


def _guess_measure(guess: Guess, figure: Figure | None) -> None:
    names = {Figure("percent", 100): "proportion", Figure("rate_per_100k", 100): "rate_per_1000"}
    if figure and (
        figure in names or (figure.factor == 1 and figure.measure not in ("derived", "tests"))
    ):
        guess.keys["values.measure"] = names.get(figure, figure.measure)
    else:
        guess.unsure("values.measure", ["count", "percent", "proportion", "rate_per_100k"])


def _guess_indicator(table: Sheet, guess: Guess) -> None:
    """A column of values takes its meaning from a column of labels, if there is one."""
    texts = [c for c in _free(table, guess) if not wide.holds_numbers(table, c)]
    for column in (c for c in texts if any(map(words.figure_of, _labels(table, c)))):
        header, labels = table.header(column), _labels(table, column)
        figures = [words.figure_of(label) for label in labels]
        meanings = {
            (f.measure, (find_virus(x) or "")[:2])
            for f, x in zip(figures, labels, strict=True)
            if f and f.factor and f.measure != "derived"
        }
        if len(meanings) == len(labels):
            guess.keys["columns.measure"] = header
        else:
            guess.unsure(f"keep.{header}", labels)
            _guess_measure(guess, None)
        return
    _guess_measure(guess, None)


def guess_filters(table: Sheet, guess: Guess, key: Sequence[str]) -> None:
    """Columns that split the rows of one `key` into several."""
    mapped = [guess.keys[f"columns.{name}"] for name in key if f"columns.{name}" in guess.keys]
    mapped += [name.removeprefix("keep.") for name in guess.keys if name.startswith("keep.")]
    if "?" in mapped or not mapped:
        return
    group = (
        pd.DataFrame(dict(enumerate(map(table.peek, mapped))))
        .groupby(list(range(len(mapped))))
        .ngroup()
    )
    for column in _free(table, guess):
        if group.max() + 1 == len(table):
            return
        codes, labels = pd.factorize(table.peek(column))
        if len(labels) * 2 > len(table) or wide.holds_numbers(table, column):
            continue
        split = pd.Series(pd.factorize(group * len(labels) + codes)[0], group.index)
        if split.max() + 1 > 1.2 * (group.max() + 1):
            group = split
            if total := next(filter(words.says_total, labels), None):
                guess.keys[f"keep.{table.header(column)}"] = total
            else:
                guess.unsure(f"keep.{table.header(column)}", sorted(labels))
