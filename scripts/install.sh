#!/bin/sh
# For the Makefile: makes or mends .venv, and installs the project there unless that is up to date.
# Usage: install.sh EXTRA BIN [PYTHON...], where the extra "app" means none, and BIN is .venv's folder of programs.
set -eu
extra=$1
bin=$2
shift 2

oldest=3.11
candidates="python3 python python3.13 python3.12 python3.11 python3.14 python3.15 py"

fail() {
  echo "$1" >&2
  exit 1
}

is_new_enough() {
  "$@" -c "import sys; sys.exit(sys.version_info < tuple(map(int, '$oldest'.split('.'))))" >/dev/null 2>&1
}

version_of() {
  "$@" -c "import sys; print(sys.version_info[:2])"
}

has_pip() {
  "$bin/python" -I -c "import pip" >/dev/null 2>&1
}

# pip is missing after a creation that failed, after an upgrade of Python, and where uv made the folder.
keep_venv() {
  if [ ! -f .venv/pyvenv.cfg ] || ! is_new_enough "$bin/python"; then
    return 1
  fi
  if ! has_pip; then
    rm -f .venv/has-*
    "$bin/python" -m ensurepip >/dev/null 2>&1 && has_pip
  fi
}

make_venv() {
  rm -rf .venv
  if ! "$@" -m venv .venv >&2; then
    rm -rf .venv
    return 1
  fi
}

use_given_python() {
  if ! is_new_enough "$@"; then
    fail "binval-tui needs Python $oldest or newer, and PYTHON=$* is older or does not run."
  fi
  if keep_venv && [ "$(version_of "$bin/python")" = "$(version_of "$@")" ]; then
    return
  fi
  make_venv "$@" || fail "$* could not make .venv. On Debian and Ubuntu, it needs the package python3-venv."
}

use_any_python() {
  if keep_venv; then
    return
  fi
  rm -rf .venv
  problem="binval-tui needs Python $oldest or newer. Install one, or name it: make run PYTHON=/path/to/python"
  for python in $candidates; do
    if is_new_enough "$python"; then
      if make_venv "$python"; then
        return
      fi
      problem="$python could not make .venv. On Debian and Ubuntu, it needs the package python3-venv."
    fi
  done
  fail "$problem"
}

if [ $# -gt 0 ]; then
  use_given_python "$@"
else
  use_any_python
fi

stamp=.venv/has-$extra
if [ ! -f "$stamp" ] || [ pyproject.toml -nt "$stamp" ]; then
  if [ "$extra" = app ]; then
    project=.
  else
    project=".[$extra]"
  fi
  echo "Installing binval-tui into .venv." >&2
  "$bin/python" -m pip install --quiet --editable "$project" >&2
  echo >"$stamp"
fi
