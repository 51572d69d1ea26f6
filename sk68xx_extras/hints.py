# SPDX-License-Identifier: MIT
"""Types that the module and the package share. Only type checkers import this file."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, Union

Input = Any  # what a program passed, before it is checked
Pixel = tuple[int, ...]  # r, g, b[, fourth], each from 0 to 255
Frame = Union[bytes, bytearray]
Step = Callable[[Frame], bytearray]
Lane = Any  # the values at one place of every pixel, in the form that suits the runtime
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


class Ops(Protocol):
    """The operations on frames, as each file in ``frames`` has them. All give the same values."""

    def lookup(self, table: bytes) -> Step:
        """Return a step that makes a new frame, with each byte replaced by its entry in `table`."""

    def dimmer(self, frame: Frame) -> Source:
        """Return the Source of a frame."""

    def weighted_sum(self, frame: Frame, weights: list[int]) -> int:
        """Return the sum of a frame's bytes, each times the weight of its place in a pixel."""

    def split(self, frame: Any, bpp: int) -> list[Lane]:
        """Return a lane for each place. It may be a view, which changes as the frame does."""

    def join(self, lanes: list[Lane], frame: Any) -> None:
        """Write the lanes into a frame."""

    def choose(self, lane: Lane, if_zero: int, otherwise: int) -> Lane:
        """Return one of two values in the place of each."""

    def scale(self, lane: Lane, times: int, over: int, bias: int) -> Lane:
        """Return (value * times + bias) // over. A lane of bytes stops at 255."""

    def lesser(self, __a: Lane, __b: Lane) -> Lane: ...

    def greater(self, __a: Lane, __b: Lane) -> Lane: ...

    def minus(self, a: Lane, b: Lane) -> Lane:
        """Return a - b, where no value of `b` is above that of `a`."""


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
