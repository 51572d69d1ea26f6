# SPDX-License-Identifier: MIT
"""Blinka's neopixel_write, with each back end's quirks handled and remedies in its errors.

Every back end keeps the state of one strip, for the whole process.
"""

import re
import sys

if False:  # for annotations
    from ..hints import Delay, Frame, Input, Send

_USE_SPI = "wire the strip to MOSI and pass board.SPI() in place of the pin"
_PI5 = "adafruit_raspberry_pi5_neopixel_write"

_SUDO = "On a Pi 0-4 this pin needs root: run with sudo"
_AUDIO = "Set dtparam=audio=off in config.txt and reboot, and stop other users of PWM"
_GPU_MEMORY = "The GPU has no memory left for it: reboot, or use fewer pixels"
# By the codes of rpi_ws281x.
_WS281X_REMEDIES = {
    -1: "Reboot and try again",
    -2: _GPU_MEMORY,
    -3: "rpi_ws281x is too old for this board: run `pip install --upgrade rpi_ws281x`",
    -4: _GPU_MEMORY,
    -5: _SUDO,
    -6: _SUDO,
    -7: "Use board.D18, and remove any overlay that claims the pin",
    -8: _AUDIO,
    -9: _SUDO,
    -10: "Stop any other program that uses DMA channel 10, and reboot",
    -11: "Use board.D10, D12, D13, D18, D19 or D21",
    -12: "D21 needs the PCM block: turn I2S audio off, or use board.D18",
    -13: "D10 needs SPI: enable it in raspi-config, and add your user to the spi group",
    -14: "Add spidev.bufsiz=65536 to /boot/firmware/cmdline.txt and reboot",
}


def pin_writer(pin: "Input", size: int, delay_us: "Delay") -> "Send":
    """Return the function that sends frames of `size` bytes on a pin of this board."""
    try:
        import digitalio  # noqa: F401 (it needs packages of its own on a Pi)
        import neopixel_write
    except NotImplementedError as error:
        raise NotImplementedError(
            f"neopixel_write does not support this board: {_USE_SPI}. "
            "To run with no hardware, pass a function that takes each frame's bytes."
        ) from error
    except (ImportError, RuntimeError) as error:
        raise RuntimeError(
            f"neopixel_write did not load ({error}). In the driver's checkout, run "
            '`pip install ".[pi]"` on a Pi 0-4 or `pip install ".[pi5]"` on a Pi 5, '
            + f"or {_USE_SPI}."
        ) from error
    if pin is None or isinstance(pin, (int, float, str)):
        raise TypeError(
            f"pin must be a pin such as board.D18, an SPI bus or a function, not {pin!r}"
        )
    # These writers use Blinka's private names. Where one is gone, the plain call serves.
    back_end = getattr(neopixel_write, "_neopixel", None)
    kind = _Writer
    if _PI5 in sys.modules:
        kind, back_end = _Pi5Writer, sys.modules[_PI5]
    elif hasattr(back_end, "_led_strip") and hasattr(back_end, "_buf"):
        kind = _Ws281xWriter
    elif hasattr(getattr(back_end, "rp2040_u2if", None), "_neopixel_initialized"):
        kind = _U2ifWriter
    return kind(neopixel_write.neopixel_write, back_end, pin, size, delay_us).send


def _remedy(message: str) -> "str | None":
    code = re.search(r"ws2811_\w+ failed with code (-\d+)", message)
    if code:
        return _WS281X_REMEDIES.get(int(code[1]), "Look the code up in rpi_ws281x")
    if "sudo" in message:  # Blinka's own words for code -5
        return _SUDO
    if "PIO device" in message or "pio_init" in message:
        return "On a Pi 5, update the system and give your user access to /dev/pio0"
    return None


