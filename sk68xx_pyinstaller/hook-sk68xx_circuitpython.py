# SPDX-License-Identifier: MIT
"""Adds to a frozen app what Blinka finds by name: its two tables of boards, and its back ends."""

from importlib.util import find_spec
from pathlib import Path

datas: list[tuple[str, str]] = []
hiddenimports: list[str] = []
# Blinka opens "microcontroller/../microcontroller_imports.json", so that folder must exist.
module_collection_mode = {"microcontroller": "pyz+py"}

_blinka = find_spec("adafruit_blinka")
if _blinka and _blinka.origin:
    _site = Path(_blinka.origin).parent.parent
    for _table in ("board_imports.json", "microcontroller_imports.json"):
        datas += [(str(path), ".") for path in _site.glob(_table)]
    # The files are listed, not imported: importing a back end would look for its hardware.
    for _path in _site.glob("adafruit_blinka/**/*.py"):
        _name = ".".join(_path.relative_to(_site).with_suffix("").parts)
        hiddenimports.append(_name.removesuffix(".__init__"))
