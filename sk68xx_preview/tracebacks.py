# SPDX-License-Identifier: MIT
"""Prints a program's error without the frames of the driver or of the preview."""

import sys
from pathlib import Path
from traceback import FrameSummary, StackSummary, TracebackException

import adafruit_pixelbuf

import sk68xx_circuitpython
import sk68xx_extras

_OURS = {
    Path(sk68xx_circuitpython.__file__).absolute(),
    Path(adafruit_pixelbuf.__file__).absolute(),
    Path(sk68xx_extras.__file__).absolute().parent,
    Path(__file__).absolute().parent,
}


def report(error: BaseException, folder: Path) -> None:
    summary = TracebackException.from_exception(error)
    _trim(summary, folder)
    print("".join(summary.format()), end="", file=sys.stderr)


def is_users(file: str, folder: Path) -> bool:
    """Whether a file is in the program's folder, and not a library there."""
    path = Path(file).absolute()
    if folder not in path.parents or _is_ours(file) or file.startswith("<"):
        return False
    return not {"lib", "site-packages"} & set(path.relative_to(folder).parts)


def _is_ours(file: str) -> bool:
    path = Path(file).absolute()
    return bool(_OURS & {path, *path.parents})


def _trim(summary: TracebackException, folder: Path) -> None:
    """Start at the user's first line. If the driver raised the error, end at their last."""
    frames: list[FrameSummary] = list(summary.stack)
    own = [at for at, frame in enumerate(frames) if is_users(frame.filename, folder)]
    if own:
        frames = frames[own[0] : own[-1] + 1 if _is_ours(frames[-1].filename) else None]
    elif hasattr(summary, "lineno"):  # a SyntaxError, which gives its own place
        frames = []
    summary.stack = StackSummary.from_list([f for f in frames if not _is_ours(f.filename)])
    for link in ("__cause__", "__context__"):
        earlier = getattr(summary, link)
        # A traceback starts where its error was caught. If that is in our code, the earlier error
        # is only a step on the way to this one, so the user need not see it.
        if earlier and earlier.stack and _is_ours(earlier.stack[0].filename):
            setattr(summary, link, None)
        elif earlier:
            _trim(earlier, folder)
