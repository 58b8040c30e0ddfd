import gc
import os
import secrets
import signal

import pytest
from hypothesis import HealthCheck, settings

os.environ["TEXTUAL_COLOR_SYSTEM"] = "truecolor"  # read on import; Windows takes no notice of COLORTERM
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as in the program; idle threads spin in every process that imports NumPy

# A shell's background job ignores Ctrl+C, and so would the programs that the tests start and then interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Spares the garbage collector from going through all modules and tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("binval_tui.cli.output._QUIET_SECONDS", float("inf"))  # no progress on a slow machine


@pytest.fixture(autouse=True)
def with_a_state_folder_of_its_own(tmp_path_factory, monkeypatch):
    folder = str(tmp_path_factory.getbasetemp() / f"state-{secrets.token_hex(6)}")
    for name in ("XDG_STATE_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, folder)


@pytest.fixture
def anyio_backend():
    return "asyncio"
