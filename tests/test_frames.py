# SPDX-License-Identifier: MIT
"""Each runtime's file of operations gives the values that NumPy gives."""

import random

import numpy as np

from sk68xx_extras.frames import cpython, plain_board
from tests.prelude import sys

EDGES = (0, 1, 127, 128, 129, 254, 255)


def operate(a, b, bpp, figures):
    """Run every operation of the file that this runtime picks. Return its name and the results."""
    from sk68xx_extras.frames import ops

    def by_lane(operation):
        frame = bytearray(len(a))
        ops.join(list(map(operation, ops.split(a, bpp), ops.split(b, bpp))), frame)
        return frame

    times, over, bias, level = figures
    frames = (
        ops.lookup(a, bytes(range(255, -1, -1))),
        ops.dimmer(a)(level),
        by_lane(lambda x, _: x),
        by_lane(lambda x, _: ops.choose(x, times, bias)),
        by_lane(lambda x, y: ops.lesser(ops.scale(x, times, over, bias), y)),
        by_lane(ops.lesser),
        by_lane(ops.greater),
        by_lane(lambda x, y: ops.minus(ops.greater(x, y), y)),
    )
    weigh = ops.weigher(list(figures[:bpp]), len(a))
    weigh(b)  # which must leave nothing behind
    total = weigh(a)
    return sys.implementation.name, ops.__name__, [frame.hex() for frame in frames], total


def model(a, b, bpp, figures):
    x, y = (np.array(list(frame)) for frame in (a, b))
    times, over, bias, level = figures
    frames = (
        255 - x,
        x * level // 256,
        x,
        np.where(x, bias, times),
        np.minimum((x * times + bias) // over, y),
        np.minimum(x, y),
        np.maximum(x, y),
        (x - y).clip(0),
    )
    total = (x.reshape(-1, bpp) * figures[:bpp]).sum()
    return [bytes(frame.tolist()).hex() for frame in frames], total


def test_every_operation(runtime):
    rng = random.Random(14)
    for n in (1, 2, 50, 410) if runtime.slow else (1, 2, 3, 7, 50, 257, 258, 600, 803) * 2:
        bpp = rng.choice([3, 4])
        a, b = (
            bytes(rng.choice([*EDGES, *rng.randbytes(7)]) for _ in range(n * bpp)) for _ in "ab"
        )
        figures = (*(rng.choice([255, rng.randint(1, 255)]) for _ in "tob"), rng.randint(0, 256))
        python, file, *results = runtime.call(operate, a, b, bpp, figures)
        assert tuple(results) == model(a, b, bpp, figures)
        assert file.endswith("cpython" if python == "cpython" else "_board")


def heaviest_sum(n):
    from sk68xx_extras.frames import ops

    return ops.weigher([1, 2, 3], 3 * n)(b"\xff" * (3 * n))


def test_a_sum_of_full_bytes_does_not_overflow(runtime):
    for n in (257, 258, 400, 401, 514, 515, 801, 1028):  # round a column's limit, and a piece's
        assert runtime.call(heaviest_sum, n) == n * 255 * 6


def test_long_ints_compare_every_pair_of_bytes():
    a, b = bytes(range(256)) * 256, bytes(sorted(bytes(range(256)) * 256))
    assert cpython.lesser(a, b) == bytes(map(min, a, b))
    assert cpython.greater(a, b) == bytes(map(max, a, b))


def test_the_plain_lanes_hold_a_fraction():
    lane = plain_board.scale([65280, 300], 65280, 32640, 0)
    assert lane == [130560, 600]
