"""What every page has in the same places: its title, its section, and how far the lecture has come."""

from typing import NamedTuple

from binval_tui.picture.formulas import readable
from binval_tui.picture.panels import panel_of
from binval_tui.picture.scene import Scene
from binval_tui.picture.words.captions import subject
from binval_tui.scenario.views import View


class Headline(NamedTuple):
    title: str
    has_latex: bool  # whether $…$ is a formula in the title
    section: str  # plain text, and empty if there is none
    number: int  # of the current stop or, between stops, of the last one passed
    total: int  # 0 without a script


def headline_of(scene: Scene) -> Headline:
    """Return a scene's headline. The title is the stop's, else the panel's, the scenario's or the algorithm's."""
    lecture = scene.lecture
    title, has_latex = _title(scene)
    section = _section(scene, title)
    number = lecture.number_reached(scene.slide)
    return Headline(title, has_latex, section, number, lecture.total)


def stop_title(scene: Scene) -> str:
    """Return the script's title for the slide, or "" if the user has opened another view or board."""
    slide = scene.slide
    if slide.index is None:
        return slide.title
    has_other_board = slide.view is View.BOARD and slide.board != scene.lecture.slides[slide.index].board
    if has_other_board or not scene.is_as_scripted:
        return ""
    return slide.title


def talk_title(scene: Scene) -> str:
    """Return the title that the scene's talk gives itself, as plain text, or "" if there is none."""
    place = scene.lecture.place
    if place and place.has_talk_title:
        return place.talk_title
    return ""


def _title(scene: Scene) -> tuple[str, bool]:
    """Return the title, and whether it may have formulas."""
    scenario = scene.lecture.scenario
    if title := stop_title(scene):
        return title, scenario.has_latex
    if title := _panel_title(scene):
        return title, False
    if scenario.title:
        return scenario.title, scenario.has_latex
    return subject(scene.settings), False


def _panel_title(scene: Scene) -> str:
    if scene.diagram and scene.diagram.title:
        return scene.diagram.title
    if scene.proof_page:
        return scene.proof_page.headline
    if scene.slide.view in (View.GRID, View.BOARD, scene.lecture.usual_view):  # these show the scenario's own matter
        return ""
    return panel_of(scene.slide.view).name


def _section(scene: Scene, title: str) -> str:
    """Return the talk's section, or else the scenario's title unless that is the headline's title already."""
    place = scene.lecture.place
    if place and place.section:
        return place.section
    scenario = scene.lecture.scenario
    if title == scenario.title:
        return ""
    return readable(scenario.title, has_latex=scenario.has_latex)
