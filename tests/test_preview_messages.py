# SPDX-License-Identifier: MIT
"""sk68xx-preview names the real mistake in a program that fails, or that lights nothing."""

import re

import pytest

from tests.helpers.examples import snippet
from tests.helpers.preview import BLACK, GREEN, HEAD, LATER, RED, colors


@pytest.mark.parametrize(
    "fault, last, count",
    [
        ("1 / 0", "ZeroDivisionError", 1),
        ("1 +", "SyntaxError", 1),
        ("s.SK68XX(len, 1).fill((300, 0, 0))", "ValueError: a channel", 1),
        ("s.SK68XX(len, 2)[:] = [0, 'red']", "ValueError: a colour", 1),
        ("s.SK68XX(lambda _: 1 / 0, 1).show()", "ZeroDivisionError", 2),
        (
            "from adafruit_led_animation.helper import *;"
            "PixelSubset(s.SK68XX(len, 1), 0, 1)[0] = -1",
            "ValueError",
            1,
        ),
        (
            "import threading as t; t.Thread(target=lambda: s.SK68XX(len, 1).fill(-1)).start()",
            "ValueError",
            1,
        ),
    ],
)
def test_a_traceback_has_only_the_programs_own_lines(start, tmp_path, fault, last, count):
    process = start(HEAD + fault + "; s.SK68XX(len, 1).show()")
    error = process.communicate(timeout=60)[1]
    places = re.findall(r'File "(.*)", line (\d+)', error)
    assert places == [(str(tmp_path / "code.py"), "2")] * count and "During" not in error
    assert process.returncode == ("Thread" not in fault) and error.splitlines()[-1].startswith(last)


def test_a_traceback_keeps_the_programs_other_files_and_its_first_error(start, tmp_path):
    (tmp_path / "beside.py").write_text("def paint(p): p.fill(-1)")
    source = HEAD + "import beside\ntry: beside.paint(s.SK68XX(len, 1))\nfinally: 1 / 0"
    error = start(source).communicate(timeout=60)[1]
    assert re.findall(r'(\w+).py", line (\d+)', error) == [
        ("code", "3"),
        ("beside", "1"),
        ("code", "4"),
    ]


@pytest.mark.parametrize(
    "line, words",
    [
        ("import neopixel; neopixel.Neopixel", "Did you mean neopixel.NeoPixel?"),
        ("from neopixel import NeoPixels", "Did you mean neopixel.NeoPixel?"),
        ("import neopixel; neopixel.fill", "neopixel has no fill. It has NeoPixel, RGB"),
        ("board.gp2", "Did you mean board.GP2?"),
        ("from board import io5", "Did you mean board.IO5?"),
        ("busio.Spi", "Did you mean busio.SPI?"),
        ("import NeoPixel", "Did you mean neopixel?"),
        ("import sk68xx", "Did you mean sk68xx_circuitpython?"),
    ],
)
def test_a_misspelt_name_gets_the_right_one(start, line, words):
    error = start(HEAD + line).communicate(timeout=60)[1]
    assert words in error and "audio" not in error


@pytest.mark.parametrize(
    "line, named",
    [
        ("import adafruit_blinka.agnostic", "adafruit_blinka"),
        ("import spidev", "spidev"),
        ("import RPi.GPIO", "RPi"),
        ("import pulseio", "pulseio, which needs hardware"),
        ("import usb_hid", "usb_hid"),
        ("from audiocore import WaveFile", "audiocore"),
        ("import sensor", "sensor, which needs hardware"),
        ("import beside", "wifi"),
        ("from busio import UART", "part of busio: cannot import name 'UART'"),
        ("board.I2C()", "board.I2C"),
    ],
)
def test_the_error_names_what_is_lacking_even_on_a_pi(start, tmp_path, line, named):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/sensor.py").write_text("from adafruit_bus_device import i2c_device")
    (tmp_path / "beside.py").write_text("import wifi")
    source = HEAD + f"s.SK68XX(board.D18, 1).show(); {line}"
    process = start(source, BLINKA_FORCEBOARD="RASPBERRY_PI_4B", BLINKA_FORCECHIP="BCM2XXX")
    out, error = process.communicate(timeout=60)
    assert colors(out) == [BLACK] and f"Error: the preview lacks {named}. " in error
    assert process.returncode == 1 and ("blinka" in error) == ("blinka" in line)


