"""The settings of a workspace, read from its epitide.toml."""

import difflib
import tomllib
from collections.abc import Mapping, Sequence
from typing import Any, get_args

from pydantic import BaseModel, Field, ValidationError

from epitide.errors import EpitideError
from epitide.settings._forecast import ForecastSettings
from epitide.settings._immunisation import ImmunisationSettings
from epitide.settings._monitoring import MonitoringSettings
from epitide.settings._privacy import PrivacySettings
from epitide.settings.burden import BurdenSettings
from epitide.settings.compute import ComputeSettings
from epitide.settings.downloads import DownloadsSettings
from epitide.settings.inputs import InputsSettings
from epitide.settings.outlook import OutlookSettings
from epitide.settings.seasonality import SeasonalitySettings
from epitide.settings.section import Section
from epitide.settings.surveillance import SurveillanceSettings
from epitide.settings.transmission import TransmissionSettings
from epitide.settings.weather import WeatherSettings
from epitide.workspace import Workspace


class Settings(Section):
    """Everything that epitide.toml can say."""

    random_seed: int = Field(
        1, ge=0, lt=2**31, description="Seeds every random draw, so that a run can be repeated."
    )
    simulated: bool = Field(
        False, description="The inputs are simulated, and every output should say so."
    )
    small_blocks: bool = Field(
        False,
        description="Store the warehouse in 16 kB blocks. That saves up to 50 MB, but DuckDB 1.0 "
        "cannot read it; 1.1 and later can.",
    )
    seasonality: SeasonalitySettings = SeasonalitySettings.model_validate({})
    weather: WeatherSettings = WeatherSettings.model_validate({})
    surveillance: SurveillanceSettings = SurveillanceSettings.model_validate({})
    outlook: OutlookSettings = OutlookSettings.model_validate({})
    burden: BurdenSettings = BurdenSettings.model_validate({})
    transmission: TransmissionSettings = TransmissionSettings.model_validate({})
    privacy: PrivacySettings = PrivacySettings.model_validate({})
    forecast: ForecastSettings = ForecastSettings.model_validate({})
    immunisation: ImmunisationSettings = ImmunisationSettings.model_validate({})
    inputs: InputsSettings = InputsSettings.model_validate({})
    downloads: DownloadsSettings = DownloadsSettings.model_validate({})
    monitoring: MonitoringSettings = MonitoringSettings.model_validate({})
    compute: ComputeSettings = ComputeSettings.model_validate({})


def load_settings(workspace: Workspace) -> Settings:
    """Read and validate a workspace's settings. Without epitide.toml, the defaults hold."""
    path = workspace.settings_file
    if not path.exists():
        if not workspace.inputs.is_dir():
            raise EpitideError(
                f"{workspace.root} is not a workspace: it has no epitide.toml and no inputs "
                "folder. Make one with `epitide init DIR`, or name another folder."
            )
        return parse_settings("")
    content = path.read_bytes()
    is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise EpitideError(f"{path} is not UTF-8 text. Save it again as UTF-8.") from None
    return parse_settings(text, origin=str(path))


def parse_settings(text: str, origin: str = "epitide.toml") -> Settings:
    """Validate settings written as TOML. `origin` names them in error messages."""
    try:
        return Settings.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise EpitideError(f"{origin} is not valid TOML: {error}. Correct that line.") from None
    except ValidationError as error:
        problems = "".join(f"\n  {_explain(problem)}" for problem in error.errors())
        raise EpitideError(f"{origin} has settings that cannot be used:{problems}") from None


def section_within(annotation: Any) -> type[BaseModel] | None:
    """The settings class that a field holds, alone or in a list or table."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(section_within, get_args(annotation))), None)


def _explain(problem: Mapping[str, Any]) -> str:
    location = problem["loc"]
    name = ".".join(map(str, location))
    if problem["type"] == "extra_forbidden":
        return f"{name} is not a setting. {_suggest(location)}"
    message = problem["msg"].removeprefix("Value error, ").rstrip(".")
    if isinstance(problem["input"], dict):
        return f"{name}: {message}."
    return f"{name} = {problem['input']!r}: {message}."


def _suggest(location: Sequence[str | int]) -> str:
    *parents, key = location
    section: type[BaseModel] = Settings
    for parent in parents:
        if field := section.model_fields.get(str(parent)):
            section = section_within(field.annotation) or section
    for name, field in Settings.model_fields.items():
        other = section_within(field.annotation)
        if other and key in other.model_fields:
            return f"Did you mean {key} under [{name}]?"
    if key in Settings.model_fields:
        return f"Put {key} at the top of the file, before any [section]."
    nearest = difflib.get_close_matches(str(key), list(section.model_fields), n=1, cutoff=0)
    return f"Did you mean {nearest[0]}?" if nearest else "Remove it."
