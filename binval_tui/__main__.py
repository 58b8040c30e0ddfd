"""The program's entry. Most of its start is importing, so that is where it saves time."""

import gc
import os
import sys

_INTERRUPTED_EXIT_CODE = 130


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # we do no linear algebra
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    os.environ.pop("MPLBACKEND", None)  # we open no window, and a notebook's backend may not be installed here
    try:
        gc.disable()
        from binval_tui import cli

        gc.freeze()
        gc.enable()
        cli.main()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED_EXIT_CODE)


if __name__ == "__main__":
    main()
