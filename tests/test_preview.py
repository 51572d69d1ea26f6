# SPDX-License-Identifier: MIT
"""sk68xx-preview, run as a user runs it: which programs it runs, seen through a pipe."""

import os
import re
import shutil
import signal
import sys
from types import SimpleNamespace

import pytest

from sim import ROOT
from sk68xx_preview import terminal
from tests.helpers.examples import EXAMPLES, SPINNER
from tests.helpers.preview import BLACK, GREEN, HEAD, LATER, RED, colors
from tests.runtimes import run

posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX terminal and signals")


@pytest.fixture
def piped(start):
    """Return a function that previews a program, and gives its lines."""

    def run(source, *arguments, **env):
        process = start(source, *arguments, **env)
        out, err = process.communicate("r\n" * 4, timeout=60)
        assert (process.returncode, err) == (0, "")
        return out.splitlines()

    return run


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example(piped, example, tmp_path):
    shutil.copy(SPINNER, tmp_path)
    frames = "12" if example in ("all_white", "led_animation", "sunrise") else "2"
    # Each sleep ends at once, but counts as long enough for a notice. `piped` allows none.
    library_sleeps = example in ("led_animation", "gif_on_a_board")
    quick = (LATER + "import time; time.sleep = later\n") * (not library_sleeps)
    lines = piped(quick + EXAMPLES[example], "--frames", frames)
    assert sum("  #" in line for line in lines) == int(frames)
    assert set(sum(map(colors, lines), [])) != {BLACK}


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


@pytest.mark.parametrize(
    "make",
    [
        "import neopixel as n; p = n.NeoPixel(board.D5, 2, pixel_order=n.GRBW, auto_write=False)",
        "from neopixel_spi import *; p = NeoPixel_SPI(board.SPI(), 2, bpp=4, auto_write=False, "
        "frequency=6400000, reset_time=80e-6, bit0=0b11000000, bit1=0b11110000)",
    ],
)
@pytest.mark.parametrize(
    "arguments, expected",
    [([], [RED, (255, 255, 255)]), (["--part", "SK6812RGBY"], [GREEN, (255, 255, 0)])],
)
def test_a_neopixel_program(piped, make, arguments, expected):
    source = f"import board; {make}; p[:] = [0xFF0000, 0xFFFFFF]; p.show()"
    assert list(map(colors, piped(source, *arguments))) == [expected]


def test_simple_inputs_are_idle_and_their_libraries_work(piped):
    source = """
from board import *
import analogio, digitalio, keypad, microcontroller, pwmio, rotaryio, supervisor, touchio
import adafruit_debouncer, neopixel, simpleio

line = digitalio.DigitalInOut(BUTTON)
line.pull = digitalio.Pull.UP
button = adafruit_debouncer.Debouncer(line)
button.update()
keys = keypad.Keys((D1, GP2), value_when_pressed=False, pull=True)
matrix = keypad.KeyMatrix((D2, D3), (D4, D5, D6))
simpleio.tone(A1, 440, 0.01)
print(button.fell, button.value, touchio.TouchIn(A2).value, keys.events.get(), bool(keys.events))
print(keys.key_count, matrix.key_count, rotaryio.IncrementalEncoder(D7, D8).position)
print(analogio.AnalogIn(A0).value, pwmio.PWMOut(LED, frequency=50).frequency)
print(microcontroller.cpu.temperature, 0 <= supervisor.ticks_ms() < 2**29)
neopixel.NeoPixel(NEOPIXEL, 1).fill(1)
"""
    assert piped(source)[:4] == ["False True False None False", "2 6 0", "32768 50", "25.0 True"]


def test_several_pins_are_one_strip_and_a_daisy_chain_is_several(piped):
    source = """
s.SK68XX([board.D5, board.D6], 4).fill(0xFF0000)
for p in s.daisy_chain(board.D7, (1, s.SK6812), (2, s.SK6812RGBY)): p.fill(0x00FF00)
"""
    assert list(map(colors, piped(HEAD + source))) == [[RED] * 4, [GREEN], [GREEN] * 2]


