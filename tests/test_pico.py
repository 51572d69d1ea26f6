# SPDX-License-Identifier: MIT
"""Real CircuitPython on an emulated Pico, watched at the pin. Needs SK68XX_PICO_FIRMWARE."""

from statistics import mean

import pytest

from sim.chain import Chain
from sim.sheets import LONGEST_LOW, SHEETS
from tests.prelude import raises, sk68xx, strip


def send(name, n, options):
    import board

    with sk68xx.SK68XX(board.GP2, n, getattr(sk68xx, name), auto_write=False, **options) as pixels:
        pixels.fill((0x12, 0xF0, 0x5A, 0x81))
        pixels.show()
        pixels.show()
        pixels[-1] = (1, 2, 3, 4)
        pixels.show()


def gaps_us(pulses):
    return [low / 1000 for _, low in pulses[:-1] if low > LONGEST_LOW]


@pytest.mark.parametrize("pio", [False, True])
def test_frames_latch_one_by_one(pico, name, pio):
    pico.call(send, name, 3, {"pio": pio})
    sheet, pulses = SHEETS[name], pico.pulses()
    color, last, off = (c[: len(sheet.order)] for c in [(18, 240, 90, 129), (1, 2, 3, 4), (0,) * 4])
    frames = [[color] * 3, [color] * 3, [color, color, last], [off] * 3]
    assert Chain(sheet, 3).feed(pulses).history == frames
    assert min(gaps_us(pulses)) >= sheet.reset_us
    if pio:  # single edges jitter in the emulator, so each kind of bit is averaged
        for one in (False, True):
            kind = [pulse for pulse in pulses if (pulse[0] > 450) == one and pulse[1] < LONGEST_LOW]
            assert sheet.allows(tuple(map(mean, zip(*kind))))


@pytest.mark.parametrize("pio", [False, True])
def test_a_long_reset_time(pico, pio):
    # With one pixel, several frames are still queued in the state machine at deinit().
    pico.call(send, "SK6812", 1, {"reset_time": 0.01, "pio": pio})
    gaps = gaps_us(pico.pulses())
    assert len(gaps) == 3 and 10_000 <= min(gaps) and max(gaps) < 13_000


def test_long_pio_frames_never_tear_beside_other_strips(pico):
    def race():
        import board

        pins = (board.GP2, board.GP3, board.GP4)
        parts = (sk68xx.SK6812GRBW, sk68xx.SK6805D_EC4228, sk68xx.SKC6812RV)
        strips = [sk68xx.SK68XX(pin, 60, part, pio=True) for pin, part in zip(pins, parts)]
        strips[1].fill(1)
        strips[2].fill(1)
        for value in range(1, 6):
            strips[0].fill((value, 0, 0, value))
        for pixels in strips:
            pixels.deinit()

    pico.call(race)
    history = Chain(SHEETS["SK6812GRBW"], 60).feed(pico.pulses()).history
    assert history == [[(value, 0, 0, value)] * 60 for value in (1, 2, 3, 4, 5, 0)]


def test_spi_on_the_real_bus(pico):
    def clock():
        import board
        import busio

        with busio.SPI(board.GP18, board.GP19) as bus:
            sk68xx.SK68XX(bus, 3, sk68xx.SK6805D_EC4228).fill(1)
            return bus.frequency, bus.try_lock()

    hz, free = pico.call(clock)
    tick = 1e9 / hz
    assert free and all(map(SHEETS["SK6805D_EC4228"].allows, [(tick, 3 * tick), (3 * tick, tick)]))


def test_pixelmap_draws_on_the_c_storage_and_raises_elsewhere(pico):
    def draw():
        from _pixelmap import PixelMap  # what adafruit_pixelmap is built on

        pixels, frames = strip(2, sk68xx.SK6812RGBW, max_current=100)
        PixelMap(pixels, (1,))[0] = (1, 2, 3)
        pixels.show()
        raises(IndexError, "", PixelMap, strip(2, sk68xx.SK6812RGBY)[0], (0,))
        raises(IndexError, "", PixelMap, strip(2, gamma=2)[0], (0,))
        return list(frames[-1])

    assert pico.call(draw) == [0, 0, 0, 0, 1, 2, 3, 0]
