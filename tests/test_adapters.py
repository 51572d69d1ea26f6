# SPDX-License-Identifier: MIT
"""USB adapters, through Blinka's own busio and back ends. Only the USB library is faked."""

import sys
from types import SimpleNamespace
from unittest.mock import Mock, patch

import adafruit_blinka.agnostic
import adafruit_blinka.importing  # noqa: F401 (loaded before the detector is replaced)
import pytest

import sk68xx_circuitpython as sk68xx
from sim.chain import Chain
from sim.pulses import from_spi, spi_clock
from sim.sheets import SHEETS

# Each of these returns the modules of a USB library, which notes the clock and transfers in `wire`.


def nova(wire, version="1"):
    device = Mock()
    device.getCommandVer.return_value = f"-CMDVER {version}"
    device.setClockSPI = lambda _, hz: setattr(wire, "hz", hz)
    device.getClockSPI = lambda _: f"-SPI0 CLK {wire.hz}"
    device.writeToBuffer = device.writeToReadFromSPI = lambda *args: wire.send(args[-1])
    utilities = SimpleNamespace(listAvailableDevices=lambda: ["port"])
    adapter = SimpleNamespace(binhoHostAdapter=lambda _: device)
    return {"binhoHostAdapter": SimpleNamespace(binhoHostAdapter=adapter, binhoUtilities=utilities)}


def old_nova(wire):
    return nova(wire, "0")


def greatfet(wire):
    device = Mock()
    device.apis.spi.init = lambda rate, scale: setattr(wire, "hz", 204e6 / (scale * (rate + 1)))
    device.apis.spi.clock_data = lambda count, data: wire.send(data) or bytes(count)
    return {"greatfet": SimpleNamespace(GreatFET=lambda: device), "greatfet.interfaces.adc": Mock()}


def ft232h(wire):
    controller = Mock(PAYLOAD_MAX_LENGTH=0xFF00)
    controller.get_gpio.return_value.all_pins = 0xFFF0
    port = controller.get_port.return_value

    def set_frequency(hz):
        wire.hz = port.frequency = spi_clock(hz, 60)

    port.set_frequency, port.write = set_frequency, wire.send
    i2c = SimpleNamespace(I2cController=lambda: controller)
    spi = SimpleNamespace(SpiController=lambda cs_count: controller)
    return {"pyftdi": Mock(), "pyftdi.i2c": i2c, "pyftdi.spi": spi}


def u2if(wire):
    def write(report):
        if report[1] == 0x60:  # SPI0_INIT
            wire.hz = spi_clock(int.from_bytes(report[3:7], "little"), 125)
        elif report[1] == 0x62:  # SPI0_WRITE
            wire.send(report[3 : 3 + report[2]])

    return {"hid": SimpleNamespace(device=lambda: Mock(write=write, read=lambda _: [0, 1]))}


BOARDS = {
    nova: "binho_nova",
    old_nova: "binho_nova",
    greatfet: "greatfet_one",
    ft232h: "ftdi_ft232h",
    u2if: "pico_u2if",
}


@pytest.fixture
def plug_in(monkeypatch):
    """Return a function that gives a new bus on an adapter, and what goes on its wire."""

    def open_bus(library):
        class Detected:
            id = None

            def __getattr__(self, kind):
                return kind == BOARDS[library]

        transfers = []
        wire = SimpleNamespace(transfers=transfers, send=lambda data: transfers.append(bytes(data)))
        detector = SimpleNamespace(board=Detected(), chip=Detected())
        monkeypatch.setattr(adafruit_blinka.agnostic, "detector", detector)
        monkeypatch.setenv("RP2040_U2IF_RESET_DELAY", "-1")
        for name in list(sys.modules):
            if name == "busio" or name.startswith("adafruit_blinka.microcontroller"):
                del sys.modules[name]
        sys.modules.update(library(wire))
        import busio

        if library is u2if:
            from adafruit_blinka.microcontroller.rp2040_u2if.rp2040_u2if import rp2040_u2if

            rp2040_u2if.open(0xCAFE, 0x4005)  # as importing board does
        return busio.SPI(SimpleNamespace(id=18)), wire

    with patch.dict(sys.modules):
        yield open_bus


@pytest.mark.parametrize(
    "library, name, most, words",
    [
        (u2if, "SK6812", 5, "every 61.*pass a pin"),
        (old_nova, "SK6812", 5, "every 64.*fewer pixels"),
        (nova, "SK6812", 85, "every 1024.*fewer pixels"),
        (greatfet, "SKC6812RV", 10, "every 255.*fewer pixels"),
        (ft232h, "SK6812", 5440, "every 65280.*fewer pixels"),
    ],
)
def test_the_pixels_arrive_in_one_transfer(plug_in, library, name, most, words):
    for n in (1, most - 1, most):
        bus, wire = plug_in(library)
        sk68xx.SK68XX(bus, n, getattr(sk68xx, name)).fill(0x010203)
        assert sum(map(any, wire.transfers)) == 1
        pulses = from_spi(b"".join(wire.transfers), wire.hz)
        assert all(map(SHEETS[name].allows, set(pulses)))
        assert Chain(SHEETS[name], n).feed(pulses).history == [[(1, 2, 3)] * n]
    with pytest.raises(ValueError, match=words):
        sk68xx.SK68XX(plug_in(library)[0], most + 1, getattr(sk68xx, name))


def test_the_error_on_a_greatfet_names_a_part_that_works(plug_in):
    with pytest.raises(ValueError, match='GreatFET.*SKC6812RV with pixel_order="GRBW"'):
        sk68xx.SK68XX(plug_in(greatfet)[0], 1, sk68xx.SK6812GRBW)
    bus, wire = plug_in(greatfet)
    sk68xx.SK68XX(bus, 1, sk68xx.SKC6812RV, pixel_order="GRBW").fill((1, 2, 3, 4))
    chain = Chain(SHEETS["SKC6812RV"]._replace(order="GRBW"), 1)
    assert chain.feed(from_spi(b"".join(wire.transfers), wire.hz)).leds == [(1, 2, 3, 4)]


def test_an_inverted_frame_and_its_resets_are_one_transfer(plug_in):
    bus, wire = plug_in(nova)
    sk68xx.SK68XX(bus, 72, sk68xx.SK6812, invert=True).show()
    assert len(wire.transfers) == 1
    with pytest.raises(ValueError, match="inverted frame.*fewer pixels"):
        sk68xx.SK68XX(bus, 73, sk68xx.SK6812, invert=True)


@pytest.mark.parametrize("n", [100, 1000])
def test_wait_lasts_while_an_ftdi_chip_empties_its_buffer(plug_in, clock, n):
    bus, wire = plug_in(ft232h)
    pixels = sk68xx.SK68XX(bus, n, sk68xx.SK6812)
    pixels.show()
    start = clock.now
    pixels.wait()
    buffered = min(len(wire.transfers[0]), 4096)
    assert clock.now - start == pytest.approx(buffered * 8 / wire.hz, abs=2e-6)
