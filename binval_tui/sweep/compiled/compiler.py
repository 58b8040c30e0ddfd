"""How the loops are compiled with numba, and the types that they use."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import NDArray

# The loops allocate nothing, and counting references to their arrays would take most of their time.
# numba has no public switch for that, so pyproject.toml caps its version.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False}

U = np.uint64  # indices are unsigned, which spares numba the check for negative ones
signed: Any = np.int64
inlined: Callable[[Callable[..., Any]], Any] = numba.njit(forceinline=True, **_OPTIONS)
Integers: TypeAlias = NDArray[np.int64]
ShortIndices: TypeAlias = NDArray[np.uint16]

_SOURCE_FILES = sorted(Path(__file__).parent.glob("*.py"))
_CHECKSUM_OF_THE_LOOPS = zlib.crc32(b"".join(path.read_bytes() for path in _SOURCE_FILES))


class Compiled:
    """A function that is compiled on first use. The cache on disk only saves time, so it may fail in any way."""

    def __init__(self, function: Callable[..., Any]) -> None:
        # numba names its cache after the function, and watches only the function's own file. So the function is
        # renamed, to get a new cache whenever any file of this folder changes.
        function.__qualname__ += f"_{_CHECKSUM_OF_THE_LOOPS:08x}"
        self._uncached: Any = numba.njit(**_OPTIONS)(function)
        try:
            self._function: Any = numba.njit(cache=True, **_OPTIONS)(function)
        except Exception:  # no folder is writable
            self._function = self._uncached

    def __call__(self, *arguments: object) -> Any:
        try:
            return self._function(*arguments)
        except Exception:  # a full disk or a damaged cache, met before the function has touched its arguments
            self._function = self._uncached
            return self._uncached(*arguments)


def _generate_memmove(_: Any, target: Any, source: Any, size: Any) -> tuple[Any, Any]:
    """Generate a call of memmove. numba has none, and a loop in its place moves one entry at a time."""

    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> None:
        target_address, source_address, byte_count = values
        byte_pointer = ir.PointerType(ir.IntType(8))
        function = builder.module.declare_intrinsic("llvm.memmove", [byte_pointer, byte_pointer, byte_count.type])
        target_pointer = builder.inttoptr(target_address, byte_pointer)
        source_pointer = builder.inttoptr(source_address, byte_pointer)
        is_volatile = ir.Constant(ir.IntType(1), 0)
        builder.call(function, [target_pointer, source_pointer, byte_count, is_volatile])

    return numba.void(target, source, size), generate


memmove: Any = intrinsic(_generate_memmove)
