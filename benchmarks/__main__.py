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

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - GROUPS.keys():
        sys.exit(f"unknown: {', '.join(sorted(unknown))}. Choose from {', '.join(GROUPS)}.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Ours | Baseline | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |")
    for name in sys.argv[1:] or GROUPS:
        for result in GROUPS[name]():
            print(result, flush=True)
