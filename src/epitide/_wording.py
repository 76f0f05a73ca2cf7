"""Words a pathogen, a figure or a list the same way in the findings and the report."""

from collections.abc import Sequence

_MOST_NAMED = 5

VIRUS = """case
    when pathogen = 'sars-cov-2' then 'SARS-CoV-2'
    when length(pathogen) <= 4 and pathogen != 'flu' then upper(pathogen)
    else pathogen
end"""


def digits_text(column: str) -> str:
    """A figure without its unit, where the row has a `measure`."""
    return f"""if(measure = 'count' or {column} >= 100, format('{{:,.0f}}', {column}),
        format('{{:.3g}}', {column}))"""


def figure_text(column: str) -> str:
    """A figure with its unit, such as `0.31%`, where the row has a `measure`."""
    return f"""{digits_text(column)} || case measure
        when 'percent' then '%'
        when 'rate_per_100k' then ' per 100,000'
        else if(round({column}) = 1, ' case', ' cases')
    end"""


def some(names: Sequence[str]) -> str:
    """The first few names, and how many more there are."""
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more
