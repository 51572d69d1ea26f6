# SPDX-License-Identifier: MIT
"""wait() and the waits between frames, on a fake clock."""

import pytest

from sim.bus import Bus
from sim.chain import Chain
from sim.pulses import from_spi
from sim.sheets import SHEETS
from tests.prelude import sk68xx, strip, sys
from tests.runtimes import everywhere


@pytest.mark.parametrize("output", ["pin", "function"])
def test_wait_lets_the_reset_pass_once(board, clock, output):
    pixels = sk68xx.SK68XX(board.pins.GP2 if output == "pin" else len, 1, sk68xx.SK6812)
    pixels.show()
    sent = clock.now
    pixels.wait()
    pixels.wait()
    assert 200e-6 <= clock.now - sent < 205e-6


def test_an_spi_frame_has_latched_when_wait_returns(clock):
    bus = Bus()
    pixels = sk68xx.SK68XX(bus, 1, sk68xx.SK6812)
    pixels.fill(1)
    pixels.wait()
    chain = Chain(SHEETS["SK6812"], 1).feed(from_spi(bus.writes[0], bus.frequency))
    assert chain.history == [[(0, 0, 1)]] and len(bus.writes) == 1


@pytest.mark.parametrize("end", ["wait", "deinit"])
@pytest.mark.parametrize("n, reset_time", [(1, 80e-6), (1, 0.002), (2, 0.002), (20, 80e-6)])
def test_pio_waits_for_the_words_that_dma_left_behind(board, machines, clock, end, n, reset_time):
    pixels = sk68xx.SK68XX(board.pins.GP2, n, pio=True, reset_time=reset_time)
    for value in range(4):
        pixels.fill(value)
    start = clock.now
    getattr(pixels, end)()
    for _ in range(3):
        pixels.wait()  # with nothing left to send, this takes no time
    assert not machines[0].writing
    assert 1 <= (clock.now - start) / machines[0].queued_seconds() < 3


def test_wait_ends_a_dither_cycle_until_the_next_show(board, machines):
    pixels = sk68xx.SK68XX(board.pins.GP2, 2, sk68xx.SK6812, pio=True, dither=True, brightness=0.5)
    pixels.fill((3, 8, 0))
    pixels.wait()
    pulses = machines[0].pulses()
    chain = Chain(SHEETS["SK6812"], 2).feed(pulses)
    assert not machines[0].writing and len(pulses) == len(chain.history) * 48
    assert set(chain.leds) <= {(1, 4, 0), (2, 4, 0)}
    pixels.show()
    assert all(machines[0].writing for _ in range(5))


def test_a_program_may_use_wait_as_a_name_of_its_own(board):
    for pin, options in ((board.pins.GP2, {"pio": True, "dither": True}), (board.pins.GP3, {})):
        with sk68xx.SK68XX(pin, 1, **options) as pixels:
            pixels.wait = 0.05
            pixels.fill(1)
        assert pixels.wait == 0.05


@everywhere
def test_wait_sends_nothing_before_a_frame_or_after_deinit():
    pixels, frames = strip(1)
    pixels.wait()
    pixels.deinit()
    pixels.wait()
    assert frames == [bytes(3)]


def delays_between_frames(times):
    """Show a frame at each pair of ticks. Return the microseconds waited before the second."""
    real, waited, results = (sk68xx._ticks_ms, sk68xx._delay_us), [], []
    now = [0]
    sk68xx._ticks_ms, sk68xx._delay_us = lambda: now[0], waited.append
    try:
        pixels, _ = strip(1, reset_time=0.01)
        for pair in times:
            for now[0] in pair:
                del waited[:]
                pixels.show()
            results.append(sum(waited))
    finally:
        sk68xx._ticks_ms, sk68xx._delay_us = real
    return sys.implementation.name, results


def test_the_reset_allows_for_ticks_that_wrap_and_round(runtime):
    last = 2**29 - 1  # supervisor.ticks_ms() goes from here to 0
    times = [(100, 100), (200, 201), (300, 306), (last - 2, 3), (last - 2, 50), (400, 500)]
    name, waited = runtime.call(delays_between_frames, times)
    # A board's ticks are rounded from 1,024 a second, so two readings can be 2 ms further apart.
    expected = [10, 9, 4, 4, 0, 0] if name == "cpython" else [10, 10, 6, 6, 0, 0]
    assert all(0 <= us - 1000 * ms <= 2 for us, ms in zip(waited, expected)), waited
