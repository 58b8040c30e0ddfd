"""Keeping a second sweep out of a results file, while anyone may still read it."""

import errno
import os
import sys

# Windows and SMB shares forbid reading what is locked, so the lock is on one byte far past any row.
_FAR_BYTE = 2**40
_HELD = (errno.EACCES, errno.EAGAIN, errno.EWOULDBLOCK)


def try_lock(descriptor: int) -> bool:
    """False if another has the lock, and an OSError if the file system has no locks.

    The system drops the lock when this process closes the file, by any descriptor, or ends in any way.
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

        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, byte)
