"""Telling countries from other places in a column of locations."""

from collections.abc import Callable, Collection

from epitide._countries import country_code
from epitide.settings.inputs import ReadingOptions
from epitide.sources.cells.problems import AmbiguousCellError, BadCellError
from epitide.sources.headers import match_key

_AGGREGATES = {"EU", "EEA", "ALL", "WHO"}
_ALSO_REGIONS = {"georgia", "luxembourg", "niger", "mexico", "jersey", "est", "sur"}


def parse_country(value: str) -> str:
    """The ISO3 code of a country."""
    if code := country_code(value):
        return code
    raise BadCellError("is not a known country; use its ISO code")


def is_namibia(others: Collection[str], is_required: bool) -> bool:
    """`NA` is Namibia among two-letter codes, and R's word for missing anywhere else."""
    return any(len(value) == 2 for value in others) if others else is_required


def could_be_region(value: str) -> bool:
    """Whether a country's name or code is also that of a state or province somewhere."""
    return len(value) == 2 or match_key(value) in _ALSO_REGIONS


def countries_among(
    values: Collection[str], options: ReadingOptions, warn: Callable[[str], None]
) -> dict[str, str]:
    """The ISO3 code of each location that is a country. Numbers are districts, not countries."""
    excluded = {name.casefold() for name in options.not_countries}
    codes = {
        value: code
        for value in sorted(values)
        if excluded.isdisjoint({"*", value.casefold()}) and not value.isdigit()
        if (code := country_code(value))
    }
    others = sorted(set(values) - codes.keys() - _AGGREGATES)
    _warn_of_near_twins(others, warn)
    if "not_countries" not in options.model_fields_set:
        _require_plain_codes(codes, others)
        if len(others) >= len(codes) and (names := ", ".join(filter(could_be_region, codes))):
            warn(
                f"{names} was read as a country, among places that are not. If that is wrong, "
                "list it in not_countries under [inputs]; if it is right, set not_countries = []."
            )
    return codes


def _warn_of_near_twins(places: Collection[str], warn: Callable[[str], None]) -> None:
    spellings: dict[str, str] = {}
    for place in places:
        first = spellings.setdefault(match_key(place), place)
        if first != place and not match_key(place).isdigit():
            warn(f"{first!r} and {place!r} were read as two locations.")


def _require_plain_codes(countries: Collection[str], others: Collection[str]) -> None:
    for length in (2, 3):
        has_foreign = any(len(v) == length and v.isalpha() and v.isupper() for v in others)
        doubtful = [value for value in countries if len(value) == length]
        # One three-letter code among others is most likely the country that they lie in.
        if has_foreign and len(doubtful) > (length == 3):
            names = ", ".join(f'"{value}"' for value in doubtful)
            raise AmbiguousCellError(
                doubtful[0],
                "is a country's code, but other codes in that column are not, so it may be a "
                "state or province",
                f"not_countries = [{names}] if so, or not_countries = [] if they are countries",
            )
