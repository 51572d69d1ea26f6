# SPDX-License-Identifier: MIT
"""Print the driver's speed and size beside its peers, all measured in one run.

The Pico figures need SK68XX_PICO_FIRMWARE, and the .mpy heap figure SK68XX_MPY_CROSS too.
"""

import gc
import itertools
import platform
import random
import time
import tracemalloc
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Callable

import neopixel_spi
import numpy as np

import sk68xx_circuitpython as sk68xx
from sim import pico
from sim.bus import Bus

Job = Callable[[], None]
N = 1000
WIRE_NS = 1e9 / 825_000  # a bit, as the SPI and PIO outputs send it


def ours(n: int = N, **options: Any) -> Any:
    bus = Bus(lambda _: None)
    return sk68xx.SK68XX(bus, n, sk68xx.SK6812GRBW, brightness=0.5, auto_write=False, **options)


def peer() -> Any:
    bus = Bus(lambda _: None)
    return neopixel_spi.NeoPixel_SPI(bus, N, bpp=4, brightness=0.5, auto_write=False)


def job(pixels: Any, change: Callable[[Any, Any], None], values: Iterable[Any]) -> Job:
    """Return a function that makes the next change and shows it. No frame repeats the last."""
    upcoming = itertools.cycle(values)

    def run() -> None:
        change(pixels, next(upcoming))
        pixels.show()

    return run


def by_slice(pixels: Any, colors: Any) -> None:
    pixels[:] = colors


def by_loop(pixels: Any, colors: Any) -> None:
    for index, color in enumerate(colors):
        pixels[index] = color


def by_fill(pixels: Any, color: Any) -> None:
    pixels.fill(color)


def by_brightness(pixels: Any, brightness: float) -> None:
    pixels.brightness = brightness


