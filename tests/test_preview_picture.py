# SPDX-License-Identifier: MIT
"""What sk68xx-preview leaves on an 80 x 24 terminal, as the pyte terminal emulator sees it."""

import math
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress

import pyte
import pytest

from sim import ROOT
from tests.helpers.examples import EXAMPLES, SPINNER

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX terminal")

HEAD = "import board, sk68xx_circuitpython as s\n"
RED, GREEN, BLUE = "ff0000", "00ff00", "0000ff"


@pytest.fixture
def terminal(tmp_path):
    """Return a function that previews a program, and gives the lines and their blocks' colours."""

    def run(source, *arguments, **env):
        (tmp_path / "code.py").write_text(HEAD + source)
        ours, theirs = os.openpty()
        process = subprocess.Popen(
            [sys.executable, "-m", "sk68xx_preview", tmp_path / "code.py", *arguments],
            stdout=theirs,
            cwd=ROOT,
            env={"COLUMNS": "80", "LINES": "24", "COLORTERM": "truecolor", **env},
        )
        os.close(theirs)
        run.raw = b""
        with suppress(OSError):  # how Linux says that the other end has closed
            while chunk := os.read(ours, 65536):
                run.raw += chunk
        os.close(ours)
        assert process.wait(60) == 0
        screen = pyte.Screen(80, 24)
        pyte.ByteStream(screen).feed(run.raw)
        lines = [line.rstrip() for line in screen.display[: screen.cursor.y]]
        assert not "".join(screen.display[screen.cursor.y :]).strip()
        cells = [screen.buffer[y] for y in range(len(lines))]
        return lines, [[row[x].fg for x in range(80) if row[x].data == "█"] for row in cells]

    return run


