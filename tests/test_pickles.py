# SPDX-License-Identifier: MIT
"""A slice of a strip, a part or a matrix that any release pickled still works."""

import copy
import json
import pickle
import sys

import pytest

from sim import ROOT
from sim.bus import Bus
from sim.chain import Chain
from sim.pulses import from_spi
from sim.sheets import SHEETS
from tests.prelude import sk68xx, strip
from tests.runtimes import run

COLORS = [(1, 2, 3, 4), (5, 6, 7, 8), (9, 10, 11, 12)]
# Of matrix(3, 2), and of
#   matrix(4, 2, columns=True, start="bottom left", panels=(2, 1))
#   matrix(2, 4, serpentine=False, start="top right", panels=(1, 2))
#   matrix(4, 2, panels=[[1, 0]], start=["top left", "bottom right"]), where the release had that
PLACES = [
    [0, 1, 2, 5, 4, 3],
    [1, 2, 5, 6, 0, 3, 4, 7],
    [1, 0, 3, 2, 5, 4, 7, 6],
    [6, 7, 0, 1, 5, 4, 3, 2],
]


def recorded(kind):
    """Return what each release with a format of its own wrote, in several of pickle's protocols."""
    releases = json.loads((ROOT / f"tests/data/pickled_{kind}.json").read_text())
    return [
        pytest.param(bytes.fromhex(data), id=release)
        for release, pickles in releases.items()
        for data in pickles
    ]


@pytest.mark.parametrize("data", recorded("slices"))
def test_a_slice_that_an_earlier_release_pickled(data):
    assert pickle.loads(data) == tuple(COLORS)


def test_a_pickled_slice_loads_without_the_driver(tmp_path):
    pixels, _ = strip(3, sk68xx.SK6812GRBW)
    pixels[:] = COLORS
    code = f"import pickle; print(pickle.loads({pickle.dumps(pixels[:])!r}))"
    assert run(sys.executable, "-S", "-c", code, cwd=tmp_path) == f"{tuple(COLORS)}\n"
    assert copy.deepcopy(pixels[:1]) + COLORS[1:] == tuple(COLORS)


@pytest.mark.parametrize("data", recorded("parts"))
def test_parts_that_an_earlier_release_pickled(data):
    named, own = pickle.loads(data)
    assert (own.name, own.order, own.reset_time, own.t1h) == ("mine", "BGR", 280e-6, (580, 750))
    assert (own.channel_current, own.idle_current, own.any_chip) == ((20, 19, 18), 0.5, False)
    for part, order in (named, "GRBW"), (own, "BGR"), (own.replace(order="RGB"), "RGB"):
        bus, color = Bus(), COLORS[0][: len(order)]
        sk68xx.SK68XX(bus, 1, part).fill(color)
        chain = Chain(SHEETS["SK6812RGBW"]._replace(order=order), 1)
        assert chain.feed(from_spi(bus.writes[0], bus.frequency)).leds == [color]


@pytest.mark.parametrize("data", recorded("matrices"))
def test_matrices_that_an_earlier_release_pickled(data):
    matrices = pickle.loads(data)
    assert len(matrices) >= 3
    for matrix, places in zip(matrices, PLACES):
        assert list(matrix) == list(pickle.loads(pickle.dumps(matrix))) == places
        pixels, frames = strip(len(places), layout=matrix)
        pixels[:] = places
        assert list(frames[0][2::3]) == sorted(places)
