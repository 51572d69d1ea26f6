# SPDX-License-Identifier: MIT
"""Types that the module and the package share. Only type checkers import this file."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, Union

Input = Any  # what a program passed, before it is checked
Pixel = tuple[int, ...]  # r, g, b[, fourth], each from 0 to 255
Frame = Union[bytes, bytearray]
Step = Callable[[Frame], Frame]
Delay = Callable[[int], None]  # waits for that many microseconds
Window = tuple[float, ...]  # (shortest, longest) in ns

# Returns wire bytes at a level, which is brightness in 256ths: v is sent as v * level >> 8.
# The bytes may change at the next call. With dithering, they are a cycle of several frames.
Source = Callable[[int], Frame]


class Packable(Protocol):
    def pack(self) -> Union[int, Sequence[float]]: ...


Color = Union[int, Sequence[float], Packable]


class Part(Protocol):
    """The figures of the module's Part, with the strip's own order and reset time."""

    name: str
    order: str
    reset_time: float
    t0h: Window
    t0l: Window
    t1h: Window
    t1l: Window
    period: Window
    channel_current: tuple[float, ...]
    idle_current: float

    def replace(self, **kwargs: Input) -> "Part": ...


class Store(Protocol):
    """A strip's pixels, as they were set."""

    def try_set(self, index: Input, color: Input) -> bool:
        """Set one pixel quickly. For any unusual or bad input, change nothing and return False."""

    def __setitem__(self, index: int, pixel: Pixel) -> None: ...

    def fill(self, pixel: Pixel) -> None: ...

    def put(self, index: slice, data: Frame) -> None:
        """Set a slice that is not empty from r, g, b[, fourth] bytes."""

    def get(self, span: Union[int, range]) -> Union[Pixel, tuple[Pixel, ...]]:
        """Return the pixel at an index, or the pixels in a range."""

    def frame(self, level: int) -> Frame:
        """The store as a Source."""


class Pin(Protocol):
    """A digitalio.DigitalInOut."""

    def deinit(self) -> None: ...


Send = Callable[[Any, Frame], object]  # neopixel_write, or a function that stands in for it


class Bus(Protocol):
    """A busio.SPI."""

    frequency: int

    def try_lock(self) -> bool: ...

    def unlock(self) -> None: ...

    def configure(self, *, baudrate: int, phase: int) -> None: ...

    def write(self, buffer: Frame) -> None: ...


class Output(Protocol):
    """Turns frames into pulses, and keeps the reset time between them."""

    pin: Union[Pin, None]

    def write(self, frame: Frame) -> None: ...

    def deinit(self) -> None:
        """Let the last frame finish, and release what was claimed."""
