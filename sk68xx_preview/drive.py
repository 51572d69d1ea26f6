# SPDX-License-Identifier: MIT
"""Lets a program read the files beside it, from any folder, as code.py reads a board's drive."""

import builtins
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any


@contextmanager
def mounted(folder: Path) -> Iterator[None]:
    """Look in `folder` for a file that is opened to be read, and does not exist as it is named."""
    real_open, real_stat = io.open, os.stat
    opened: set[str] = set()  # the names that open() has found there

    def beside(name: str) -> str:
        return os.path.join(folder, name.lstrip("/"))

    def open_file(file: Any, mode: str = "r", *args: Any, **kwargs: Any) -> Any:
        try:
            return real_open(file, mode, *args, **kwargs)
        except FileNotFoundError:
            name = os.fsdecode(file)
            if "r" not in mode or "+" in mode or not os.path.isfile(beside(name)):
                raise
        opened.add(name)
        return real_open(beside(name), mode, *args, **kwargs)

    def stat(path: Any, **kwargs: Any) -> os.stat_result:
        """Also find a name that starts with /, which is how a board asks whether a file exists.

        Any other is found only once it has been opened: adafruit_framebuf then asks for its size.
        """
        try:
            return real_stat(path, **kwargs)
        except FileNotFoundError:
            name = os.fsdecode(path)
            if name.startswith("/") or name in opened:
                with suppress(OSError):
                    return real_stat(beside(name), **kwargs)
            raise

    builtins.open = io.open = open_file
    os.stat = stat
    try:
        yield
    finally:
        builtins.open = io.open = real_open
        os.stat = real_stat
