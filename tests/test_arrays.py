# SPDX-License-Identifier: MIT
"""Arrays assigned to a slice are read by value, never as raw memory."""

from array import array

import numpy as np
import pytest

from tests.prelude import sk68xx, strip

ROWS = np.arange(1, 13).reshape(3, 4)
COLORS = [(1, 2, 3, 4), (5, 6, 7, 8), (9, 10, 11, 12)]


@pytest.fixture
def pixels():
    return strip(3, sk68xx.SK6812GRBW)[0]


@pytest.mark.parametrize("dtype", ["uint8", "int8", "uint16", ">i4", "int64", "float32", object])
@pytest.mark.parametrize(
    "layout",
    [np.copy, np.ravel, np.asfortranarray, lambda rows: np.repeat(rows, 2, axis=1)[:, ::2]],
)
def test_numpy(pixels, dtype, layout):
    pixels[:] = layout(ROWS.astype(dtype))
    assert list(pixels) == COLORS
    pixels[::-1] = layout(ROWS.astype(dtype))
    assert list(pixels) == COLORS[::-1]


def test_numpy_rows_scalars_and_packed_colours(pixels):
    pixels[:] = np.array([[1, 2, 3], [7, 7, 7], [4.9, 5, 6]])
    assert list(pixels) == [(1, 2, 3, 0), (0, 0, 0, 7), (4, 5, 6, 0)]
    pixels[:] = np.array([0x010203, 0, 0], "uint32")
    pixels[np.int64(1)] = ROWS[1]
    pixels[2] = tuple(ROWS[2].astype("uint8"))
    assert list(pixels) == [(1, 2, 3, 0), *COLORS[1:]]
    pixels[:] = np.uint32(0x010203)
    assert list(pixels) == [(1, 2, 3, 0)] * 3


@pytest.mark.parametrize("wrap", [bytearray, lambda v: array("H", v), lambda v: array("f", v)])
def test_other_buffers(pixels, wrap):
    for values in (wrap(range(1, 13)), memoryview(wrap(range(1, 13)))):
        pixels.fill(0)
        pixels[:] = values
        assert list(pixels) == COLORS


@pytest.mark.parametrize(
    "values",
    [
        ROWS * 30,
        ROWS - 2,
        ROWS * np.nan,
        ROWS * 1j,
        ROWS.astype(str),
        ROWS.T,
        ROWS.reshape(3, 2, 2),
    ],
)
def test_bad_arrays_change_nothing(pixels, values):
    with pytest.raises((ValueError, TypeError), match="channel|colour"):
        pixels[:] = values
    assert list(pixels) == [(0, 0, 0, 0)] * 3
