# SPDX-License-Identifier: MIT
"""Lets a program read the files beside it, from any folder, as code.py reads a board's drive."""

import builtins
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


@contextmanager
def mounted(folder: Path) -> Iterator[None]:
    """Look in `folder` for a file that is opened to be read, and does not exist as it is named."""
    real_open, real_stat = io.open, os.stat
    found: dict[str, str] = {}  # This maps each name that was found there to its real path.

    def open_file(file: Any, mode: str = "r", *args: Any, **kwargs: Any) -> Any:
        try:
            return real_open(file, mode, *args, **kwargs)
        except FileNotFoundError:
            name = os.fsdecode(file)
            beside = os.path.join(folder, name.lstrip("/"))
            if "r" not in mode or "+" in mode or not os.path.isfile(beside):
                raise
        found[name] = beside
        return real_open(beside, mode, *args, **kwargs)

    def stat(path: Any, **kwargs: Any) -> os.stat_result:
        """Also find a file that was opened, since adafruit_framebuf asks for its font's size."""
        try:
            return real_stat(path, **kwargs)
        except FileNotFoundError:
            if os.fsdecode(path) not in found:
                raise
        return real_stat(found[os.fsdecode(path)], **kwargs)

    builtins.open = io.open = open_file
    os.stat = stat
    try:
        yield
    finally:
        builtins.open = io.open = real_open
        os.stat = real_stat
