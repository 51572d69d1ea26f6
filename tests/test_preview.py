# SPDX-License-Identifier: MIT
"""sk68xx-preview, run as a user runs it: on a terminal and through a pipe."""

import os
import re
import signal
import subprocess
import sys

import pytest

from sim import ROOT
from tests.test_examples import EXAMPLES

HEAD = "import time, board, busio, sk68xx_circuitpython as s\n"
RED, GREEN, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 0)
posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX terminal and signals")


@pytest.fixture
def start(tmp_path):
    def run(source, *arguments, stdout=subprocess.PIPE, **env):
        (tmp_path / "code.py").write_text(source, "utf-8")
        return subprocess.Popen(
            [sys.executable, "-m", "sk68xx_preview", tmp_path / "code.py", *arguments],
            stdin=subprocess.PIPE,
            stdout=stdout,
            stderr=subprocess.PIPE,
            cwd=ROOT,
            encoding="utf-8",
            env={**os.environ, **env},
        )

    return run


@pytest.fixture
def piped(start):
    """Return a function that previews a program, and gives its lines."""

    def run(source, *arguments, **env):
        process = start(source, *arguments, **env)
        out, err = process.communicate("r\n" * 4, timeout=60)
        assert (process.returncode, err) == (0, "")
        return out.splitlines()

    return run


def colors(line):
    return [tuple(map(int, rgb)) for rgb in re.findall(r"38;2;(\d+);(\d+);(\d+)m█", line)]


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example(piped, example):
    frames = "12" if example in ("all_white", "led_animation", "sunrise") else "2"
    quick = "import time; time.sleep = lambda _: None\n" * (example != "led_animation")
    lines = [line for line in piped(quick + EXAMPLES[example], "--frames", frames) if "█" in line]
    assert len(lines) == int(frames) and set(sum(map(colors, lines), [])) != {BLACK}


@pytest.mark.parametrize(
    "output",
    [
        "board.D5",
        "board.NEOPIXEL",
        "board.SPI()",
        "busio.SPI(board.GP2, MOSI=board.GP3), invert=True",
        "board.GP2, pio=True",
        "len",
    ],
)
def test_every_output_draws_a_line_for_each_frame(piped, output):
    make = f"p = s.SK68XX({output}, n=60, part=s.SK6812)\n"
    red, dark = piped(HEAD + make + "p.fill(0xFF0000); p.deinit()")
    assert red == "\x1b[38;2;255;0;0m██" * 60 + "\x1b[0m  #1   780 mA"  # 60 * (1 + 12)
    assert colors(dark) == [BLACK] * 60 and dark.endswith(" 60 mA")


def test_each_part_shows_its_own_dies(piped):
    cases = {
        "s.SK6812RGBW).fill((0, 0, 0, 255))": (255, 255, 255),
        "s.SK6812GRBW, brightness=0.5).fill(0xFF0000)": (186, 0, 0),  # (127 / 255) ** (1 / 2.2)
        "s.SK6812RGBY, pixel_order='GRBY').fill((0, 0, 0, 255))": (255, 255, 0),
        "s.SK6812GRBW, auto_white=(255, 178, 99)).fill((0, 0, 0, 255))": (255, 178, 99),
        "s.SK6805MINIW).fill(0xFFFFFF)": (255, 255, 255),
        "s.SK6812MINIW).fill(0xFF0000)": (155, 155, 155),  # a third of the light
        "s.SK6812WWA).fill((255, 0, 0))": (255, 178, 99),  # sRGB of 2,850 K
        "s.SK6812WWA.replace(name='hall', order='RGB')).fill((255, 0, 0))": (255, 178, 99),
        "s.SK6812, pio=True, dither=True, brightness=0.25).fill(2)": (0, 0, 15),  # half a count
    }
    lines = piped(HEAD + "\n".join(f"s.SK68XX(board.GP2, 2, {case}" for case in cases))
    assert list(map(colors, lines)) == [[color] * 2 for color in cases.values()]
    assert [line.split()[-3] for line in lines] == [f"#{row + 1}" for row in range(len(cases))]


@pytest.mark.parametrize(
    "part, really, expected",
    [
        ("SK6812GRBW", "SK6812RGBW", [GREEN] * 3),
        ("SK6812", "SK6812GRBW", [RED, (186, 255, 186), BLACK]),
        ("SK6812GRBW", "SK6812", [RED, (0, 0, 255), BLACK]),
    ],
)
def test_what_another_part_would_show(piped, part, really, expected):
    (line,) = piped(HEAD + f"s.SK68XX(board.D5, 3, s.{part}).fill(0xFF0000)", "--part", really)
    assert colors(line) == expected


