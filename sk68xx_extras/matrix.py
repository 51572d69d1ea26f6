# SPDX-License-Identifier: MIT
"""The layout of a matrix. It works each place out, and so takes no memory for the pixels."""

from .checks import flag
from .places import is_whole, row_length

if False:  # for annotations
    from typing import Any

    from .hints import Input

try:
    from collections.abc import Sequence
except ImportError:  # a board
    Sequence = object  # type: ignore[assignment, misc]

_CORNERS = ("top left", "top right", "bottom left", "bottom right")


class Matrix(Sequence):
    """The place on the wire of each pixel, row by row from the top left of the picture."""

    def __init__(
        self,
        width: "Input",
        height: "Input",
        columns: "Input",
        serpentine: "Input",
        start: "Input",
        panels: "Input",
    ) -> None:
        self.width, self.height = _count("width", width), _count("height", height)
        if self.width * self.height > 65535:
            raise ValueError(f"a matrix has at most 65535 pixels, not {width} x {height}")
        across, down = _panel_counts(panels)
        if self.width % across or self.height % down:
            raise ValueError(
                f"{width} x {height} does not divide into {across} x {down} equal panels: "
                + "give the whole picture's width and height, and panels as (across, down)"
            )
        self._order = _chain_order(panels, across * down)
        self.panel_width, self.panel_height = self.width // across, self.height // down
        self.serpentine = flag("serpentine", serpentine, ValueError)
        # Each of these has one value for all the panels, or one for each.
        self._columns = _for_each("columns", columns, across * down)
        self._starts = _for_each("start", start, across * down)
        for value in self._columns:
            flag("columns", value, ValueError)
        for value in self._starts:
            if value not in _CORNERS:
                raise ValueError(f"start must be one of {_CORNERS}, not {value!r}")

    def __setstate__(self, state: "dict[str, Any]") -> None:
        """Load a pickle. The first ones had one wiring for all panels, chained in reading order."""
        if "columns" in state:
            corner = _CORNERS[2 * state.pop("from_bottom") + state.pop("from_right")]
            area = state["panel_width"] * state["panel_height"]
            order = range(state["width"] * state["height"] // area)
            state.update(_columns=(state.pop("columns"),), _starts=(corner,), _order=order)
        self.__dict__.update(state)

    def __repr__(self) -> str:
        return f"<matrix of {self.width} x {self.height}>"

    def __len__(self) -> int:
        return self.width * self.height

    def __getitem__(self, index: "Any") -> "Any":
        pixels = range(len(self))[index]
        return self._place(pixels) if isinstance(pixels, int) else list(map(self._place, pixels))

    def _panel_at(self, x: int, y: int) -> tuple[int, bool, str]:
        """Return the place in the chain, `columns` and `start` of the panel that has a pixel."""
        across = self.width // self.panel_width
        panel = self._order[y // self.panel_height * across + x // self.panel_width]
        columns, starts = self._columns, self._starts
        return panel, columns[panel % len(columns)], starts[panel % len(starts)]

    def _place(self, pixel: int) -> int:
        width, height = self.panel_width, self.panel_height
        y, x = pixel // self.width, pixel % self.width
        panel, columns, start = self._panel_at(x, y)
        x = width - 1 - x % width if "right" in start else x % width
        y = height - 1 - y % height if "bottom" in start else y % height
        line, along, length = (x, y, height) if columns else (y, x, width)
        if self.serpentine and line % 2:
            along = length - 1 - along
        return panel * width * height + line * length + along


def _count(name: str, value: "Input") -> int:
    if not is_whole(value) or value < 1:
        raise ValueError(f"{name} needs a whole number of 1 or more, not {value!r}")
    return int(value)


def _panel_counts(panels: "Input") -> tuple[int, int]:
    """Return the panels across and down."""
    across = row_length("panels", panels)
    if across is not None:
        return max(across, 1), len(panels)  # _chain_order refuses empty rows
    is_flat = isinstance(panels, (tuple, list))
    if is_flat and _has_each_place(panels):
        raise ValueError(
            "panels needs a whole number of 1 or more across and down, or rows of places in the "
            + f"chain: for one row, write panels={[list(map(int, panels))]}"
        )
    if not is_flat or len(panels) != 2:
        raise ValueError(
            "panels must be (across, down), such as (2, 1), or rows of places in the chain, "
            + f"such as [[0, 1], [3, 2]], not {panels!r}"
        )
    return _count("panels", panels[0]), _count("panels", panels[1])


def _chain_order(panels: "Input", count: int) -> "Sequence[int]":
    """Return each panel's place in the chain, row by row."""
    if is_whole(panels[0]):
        return range(count)
    order = [place for row in panels for place in row]
    if not _has_each_place(order):
        raise ValueError(
            f"the rows of panels must have each place in the chain once, from 0 up, not {panels!r}"
        )
    return list(map(int, order))


def _has_each_place(order: "Input") -> bool:
    if not order or not all(map(is_whole, order)):
        return False
    return sorted(order) == list(range(len(order)))


def _for_each(name: str, values: "Input", count: int) -> "tuple[Input, ...]":
    if not isinstance(values, (tuple, list)):
        return (values,)
    if len(values) != count:
        raise ValueError(
            f"{name} needs one value, or one for each of {count} panels, not {values!r}"
        )
    return tuple(values)
