"""The program's entry. Imports take most of the start, so this module makes them cheaper."""

import gc
import os
import sys

_INTERRUPTED_EXIT_CODE = 130


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # we do no linear algebra
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    os.environ.pop("MPLBACKEND", None)  # we open no window, and a notebook's backend may not be installed here
    try:
        gc.disable()  # imports make many objects, but hardly any garbage
        from binval_tui import cli

        gc.freeze()
        gc.enable()
        cli.main()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED_EXIT_CODE)


if __name__ == "__main__":
    main()
