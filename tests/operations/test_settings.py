import re
import tomllib

import pytest

from epitide.errors import EpitideError
from epitide.presets import PRESETS
from epitide.settings import Settings, load_settings, parse_settings
from epitide.settings.reference import commented_settings, settings_page
from tests.support import make_workspace


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("[seasonality]\nfirst_seson = 2010", "Did you mean first_season?"),
        ("[seasonalty]\nfirst_season = 2010", "Did you mean seasonality?"),
        ("first_season = 2010", "first_season under [seasonality]"),
        ("[seasonality]\nrandom_seed = 3", "at the top of the file"),
        ("[compute]\nthreads = 0", "compute.threads = 0"),
        ("[compute]\nthreads = two", "line 2"),
    ],
)
def test_a_mistake_is_named_with_its_remedy(text, advice):
    with pytest.raises(EpitideError, match=re.escape(advice)):
        parse_settings(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_saved_by_notepad_are_read(tmp_path, encoding):
    workspace = make_workspace(tmp_path)
    workspace.settings_file.write_bytes("random_seed = 7\r\n".encode(encoding))
    assert load_settings(workspace).random_seed == 7


def test_the_commented_defaults_are_the_defaults():
    switched_on = re.sub(r"^# (\w+ = (?!\.\.\.).*)$", r"\1", commented_settings(), flags=re.M)
    assert tomllib.loads(switched_on)["seasonality"]["pathogen"] == "rsv"
    assert parse_settings(switched_on).model_dump() == Settings().model_dump()


@pytest.mark.parametrize("preset", PRESETS)
def test_a_preset_survives_being_commented(preset):
    written = parse_settings(commented_settings(PRESETS[preset]))
    assert written.model_dump() == parse_settings(PRESETS[preset]).model_dump()
    assert written.model_dump() != Settings().model_dump()


def test_no_stated_default_changes_meaning_when_it_is_written_out():
    # For this one, even [] answers a question that the reader would otherwise ask.
    assert "# not_countries = ...\n" in commented_settings()
    assert settings_page().count("| `not_countries` | unset |") == 1
    assert settings_page().count("`date_order`") == 1
