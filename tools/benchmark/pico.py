# SPDX-License-Identifier: MIT
"""The emulated Pico's rows for speed."""

import shutil
import tempfile
from contextlib import closing
from pathlib import Path

from sim import library, pico
from tools.benchmark import bitmaps, limit, matrix
from tools.benchmark.report import row

ON_PICO = Path(__file__).parent / "on_pico"

LOOPS = (
    ("plain", "plain", "4"),
    ("pio=True", "pio", "4"),
    ("RGBY, 4-tuples", "rgby_4", "4"),
    ("RGBY, 3-tuples", "rgby_3", "3"),
    ("RGBY, ints", "rgby_int", "int"),
    ("a subclass with its own __init__", "subclass", "4"),
    ("gamma=2.2", "gamma", "4"),
    ("auto_white=True, ints", "auto_white", "int"),
    ("max_current=600, over budget", "over", "4"),
)


def animations(device: pico.Pico, kind: str) -> None:
    print(f"Emulated Pico, {kind} PixelBuf: 144 four-channel pixels, frames/s and x neopixel")
    device.run((ON_PICO / "animations.py").read_text())
    works: dict[str, dict[str, float]] = {}
    for line in device.run(f"with_{kind.lower()}_pixelbuf()").splitlines():
        work, strip, ms = line.split("|")
        works.setdefault(work, {})[strip] = float(ms)
    for work, times in works.items():
        peer = times.pop("neopixel", None)
        if peer:
            ratios = [f"{name} {1000 / ms:.0f} {peer / ms:.2f}x" for name, ms in times.items()]
            row(work, f"neopixel {1000 / peer:.0f}, " + ", ".join(sorted(ratios, key=str.lower)))
        else:
            row(work, f"{times['gamma']:.1f} ms")


def speed(device: pico.Pico) -> None:
    print("Emulated Pico: 300 four-channel pixels at brightness 0.5")
    output = device.run((ON_PICO / "loops.py").read_text())
    ms = {name: float(value) for name, value in map(str.split, output.splitlines())}

    def beside_peer(work: str, mine: str, theirs: str) -> None:
        ours, peer = ms[mine], ms[f"neopixel_{theirs}"]
        row(work, f"{peer / ours:.2f}x neopixel ({1000 / ours:.0f} and {1000 / peer:.0f} frames/s)")

    for work, mine, theirs in LOOPS:
        beside_peer(f"loop: {work}", mine, theirs)
    beside_peer("rainbow: RGBY", "rainbow_rgby", "rainbow")
    beside_peer("rainbow: a subclass", "rainbow_subclass", "rainbow")
    for theirs in ("tuples", "ints"):
        beside_peer(f"rainbow: gamma; peer's table to {theirs}", "rainbow_gamma", f"to_{theirs}")
        beside_peer("rainbow: gamma set later; the same peer", "rainbow_later", f"to_{theirs}")
    beside_peer("flat slice, RGBY", "rgby_flat", "flat")
    beside_peer("show() of 8 GRB pixels, pio=True", "short", "short")
    row("balance and keep_lit", f"{ms['gamma_dim'] / ms['gamma']:.2f}x the time of the gamma loop")
    row("show() under budget", f"{ms['under'] / ms['show']:.2f}x a plain one")
    row("SPI encoding", f"{ms['spi'] / ms['show']:.1f}x a plain show() on a pin")
    row("fill, everything on, over budget", f"{1000 / ms['everything']:.0f} frames/s")
    row("60 pixels, gamma and dither: fill", f"{1000 / ms['dither_fill']:.0f} frames/s")
    row("60 pixels, gamma and dither: loop", f"{1000 / ms['dither_loop']:.0f} frames/s")
    row("eight strips of 300 GRB pixels", f"{2400_000 / ms['eight']:,.0f} pixels/s")
    row("one strip of 2,400 on eight pins", f"{2400_000 / ms['split']:,.0f} pixels/s")


def main(firmware: str) -> None:
    libs = list(map(library, ("neopixel", "adafruit_led_animation", "adafruit_ticks")))
    with closing(pico.Pico(firmware, libs)) as device:
        animations(device, "C")
    with tempfile.TemporaryDirectory() as folder:
        # The firmware's own PixelBuf hides a file of the same name.
        renamed = Path(shutil.copy(library("adafruit_pixelbuf"), f"{folder}/python_pixelbuf.py"))
        with closing(pico.Pico(firmware, [*libs, renamed])) as device:
            device.run("import sys, python_pixelbuf as p\nsys.modules['adafruit_pixelbuf'] = p")
            animations(device, "Python")
    with closing(pico.Pico(firmware, libs)) as device:
        speed(device)
    framebuf = map(library, ("adafruit_pixel_framebuf", "adafruit_framebuf"))
    with closing(pico.Pico(firmware, [*libs, *framebuf])) as device:
        matrix.on_pico(device)
    with closing(pico.Pico(firmware, files=bitmaps.gifs())) as device:
        bitmaps.main(device)
        limit.main(device)
