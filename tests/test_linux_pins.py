# SPDX-License-Identifier: MIT
"""How strips share a pin on any Linux board. What a Pi's libraries add is in tests/pi."""

import pytest

import sk68xx_circuitpython as sk68xx
from sim.board import Pin

RUNS = [(2, sk68xx.SK6812)] * 2


@pytest.fixture
def model():
    return "Raspberry Pi"


class Lamp(sk68xx.SK68XX):
    def __init__(self, pin):
        super().__init__(pin, 2)


@pytest.mark.parametrize(
    "make",
    [
        lambda pins: sk68xx.SK68XX(pins.D18, 2),
        lambda pins: sk68xx.SK68XX(pins.D18, 2, bpp=4, gamma=2, auto_white=True, max_current=50),
        lambda pins: sk68xx.SK68XX([pins.D18, len, pins.D13], 3),
        lambda pins: sk68xx.daisy_chain(pins.D18, *RUNS)[1],
        lambda pins: Lamp(pins.D18),
    ],
)
def test_a_dropped_strip_frees_its_pins_at_once(board, no_collector, make):
    pixels = make(board.pins)
    pixels.fill(255)
    pixels[0], pixels[1:2] = (0, 0, 255.0), [255]
    line, count = pixels.pin, len(board.frames)  # an older Blinka frees nothing on a drop
    assert 18 in board.claimed
    del pixels
    assert not board.claimed and line._pin is None and len(board.frames) == count


def test_a_chain_is_released_by_a_drop_and_a_deinit(board, no_collector):
    first, second = sk68xx.daisy_chain(board.pins.D18, *RUNS)
    del first
    second.fill(1)
    second.deinit()
    assert not board.claimed


def test_a_notebook_cell_that_is_run_again(board, no_collector):
    for value in (1, 2, 3):
        pixels = sk68xx.SK68XX(board.pins.D18, 1)  # made while the last one still exists
        pixels.fill(value)
    assert [frame[2] for frame in board.frames] == [1, 2, 3] and board.claimed == {18: pixels.pin}
    del pixels
    assert not board.claimed


def test_two_names_of_a_pin_are_one_pin(board):
    with sk68xx.SK68XX(board.pins.D10, 1) as first, sk68xx.SK68XX(Pin(10), 1) as second:
        assert first.pin is second.pin
    with pytest.raises(ValueError, match="in the list twice"):
        sk68xx.SK68XX([board.pins.D10, Pin(10)], 2)


def test_a_pin_that_the_program_released_is_claimed_again(board):
    old = sk68xx.SK68XX(board.pins.D18, 1)
    old.pin.deinit()
    new = sk68xx.SK68XX(board.pins.D18, 1)
    del old
    new.fill(1)
    assert board.frames == [b"\0\0\1"] and board.claimed == {18: new.pin}
