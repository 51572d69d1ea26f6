# SPDX-License-Identifier: MIT
"""All the colour steps together, against a floating-point model."""

import random

import numpy as np
import pytest

from sim.sheets import SHEETS
from tests.prelude import recorded, sk68xx, strip
from tests.runtimes import everywhere


def random_case(rng, dither):
    name = rng.choice(list(SHEETS))
    bpp, n = len(SHEETS[name].order), rng.randint(1, 40)
    options = {
        "gamma": rng.choice([1, 0.8, 2.2, 2.8]),
        "balance": rng.choice([None, [rng.choice([0, 255, rng.randrange(256)]) for _ in "rgbw"]]),
        "auto_white": bpp == 4 and rng.choice([False, True, (255, 178, 99)]),
        "brightness": rng.choice([1, 0.5, 0.1, 0.02]),
        "keep_lit": rng.random() < 0.5,
        "max_current": rng.choice([None, None, n * 2]),
    }
    if dither:
        options.update(dither=True)
    values = [rng.choice([0, rng.randrange(30), rng.randrange(256)]) for _ in range(n * bpp)]
    return name, options, [tuple(values[at : at + bpp]) for at in range(0, n * bpp, bpp)]


def written(cases):
    """Return what each case hands to its output: a frame, or a cycle of frames end to end."""
    results = []
    for name, options, colors in cases:
        pixels, frames = recorded(len(colors), getattr(sk68xx, name), **options)
        pixels[:] = [(7, 8, 9)] + colors[1:]  # so that the next frame changes only in part
        pixels[0] = colors[0]
        assert list(pixels) == colors
        results.append(frames[-1].hex())
    return results


def light(name, options, colors):
    """The documented steps in floating point, up to the limit. A row for each pixel."""
    order, gamma = SHEETS[name].order, options["gamma"]
    raw = np.array(colors, float)
    values = 255 * (raw / 255) ** gamma
    if options["auto_white"]:
        die = options["auto_white"]
        die = np.array((255, 255, 255 * ("W" in order)) if die is True else die)
        die = (die / 255) ** gamma
        level = (values[:, :3][:, die > 0] / die[die > 0]).min(axis=1).clip(0, 255)
        level *= raw[:, 3] == 0
        values += np.outer(level, [*-die, 1])
    values *= np.array(options["balance"] or [255] * 4)[: len(order)] / 255
    return values * int(options["brightness"] * 256) / 256


@pytest.mark.parametrize("dither", [False, True])
def test_random_cases_follow_the_model(runtime, board, dither):
    rng = random.Random(12)
    cases = [random_case(rng, dither) for _ in range(8 if runtime.slow else 300)]
    size = 1 if runtime.slow else 20
    sent = sum(
        (runtime.call(written, cases[at : at + size]) for at in range(0, len(cases), size)), []
    )
    assert sent == written(cases)
    for (name, options, colors), digits in zip(cases, sent):
        sheet, data = SHEETS[name], bytes.fromhex(digits)
        frames = np.frombuffer(data, "uint8").reshape(-1, len(colors), len(sheet.order))
        if options["max_current"]:
            assert all(sheet.milliamps(f.tobytes()) <= options["max_current"] for f in frames)
            continue
        order = sheet.order.replace("Y", "W")
        frames = frames[:, :, [order.index(letter) for letter in "RGBW"[: len(order)]]]
        wanted = light(name, options, colors)
        # Without dither, each step rounds. A tinted die magnifies the rounding of gamma.
        error = 0.5 / len(frames) + 0.06 if dither else 2
        if isinstance(options["auto_white"], tuple) and not dither:
            error += 12 * options["brightness"]
        if options["keep_lit"]:
            if not isinstance(options["auto_white"], tuple):
                assert ((frames > 0) == (wanted > 1e-12)).all()
                assert abs(frames.mean(axis=0) - wanted.clip(1) * (wanted > 1e-12)).max() <= error
        else:
            assert abs(frames.mean(axis=0) - wanted).max() <= error


@everywhere
def test_a_strip_of_several_pieces_gets_what_a_short_strip_gets():
    """A board works on 1,200 bytes at a time."""
    options = {"gamma": 2.2, "balance": (255, 176, 240), "keep_lit": True, "brightness": 0.3}
    for bpp, n in ((3, 405), (4, 306), (4, 305)):
        options["auto_white"] = bpp == 4
        colors = bytes([at * 37 % 256 for at in range(7 * bpp)])
        short, lights = strip(7, bpp=bpp, **options)
        short[:] = colors
        pixels, frames = strip(n, bpp=bpp, **options)
        pixels[:] = (colors * 60)[: n * bpp]
        assert frames.pop() == (lights[0] * 60)[: n * bpp]
        pixels.fill(short[3])
        pixels[-1] = short[6]
        light = lights[0][3 * bpp : 4 * bpp]
        assert frames == [light * n, light * (n - 1) + lights[0][6 * bpp :]]


@everywhere
def test_a_boost_that_is_capped_as_the_recipe_says():
    def boost(ops, lanes, full):
        for place, lane in enumerate(lanes):
            lanes[place] = ops.lesser(ops.scale(lane, 3, 2, 0), ops.choose(lane, full, full))

    for dither in (False, True):
        pixels, frames = recorded(1, pixel_order="RGB", balance=(255, 255, 255), dither=dither)
        pixels._led_pipeline._steps[1]._lane_steps.append(boost)
        pixels.fill((200, 100, 0))
        assert frames[0] == bytes([255, 150, 0]) * (len(frames[0]) // 3) != b""