class _Writer:
    """What every back end needs: always the same buffer, and errors that name a remedy."""

    _latest: "_Writer | None" = None  # the writer whose strip the back end was last set up for

    def __init__(
        self, write: "Send", back_end: "Input", pin: "Input", size: int, delay_us: "Delay"
    ) -> None:
        self._neopixel_write = write
        self._back_end = back_end
        self._pin_id = getattr(pin, "id", None)
        self._buffer = bytearray(size)
        self._delay_us = delay_us

    def send(self, line: "Input", frame: "Frame") -> None:
        self._buffer[: len(frame)] = frame
        try:
            self._write(line)
        except RuntimeError as error:
            remedy = _remedy(str(error))
            if not remedy:
                raise
            raise RuntimeError(
                f"neopixel_write failed ({error}). {remedy}, or {_USE_SPI}."
            ) from error
        _Writer._latest = self

    def _previous(self) -> "_Writer | None":
        """Return the writer that last used this back end, if it is another one."""
        latest = _Writer._latest
        if latest and latest is not self and latest._back_end is self._back_end:
            return latest
        return None

    def _write(self, line: "Input") -> None:
        try:
            self._neopixel_write(line, self._buffer)
        except IndexError:
            # The USB writers read in threes, before they send. The spare bits fill no pixel.
            if len(self._buffer) % 3 == 0:
                raise
            self._buffer += bytes(-len(self._buffer) % 3)
            self._neopixel_write(line, self._buffer)


class _U2ifWriter(_Writer):
    """The adapter is told its pin once, and then ignores the pin that it is given."""

    def _write(self, line: "Input") -> None:
        if _Writer._latest is not self:
            _Writer._latest = None  # in case the write fails after the pin has moved
            self._back_end.rp2040_u2if._neopixel_initialized = False
        super()._write(line)


class _Ws281xWriter(_Writer):
    """The Pi 0-4. Blinka sets DMA up anew whenever the buffer is another one."""

    _line: "Input" = None

    def _write(self, line: "Input") -> None:
        previous = self._previous()
        if isinstance(previous, _Ws281xWriter):
            previous._leave_channel(self._pin_id)
        self._line = line
        setting_up = self._back_end._led_strip is None or self._back_end._buf is not self._buffer
        try:
            super()._write(line)
        except BaseException:
            if setting_up:  # Blinka would use or free what it never set up, and crash
                self._back_end._led_strip = None
            raise

    def _leave_channel(self, other_id: "int | None") -> None:
        """Take this pin off a PWM channel that another will use, or it would get those frames."""
        shared = {self._pin_id, other_id} in ({12, 18}, {13, 19})
        if shared and getattr(self._line, "_pin", None) is not None:
            self._line.switch_to_output()


class _Pi5Writer(_Writer):
    """The Pi 5 gives a pin to PIO only when the pin's number changes, and returns early."""

    _pin_taken_back = False

    def __init__(
        self, write: "Send", back_end: "Input", pin: "Input", size: int, delay_us: "Delay"
    ) -> None:
        if size > 65532:  # it sends whole 32-bit words, under 64 KiB
            raise ValueError(f"a Pi 5 pin sends at most 65532 bytes, not {size}: use fewer pixels")
        super().__init__(write, back_end, pin, size, delay_us)
        previous = self._previous()
        if isinstance(previous, _Pi5Writer) and previous._pin_id == self._pin_id:
            previous._pin_taken_back = True  # by this strip's DigitalInOut

    def _write(self, line: "Input") -> None:
        latest = self._previous() or self
        if isinstance(latest, _Pi5Writer) and latest._pin_taken_back:
            if latest._pin_id == self._pin_id and hasattr(self._back_end, "free_pio"):
                self._restart(line)
            latest._pin_taken_back = False
        super()._write(line)
        # Up to 17 words of 40 us are still to go. Releasing the pin or exiting would cut them.
        self._delay_us(40 * min(17, (len(self._buffer) + 3) // 4))

    def _restart(self, line: "Input") -> None:
        # free_pio() forgets the DMA buffer but not its size, so change that size first. This
        # write reaches no LED, since the pin is not PIO's.
        self._neopixel_write(line, bytearray(4 if len(self._buffer) > 4 else 8))
        self._back_end.free_pio()
