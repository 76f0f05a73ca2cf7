"""Column names, whatever their case, accents, spacing and punctuation."""

from functools import lru_cache

from epitide._text import snake_case


@lru_cache(maxsize=4096)
def match_key(header: str) -> str:
    """The form in which names are compared: `Week start` and `WeekStart` are the same."""
    return snake_case(header).replace("_", "")


def is_total(label: str) -> bool:
    """Whether a label, such as `All ages`, marks a row that sums others."""
    return match_key(label) in {"total", "totals", "all", "allages", "overall", "both", "bothsexes"}