def best(*jobs: Job) -> list[float]:
    """Return each job's best time in seconds. They take turns, so that they share any noise."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(60):
        for run, seen in zip(jobs, times):
            for _ in range(4):
                start = time.perf_counter()
                run()
                seen.append(time.perf_counter() - start)
    return [min(seen) for seen in times]


def frames(n: int = N) -> list[bytes]:
    return [random.Random(seed).randbytes(4 * n) for seed in (1, 2)]


def row(work: str, figure: str, bar: str = "") -> None:
    print(f"  {work:44}{figure:46}{bar}")


def speed() -> None:
    flat = frames()
    tuples = [list(zip(*[iter(frame)] * 4)) for frame in flat]
    arrays = [np.array(colors, "uint8") for colors in tuples]
    fills = [(255, 127, 32, 0), (1, 2, 3, 4)]
    for work, change, mine, theirs, bar in (
        ("flat slice of bytes", by_slice, flat, tuples, "at least 100x"),
        ("flat slice of a list", by_slice, list(map(list, flat)), tuples, ""),
        ("slice of a NumPy array", by_slice, arrays, tuples, ""),
        ("fill", by_fill, fills, fills, "at least 100x"),
        ("change of brightness", by_brightness, (0.4, 0.5), (0.4, 0.5), "at least 50x"),
        ("loop setting each pixel", by_loop, tuples, tuples, "at least 8x"),
    ):
        strips = ours(), peer()
        for pixels in strips:
            pixels[:] = tuples[0]
        a, b = best(job(strips[0], change, mine), job(strips[1], change, theirs))
        row(work, f"{b / a:.0f}x neopixel_spi ({a * 1e3:.3f} and {b * 1e3:.1f} ms)", bar)
    row("the wire", f"{N * 32 * WIRE_NS / 1e6:.1f} ms")


def colour_steps() -> None:
    flat = [bytes(0 if at % 4 == 3 else v for at, v in enumerate(frame)) for frame in frames()]
    reference = peer()
    reference[:] = list(zip(*[iter(flat[0])] * 4))
    for work, options, bar in (
        ("gamma and limiter, under budget", {"gamma": 2.8, "max_current": 50_000}, "under 0.2x"),
        ("gamma and limiter, over budget", {"gamma": 2.8, "max_current": 3000}, "under 0.2x"),
        ("auto_white", {"auto_white": sk68xx.kelvin(sk68xx.WS)}, "under 1x"),
    ):
        jobs = [job(pixels, by_slice, flat) for pixels in (ours(**options), ours())]
        on, off, show = best(*jobs, reference.show)
        row(work, f"adds {(on - off) / show:.2f}x neopixel_spi's show()", bar)


def growth() -> None:
    small, large = best(*(job(ours(n), by_slice, frames(n)) for n in (N, 10 * N)))
    row("time, 10,000 pixels over 1,000", f"{large / small:.1f}x", "linear")
    tracemalloc.start()
    sizes = []
    for n in (N, 10 * N):
        data = frames(n)
        before = traced()
        run = job(ours(n), by_slice, data)
        run()
        sizes.append(traced() - before)
        del run
    row("memory, 10,000 pixels over 1,000", f"{sizes[1] / sizes[0]:.1f}x", "linear")
    run = job(ours(30, gamma=2.8), by_slice, frames(30))
    marks = [0, 0]
    for mark, count in enumerate((1000, 100_000)):
        for _ in itertools.repeat(None, count):
            run()
        marks[mark] = traced()
    row("memory kept by 100,000 frames", f"{marks[1] - marks[0]} bytes", "no leak")
    tracemalloc.stop()


def traced() -> int:
    """Return the bytes now held that the driver allocated."""
    gc.collect()
    snapshot = tracemalloc.take_snapshot().filter_traces(
        [tracemalloc.Filter(True, sk68xx.__file__)]
    )
    return sum(trace.size for trace in snapshot.traces)


def on_pico(firmware: str) -> None:
    device = pico.Pico(firmware, [Path(find_spec("neopixel").origin)])
    device.run("import gc\ngc.collect()\nfree = gc.mem_free()\nimport sk68xx_circuitpython")
    heap = device.run("gc.collect()\nprint(free - gc.mem_free())")
    kind = ".mpy" if pico.MPY_CROSS else ".py"
    row(f"heap to import the {kind}", f"{int(heap)} bytes", "under 12288")
    output = device.run((Path(__file__).parent / "bench_board.py").read_text())
    device.close()
    ms = {name: float(value) for name, value in map(str.split, output.splitlines())}
    for work, mine, theirs, bar in (
        ("loop, pin", "loop", "loop_neopixel", "at least 0.97x"),
        ("loop, pio=True", "loop_pio", "loop_neopixel", "at least 1.8x"),
        ("loop, RGBY, pin", "loop_rgby", "loop_neopixel", ""),
        ("show() of 8 GRB pixels, pio=True", "short_pio", "short_neopixel", "at least 3x"),
    ):
        rates = f"{1000 / ms[mine]:.0f} and {1000 / ms[theirs]:.0f} frames/s"
        row(work, f"{ms[theirs] / ms[mine]:.2f}x neopixel ({rates})", bar)
    row("the wire, pio=True", f"{1e9 / (300 * 32 * WIRE_NS + 80_000):.0f} frames/s")
    row("show() under budget", f"{ms['under'] / ms['plain']:.2f}x a plain one", "at most 1.4x")
    row(
        "fill, everything on, over budget", f"{1000 / ms['everything']:.0f} frames/s", "at least 15"
    )
    row("SPI encoding", f"{ms['spi'] / ms['plain']:.1f}x a plain show() on a pin")


def main() -> None:
    print(f"CPython {platform.python_version()}, {platform.machine()}: 1,000 GRBW pixels by SPI")
    speed()
    colour_steps()
    growth()
    if pico.FIRMWARE:
        print("Emulated Pico: 300 GRBW pixels")
        on_pico(pico.FIRMWARE)
    else:
        print("Set SK68XX_PICO_FIRMWARE to a CircuitPython .uf2 file for the Pico figures.")


if __name__ == "__main__":
    main()