@pytest.mark.parametrize("n, rows, size", [(30, 1, 2), (60, 1, 1), (300, 10, 2), (1200, 19, 1)])
def test_a_strip_wraps_and_keeps_every_led(terminal, n, rows, size):
    source = f"p = s.SK68XX(board.D5, {n})\np.show()\np[:] = [0xFF0000, 0xFF00, 0xFF] * {n // 3}"
    lines, colors = terminal(source)
    assert len(lines) == rows and lines[0].endswith("mA")
    assert sum(colors, [])[::size] == [RED, GREEN, BLUE] * (n // 3)


@pytest.mark.parametrize(
    "arguments, note", [([], "5 LEDs a block"), (["--width", "64"], "4x4 LEDs a block")]
)
def test_a_strip_that_must_be_grouped_says_so_and_a_dot_stays_in_sight(terminal, arguments, note):
    lines, colors = terminal("s.SK68XX(board.D5, 4096)[-2] = 0xFF0000", *arguments)
    assert lines[0].endswith(note) and len(lines) < 24 and set(sum(colors, [])) == {RED}


def test_a_block_shows_the_led_with_the_most_light(terminal):
    _, colors = terminal("s.SK68XX(board.D5, 4000)[:] = [0x010000, 0x00FF00] * 2000")
    assert set(sum(colors, [])) == {GREEN}


def lit_leds(lines):
    return {
        (x // 2, y)
        for y, line in enumerate(lines)
        for x in range(0, 32, 2)
        if line[x:].startswith("██")
    }


CIRCLE = """
from adafruit_pixel_framebuf import PixelFramebuffer
import neopixel
neopixel.NeoPixel(board.NEOPIXEL, 1).fill(1) if {status} else None
screen = PixelFramebuffer(neopixel.NeoPixel(board.D5, 256, auto_write=False), 16, 16, {zigzag})
screen.circle(6, 8, 6, 0xFF0000)
screen.display()
"""


@pytest.mark.parametrize("status", [False, True])
@pytest.mark.parametrize("arguments", [[], ["--serpentine"]])
def test_a_circle_is_round(terminal, arguments, status):
    source = CIRCLE.format(status=status, zigzag=f"alternating={bool(arguments)}")
    lines = terminal(source, "--width", "16", *arguments)[0][status:]
    lit = lit_leds(lines)
    assert len(lines) == 16 and len(lit) > 24
    assert all(4.4 < math.hypot(x - 6, y - 8) < 6.6 for x, y in lit)


def test_rows_are_drawn_as_their_shape_with_the_holes_blank(terminal):
    plus = "[[None, 0, None], [4, 3, 2], [None, 5, None]]"
    lines, colors = terminal(f"s.SK68XX(len, 9, layout={plus})[:] = [0xFF, 0xFF0000, 0] * 3")
    assert [line[:6].ljust(6) for line in lines] == ["  ██  ", "████· ", "  ██  "]
    assert colors == [[RED] * 2, [BLUE] * 2 + [RED] * 2, [RED] * 2] and "54 mA" in lines[0]


def test_the_matrix_example_ends_on_its_largest_ring(terminal):
    quick = "import time; time.sleep = lambda _: None\n"
    lines, _ = terminal(quick + EXAMPLES["matrix"], "--frames", "7")
    lit = lit_leds(lines)
    assert len(lit) > 40 and all(6.2 < math.hypot(x - 7.5, y - 7.5) < 7.8 for x, y in lit)


def test_the_text_example_can_be_read(terminal):
    quick = "import time; time.sleep = lambda _: None\n"
    lines, _ = terminal(quick + EXAMPLES["scrolling_text"], "--frames", "32")
    rows = ["".join(" #"[cell == "█"] for cell in line[:38:2]) for line in lines[1:6]]
    assert rows == [
        "# # ### #   #    # ",
        "# # #   #   #   # #",
        "### ##  #   #   # #",
        "# # #   #   #   # #",
        "# # ### ### ###  # ",
    ]


@pytest.mark.parametrize("example", ["gif", "gif_on_a_board"])
def test_the_gif_examples_turn_clockwise(terminal, example, tmp_path):
    shutil.copy(SPINNER, tmp_path)
    for frames, quarter in (("1", (True, True)), ("4", (False, True))):
        lit = lit_leds(terminal(EXAMPLES[example], "--frames", frames)[0])
        assert sum((x > 7, y > 7) == quarter for x, y in lit) > 0.7 * len(lit) > 30


def test_a_short_last_row_of_a_zigzag_starts_on_the_right(terminal):
    lines, _ = terminal("s.SK68XX(board.D5, 4)[3] = 255", "--width", "3", "--serpentine")
    assert lines[0].startswith("· · · ") and lines[1] == "    ██"


@pytest.mark.parametrize(
    "color, code", [(0xFF0000, 196), (0x0000FF, 21), (0xFF3D00, 208), (0x383838, 244), (1, 232)]
)
def test_the_nearest_of_256_colours(terminal, color, code):
    """On screen those are ff0000, 0000ff, ff8500, 808080 and 000015. The codes are xterm's."""
    terminal(f"s.SK68XX(board.D5, 1).fill({color})", COLORTERM="")
    assert re.findall(rb"38;([\d;]+)m", terminal.raw) == [b"5;%d" % code]


def test_no_color_gets_shades(terminal):
    lines, _ = terminal("s.SK68XX(board.D5, 5)[:] = [0, 1, 30, 100, 255]", NO_COLOR="1")
    assert lines[0].startswith("· ░░▒▒▓▓██") and not re.search(rb"\x1b\[[\d;]*m", terminal.raw)


def test_strips_keep_their_rows_and_never_cover_what_the_program_prints(terminal):
    source = """
a, b = s.SK68XX(board.D5, 1), s.SK68XX(board.D6, 2)
a.fill(1); b.fill(0x00FF00); a.fill(0xFF0000)
print("hello", end="")
a.deinit()
s.SK68XX(board.D5, 3).fill(0x00FF00)
"""
    lines, colors = terminal(source)
    assert lines[2] == "hello"
    assert colors == [[RED] * 2, [GREEN] * 4, [], [GREEN] * 6, [GREEN] * 4]


def test_a_shorter_strip_leaves_nothing_of_the_one_that_it_replaces(terminal):
    assert len(terminal("s.SK68XX(board.D5, 300).deinit(); s.SK68XX(board.D5, 1).show()")[0]) == 1


def test_rows_beyond_the_terminals_height_are_left_out(terminal):
    assert len(terminal("for _ in range(30): s.SK68XX(board.D5, 1).show()")[0]) == 23
