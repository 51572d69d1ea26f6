# SPDX-License-Identifier: MIT
"""Every example runs, and lights what it says."""

import re
import subprocess
import sys
import time

import pytest

from sim import ROOT
from sim.board import Board
from sim.bus import Bus
from sim.chain import Chain
from sim.pio import rp2pio
from sim.pulses import from_bytes, from_spi
from sim.sheets import SHEETS
from tools.fade import average_red

# The strip that each example is written for, and a colour that its first LED must show.
EXPECTED = {
    "simpletest": ("SK6812GRBW", (127, 0, 0, 0)),
    "rgbw": ("SK6812RGBW", (50, 0, 0, 25)),
    "rgby": ("SK6812RGBY", (50, 50, 50, 0)),
    "all_white": ("SK6812MINIW", (50, 50, 50)),
    "led_animation": ("SK6812GRBW", (45, 10, 0, 0)),  # Comet draws its head at 0.905
    "raspberry_pi": ("SK6812GRBW", (0, 15, 50, 7)),
    "spi": ("SK6805D_EC4228", (0, 255, 80)),
    "pio": ("SK6805D_EC4228", (60, 0, 0)),
    "power": ("SK6812GRBW", (66, 66, 66, 66)),  # 30 * (1 + 54 * 66 / 255) = 449.3 mA
    "tunable_white": ("SK6812WWA", (0, 0, 128)),
    "eight_strips": ("SK6812", (50, 0, 0)),
    "white": ("SK6812GRBW", (0, 0, 0, 127)),
}
EXAMPLES = {path.stem.removeprefix("sk68xx_"): path for path in (ROOT / "examples").glob("*.py")}


@pytest.mark.parametrize("example", sorted(set(EXAMPLES) - {"identify", "sunrise"}))
def test_example(example, monkeypatch):
    name, color = EXPECTED[example]
    chain, bus, pio = Chain(SHEETS[name], 1), Bus(), rp2pio()

    def on_frame(frame):
        chain.feed(from_bytes(frame))
        if example == "led_animation" and len(chain.history) == 20:
            raise KeyboardInterrupt

    monkeypatch.setattr(time, "sleep", lambda _: None)
    board = Board(on_frame)
    board.pins.SPI = lambda: bus
    board.modules["rp2pio"] = pio
    board.run(EXAMPLES[example])
    chain.feed(from_spi(b"".join(bus.writes), bus.frequency))
    chain.feed(pio.machines[0].pulses() if pio.machines else [])
    assert [color] in chain.history
    assert not any(chain.leds[0]) and not board.claimed


def test_the_sunrise_rises_in_steps_finer_than_a_count(monkeypatch):
    board, pio, reds = Board(print), rp2pio(), []

    def look(_):
        reds.append(average_red(pio.machines[0], 8))

    monkeypatch.setattr(time, "sleep", look)
    board.modules["rp2pio"] = pio
    board.run(EXAMPLES["sunrise"])
    assert reds == sorted(reds) and (reds[0], reds[-1]) == (0, 127.5)
    assert len({red for red in reds if red < 1}) > 10


@pytest.mark.parametrize(
    "order, dies, verdict",
    [
        ("GRB", "rgb", '3 channels: use sk68xx.SK6812 with pixel_order="GRB"'),
        ("WBRG", "rgbw", '4 channels: use sk68xx.SK6812RGBW with pixel_order="WBRG"'),
        ("GRBY", "rgby", '4 channels: use sk68xx.SK6812RGBY with pixel_order="GRBY"'),
        ("GRBW", "rgbc", '4 channels: use sk68xx.SK6812RGBW with pixel_order="GRBW"'),
        ("GBR", "wca", 'use sk68xx.SK6812WWA with pixel_order="GBR"'),
        ("BRG", "wca", 'use sk68xx.SK6812WWA with pixel_order="BRG"'),
        ("GRB", "www", "use sk68xx.SK6812MINIW"),
        ("GRB", "", "Check the wiring"),
    ],
)
def test_identify(order, dies, verdict, monkeypatch, capsys):
    chain = Chain(SHEETS["SK6812"]._replace(order=order), 3)
    typos = ["", "purple"]

    def look(_):
        lit = [die for die, value in zip(dies, chain.leds[0]) if value]
        return typos.pop() if typos else lit[0] if lit else "off"

    monkeypatch.setattr("builtins.input", look)
    Board(lambda frame: chain.feed(from_bytes(frame))).run(EXAMPLES["identify"])
    assert verdict in capsys.readouterr().out


def test_the_preview_draws_a_strip_and_stops():
    command = [sys.executable, "-m", "tools.preview", EXAMPLES["simpletest"], "--frames", "2"]
    lines = subprocess.check_output(command, cwd=ROOT, encoding="utf-8").strip().splitlines()[1:]
    blocks = [re.findall(r"38;2;(\d+;\d+;\d+)m██", line) for line in lines]
    assert blocks == [["186;0;0"] * 30, ["0;186;0"] * 30]
