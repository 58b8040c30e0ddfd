"""python -m benchmarks [stepper frames pictures start memory history success scenario export sweep sizes unbiased]"""

import os
import platform
import sys

from benchmarks import app, engines, exports, pictures, scenarios, unbiased

GROUPS = {
    "stepper": engines.stepper,
    "frames": app.frames,
    "pictures": pictures.pictures,
    "start": app.start,
    "memory": app.memory,
    "history": pictures.history,
    "success": pictures.success,
    "scenario": scenarios.scenarios,
    "export": exports.exports,
    "sweep": engines.sweep,
    "sizes": engines.sizes,
    "unbiased": unbiased.unbiased,
}


def main(names: list[str]) -> None:
    """Run the groups with these names, or else all, and print their results as a Markdown table."""
    unknown_names = set(names) - GROUPS.keys()
    if unknown_names:
        sys.exit(f"unknown: {', '.join(sorted(unknown_names))}. Choose from {', '.join(GROUPS)}.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Ours | Baseline | Ratio | Target | |")
    print("| --- | --- | --- | --- | --- | --- |")
    for name in names or GROUPS:
        for result in GROUPS[name]():
            print(result, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
