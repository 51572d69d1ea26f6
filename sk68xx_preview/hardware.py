# SPDX-License-Identifier: MIT
"""Puts modules that do nothing in the place of a board's, and refuses the real ones."""

import sys
import time
from enum import Enum
from functools import cache
from types import ModuleType, SimpleNamespace
from typing import Any

# Blinka's back ends, and the libraries that reach pins, buses and USB adapters without it.
_REAL = set(
    "adafruit_blinka Adafruit_PureIO Adafruit_BBIO RPi Jetson gpiod gpiozero lgpio pigpio "
    "periphery spidev smbus smbus2 rpi_ws281x _rpi_ws281x adafruit_raspberry_pi5_neopixel_write "
    "pyftdi greatfet binhoHostAdapter hid usb serial".split()
)

Direction = Enum("Direction", "INPUT OUTPUT")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = Enum("Pull", "UP DOWN")


class Pin:
    def __init__(self, name: str) -> None:
        self.id = name

    def __repr__(self) -> str:
        return f"board.{self.id}"


class _Device:
    def __init__(self, *_: object, **__: object) -> None:
        pass

    def __enter__(self) -> "_Device":
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def deinit(self) -> None:
        pass


class DigitalInOut(_Device):
    """A line with nothing on it, so a button is never pressed."""

    value = False
    _pull = None

    @property
    def pull(self) -> "Pull | None":
        return self._pull

    @pull.setter
    def pull(self, pull: "Pull | None") -> None:
        self._pull, self.value = pull, pull is Pull.UP

    def switch_to_input(self, pull: "Pull | None" = None) -> None:
        self.pull = pull

    def switch_to_output(self, value: bool = False, drive_mode: object = None) -> None:
        self.value = value


class SPI(_Device):
    frequency = 100000

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def configure(self, *, baudrate: int = 100000, **_: int) -> None:
        self.frequency = baudrate

    def write(self, *_: object, **__: int) -> None:
        pass


class StateMachine(_Device):
    writing, pending = False, 0

    def background_write(self, *_: object, **__: object) -> None:
        pass


class _Pins(ModuleType):
    """A module that has every name in capitals, as a pin."""

    def __getattr__(self, name: str) -> Pin:
        if not name.isupper():
            raise AttributeError(f"the preview has no {self.__name__}.{name}")
        setattr(self, name, Pin(name))
        return getattr(self, name)


class _Refuser:
    @staticmethod
    def find_spec(name: str, *_: object) -> None:
        if name in _REAL:
            raise ImportError(f"{name} drives real hardware, so the preview does not load it")


def replace() -> None:
    """Call this before anything imports a hardware module."""
    sys.meta_path.insert(0, _Refuser)
    _add(_Pins("board"), SPI=cache(SPI), board_id="sk68xx_preview")
    _add(ModuleType("busio"), SPI=SPI)
    _add(
        ModuleType("digitalio"),
        DigitalInOut=DigitalInOut,
        Direction=Direction,
        DriveMode=DriveMode,
        Pull=Pull,
    )
    _add(
        ModuleType("microcontroller"),
        Pin=Pin,
        pin=_add(_Pins("microcontroller.pin"), Pin=Pin),
        cpu=SimpleNamespace(frequency=125000000),
        delay_us=lambda us: time.sleep(us / 1e6),
    )
    _add(ModuleType("neopixel_write"), neopixel_write=lambda line, frame: None)
    _add(ModuleType("rp2pio"), StateMachine=StateMachine)


def _add(module: ModuleType, **names: Any) -> ModuleType:
    vars(module).update(names)
    sys.modules[module.__name__] = module
    return module
