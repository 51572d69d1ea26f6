# SPDX-License-Identifier: MIT
"""The output for a pin on Blinka: its neopixel_write, with a remedy in each error."""

import sys

from .lines import Claim
from .pi5 import Pi5Writer
from .remedies import remedy_for
from .u2if import U2ifWriter
from .writer import PINS, Writer
from .ws281x import Ws281xWriter

if False:  # for annotations
    from types import ModuleType

    from ...hints import BlinkaPin, Frame, Output, Part, Wiring

_USE_SPI = "wire the strip to MOSI and pass board.SPI() in place of the pin"
_NO_SPI = "pass a busio.SPI bus. An MCP2221 has no SPI, so use another adapter, such as an FT232H"


class PinOutput:
    device = PINS

    def __init__(self, pin: "BlinkaPin", size: int, part: "Part", wiring: "Wiring") -> None:
        neopixel_write = _load()
        if pin is None or isinstance(pin, (int, float, str)):
            raise TypeError(
                f"pin must be a pin such as board.D18, an SPI bus or a function, not {pin!r}"
            )
        self._writer = _writer_for(neopixel_write)(neopixel_write, pin, size)
        self._claim = Claim(pin, self._writer.before_release)
        self._paced: Output = wiring.paced(self._writer.send, part, self._claim.line)
        self.pin, self.wait = self._paced.pin, self._paced.wait

    def write(self, frame: "Frame") -> None:
        try:
            self._paced.write(frame)
        except RuntimeError as error:
            remedy = remedy_for(str(error))
            if not remedy:
                raise
            # Blinka's words for code -5 tell even root to use sudo.
            cause = "code -5" if "sudo" in str(error) else error
            raise RuntimeError(
                f"neopixel_write failed ({cause}). {remedy}, or {_USE_SPI}."
            ) from error

    def deinit(self) -> None:
        try:
            self._writer.close()
        finally:
            self._claim.release()


def _load() -> "ModuleType":
    try:
        import digitalio  # noqa: F401 (it needs packages of its own on a Pi)
        import neopixel_write
    except NotImplementedError as error:
        fix = _USE_SPI if hasattr(sys.modules.get("board"), "SPI") else _NO_SPI
        raise NotImplementedError(
            f"neopixel_write does not support this board: {fix}. "
            "To run with no hardware, pass a function that takes each frame's bytes."
        ) from error
    except (ImportError, RuntimeError) as error:
        raise RuntimeError(
            f"neopixel_write did not load ({error}). In the driver's checkout, run "
            '`pip install ".[pi]"` on a Pi 0-4 or `pip install ".[pi5]"` on a Pi 5, '
            + f"or {_USE_SPI}."
        ) from error
    return neopixel_write


def _writer_for(neopixel_write: "ModuleType") -> type[Writer]:
    """The writers use Blinka's private names. Where one is gone, the plain call serves."""
    back_end = getattr(neopixel_write, "_neopixel", None)
    if "adafruit_raspberry_pi5_neopixel_write" in sys.modules:
        return Pi5Writer
    if all(hasattr(back_end, name) for name in ("_led_strip", "_buf", "ws")):
        return Ws281xWriter
    if hasattr(getattr(back_end, "rp2040_u2if", None), "_neopixel_initialized"):
        return U2ifWriter
    return Writer
