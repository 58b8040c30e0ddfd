"""Keeping a second sweep out of a results file, while anyone may still read it."""

import errno
import os
import sys

# Windows forbids reading what is locked, so the lock is on one byte far past any row.
_FAR_BYTE = 2**40
_HELD = (errno.EACCES, errno.EAGAIN, errno.EWOULDBLOCK)


def try_lock(descriptor: int) -> bool:
    """False if another has the lock, and an OSError if the file system has no locks.

    The system drops the lock when the file closes, however the process ends.
    """
    try:
        _lock(descriptor, _FAR_BYTE)
    except OSError as error:
        if error.errno in _HELD:
            return False
        if sys.platform != "win32":
            raise
        # Not every C runtime says why it refused. If a byte of our own can be locked, the first one was taken.
        _lock(descriptor, _FAR_BYTE + 1 + os.getpid())
        return False
    return True


def _lock(descriptor: int, byte: int) -> None:
    """Elsewhere than on Windows, a lock is on the whole file and hinders no reader."""
    if sys.platform == "win32":
        import msvcrt

        position = os.lseek(descriptor, 0, os.SEEK_CUR)
        os.lseek(descriptor, byte, os.SEEK_SET)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        finally:
            os.lseek(descriptor, position, os.SEEK_SET)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