@pytest.mark.parametrize(
    "line, absent, words",
    [
        ("from ulab import numpy", "numpy", "ulab, which needs numpy. Run `pip install numpy`"),
        ("import displayio", "displayio", "`pip install adafruit-blinka-displayio`"),
        ("import gifio", "displayio", "`pip install adafruit-blinka-displayio`"),
        ("import gifio", "PIL", "`pip install pillow`"),
        ("import ulab.scipy", "", "the preview lacks ulab.scipy"),
    ],
)
def test_the_error_names_a_package_that_pip_has(start, line, absent, words):
    error = start(f"import sys; sys.modules[{absent!r}] = None; {line}").communicate(timeout=60)[1]
    assert words in error and "install it with pip" not in error


def test_numpy_stands_in_for_ulab_and_says_so(start):
    recipe = snippet("docs/pixels.md", "ulab")
    before = "pixels = s.SK68XX(board.D5, 2, bpp=4); rgb_bytes = bytes([255, 0, 0, 0, 255, 0])\n"
    after = "import ulab.numpy; ulab.numpy.zeros(1, dtype=ulab.numpy.float)"
    process = start(HEAD + before + recipe + after)
    out, error = process.communicate(timeout=60)
    assert (process.returncode, colors(out)) == (0, [RED, GREEN])
    assert error.count("\n") == 1 and "NumPy stands in for ulab.numpy. The two differ" in error


MAKE = "s.SK68XX(board.D5, 1, auto_write=False)"


def test_a_program_that_lights_nothing_gets_one_notice(start):
    wait = "; time.sleep(2.6)"
    notices = {
        f"p = {MAKE}" + wait: "no input is ever pressed",
        f"p = {MAKE}; p.show(); p.fill(1)" + wait: "has not called show() since",
        f"p = {MAKE}; p.fill(1)" + wait: "has not called show()",
        f"p = {MAKE}; p.fill(1); p.show()" + wait: "",
        f"{MAKE}.fill(1)": "has not called show()",
        f"with {MAKE} as p: p[0] = 1": "has not called show()",
        f"p = {MAKE}; p.brightness = 0; p.fill(1); p.show()": "dimmed to black",
    }
    started = [start(HEAD + source, file=f"{at}.py") for at, source in enumerate(notices)]
    for process, words in zip(started, notices.values()):
        error = process.communicate(timeout=60)[1]
        assert words in error and len(error.splitlines()) == bool(words)


@pytest.mark.parametrize(
    "source",
    [
        f"{MAKE}.show(); later()",
        "p = s.SK68XX(len, 1, gamma=2.2)\nfor v in range(40): p.fill(v); later()",
        "p = s.SK68XX(len, 1, brightness=0); p.fill(255); later(); p.brightness = 1",
        f"p = {MAKE}; p.gamma = 2; p.fill(1); p.show(); later(); raise KeyboardInterrupt",
        "p = s.SK68XX(len, 1); p[0] = (0, 0, 0, 255); later()",
        f"p = {MAKE}; p[0] = (0, 0, 0, 255); p.show(); later()",
        "s.SK68XX(len, 2, layout=[None, 0])[0] = 255; later()",
        "threading.Timer(0.2, s.SK68XX(len, 1).fill, [255]).start()",
        "import multiprocessing as m; p = s.SK68XX(len, 1)\n"
        "child = m.get_context('fork').Process(target=p.fill, args=[255])\n"
        "child.start(); child.join(); later()",
    ],
)
def test_a_notice_that_might_be_wrong_is_not_printed(start, source):
    out, error = start(HEAD + LATER + source).communicate(timeout=60)
    assert "#1" in out and not error


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "showed no frame"),
        (["--width", "0"], "at least 1"),
        (["--serpentine"], "needs --width"),
        (["--columns"], "needs --width"),
        (["--frames", "0"], "at least 1"),
        (["--part", "x"], "SK6812GRBW"),
    ],
)
def test_messages(start, arguments, words):
    assert words in start("", *arguments).communicate(timeout=60)[1]
