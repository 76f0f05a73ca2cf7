"""Prints what `epitide check` has found."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from rich.console import Console


class Tone(Enum):
    """A kind of line, with how it is framed and coloured."""

    PLAIN = "{}", None
    SOUND = "✓ {}", "green"
    PROBLEM = "✗ {}", "red"
    WARNING = "! {}", "yellow"
    DOUBT = "{}", "yellow"
    UNUSED = "- {}", "dim"
    SETTINGS = "\n{}\n", "cyan"
    VERDICT = "\n{}", "bold"


class Line(NamedTuple):
    text: str
    tone: Tone = Tone.PLAIN
    indent: int = 0


def print_lines(lines: Iterable[Line]) -> None:
    """Print each line as it comes. Users' text is never taken for markup."""
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    for text, tone, indent in lines:
        frame, style = tone.value
        console.print(" " * indent + frame.format(text), style=style)