def test_a_grid_through_a_pipe(piped):
    source = HEAD + "s.SK68XX(len, 4)[:] = [0xFF0000, 0, 0x00FF00, 0]"
    assert list(map(colors, piped(source, "--width", "2"))) == [[RED, BLACK], [GREEN, BLACK]]


def test_a_matrix_is_drawn_as_its_picture_and_another_layout_as_the_wire(piped):
    source = """
for layout in s.matrix(2, 2, columns=True, start="bottom right"), [3, 2, 1, 0]:
    s.SK68XX(len, 4, layout=layout)[:] = [0xFF0000, 0x00FF00, 0, 0]
"""
    expected = [[RED, GREEN], [BLACK, BLACK], [BLACK, BLACK, GREEN, RED]]
    assert list(map(colors, piped(HEAD + source))) == expected


@pytest.mark.parametrize(
    "arguments, expected",
    [
        ([], [[RED, GREEN, RED], [BLACK, BLACK]]),
        (["--serpentine"], [[RED, BLACK, RED], [BLACK, GREEN]]),
    ],
)
def test_a_grid_of_columns(piped, arguments, expected):
    source = HEAD + "s.SK68XX(len, 5)[:] = [0xFF0000, 0, 0x00FF00, 0, 0xFF0000]"
    assert list(map(colors, piped(source, "--width", "3", "--columns", *arguments))) == expected


NOTEBOOK = """
import contextlib, runpy, sys

class Cell:
    text = ""
    def write(self, text): self.text += text
    def flush(self): pass

for _ in range(2):
    sys.argv = ["sk68xx-preview", {program!r}, "--frames", "3"]
    with contextlib.redirect_stdout(Cell()) as cell, contextlib.suppress(SystemExit):
        try:
            runpy.run_module("sk68xx_preview", run_name="__main__")
        finally:
            assert sys.stdout is cell
    print(cell.text.count(" mA"))
"""


def test_in_a_notebook_it_draws_and_the_kernel_lives_on(tmp_path):
    (tmp_path / "code.py").write_text(FOR_EVER)
    code = NOTEBOOK.format(program=str(tmp_path / "code.py"))
    assert run(sys.executable, "-c", code, cwd=ROOT).split() == ["3", "3"]


@pytest.mark.parametrize("is_console, modes", [(1, [(77, 7)]), (0, [])])
def test_a_windows_console_is_told_to_obey_colour_codes(monkeypatch, is_console, modes):
    def get_mode(handle, mode):
        mode[0] = 3
        return is_console

    found, stream = [], SimpleNamespace(isatty=lambda: True, fileno=lambda: 1)
    kernel = SimpleNamespace(
        GetConsoleMode=get_mode,
        SetConsoleMode=lambda handle, mode: found.append((handle.value, mode)),
    )
    with monkeypatch.context() as windows:
        windows.setattr(terminal, "sys", SimpleNamespace(platform="win32", __stdout__=stream))
        windows.setattr("ctypes.windll", SimpleNamespace(kernel32=kernel), raising=False)
        windows.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle={1: 77}.get))
        terminal.prepare(stream)
    assert found == modes  # 4 is ENABLE_VIRTUAL_TERMINAL_PROCESSING


@pytest.mark.parametrize(
    "command", re.findall(r"sk68xx_preview (.*) (.*)", (ROOT / "Makefile").read_text()), ids=str
)
def test_each_demo_ends_lit(piped, command):
    quick = "import time; time.sleep = lambda _: None\n"
    lines = piped(quick + (ROOT / command[1]).read_text(), *command[0].split())
    last = {line.split()[-3]: at for at, line in enumerate(lines) if line.endswith(" mA")}
    assert all(set(sum(map(colors, lines[at:]), [])) != {BLACK} for at in last.values())
