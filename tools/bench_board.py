"""The half of the benchmark that runs on a Pico. Prints a name and milliseconds on each line."""

import gc
import time

import board
import busio
import neopixel

import sk68xx_circuitpython as sk68xx


def strip(n: int = 300, part: sk68xx.Part = sk68xx.SK6812GRBW, **options: object) -> sk68xx.SK68XX:
    return sk68xx.SK68XX(board.GP3, n, part, auto_write=False, **options)


def loop(pixels: sk68xx.SK68XX) -> None:
    for i in range(300):
        pixels[i] = (10, 20, 30, 40)


def fill(pixels: sk68xx.SK68XX) -> None:
    pixels.fill((255, 127, 32))


def measure(name: str, pixels: sk68xx.SK68XX, change: object = None, frames: int = 6) -> None:
    with pixels:
        fill(pixels)
        pixels.show()
        gc.collect()
        for frame in range(frames + 1):
            if frame == 1:  # from here, a background write is always under way
                start = time.monotonic_ns()
            if change:
                change(pixels)
            pixels.show()
        print(name, (time.monotonic_ns() - start) / frames / 1e6)


measure("loop_neopixel", neopixel.NeoPixel(board.GP3, 300, bpp=4, auto_write=False), loop)
measure("loop", strip(), loop)
measure("loop_pio", strip(pio=True), loop)
measure("loop_rgby", strip(part=sk68xx.SK6812RGBY), loop, 2)
measure("short_neopixel", neopixel.NeoPixel(board.GP3, 8, auto_write=False), frames=50)
measure("short_pio", strip(8, sk68xx.SK6812, pio=True), frames=50)
measure("plain", strip())
measure("under", strip(max_current=8000))
die = sk68xx.kelvin(sk68xx.WS)
measure("everything", strip(gamma=2.8, auto_white=die, brightness=0.5, max_current=1000), fill)
bus = busio.SPI(board.GP18, board.GP19)
measure("spi", sk68xx.SK68XX(bus, 300, sk68xx.SK6812GRBW, auto_write=False), frames=2)
