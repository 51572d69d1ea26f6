# SPDX-License-Identifier: MIT
"""Balance, keep_lit and dithering, against worked examples and a floating-point model."""

import random

import numpy as np
import pytest

from sim.chain import Chain
from sim.sheets import SHEETS
from tests.prelude import raises, sk68xx, strip, sys
from tests.runtimes import everywhere


@everywhere
def test_balance_follows_colours():
    for part, balance, color, wire in (
        (sk68xx.SK6812, (255, 176, 240), 0xFFFFFF, [176, 255, 240]),
        (sk68xx.SK6812GRBW, (255, 176, 240), (255,) * 4, [176, 255, 240, 255]),
        (sk68xx.SK6812RGBY, [0, 51, 255, 102], (9, 10, 11, 100), [0, 2, 11, 40]),
    ):
        pixels, frames = strip(2, part, balance=balance)
        pixels.fill(color)
        assert list(frames[0]) == wire * 2 and pixels[0] in (color, (255, 255, 255))


@everywhere
def test_keep_lit():
    dim = {"gamma": 2.8, "brightness": 0.1}
    for color, options, wire in (
        ((1, 20, 0, 255), dim, [1, 1, 0, 24]),
        ((1, 20, 0, 255), {"brightness": 0.001}, [1, 1, 0, 1]),
        ((1, 20, 0, 255), {"brightness": 0}, [0, 0, 0, 0]),
        ((9, 9, 9, 9), {"balance": (0, 1, 255, 0)}, [0, 1, 9, 0]),
        ((5, 5, 5), dict(dim, auto_white=True), [0, 0, 0, 1]),
        ((9, 5, 5), dict(dim, auto_white=True), [1, 0, 0, 1]),
        ((255, 178, 99), dict(dim, auto_white=(255, 178, 99)), [0, 0, 0, 24]),
        ((255, 1, 0, 0), {"max_current": 1.1}, [1, 1, 0, 0]),  # a count draws 0.047 mA
        ((255, 1, 0, 0), {"max_current": 1.05}, [1, 0, 0, 0]),
        ((255, 1, 0, 0), {"max_current": 1}, [0, 0, 0, 0]),
    ):
        pixels, frames = strip(1, sk68xx.SK6812RGBW, keep_lit=True, **options)
        pixels[0] = color
        assert list(frames[0]) == wire, (color, options, frames)
        assert pixels[0] == (color + (0,))[:4]


@everywhere
def test_the_floor_on_every_byte():
    for brightness in (1, 0.5, 0.01):
        pixels, frames = strip(64, sk68xx.SK6812RGBW, keep_lit=True, brightness=brightness)
        pixels[:] = bytes(range(256))
        level = int(brightness * 256)
        assert list(frames[0]) == [0] + [v * level >> 8 or 1 for v in range(1, 256)]


@everywhere
def test_bad_values():
    for kind, words, options in (
        (ValueError, "balance needs 3 or 4", {"balance": (1, 2)}),
        (ValueError, "balance needs 3 or 4", {"balance": 0}),
        (ValueError, "balance must be", {"balance": (1, 2, 256)}),
        (ValueError, "balance must be", {"balance": (1, 2, float("nan"))}),
        (ValueError, "multiply it by 255", {"balance": (1, 0.7, 0.9)}),
        (TypeError, "balance must be", {"balance": "abc"}),
        (TypeError, "keep_lit must be True or False", {"keep_lit": "no"}),
        (TypeError, "dither must be True or False", {"dither": 8}),
        (ValueError, "pio=True", {"dither": True}),
    ):
        raises(kind, words, strip, 1, **options)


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
        options.update(dither=True, pio=True)
    values = [rng.choice([0, rng.randrange(30), rng.randrange(256)]) for _ in range(n * bpp)]
    return name, options, [tuple(values[at : at + bpp]) for at in range(0, n * bpp, bpp)]


def written(cases):
    """Return what each case hands to its output: a frame, or a cycle of frames end to end."""
    from sk68xx_extras import outputs

    class Recorder:
        pin = None

        def write(self, frames):
            self.frames = bytearray(frames)

    if "RP2" not in sys.platform:
        for name in ("board", "digitalio"):
            sys.modules.setdefault(name, Recorder)
    recorder, results = Recorder(), []
    real, outputs.open_output = outputs.open_output, lambda *_: recorder
    try:
        for name, options, colors in cases:
            part = getattr(sk68xx, name)
            pixels = sk68xx.SK68XX(None, len(colors), part, **dict(options, pio=True))
            pixels[:] = [(7, 8, 9)] + colors[1:]  # so that the next frame changes only in part
            pixels[0] = colors[0]
            assert list(pixels) == colors
            results.append(recorder.frames.hex())
    finally:
        outputs.open_output = real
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
    size = 2 if runtime.slow else 20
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


def decoded(machine, n):
    """Return an array of the frames on the pin: frame, pixel, channel."""
    return np.array(Chain(SHEETS["SK6812GRBW"], n).feed(machine.pulses()).history)


def dithered(board, n, **options):
    return sk68xx.SK68XX(board.pins.GP2, n, sk68xx.SK6812GRBW, pio=True, dither=True, **options)


def test_the_state_machine_repeats_an_even_cycle(board, machines):
    pixels = dithered(board, 4, brightness=0.25)
    pixels.fill((3, 8, 2, 255))
    for _ in range(2):
        machines[0].advance()
    frames = decoded(machines[0], 4)
    assert len(frames) == 32 and (frames[:16] == frames[16:]).all()
    assert (frames.mean(axis=0) == (0.75, 2, 0.5, 63.75)).all() and (frames[:, :, 1] == 2).all()
    assert all((frames[at : at + 4, :, 0].sum(axis=0) == 3).all() for at in range(28))
    assert (frames.sum(axis=1) == (3, 8, 2, 255)).all()  # the strip as a whole is steady
    assert pixels.current == pytest.approx(4 * (1 + (12 * 3.25 + 18 * 63.75) / 255))


def test_no_cycle_is_torn_and_deinit_blanks(board, machines):
    with dithered(board, 1, brightness=0.5) as pixels:
        for value in (3, 7, 11, 15):
            pixels.fill((value, 0, 0, value))
    frames = decoded(machines[0], 1)[:, 0]
    assert (frames[:, 0] == frames[:, 3]).all() and not frames[-1].any()
    averages = frames[: len(frames) // 16 * 16, 0].reshape(-1, 16).mean(axis=1)
    assert list(dict.fromkeys(averages)) == [1.5, 3.5, 5.5, 7.5, 0]


@pytest.mark.parametrize("n, count", [(1, 16), (26, 16), (28, 15), (60, 7), (252, 2)])
def test_the_cycle_repeats_fifty_times_a_second(board, machines, n, count):
    dithered(board, n).show()
    machines[0].advance()
    pulses = machines[0].pulses()
    seconds = sum(map(sum, pulses)) / 1e9
    assert len(pulses) == count * n * 32 and seconds <= 0.02
    assert count == 16 or seconds / count * (count + 1) > 0.02


def test_a_strip_too_long_for_two_frames(board, machines):
    with pytest.raises(ValueError, match="at most 252 pixels"):
        dithered(board, 253)
    with pytest.raises(ValueError, match="shorten reset_time"):
        dithered(board, 1, reset_time=0.01)
    assert not machines
