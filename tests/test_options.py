# SPDX-License-Identifier: MIT
"""The six options read back, and can be changed on a strip that exists."""

import random

import pytest

from sim.chain import Chain
from sim.sheets import SHEETS
from tests.prelude import C_STORAGE, raises, sk68xx, strip
from tests.runtimes import everywhere

VALUES = {
    "gamma": [1.0, None, True, 2.8, 0.5],
    "auto_white": [False, None, True, (255, 178, 99)],
    "max_current": [None, 20, 60],
    "balance": [None, (255, 176, 240), [0, 9, 255, 128]],
    "keep_lit": [False, True],
}


def change_and_compare(name, options, changes, colors):
    part = getattr(sk68xx, name)
    pixels, frames = strip(len(colors), part, **options)
    pixels[:] = colors
    for option, value in changes:
        del frames[:]
        setattr(pixels, option, value)
        options[option] = value
        fresh, expected = strip(len(colors), part, **options)
        fresh[:] = list(pixels)
        assert frames == expected and pixels.current == fresh.current, (options, option)
        for key in options:
            assert getattr(pixels, key) == getattr(fresh, key) == options[key], key


def test_a_changed_strip_sends_what_a_new_one_would(runtime):
    rng = random.Random(14)
    for _ in range(4 if runtime.slow else 20):
        options = {key: rng.choice(VALUES[key]) for key in rng.sample(list(VALUES), 2)}
        changes = [(key, rng.choice(VALUES[key])) for key in rng.choices(list(VALUES), k=6)]
        colors = [0x808080, (9, 2, 1), tuple(rng.randbytes(3)), tuple(rng.randbytes(4))]
        name = rng.choice(["SK6812GRBW", "SK6812RGBY"])
        runtime.call(change_and_compare, name, dict(options, brightness=0.5), changes, colors)


@everywhere
def test_worked_examples():
    pixels, frames = strip(1, sk68xx.SK6812RGBW, auto_write=False)
    assert (pixels.gamma, pixels.balance, pixels.max_current) == (1, None, None)
    assert pixels.auto_white is pixels.keep_lit is pixels.dither is False
    pixels[0] = (128, 64, 1)
    for option, on, off, wire in (
        ("gamma", True, False, [56, 12, 0, 0]),  # 255 * (128 / 255) ** 2.2 = 55.98
        ("gamma", 2, 1, [64, 16, 0, 0]),
        ("balance", (255, 51, 0), None, [128, 13, 0, 0]),
        ("auto_white", True, False, [127, 63, 0, 1]),
    ):
        for value, expected in ((on, wire), (off, [128, 64, 1, 0])):
            setattr(pixels, option, value)
            assert not frames
            pixels.show()
            assert list(frames.pop()) == expected, (option, value)
    pixels, frames = strip(1, gamma=True)
    pixels.fill(128)
    assert list(frames[0]) == [0, 0, 56] and pixels.gamma is True


@everywhere
def test_a_bad_value_leaves_the_old_one_in_force():
    for options in ({}, {"gamma": 2, "max_current": 9}):
        pixels, frames = strip(2, sk68xx.SK6812, **options)
        pixels.fill(0xFF8040)
        for kind, words, option, value in (
            (ValueError, "gamma must be", "gamma", 0),
            (TypeError, "gamma must be", "gamma", "2"),
            (ValueError, "balance needs", "balance", (1, 2)),
            (ValueError, "four-channel", "auto_white", True),
            (ValueError, "auto_white=kelvin(WS)", "auto_white", sk68xx.WS),
            (TypeError, "keep_lit must be", "keep_lit", "no"),
            (ValueError, "pio=True", "dither", True),
            (ValueError, "idle", "max_current", 1),
        ):
            old = getattr(pixels, option)
            raises(kind, words, strip, 2, sk68xx.SK6812, **{option: value})
            raises(kind, words, setattr, pixels, option, value)
            assert getattr(pixels, option) == old and len(frames) == 1
        pixels.balance = None  # which works every step out again
        assert frames[1] == frames[0]


