"""The downloads from WHO, ECDC and CDC."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, partial

from epitide._countries import country_code
from epitide.settings.downloads import DownloadsSettings
from epitide.sources._surveillance.pathogens import find_virus
from epitide.sources.downloads.contents import check_csv, keep_rows
from epitide.sources.downloads.download import Download
from epitide.sources.downloads.reference import parents
from epitide.sources.layouts._nhsn import api_fields
from epitide.sources.layouts._nssp import BY_VIRUS

_ERVISS_FILES = {
    "erviss": ("sentinelTestsDetectionsPositivity.csv", "nonSentinelTestsDetections.csv"),
    "erviss_sari": ("SARITestsDetectionsPositivity.csv",),
}


def surveillance_downloads(
    settings: DownloadsSettings, pathogens: Iterable[str] = ()
) -> Iterator[Download]:
    """The files of the surveillance sources that the settings name.

    NHSN is asked for `pathogens` alone, if there are any.
    """
    if "flunet" in settings.sources:
        # The CSV comes whole. WHO's paged JSON is known to repeat and lose rows.
        flunet = Download(
            publisher="WHO FluNet",
            url=f"{settings.flunet_url}/VIW_FNT",
            query={"$format": "csv"},
            folder="surveillance/downloaded/flunet",
            name="VIW_FNT.csv",
            check=partial(check_csv, columns=("COUNTRY_CODE", "ISO_YEAR", "ISO_WEEK")),
        )
        yield _limit_to(settings.countries, flunet, "COUNTRY_CODE")
    for source, names in _ERVISS_FILES.items():
        for name in names if source in settings.sources else ():
            erviss = Download(
                publisher="ECDC ERVISS",
                url=f"{settings.erviss_url}/{name}",
                folder="surveillance/downloaded/erviss",
                name=name,
                # The count is the last field, so a cut within it would leave a smaller number.
                check=partial(
                    check_csv,
                    columns=("countryname", "yearweek", "value"),
                    needs_final_newline=True,
                ),
            )
            yield _limit_to(settings.countries, erviss, "countryname")
    for source, data_set, fields, query in _cdc_data_sets(pathogens):
        if source in settings.sources:
            yield Download(
                publisher=f"CDC {source.upper().replace('_', '-')}",
                url=f"{settings.nrevss_url}/{data_set}.csv",
                query=query,
                folder=f"surveillance/downloaded/{source}",
                name=f"{data_set}.csv",
                check=partial(check_csv, columns=fields),
                is_paged=True,
            )


def _cdc_data_sets(
    pathogens: Iterable[str],
) -> list[tuple[str, str, tuple[str, ...], dict[str, str]]]:
    """Each data set's source, identifier, the fields that it must have, and what to ask of it."""
    # Every release is kept, so NHSN's 300 columns and NSSP's counties are left on the server.
    nhsn = api_fields({virus.pathogen for virus in map(find_virus, pathogens) if virus})
    nssp = ("week_end", "geography", "county", *BY_VIRUS.values())
    by_age = "demographics_type='Age Group'"
    crude = "data_type='Weekly Rate' AND rate_type='Observed' AND sex='All' AND race='All'"
    return [
        ("nrevss", "52kb-ccu2", ("repweekdate", "rsvpos"), {}),
        ("nrevss", "3cxc-4k8q", ("level", "posted"), {}),
        ("nhsn", "ua7e-t2fy", tuple(nhsn), {"$select": ",".join(nhsn)}),
        ("nssp", "rdmq-nq56", nssp, {"$select": ",".join(nssp), "$where": "county='All'"}),
        ("nssp", "7xva-uux8", ("demographics_values", "percent_visits"), {"$where": by_age}),
        ("rsv_net", "29hc-w46k", ("state", "age_category", "estimate"), {"$where": crude}),
    ]


def _limit_to(countries: list[str], download: Download, column: str) -> Download:
    if not countries:
        return download
    # FluNet has no United Kingdom, only its four nations.
    wanted = {*countries, *(part for part, whole in parents().items() if whole in countries)}

    @cache
    def is_wanted(text: str) -> bool:
        return country_code(text) in wanted

    rewrite = partial(keep_rows, column=column, is_wanted=is_wanted)
    return replace(download, rewrite=rewrite, selection=",".join(countries))
