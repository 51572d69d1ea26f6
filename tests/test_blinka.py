# SPDX-License-Identifier: MIT
"""Blinka's own neopixel_write, with only what lies beneath it faked. A Pi's is in tests/pi."""

import os
import subprocess
import sys
from types import SimpleNamespace

import adafruit_blinka.agnostic
import adafruit_blinka.importing  # noqa: F401 (loaded before the detector is replaced)
import pytest

import sk68xx_circuitpython as sk68xx
from sim import ROOT
from sim.chain import Chain
from sim.pulses import from_bytes
from sim.sheets import SHEETS

PI5 = "adafruit_raspberry_pi5_neopixel_write"


@pytest.fixture
def model():
    return "Raspberry Pi"


@pytest.mark.parametrize("name", ["SK6812", "SK6812RGBY"])
@pytest.mark.parametrize("n", [1, 2, 3, 4, 5])
def test_usb_adapter_that_reads_in_threes(blinka, board, name, n):
    frames = []

    def firmware(_, words):
        frames.append(b"".join(bytes(words[at + 3 : at : -1]) for at in range(0, len(words), 4)))

    usb = SimpleNamespace(rp2040_u2if=SimpleNamespace(neopixel_write=firmware))
    blinka("pico_u2if", **{"adafruit_blinka.microcontroller.rp2040_u2if.rp2040_u2if": usb})
    sheet = SHEETS[name]
    colors = [tuple(range(9 * i + 1, 9 * i + 1 + len(sheet.order))) for i in range(n)]
    pixels = sk68xx.SK68XX(board.pins.D18, n, getattr(sk68xx, name))
    pixels.fill(0x123456)
    pixels[:] = colors
    chain = Chain(sheet, n + 1)
    chain.leds[n] = "untouched"
    assert len(frames) == 2
    assert chain.feed(from_bytes(frames[-1])).leds == [*colors, "untouched"]


@pytest.mark.parametrize(
    "kinds, missing, kind, remedy",
    [
        ([], {}, NotImplementedError, r"board\.SPI\(\)"),
        (["any_raspberry_pi"], {"_rpi_ws281x": None}, RuntimeError, r'install "\.\[pi]"'),
        (["any_raspberry_pi", "any_raspberry_pi_5_board"], {PI5: None}, RuntimeError, r"\[pi5]"),
    ],
)
def test_a_missing_back_end_names_the_remedy(blinka, board, kinds, missing, kind, remedy):
    blinka(*kinds, **missing)
    with pytest.raises(kind, match=remedy):
        sk68xx.SK68XX(board.pins.D18, 1)
    assert not board.claimed


def test_an_mcp2221_is_not_sent_to_a_bus_that_it_lacks():
    """This is Blinka's own board for it, with only the USB library faked."""
    code = (
        "import sys, unittest.mock; sys.modules['hid'] = hid = unittest.mock.MagicMock()\n"
        "hid.enumerate.return_value = [{'vendor_id': 0x04D8, 'product_id': 0x00DD}]\n"
        "usb = hid.device(); usb.write.side_effect = len\n"
        "usb.read = lambda size: [usb.write.call_args[0][0][1]] + [0] * (size - 1)  # done\n"
        "import board, sk68xx_circuitpython as s; s.SK68XX(board.G0, 1)"
    )
    env = {**os.environ, "BLINKA_MCP2221": "1", "BLINKA_MCP2221_RESET_DELAY": "-1"}
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, env=env, capture_output=True)
    error = done.stderr.decode().splitlines()[-1]
    assert "An MCP2221 has no SPI" in error and "board.SPI()" not in error


@pytest.mark.parametrize("model", ["Pico"])
def test_u2if_sends_each_strip_to_its_own_pin(blinka, board):
    class Adapter:
        _neopixel_initialized, received = False, []

        def neopixel_write(self, line, words):
            if not self._neopixel_initialized:
                self.pin, self._neopixel_initialized = line._pin.id, True
            self.received.append((self.pin, words[1]))

    usb = SimpleNamespace(rp2040_u2if=Adapter())
    blinka("pico_u2if", **{"adafruit_blinka.microcontroller.rp2040_u2if.rp2040_u2if": usb})
    strips = {number: sk68xx.SK68XX(getattr(board.pins, f"GP{number}"), 1) for number in (2, 3)}
    for number in (2, 3, 3, 2):
        strips[number].fill(number)
    assert Adapter.received == [(2, 2), (3, 3), (3, 3), (2, 2)]


@pytest.mark.parametrize("gone", ["_neopixel", "_led_strip", "_buf", "ws"])
def test_the_plain_call_serves_when_a_private_name_is_gone(board, gone):
    back_end = SimpleNamespace(_led_strip=None, _buf=None, ws=None)
    board.modules["neopixel_write"]._neopixel = back_end
    delattr(board.modules["neopixel_write"] if gone == "_neopixel" else back_end, gone)
    sk68xx.SK68XX(board.pins.D18, 1).fill(1)
    assert board.frames == [b"\0\0\1"]


def test_all_of_blinka_on_its_os_agnostic_board():
    code = (
        "import board, sk68xx_circuitpython as s\n"
        "for n in range(1, 6):\n"
        "    with s.SK68XX(board.NEOPIXEL, n, s.SK6812RGBY) as p: p.fill(7); print(p[-1])"
    )
    env = {**os.environ, "BLINKA_OS_AGNOSTIC": "1"}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=env, text=True)
    assert output.count("(0, 0, 7, 0)") == 5
