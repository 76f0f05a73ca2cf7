"""GSOD's older fixed-width files, named like 037720-99999-2010.op.gz."""

from collections.abc import Sequence

import pandas as pd

from epitide._text import quote_text
from epitide.sources.layout import BulkLayout, Document, Rows, TextLayout
from epitide.sources.layouts import _noaa
from epitide.sources.layouts._weather import POSSIBLE

_HEADER_START = "STN--- WBAN"
_ROW_LENGTH = 138
# Start and end of each field. Flags touch their numbers, so spaces do not separate them.
_FIELDS = {
    "usaf": (0, 6),
    "wban": (7, 12),
    "day": (14, 22),
    "TEMP": (24, 30),
    "DEWP": (35, 41),
    "WDSP": (78, 83),
    "PRCP": (118, 123),
    "flag": (123, 124),
}
_NUMBERS = [measure.column for measure in _noaa.GSOD_MEASURES.values()]


def _recognise(head: bytes) -> bool:
    # Dropping zero bytes lets the header be seen in UTF-16 too.
    return any(
        line.lstrip(b"\xef\xbb\xbf\xff\xfe").startswith(_HEADER_START.encode())
        for line in head.replace(b"\0", b"").splitlines()
    )


def _read(document: Document) -> Rows:
    text = document.text().splitlines()
    lines = pd.Series(text, index=range(1, len(text) + 1), dtype="str").str.rstrip()
    # Files joined end to end repeat the header.
    is_header = lines.str.startswith(_HEADER_START)
    lines = lines[is_header.cummax() & ~is_header & (lines != "")]
    cells = {name: lines.str.slice(*span).str.strip() for name, span in _FIELDS.items()}
    numbers = pd.DataFrame({name: pd.to_numeric(cells[name], errors="coerce") for name in _NUMBERS})
    dates = pd.to_datetime(cells["day"], format="%Y%m%d", errors="coerce")
    measures = _noaa.GSOD_MEASURES.items()
    values = pd.DataFrame({name: each.convert(numbers[each.column]) for name, each in measures})
    are_possible = values.apply(lambda column: column.between(*POSSIBLE[column.name]))
    faults = {
        f"is not {_ROW_LENGTH} characters long": lines.str.len() != _ROW_LENGTH,
        "has no valid date": ~dates.dt.year.between(1850, 2100),
        "has text where a number belongs": numbers.isna().any(axis=1),
        "has an impossible value": (values.notna() & ~are_possible).any(axis=1),
    }
    for reason, is_faulty in faults.items():
        for line in lines.index[is_faulty]:
            document.refuse(line, reason)
    rows = values.assign(
        source="gsod",
        station=cells["usaf"] + cells["wban"],
        date=dates,
        precip_flag=cells["flag"].mask(cells["flag"] == ""),
    )
    return {"weather": rows}


def _select(paths: Sequence[str]) -> dict[str, str]:
    fields = ", ".join(
        f'line[{start + 1}:{end}]{"::double" if name in _NUMBERS else ""} as "{name}"'
        for name, (start, end) in _FIELDS.items()
    )
    files = ", ".join(map(quote_text, paths))
    return {
        "weather": f"""
            select
                filename, 'gsod' as source,
                if(length(line) = {_ROW_LENGTH}, usaf || wban, error('row length')) as station,
                {_noaa.select_date("strptime(day, '%Y%m%d')::date")},
                nullif(flag, ' ') as precip_flag,
                {_noaa.select_measures(_noaa.GSOD_MEASURES)}
            from (
                select filename, line, {fields}
                from read_csv(
                    [{files}], columns = {{'line': 'varchar'}}, header = true,
                    auto_detect = false, quote = '', filename = true, hive_partitioning = false,
                    compression = 'none', buffer_size = 262144, max_line_size = 65536
                )
            )"""
    }


GSOD_LEGACY = TextLayout(
    name="gsod_op",
    title="NOAA GSOD (fixed width)",
    subject="weather",
    keeps_vintages=True,
    recognise=_recognise,
    read=_read,
)

GSOD_LEGACY_AS_PUBLISHED = BulkLayout(
    name=GSOD_LEGACY.name,
    title=GSOD_LEGACY.title,
    subject=GSOD_LEGACY.subject,
    keeps_vintages=True,
    recognise=lambda head: head.startswith(_HEADER_START.encode()),
    select=lambda connection, paths, settings: _select(paths),
)
