"""A simulated burden study: nine provinces, 19 age groups and three years of surveillance."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from epitide.demo import burden_truth as truth
from epitide.demo.simulation import Simulation
from epitide.workspace import Workspace

_YEARS = (2021, 2022, 2023)
_DAYS = pd.date_range(f"{_YEARS[0]}-01-01", f"{_YEARS[-1]}-12-31")
_WEEKDAYS = _DAYS[_DAYS.day_of_week < 5]
_TESTED_SHARE = 0.96
_RESIDENT_SHARE = 0.9
_HIV_SHARE = 0.06
_CONTROLS_PER_MONTH_OF_AGE = np.where(truth.FIRST_MONTHS < 12, 60, 15)
_HOUSEHOLDS = 2500
_SURVEY_SIZE, _CARE_SURVEY_SIZE, _DESIGN_EFFECT = 1800, 450, 1.5
_FEVER_STUDY_SIZE = 300
_WIDE_GROUPS = [("0-5m", 0, 5), ("6-11m", 6, 11), ("12-23m", 12, 23), ("24-59m", 24, 59)]


class _Site(NamedTuple):
    site_id: str
    province: str
    syndrome: str
    catchment: str
    catchment_births: int
    share_of_catchment: float
    enrolled_share: float


_SITES = (
    _Site("H1", "Coast", "SARI", "Port", 9000, 0.8, 0.8),
    _Site("H2", "Highlands", "SARI", "Summit", 6000, 0.7, 0.85),
    _Site("C1", "Coast", "ILI", "Port", 9000, 0.2, 0.5),
    _Site("C2", "Highlands", "ILI", "Summit", 6000, 0.25, 0.45),
)


def simulate(workspace: Workspace, rng: np.random.Generator) -> Simulation:
    """Write the study's tables. The truth is the national cases under 1 and under 5."""
    for name, table in simulate_study(rng).items():
        folder = "population" if name == "population" else "burden"
        table.to_csv(workspace.inputs / folder / f"simulated_{name}.csv", index=False)
    cases = truth.true_cases()
    national = cases[(cases["region"] == "National") & cases["age_group"].str.startswith("under")]
    return Simulation(
        settings="[burden]\nreplicates = 250\n",
        truth={"national_cases": national.drop(columns="region").to_dict("records")},
    )


