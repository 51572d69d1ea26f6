# SPDX-License-Identifier: MIT
"""One strip over several pins."""

import pytest
from adafruit_led_animation.animation.comet import Comet
from adafruit_pixel_framebuf import PixelFramebuffer

from sim.bus import Bus
from sim.chain import Chain
from sim.pulses import from_bytes, from_levels, inverter
from sim.sheets import SHEETS
from tests.helpers.concurrency import slow_writer, together
from tests.prelude import C_STORAGE, raises, sk68xx
from tests.runtimes import everywhere

SHEET = SHEETS["SK6812GRBW"]
COLORS = [(at, at + 1, at + 2, at + 3) for at in range(1, 25, 4)]
OFF = (0, 0, 0, 0)


@everywhere
def test_pixels_are_dealt_out_in_order():
    a, b = [], []
    for pins, cut in (([a.append, b.append], 6), (((a.append, 1), [b.append, 3]), 3)):
        pixels = sk68xx.SK68XX(pins, 4, pixel_order="RGB")
        pixels[:] = bytes(range(12))
        assert (a[-1], b[-1]) == (bytes(range(cut)), bytes(range(cut, 12)))
        assert pixels._led_native == C_STORAGE and len(pixels) == 4


@everywhere
def test_one_limit_covers_every_pin():
    frames = []
    pixels = sk68xx.SK68XX([frames.append] * 2, 2, sk68xx.SK6812, max_current=14)
    pixels.fill(0xFF0000)
    assert frames == [bytes([0, 127, 0])] * 2  # 2 mA idle, and half of 2 x 12


@everywhere
def test_bad_lists():
    for words, pins in (
        ("7 LEDs do not divide among 2 pins", [len, len]),
        ("among 0 pins", []),
        ("add up to 5, but the wire has 7", [(len, 2), (len, 3)]),
        ("each as (pin, count)", [(len, 2), len]),
        ("each as (pin, count)", [(len, 7), (len, 0)]),
        ("each as (pin, count)", [(len, 3.5), (len, 3.5)]),
        ("each as (pin, count)", [(7, len)]),
        ("each as (pin, count)", [(len, 7, 0)]),
        ("pins and functions", [([len], 7)]),
    ):
        raises(ValueError, words, sk68xx.SK68XX, pins, 7)


def test_a_list_that_can_be_called_is_a_function():
    class Recorder(list):
        __call__ = list.append

    alone, listed = Recorder(), Recorder()
    for pin in (alone, [listed]):
        sk68xx.SK68XX(pin, 1).fill(1)
    assert alone == listed == [b"\0\0\1"]


def test_plain_pins_beside_a_function(board):
    sent, frames = [], []
    board.modules["neopixel_write"].neopixel_write = lambda line, frame: sent.append(
        (line._pin.id, Chain(SHEET, 2).feed(from_bytes(frame)).leds)
    )
    with sk68xx.SK68XX([board.pins.GP9, frames.append, board.pins.GP2], 6, bpp=4) as pixels:
        pixels[:] = COLORS
        assert pixels.pin is board.claimed[9]
    assert sent == [(9, COLORS[:2]), (2, COLORS[4:]), (9, [OFF] * 2), (2, [OFF] * 2)]
    assert Chain(SHEET, 2).feed(from_bytes(frames[0])).leds == COLORS[2:4] and not board.claimed


@pytest.mark.parametrize("invert", [False, True])
def test_pio_starts_every_pin_before_it_waits_for_one(board, machines, invert):
    runs = [(board.pins.GP9, 1), (board.pins.GP2, 5)]
    pixels = sk68xx.SK68XX(runs, 6, sk68xx.SK6812GRBW, pio=True, invert=invert)
    pixels[:] = COLORS
    assert all(machine._reading for machine in machines)
    pixels.wait()
    assert not any(machine._reading for machine in machines)
    pixels.deinit()
    for machine, (pin, count), colors in zip(machines, runs, (COLORS[:1], COLORS[1:])):
        levels = inverter(machine.levels()) if invert else machine.levels()
        pulses = from_levels(levels, 1e9 / machine.frequency)
        assert Chain(SHEET, count).feed(pulses).history == [colors, [OFF] * count]
        assert machine.pin is pin and machine.released


@pytest.mark.parametrize(
    "last, options, words",
    [
        ("GP2", {}, "in the list twice"),
        ("GP7", {}, "in use"),
        (Bus(), {}, "SPI bus a strip of its own"),
        (len, {"pio": True, "invert": True}, "invert needs"),
        ("GP3", {"pio": True, "dither": True}, "one strip on one pin"),
        ("GP3", {"frequency": 3e6}, "frequency needs an SPI bus"),
    ],
)
def test_a_refusal_leaves_nothing_claimed(board, machines, last, options, words):
    taken = board.modules["digitalio"].DigitalInOut(board.pins.GP7)
    last = getattr(board.pins, last) if isinstance(last, str) else last
    with pytest.raises(ValueError, match=words):
        sk68xx.SK68XX([board.pins.GP2, last], 2, **options)
    assert board.claimed == {7: taken} and all(machine.released for machine in machines)


def test_a_ninth_state_machine_frees_the_eight(board, machines):
    with pytest.raises(RuntimeError, match="state machines"):
        sk68xx.SK68XX([getattr(board.pins, f"GP{at}") for at in range(9)], 9, pio=True)
    assert [machine.released for machine in machines] == [True] * 8


def test_one_run_that_fails_does_not_keep_the_others_lit(board):
    def unplugged(frame):
        if not any(frame):
            raise OSError("unplugged")

    pixels = sk68xx.SK68XX([unplugged, board.pins.GP2], 2)
    pixels.fill(1)
    with pytest.raises(OSError, match="unplugged"):
        pixels.deinit()
    assert board.frames[-1] == bytes(3) and not board.claimed


def test_on_board_pixels_in_the_list_get_their_power(board):
    board.pins.NEOPIXEL, board.pins.NEOPIXEL_POWER = board.pins.GP7, board.pins.GP8
    with sk68xx.SK68XX([board.pins.GP2, board.pins.NEOPIXEL], 2):
        assert board.claimed[8].value is True
    assert not board.claimed


def test_other_libraries_draw_across_the_pins():
    top, bottom = [], []
    pixels = sk68xx.SK68XX([top.append, bottom.append], 4, pixel_order="RGB", auto_write=False)
    screen = PixelFramebuffer(pixels, 2, 2, alternating=False)
    screen.vline(1, 0, 2, 0x010203)
    screen.display()
    assert top[-1] == bottom[-1] == b"\0\0\0\1\2\3"
    comet = Comet(pixels, 0, 0xFF0000, tail_length=2)
    for _ in range(4):
        comet.draw()
        comet.show()
    assert any(frame[0] > 100 for frame in top) and any(frame[0] > 100 for frame in bottom)


def test_it_takes_turns_with_a_strip_on_another_pin(board):
    _, overlaps = slow_writer(board)
    strips = sk68xx.SK68XX([board.pins.GP2, board.pins.GP3], 2), sk68xx.SK68XX(board.pins.GP4, 1)
    together(*(lambda p=pixels: [p.fill(value) for value in range(50)] for pixels in strips))
    assert overlaps == [1] * 150
