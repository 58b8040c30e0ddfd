import tomllib

from tests.helpers import ROOT

EARLIER_RELEASES = [(0, 1, 0)]


def test_the_version_is_above_that_of_every_earlier_release():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    assert tuple(map(int, version.split("."))) > max(EARLIER_RELEASES)
