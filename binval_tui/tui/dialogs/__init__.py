"""The screens that open over the main one."""

from typing import Any

from textual.screen import Screen

from binval_tui.controller import dialogs
from binval_tui.controller.state import AppState


def screen_for(dialog: dialogs.Dialog, state: AppState) -> Screen[Any]:
    """Return the screen that shows a dialog. The screens are imported on first use, to keep the start fast."""
    from binval_tui.tui.dialogs.dialog import ConfirmScreen, ProblemsScreen, PromptScreen
    from binval_tui.tui.dialogs.export import ExportScreen
    from binval_tui.tui.dialogs.help import HelpScreen
    from binval_tui.tui.dialogs.picker import PickerScreen
    from binval_tui.tui.dialogs.settings import SettingsScreen
    from binval_tui.tui.dialogs.stop_list import StopListScreen

    match dialog:
        case dialogs.Confirm():
            return ConfirmScreen(dialog.heading, dialog.question)
        case dialogs.Prompt():
            return PromptScreen(dialog)
        case dialogs.Problems():
            return ProblemsScreen(dialog.heading, dialog.problems)
        case dialogs.Picker():
            return PickerScreen(dialog)
        case dialogs.StopList():
            return StopListScreen(dialog)
        case dialogs.SettingsForm():
            return SettingsScreen(dialog)
        case dialogs.ExportForm():
            return ExportScreen(dialog)
        case dialogs.Help():
            return HelpScreen(state)
