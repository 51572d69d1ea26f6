# SPDX-License-Identifier: MIT
"""invert=True, behind a simulated inverter."""

import pytest

import sk68xx_circuitpython as sk68xx
from sim.bus import Bus
from sim.chain import Chain
from sim.pulses import SPI_CORES_MHZ, bits, from_levels, inverter, spi_clock
from sim.sheets import SHEETS

COLOR = (0x12, 0xF0, 0x5A, 0x81)


def test_spi_is_the_complement_with_whole_resets(name):
    sheet, buses = SHEETS[name], (Bus(), Bus())
    for bus, invert in zip(buses, (False, True)):
        sk68xx.SK68XX(bus, 3, getattr(sk68xx, name), invert=invert).fill(COLOR)
    plain, inverted = (bits(bus.writes[0]) for bus in buses)
    assert inverter(inverted) == plain
    for core in SPI_CORES_MHZ.values():
        tick = 1e9 / spi_clock(buses[1].frequency, core)
        pulses = from_levels(inverter(inverted), tick)
        assert inverted.index("0") * tick >= sheet.reset_us * 1000
        assert all(map(sheet.allows, pulses))
        assert Chain(sheet, 3).feed(pulses).history == [[COLOR[: len(sheet.order)]] * 3]


@pytest.mark.parametrize("dither", [False, True])
def test_pio_flips_every_level_from_the_constructor_on(name, dither, board, machines):
    sheet, part = SHEETS[name], getattr(sk68xx, name)
    for pin, invert in ((board.pins.GP2, False), (board.pins.GP3, True)):
        pixels = sk68xx.SK68XX(pin, 1, part, pio=True, dither=dither, invert=invert)
        assert machines[-1].levels() == ("1" if invert else "0")
        pixels.fill(COLOR)
        pixels.wait()
    plain, inverted = (machine.levels() for machine in machines)
    assert inverter(inverted) == plain
    pulses = from_levels(inverter(inverted), 1e9 / machines[1].frequency)
    assert all(map(sheet.allows, pulses))
    assert Chain(sheet, 1).feed(pulses).leds == [COLOR[: len(sheet.order)]]


def test_eight_inverted_strips_share_one_program(board, machines):
    for number in range(8):
        sk68xx.SK68XX(getattr(board.pins, f"GP{number}"), 1, pio=True, invert=True)
    assert len(machines) == 8


def test_refusals(board):
    for pin, options in ((board.pins.GP2, {}), (print, {}), (print, {"pio": True})):
        with pytest.raises(ValueError, match="invert needs an SPI bus, or a pin with pio=True"):
            sk68xx.SK68XX(pin, 1, invert=True, **options)
    with pytest.raises(TypeError, match="invert must be True or False"):
        sk68xx.SK68XX(Bus(), 1, invert="no")
    assert not board.claimed
