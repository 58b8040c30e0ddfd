import os

import pytest
from hypothesis import HealthCheck, settings

os.environ["TEXTUAL_COLOR_SYSTEM"] = "truecolor"  # read on import; Windows takes no notice of COLORTERM

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("binval_tui.cli.output._QUIET_SECONDS", float("inf"))  # no progress on a slow machine


@pytest.fixture
def anyio_backend():
    return "asyncio"