@pytest.fixture
def terminal(start):
    """Return a function that previews on a terminal, and gives the lines that are left on it."""

    def run(source, columns):
        ours, theirs = os.openpty()
        process = start(HEAD + source, stdout=theirs, COLUMNS=str(columns), LINES="24")
        os.close(theirs)
        data = b""
        try:
            while chunk := os.read(ours, 65536):
                data += chunk
        except OSError:  # how Linux says that the other end has closed
            pass
        os.close(ours)
        assert process.communicate(timeout=60)[1] == ""
        lines, row = {}, 0
        for line in data.decode().split("\r\n")[:-1]:
            up = re.match(r"\x1b\[(\d+)F", line)
            row -= int(up[1]) if up else 0
            lines[row] = line
            row += 1
        return list(lines.values())

    return run


@posix
@pytest.mark.parametrize("n, blocks", [(30, 30), (60, 60), (300, 60), (1000, 63)])
def test_a_strip_fits_the_terminal_and_a_dot_stays_in_sight(terminal, n, blocks):
    (line,) = terminal(f"p = s.SK68XX(board.D5, {n})\np.show()\np[-2] = 0xFF0000", 80)
    assert len(re.sub(r"\x1b\[[\d;]*\w", "", line)) < 80
    assert len(colors(line)) == blocks and colors(line).count(RED) == 1


@posix
def test_strips_keep_their_rows_and_never_cover_what_the_program_prints(terminal):
    source = """
a, b = s.SK68XX(board.D5, 1), s.SK68XX(board.D6, 2)
a.fill(1); b.fill(0x00FF00); a.fill(0xFF0000)
print("hello", end="")
a.deinit()
s.SK68XX(board.D5, 3).fill(0x00FF00)
"""
    lines = terminal(source, 80)
    assert lines[2] == "hello"
    assert list(map(colors, lines)) == [[RED], [GREEN] * 2, [], [GREEN] * 3, [GREEN] * 2]


@posix
def test_rows_beyond_the_terminals_height_are_left_out(terminal):
    assert len(terminal("for _ in range(30): s.SK68XX(board.D5, 1).show()", 80)) == 23


def test_a_frame_takes_the_wires_time(piped):
    source = "time.sleep = print\ns.SK68XX(len, 100, s.SK6812GRBW, reset_time=1e-6).show()"
    assert float(piped(HEAD + source)[1]) == pytest.approx(100 * 32 / 800_000)


FOR_EVER = HEAD + "with s.SK68XX(board.D5, 3) as p:\n    while True: p.fill(1); time.sleep(0.01)"


@posix
@pytest.mark.parametrize("end", ["Ctrl-C", "closed pipe"])
def test_it_ends_cleanly(start, end):
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    with start(handler + FOR_EVER) as process:  # a shell's background job would ignore SIGINT
        assert colors(process.stdout.readline())
        process.send_signal(signal.SIGINT) if end == "Ctrl-C" else process.stdout.close()
        assert process.wait(60) == 0 and process.stderr.read() == ""


@pytest.mark.parametrize("fault, last", [("1 / 0", "ZeroDivisionError"), ("1 +", "SyntaxError")])
def test_an_error_shows_the_programs_own_traceback(start, tmp_path, fault, last):
    process = start(HEAD + fault)
    error = process.communicate(timeout=60)[1]
    assert re.findall(r'File "(.*)", line (\d+)', error) == [(str(tmp_path / "code.py"), "2")]
    assert process.returncode == 1 and error.splitlines()[-1].startswith(last)


def test_arguments_neighbours_and_buttons(piped, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/mine.py").write_text("VALUE = 1")
    (tmp_path / "beside.py").write_text("VALUE = 2")
    source = """
import sys, digitalio, mine, beside
button = digitalio.DigitalInOut(board.BUTTON)
button.switch_to_input(digitalio.Pull.UP)
print(sys.argv[1:], mine.VALUE, beside.VALUE, button.value)
s.SK68XX(board.D5, 1).show()
"""
    assert piped(HEAD + source, "--", "--frames", "9")[0] == "['--frames', '9'] 1 2 True"


@pytest.mark.parametrize("module", ["pwmio", "adafruit_blinka.agnostic", "spidev", "RPi.GPIO"])
def test_real_hardware_is_out_of_reach_even_on_a_pi(start, module):
    source = HEAD + f"s.SK68XX(board.D18, 1).show(); import {module}"
    process = start(source, BLINKA_FORCEBOARD="RASPBERRY_PI_4B", BLINKA_FORCECHIP="BCM2XXX")
    out, error = process.communicate(timeout=60)
    assert colors(out) == [BLACK] and "real hardware, so the preview does not load it" in error


@pytest.mark.parametrize(
    "arguments, words",
    [([], "showed no frame"), (["--frames", "0"], "at least 1"), (["--part", "x"], "SK6812GRBW")],
)
def test_messages(start, arguments, words):
    assert words in start("", *arguments).communicate(timeout=60)[1]