def simulate_study(rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """The tables of one study of the invented country, by their names."""
    return _simulate_study(rng, size=1)


def _simulate_study(rng: np.random.Generator, size: float) -> dict[str, pd.DataFrame]:
    """`size` shrinks the catchments and every sample. A small study has four age groups."""
    sites = [site._replace(catchment_births=round(site.catchment_births * size)) for site in _SITES]
    patients = pd.concat([_patients(site, rng) for site in sites], ignore_index=True)
    hospitals = [site for site in sites if site.syndrome == "SARI"]
    catchments = {site.catchment: site.catchment_births for site in hospitals}
    wide_groups = pd.DataFrame(_WIDE_GROUPS, columns=["label", "first_month", "last_month"])
    return {
        "sites": _sites(),
        "cases": _line_list(patients[patients["enrolled"]], rng),
        "screening_log": _screening_log(patients),
        "controls": _controls(rng, size),
        "utilisation_survey": pd.concat([_households(site, rng, size) for site in hospitals]),
        "survey_prevalence": _prevalence(rng),
        "parameters": _fever_shares(rng),
        "catchment_population": _population("catchment_id", catchments),
        "population": _population("province", truth.PROVINCES["births"].to_dict()),
    } | ({"age_groups": wide_groups} if size < 1 else {})


def _sites() -> pd.DataFrame:
    return pd.DataFrame(
        {
            "site_id": site.site_id,
            "province": site.province,
            "type": "hospital" if site.syndrome == "SARI" else "clinic",
            "catchment_id": site.catchment,
            "is_base": "yes",
            "start_date": _DAYS[0].date(),
            "end_date": _DAYS[-1].date(),
            "enrolment_days_per_week": 5,
        }
        for site in _SITES
    )


def _patients(site: _Site, rng: np.random.Generator) -> pd.DataFrame:
    """Everyone who meets the case definition on a weekday."""
    person_years = site.catchment_births * truth.WIDTHS / 12 * len(_YEARS)
    residents = truth.visits_per_child(site.syndrome) * person_years * site.share_of_catchment
    group = np.repeat(np.arange(len(residents)), rng.poisson(residents * 5 / 7 / _RESIDENT_SHARE))
    is_referred = (rng.random(len(group)) < truth.REFERRED_SHARE) & (site.syndrome == "ILI")
    return pd.DataFrame(
        {
            "site_id": site.site_id,
            "syndrome": site.syndrome,
            "group": group,
            "visit_date": _WEEKDAYS[rng.integers(len(_WEEKDAYS), size=len(group))],
            "age_months": truth.FIRST_MONTHS[group] + rng.integers(truth.WIDTHS[group]),
            "is_positive": rng.random(len(group)) < truth.positivity(site.syndrome)[group],
            "referred": is_referred,
            "enrolled": ~is_referred & (rng.random(len(group)) < site.enrolled_share),
        }
    )


def _line_list(enrolled: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    def answers(
        chance: float | np.ndarray | pd.Series, yes: str = "yes", no: str = "no"
    ) -> pd.Series:
        return pd.Series(np.where(rng.random(len(cases)) < chance, yes, no))

    cases = enrolled.sort_values("visit_date", kind="stable", ignore_index=True)
    is_severe = cases["syndrome"] == "SARI"
    result = answers(cases["is_positive"].astype(float), "positive", "negative")
    return cases[["site_id", "syndrome", "visit_date", "age_months"]].assign(
        case_id=cases.index + 1,
        lives_in_catchment=answers(_RESIDENT_SHARE),
        rsv_result=result.where(rng.random(len(cases)) < _TESTED_SHARE, "not tested"),
        outpatient_before_admission=answers(truth.outpatient_first_share()).where(is_severe),
        referred_same_day=answers(0).mask(is_severe),
        hiv_status=answers(_HIV_SHARE, "positive", "negative"),
        outcome=answers(truth.CASE_FATALITY[cases["group"]], "died", "survived").where(is_severe),
    )


def _screening_log(patients: pd.DataFrame) -> pd.DataFrame:
    """As in real logs, the ages are coarser than those of the line list."""
    weekday = pd.to_timedelta(patients["visit_date"].dt.day_of_week, unit="D")
    log = (
        patients.assign(
            week=patients["visit_date"] - weekday,
            age_group=np.where(patients["age_months"] < 12, "0-11m", "1-4y"),
            eligible=1,
        )
        .groupby(["site_id", "week", "syndrome", "age_group"], as_index=False)[
            ["eligible", "enrolled", "referred"]
        ]
        .sum()
    )
    referred = log["referred"].astype("Int64").where(log["syndrome"] == "ILI")
    return log.assign(referred=referred, days_logged=5)


def _controls(rng: np.random.Generator, share: float) -> pd.DataFrame:
    group = np.repeat(np.arange(len(truth.WIDTHS)), _CONTROLS_PER_MONTH_OF_AGE * truth.WIDTHS)
    group = group[:: round(1 / share)]
    size = len(group)
    return pd.DataFrame(
        {
            "control_id": np.arange(size) + 1,
            "site_id": rng.choice(["C1", "C2"], size),
            "visit_date": _WEEKDAYS[rng.integers(len(_WEEKDAYS), size=size)],
            "age_months": truth.FIRST_MONTHS[group] + rng.integers(truth.WIDTHS[group]),
            "rsv_result": np.where(
                rng.random(size) < truth.CARRIAGE[group], "positive", "negative"
            ),
            "hiv_status": np.where(rng.random(size) < _HIV_SHARE, "positive", "negative"),
        }
    )


def _households(hospital: _Site, rng: np.random.Generator, scale: float) -> pd.DataFrame:
    """Households have habits, so that their episodes are not independent."""
    tables, households = [], round(_HOUSEHOLDS * scale)
    for syndrome, episodes_a_household in (("SARI", 0.1), ("ILI", 0.3)):
        share = truth.ATTENDED_SHARE[syndrome]
        habit = rng.beta(2 * share, 2 * (1 - share), households)
        household = np.repeat(np.arange(households), rng.poisson(episodes_a_household, households))
        size = len(household)
        is_sentinel = rng.random(size) < hospital.share_of_catchment
        attended = np.where(is_sentinel, "sentinel hospital", "other hospital")
        care = np.where(
            rng.random(size) < habit[household],
            attended if syndrome == "SARI" else "outpatient",
            rng.choice(["none", "informal"], size),
        )
        columns = {"household_id": household + 1, "age_months": rng.integers(60, size=size)}
        tables.append(pd.DataFrame(columns).assign(syndrome=syndrome, highest_care=care))
    return pd.concat(tables).assign(catchment_id=hospital.catchment)


def _prevalence(rng: np.random.Generator) -> pd.DataFrame:
    table = truth.PROVINCES.drop(columns="births").rename_axis("province").reset_index()
    table = table.melt("province", var_name="indicator")
    size = np.where(table["indicator"] == "ari_care_seeking", _CARE_SURVEY_SIZE, _SURVEY_SIZE)
    effective = (size / _DESIGN_EFFECT).astype(int)
    return table.assign(
        value=(rng.binomial(effective, table["value"]) / effective).round(4),
        survey="Simulated survey",
        year=_YEARS[1],
        n_unweighted=size,
        design_effect=_DESIGN_EFFECT,
    )


def _fever_shares(rng: np.random.Generator) -> pd.DataFrame:
    with_fever = rng.binomial(_FEVER_STUDY_SIZE, truth.FEVER_SHARE[[0, -1]])
    return pd.DataFrame(
        {
            "name": "fever_share",
            "first_month": [0, 12],
            "last_month": [11, 59],
            "value": (with_fever / _FEVER_STUDY_SIZE).round(4),
            "n": _FEVER_STUDY_SIZE,
            "source": "Simulated cohort",
        }
    )


def _population(place: str, births: dict[str, int]) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (name, year, ages, born * years_wide)
            for name, born in births.items()
            for year in _YEARS
            for ages, years_wide in (("0-11m", 1), ("1-4y", 4))
        ],
        columns=[place, "year", "age_group", "population"],
    )
