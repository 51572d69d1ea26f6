# SPDX-License-Identifier: MIT
"""The PIO output's program, run in a PIO emulator and held against the datasheets."""

import random
import sys

import pytest

import sk68xx_circuitpython as sk68xx
from sim.chain import Chain
from sim.pio import rp2pio
from sim.sheets import SHEETS, Sheet
from tests.test_spi import FINE, SLOW


@pytest.fixture
def machines(board, monkeypatch):
    monkeypatch.setitem(sys.modules, "rp2pio", rp2pio())
    return sys.modules["rp2pio"].machines


def check(pixels, machine, sheet):
    """Send frames back to back while changing the pixels, then deinit."""
    rng, bpp = random.Random(7), len(sheet.order)
    frames = [[tuple(rng.randbytes(bpp)) for _ in pixels] for _ in range(2)]
    for colors in frames:
        pixels[:] = colors
    pixels.deinit()
    pulses = machine.pulses()
    assert len(pulses) == 3 * len(pixels) * bpp * 8
    assert Chain(sheet, len(pixels)).feed(pulses).history == [*frames, [(0,) * bpp] * len(pixels)]
    assert max(low for _, low in pulses) < (sheet.reset_us + 5) * 1000
    for high, low in pulses:
        for error in (-8, 8):  # one cycle of the system clock
            assert sheet.allows((high + error, low)) and sheet.allows((high, low + error))
    assert machine.released


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_every_part_and_padding(name, n, board, machines):
    pixels = sk68xx.SK68XX(board.pins.GP2, n, getattr(sk68xx, name), pio=True)
    check(pixels, machines[0], SHEETS[name])


@pytest.mark.parametrize("windows", [SLOW, FINE])
def test_a_part_and_reset_of_the_users_own(windows, board, machines):
    part = sk68xx.Part("mine", "RGB", period=(0, 3000), **windows)
    pixels = sk68xx.SK68XX(board.pins.GP2, 2, part, pio=True, reset_time=500e-6)
    check(pixels, machines[0], Sheet("RGB", 500, period=(0, 3000), **windows))


def test_show_returns_while_the_frame_is_going_out(board, machines):
    sk68xx.SK68XX(board.pins.GP2, 1, pio=True).show()
    assert machines[0].pulses() == [] and machines[0].writing


def test_on_board_power(board, machines):
    board.pins.NEOPIXEL, board.pins.NEOPIXEL_POWER = board.pins.D7, board.pins.D8
    with sk68xx.SK68XX(board.pins.NEOPIXEL, 1, pio=True):
        assert board.claimed[8].value and machines[0].pin is board.pins.D7
    assert not board.claimed


def test_an_impossible_part_is_refused(board, machines):
    with pytest.raises(ValueError, match="pulse windows of odd"):
        sk68xx.SK68XX(board.pins.GP2, 1, sk68xx.Part("odd", "RGB", t0h=(1, 2)), pio=True)
    assert not machines


def test_other_boards_get_a_clear_error(board):
    with pytest.raises(RuntimeError, match="RP2040 or RP2350"):
        sk68xx.SK68XX(board.pins.D5, 1, pio=True)
    assert not board.claimed
