# SPDX-License-Identifier: MIT
"""Fills in the passages of the docs that follow from sim/sheets.py and from examples/.

A passage lies between a comment with "generated: NAME" and one with "end generated".
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from sim import ROOT
from sim.sheets import LONGEST_LOW, SHEETS, Pulse
from tools.pictures.waveforms import waveforms

PAGES = [
    ROOT / "README.md",
    *(ROOT / "docs" / name for name in ("api.rst", "examples.md", "outputs.md", "parts.md")),
]


def _table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def _window(window: Pulse) -> str:
    return f"≥ {window[0]}" if window[1] >= LONGEST_LOW else "{}-{}".format(*window)


def shop_names() -> str:
    rows = [(sheet.sold_as, f"`{name}`") for name, sheet in SHEETS.items()]
    return _table(("Sold as", "Use this part"), rows)


def currents() -> str:
    rows = [
        (f"`{name}`", ", ".join(map(str, sheet.channel_ma)), sheet.idle_ma, sheet.assumed or "none")
        for name, sheet in SHEETS.items()
    ]
    return _table(("Part", "mA of each die at 255", "mA of a dark pixel", "Assumed"), rows)


def timings() -> str:
    rows = [
        (f"`{name}`", s.order, *map(_window, s[2:7]), f"{s.reset_us} µs", s.source)
        for name, s in SHEETS.items()
    ]
    return _table("Part Order T0H T0L T1H T1L Period Reset Datasheet".split(), rows)


def outputs() -> str:
    rows = []
    for name, sheet in SHEETS.items():
        pulses = waveforms(name)
        inside = [all(sheet.allows(p) for pair in pairs for p in pair) for pairs in pulses.values()]
        rows.append([f"`{name}`", *("inside" if ok else "outside" for ok in inside)])
    return _table(["Part", *pulses], rows)


def part_names() -> str:
    return ".. data:: " + "\n          ".join(SHEETS) + "\n\n   The :doc:`parts`."


def examples() -> str:
    first = ("sk68xx_simpletest.py", "sk68xx_identify.py")
    names = sorted(path.name for path in ROOT.glob("examples/*.py") if path.name not in first)
    rows, sections = [], []
    for name in (*first, *names):
        code = (ROOT / "examples" / name).read_text("utf-8").partition("\n")[2]
        title = name.removeprefix("sk68xx_").removesuffix(".py")
        first_sentence = re.split(r"\.\s", code.replace('"""', ""))[0] + "."
        rows.append((f"[{title}](#{title})", first_sentence))
        sections.append(f"## {title}\n\n[{name}](../examples/{name})\n\n```python\n{code}```")
    return "\n\n".join([_table(("Example", "What it does"), rows), *sections])


_PASSAGES = (shop_names, currents, timings, outputs, part_names, examples)


def filled(page: Path) -> str:
    """Return a page's text with each of its passages made anew."""
    makers = {make.__name__.replace("_", " "): make for make in _PASSAGES}
    return re.sub(
        r"(generated: ([a-z ]*[a-z])[^\n]*\n).*?([^\n]*end generated)",
        lambda found: f"{found[1]}\n{makers[found[2]]()}\n\n{found[3]}",
        page.read_text("utf-8"),
        flags=re.S,
    )