@everywhere
def test_storage_and_the_rule_for_greys_stay_as_made():
    plain, tinted = strip(1, bpp=4)[0], strip(1, bpp=4, auto_white=True)[0]
    plain.auto_white, plain.gamma, tinted.auto_white = True, 2.2, False
    plain[0] = tinted[0] = (9, 9, 9)
    assert (plain[0], tinted[0]) == ((0, 0, 0, 9), (9, 9, 9, 0))
    assert plain._led_native == C_STORAGE


@everywhere
def test_which_gammas_keep_the_c_storage():
    """It is no slip that True does, and that None does not: released programs may rely on it."""
    for gamma, keeps in (1, True), (True, True), (2.2, False), (None, False), (False, False):
        pixels, _ = strip(3, gamma=gamma)
        pixels[:] = (1, 2, 3)  # To the C storage, those are three packed colours.
        assert pixels[0] == ((0, 0, 1) if keeps and C_STORAGE else (1, 2, 3)), gamma


@everywhere
def test_editing_a_list_that_was_passed_or_read_sets_nothing():
    for later in (False, True):
        balance, die = [255, 51, 255], [255, 255, 255]
        options = {} if later else {"balance": balance, "auto_white": die}
        pixels, frames = strip(1, sk68xx.SK6812RGBW, **options)
        if later:
            pixels.balance, pixels.auto_white = balance, die
        balance[0] = die[1] = pixels.balance[2] = pixels.auto_white[2] = 0
        pixels.keep_lit = True
        pixels.fill((200, 110, 10))
        assert list(frames[-1]) == [190, 20, 0, 10]
        assert (pixels.balance, pixels.auto_white) == ([255, 51, 255], [255, 255, 255])


@everywhere
def test_gammas_table_outlives_a_change_of_another_option():
    pixels, _ = strip(1, gamma=2.2)
    table = pixels._led_pipeline._steps[1].gamma.table
    pixels.balance, pixels.keep_lit, pixels.max_current = (1, 2, 3), True, 9
    assert pixels._led_pipeline._steps[1].gamma.table is table


@everywhere
def test_a_new_limit_keeps_the_colour_step():
    pixels, _ = strip(1, gamma=2.2, balance=[1, 2, 3])
    step = pixels._led_pipeline._steps[1]
    pixels.max_current = 9
    assert pixels._led_pipeline._steps[1] is step


def test_dither_on_and_off(board, machines):
    with sk68xx.SK68XX(board.pins.GP2, 1, sk68xx.SK6812, pio=True, brightness=0.25) as pixels:
        pixels.fill(3)
        pixels.dither = True
        assert pixels.dither is True
        pixels.dither = False
        pixels.fill(8)
    history = Chain(SHEETS["SK6812"], 1).feed(machines[0].pulses()).history
    first, *cycles, rounded, later, blank = [leds[0][2] for leds in history]
    assert (first, rounded, later, blank) == (0, 0, 2, 0)
    assert len(cycles) % 16 == 0 and sum(cycles) / len(cycles) == 0.75


def test_a_frame_is_not_torn_by_the_one_after_a_cycle(board, machines):
    pixels = sk68xx.SK68XX(board.pins.GP2, 1, sk68xx.SK6812, pio=True, auto_write=False)
    for value, dither in ((9, False), (1, False), (2, True), (3, False)):
        pixels.dither = dither
        pixels.fill(value)
        pixels.show()
    pixels.wait()
    history = Chain(SHEETS["SK6812"], 1).feed(machines[0].pulses()).history
    assert list(dict.fromkeys(leds[0][2] for leds in history)) == [9, 1, 2, 3]


def test_dither_is_refused_on_a_long_strip(board):
    pixels = sk68xx.SK68XX(board.pins.GP2, 253, sk68xx.SK6812GRBW, pio=True)
    with pytest.raises(ValueError, match="at most 252 pixels"):
        pixels.dither = True
    assert pixels.dither is False
