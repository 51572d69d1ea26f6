# SPDX-License-Identifier: MIT
"""What CPython may assign to a slice beyond sequences: NumPy arrays, images and any iterable."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import islice

if False:  # for annotations
    from ..hints import Input


def as_sequence(colors: "Input", count: int, bpp: int) -> "Input":
    """Return what was assigned to `count` pixels as the module takes it. Colours stay as given."""
    if isinstance(colors, (bytes, list, tuple, Sequence)):
        return colors
    if hasattr(colors, "dtype") and hasattr(colors, "astype"):
        return _from_array(colors, count, bpp)
    if hasattr(colors, "pack") or isinstance(colors, (Mapping, Set)):
        return colors
    if not isinstance(colors, Iterable):
        return colors
    items = list(islice(colors, count * bpp + 1))  # an iterable may have no end
    if len(items) > count * bpp:
        raise ValueError(f"the slice needs {count} colours or {count * bpp} channels, not more")
    return items


def _from_array(array: "Input", count: int, bpp: int) -> "Input":
    if array.ndim == 3 and array.shape[2] in (3, 4):  # an image: height, width, channels
        array = array.reshape(-1, array.shape[2])
    if count and array.shape in {(count * bpp,), (count, bpp)}:
        if array.dtype == "uint8":
            return array.tobytes()
        if array.dtype.kind in "iuf" and array.min() >= 0 and array.max() < 256:
            return array.astype("uint8").tobytes()
    return array.tolist()
