"""Forms of text that every layer needs."""

import re
import unicodedata


def snake_case(header: str) -> str:
    """Write a header as lower-case words joined by underscores: `RH (%)` is `rh_pct`."""
    decomposed = unicodedata.normalize("NFKD", header.replace("%", " pct ")).casefold()
    plain = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return "_".join(re.findall(r"[^\W_]+", plain))


def quote_text(text: str) -> str:
    """Text as an SQL literal, for the statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"
