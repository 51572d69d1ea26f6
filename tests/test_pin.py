# SPDX-License-Identifier: MIT
"""The pin and callable outputs: claiming, releasing and the reset."""

import subprocess
import sys

import pytest

import sk68xx_circuitpython as sk68xx
from sim import ROOT
from sim.sheets import SHEETS


@pytest.mark.parametrize("output", ["pin", "callable"])
@pytest.mark.parametrize(
    "options, reset_us",
    [({"part": getattr(sk68xx, name)}, sheet.reset_us) for name, sheet in SHEETS.items()]
    + [({}, 300), ({"part": sk68xx.SK6812, "reset_time": 0.02}, 20000)],
)
def test_frames_are_a_reset_apart_and_no_more(board, clock, output, options, reset_us):
    starts = []

    def send(*_):
        starts.append(clock.now)
        clock.now += 0.005

    board.modules["neopixel_write"].neopixel_write = send
    pixels = sk68xx.SK68XX(board.pins.GP5 if output == "pin" else send, 1, **options)
    for work_us in (0, 0, reset_us / 2, reset_us * 3):
        clock.now += work_us / 1e6
        pixels.show()
    gaps = [(b - a - 0.005) * 1e6 for a, b in zip(starts, starts[1:])]
    assert min(gaps) >= reset_us - 1e-3  # the floats of the fake clock are not exact
    assert gaps == pytest.approx([reset_us, reset_us, reset_us * 3], abs=2)


@pytest.mark.parametrize(
    "supply, on", [("NEOPIXEL_POWER", True), ("NEOPIXEL_POWER_INVERTED", False)]
)
def test_on_board_pixels_get_their_power(board, supply, on):
    board.pins.NEOPIXEL = board.pins.GP7
    setattr(board.pins, supply, board.pins.GP8)
    with sk68xx.SK68XX(board.pins.GP5, 1) as pixels:
        assert board.claimed == {5: pixels.pin} and pixels.pin.direction == "output"
    with sk68xx.SK68XX(board.pins.NEOPIXEL, 1):
        assert (board.claimed[8].direction, board.claimed[8].value) == ("output", on)
    assert not board.claimed


def test_a_supply_claimed_by_the_program_is_left_to_it(board):
    board.pins.NEOPIXEL, board.pins.NEOPIXEL_POWER = board.pins.GP7, board.pins.GP8
    mine = board.modules["digitalio"].DigitalInOut(board.pins.GP8)
    sk68xx.SK68XX(board.pins.NEOPIXEL, 1).deinit()
    assert board.claimed == {8: mine}


@pytest.mark.parametrize(
    "options", [{"pixel_order": "X"}, {"reset_time": -1}, {"max_current": 0}, {"frequency": 3e6}]
)
def test_a_refused_argument_claims_no_pin(board, options):
    with pytest.raises(ValueError):
        sk68xx.SK68XX(board.pins.GP5, 1, **options)
    assert not board.claimed


@pytest.mark.parametrize("options", [{}, {"pio": True}])
def test_a_failure_after_the_claim_releases_the_pin(board, options):
    board.pins.NEOPIXEL, board.pins.NEOPIXEL_POWER = board.pins.GP7, "not a pin"
    # The error is kept, and the output with it. On Linux a dropped one would free its pin anyway.
    with pytest.raises(AttributeError) as kept:
        sk68xx.SK68XX(board.pins.NEOPIXEL, 1, **options)
    assert "_power_on" in [entry.name for entry in kept.traceback]
    assert not board.claimed and not board.frames
    assert [machine.released for machine in board.machines] == [True] * len(options)


@pytest.mark.parametrize("pin", [18, "D18", None])
def test_a_pin_number_is_refused(board, pin):
    with pytest.raises(TypeError, match="board.D18"):
        sk68xx.SK68XX(pin, 1)


def test_deinit_releases_even_if_the_write_fails(board):
    def broken(*_):
        raise OSError("unplugged")

    board.modules["neopixel_write"].neopixel_write = broken
    pixels = sk68xx.SK68XX(board.pins.GP5, 1, auto_write=False)
    pixels.fill(0x102030)
    with pytest.raises(OSError, match="unplugged"):
        pixels.deinit()
    pixels.deinit()
    assert not board.claimed and pixels[0] == (0, 0, 0)


def test_a_callable_needs_no_hardware_and_prints_nothing():
    code = (
        "import sys, sk68xx_circuitpython as s; s.SK68XX(len, 1).fill(1);"
        "hardware = {'board', 'digitalio', 'microcontroller', 'neopixel_write', 'adafruit_blinka'};"
        "print(hardware & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("set()\n", "")
