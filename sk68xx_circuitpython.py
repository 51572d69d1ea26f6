# SPDX-License-Identifier: MIT
"""Driver for SK68xx addressable LEDs, on CircuitPython boards and on Linux with Blinka.

The module reads as a frame travels: parts, colour, the strip, outputs.
"""

import sys
import time

from adafruit_pixelbuf import PixelBuf

__version__ = "0.0.0+auto.0"


def const(_: bool) -> bool:
    return True


# A board's compiler takes const() literally and drops every `if _CPYTHON` block, so that code costs
# no RAM there. CPython calls the function above instead, which turns the flag on.
_CPYTHON = const(False)

if _CPYTHON:
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any, Optional, Union

    _Color = Union[int, Sequence[float]]
    _Window = tuple[float, float]
    _Tone = Optional[Callable[[Any], bytearray]]
    _Write = Callable[[], None]

# True where PixelBuf is written in C and `SK68XX.__new__` can choose whether to use its storage.
# Only the Python PixelBuf has parse_byteorder, and the smallest builds lack object.__new__.
_NATIVE = not hasattr(PixelBuf, "parse_byteorder") and hasattr(object, "__new__")


def _number(name: str, value: Any, low: float, high: float, step: float = 0) -> Any:
    """Return a number from low to high, or less than `step` outside. Raise for all else."""
    kind: type[Exception] = ValueError
    try:
        if low <= value <= high or low - step < value < high + step:
            return value
    except TypeError:
        kind = TypeError
    raise kind(f"{name} must be a number from {low} to {high}, not {value!r}")


def _length(value: Any) -> int:
    """Return len(value), or -1 for a single value."""
    try:
        return -1 if isinstance(value, int) else len(value)
    except TypeError:
        return -1


def _numbers(name: str, values: Any, count: int, high: float) -> tuple[float, ...]:
    """Return `count` numbers, each from 0 to `high`, as a tuple."""
    if _length(values) != count:
        raise ValueError(f"{name} needs {count} numbers, not {values!r}")
    for value in values:
        _number(name, value, 0, high)
    return tuple(values)


# Parts

RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
RGBW = "RGBW"
GRBW = "GRBW"
RGBY = "RGBY"
GRBY = "GRBY"


def _order(order: Any, letters: str = RGBW) -> str:
    """Return an order in capitals. A tuple of indices picks from `letters`."""
    text = ""
    if isinstance(order, str):
        text = order.upper()
    elif isinstance(order, (tuple, list)):
        for index in order:
            text += letters[_number("order", index, 0, 3)]
    if "".join(sorted(text)) not in (BGR, "BGRW", "BGRY"):
        raise ValueError(f"order must be a permutation of RGB, RGBW or RGBY, not {order!r}")
    return text


class Part:
    """The datasheet figures of one kind of LED. Each argument reads back, read-only.

    .. code-block:: python

        MY_LED = Part("my LED", "GRB", reset_time=280e-6, t1h=(580, 1000))

    Pulse windows are ``(shortest, longest)`` in nanoseconds. Where a sheet gives no longest low
    time, use 20000. The default windows are those of the SK6812.

    :param name: What error messages call the part.
    :param order: The channels as they go on the wire: a permutation of RGB, RGBW or RGBY.
    :param reset_time: Seconds of low that latch a frame.
    :param t0h: The high time of a 0 bit.
    :param t0l: The low time of a 0 bit.
    :param t1h: The high time of a 1 bit.
    :param t1l: The low time of a 1 bit.
    :param period: The length of a whole bit.
    :param channel_current: mA at 255 for (r, g, b[, fourth]). An unstated fourth counts as 18.
    :param idle_current: mA for each dark pixel.
    """

    def __init__(
        self,
        name: str,
        order: str,
        *,
        reset_time: float = 300e-6,
        t0h: _Window = (150, 450),
        t0l: _Window = (750, 1050),
        t1h: _Window = (450, 750),
        t1l: _Window = (450, 750),
        period: _Window = (650, 1850),
        channel_current: Sequence[float] = (12, 12, 12),
        idle_current: float = 1,
    ) -> None:
        self.name = name
        self.order = _order(order)
        self.reset_time = _number("reset_time", reset_time, 1e-6, 1)
        self.t0h = _numbers("t0h", t0h, 2, 100000)
        self.t0l = _numbers("t0l", t0l, 2, 100000)
        self.t1h = _numbers("t1h", t1h, 2, 100000)
        self.t1l = _numbers("t1l", t1l, 2, 100000)
        self.period = _numbers("period", period, 2, 100000)
        count = 4 if _length(channel_current) > 3 else 3
        self.channel_current = _numbers("channel_current", channel_current, count, 10000)
        self.idle_current = _number("idle_current", idle_current, 0, 10000)

    def __setattr__(self, name: str, value: Any) -> None:
        if hasattr(self, "idle_current"):  # the last figure that __init__ sets
            raise AttributeError("a Part is read-only: use replace()")
        object.__setattr__(self, name, value)

    if _CPYTHON:

        def __delattr__(self, name: str) -> None:
            self.__setattr__(name, None)

        def __repr__(self) -> str:
            return f"<Part {self.name}>"

    def replace(self, **kwargs: Any) -> "Part":
        """Return a copy with some figures changed: ``SK6812.replace(idle_current=0.7)``."""
        for name in (
            "name",
            "order",
            "reset_time",
            "t0h",
            "t0l",
            "t1h",
            "t1l",
            "period",
            "channel_current",
            "idle_current",
        ):
            kwargs.setdefault(name, getattr(self, name))
        return Part(**kwargs)


# The newer sheets give only a shortest low time, and keep every low under 20 us.
SK6812 = Part("SK6812", GRB, reset_time=80e-6)
SK6812RGBW = SK6812.replace(name="SK6812RGBW", order=RGBW, channel_current=(12, 12, 12, 18))
SK6812GRBW = SK6812RGBW.replace(name="SK6812GRBW", order=GRBW)
SK6812RGBY = SK6812RGBW.replace(name="SK6812RGBY", order=RGBY)
SK6812MINIW = SK6812.replace(
    name="SK6812MINIW",
    t0h=(200, 400),
    t0l=(800, 20000),
    t1h=(580, 1000),
    t1l=(200, 20000),
    period=(1200, 21000),
)
SK6805MINIW = SK6812MINIW.replace(name="SK6805MINIW", channel_current=(5, 5, 5))
SKC6812RV = SK6812MINIW.replace(
    name="SKC6812RV", reset_time=200e-6, t1h=(650, 1000), idle_current=0.25
)
SK6805D_EC4228 = SKC6812RV.replace(
    name="SK6805D_EC4228",
    t0h=(250, 350),
    t0l=(850, 950),
    t1h=(850, 950),
    t1l=(250, 350),
    channel_current=(5, 5, 5),
)

# The middle of each white bin in the SK6812RGBW sheet, in kelvin.
WS = 2850
NW = 4250
BW = 6500


# Colour


def kelvin(k: float) -> tuple[int, ...]:
    """Return the sRGB colour ``(r, g, b)`` of a black body, with its strongest channel at 255.

    :param k: Colour temperature, from 1,700 to 25,000 kelvin.
    """
    x = 1000 / _number("kelvin", k, 1700, 25000)
    # Red and blue over green in linear sRGB, along the Planckian locus: least-squares fits to
    # Planck's law seen by the CIE 1931 observer.
    red = ((((29.3557 * x - 12.424) * x + 1.258) * x + 9.7672) * x + 0.9403) * x + 0.6846
    blue = ((((14.0719 * x - 13.6951) * x - 11.0005) * x + 21.2284) * x - 11.7895) * x + 2.4108
    color = []
    for light in (red, 1, max(blue, 0)):
        light /= max(red, 1, blue)
        light = 1.055 * light**0.41667 - 0.055 if light > 0.0031308 else 12.92 * light
        color.append(int(255 * light + 0.5))
    return tuple(color)


def _channels(values: Any) -> Any:
    """Return channel values as bytes, with floats truncated."""
    # bytes() would read the raw memory of any other kind of array.
    if isinstance(values, (tuple, list, bytes, bytearray)):
        try:
            if _CPYTHON:
                return bytearray(values)  # quicker, but not every board checks its values
            return bytes(values)
        except Exception:  # floats, or a bad value that is named below
            pass
    return bytes([int(_number("a channel", value, 0, 255, 1)) for value in values])


def _pixel(color: Any, bpp: int, grey_to_w: bool) -> tuple[int, ...]:
    """Return one colour as `bpp` checked channels: r, g, b[, fourth]."""
    size = _length(color)
    w = 0
    if size == 4:
        r, g, b, w = color
    elif size == 3:
        r, g, b = color
    elif size < 0:
        color = int(_number("a packed colour", color, 0, 0xFFFFFF, 1))
        r, g, b = color >> 16, color >> 8 & 255, color & 255
    else:
        raise ValueError(f"a colour must be (r, g, b[, fourth]), not {color!r}")
    try:
        check = _CPYTHON or (r | g | b | w) >> 8  # spares a board the call, for plain ints
    except TypeError:
        check = True
    if check:
        r, g, b, w = _channels((r, g, b, w))
    if bpp == 3:
        return r, g, b
    return (0, 0, 0, r) if grey_to_w and size < 4 and r == g == b else (r, g, b, w)


def _pixels(colors: Any, count: int, bpp: int, grey_to_w: bool) -> Any:
    """Return what was assigned to a slice of `count` pixels as `count * bpp` bytes."""
    if _CPYTHON and hasattr(colors, "dtype") and hasattr(colors, "astype"):  # NumPy
        flat = count and colors.shape in {(count * bpp,), (count, bpp)}
        if flat and colors.dtype == "uint8":
            return colors.tobytes()
        if flat and colors.dtype.kind in "iuf" and colors.min() >= 0 and colors.max() < 256:
            return colors.astype("uint8").tobytes()
        colors = colors.tolist()
    size = _length(colors)
    single = size < 0
    if 3 <= size <= 4 and isinstance(colors, tuple):
        # A short tuple of numbers is one colour, unless it holds a packed colour for each pixel.
        single = max(map(_length, colors)) < 0 and (size != count or max(colors) < 256)
    if single:
        return bytes(_pixel(colors, bpp, grey_to_w)) * count
    if size == count:
        return b"".join([bytes(_pixel(color, bpp, grey_to_w)) for color in colors])
    if size == count * bpp and _length(colors[0]) < 0:
        return _channels(colors)
    raise ValueError(f"the slice needs {count} colours or {count * bpp} channels, not {size}")


def _tone(gamma: float, auto_white: Any, order: str) -> _Tone:
    """Return a function that applies gamma, then the fourth die. None if both are off."""
    if _number("gamma", gamma, 0.1, 10) == 1 and not auto_white:
        return None
    table = bytearray(256)
    for value in range(256):
        table[value] = int(255 * (value / 255) ** gamma + 0.5)
    die = []  # (lane, light) for each of red, green and blue that the die holds
    if auto_white:
        if auto_white is True:
            auto_white = (255, 255, 0 if "Y" in order else 255)
        for lane, value in enumerate(_channels(_numbers("auto_white", auto_white, 3, 255))):
            if table[value]:
                die.append((lane, table[value]))
        if len(order) < 4 or not die:
            raise ValueError("auto_white needs a four-channel part and a die that is not black")

    def tone(data: Any) -> bytearray:
        if _CPYTHON:
            out = bytearray(data.translate(table))
        else:
            out = bytearray(len(data))
            for at, value in enumerate(data):
                out[at] = table[value]
        for at in range(0, len(data) if die else 0, 4):
            if not data[at + 3]:
                level = 255
                for lane, share in die:
                    most = out[at + lane] * 255 // share
                    if most < level:
                        level = most
                for lane, share in die:
                    out[at + lane] -= (level * share + 127) // 255
                out[at + 3] = level
        return out

    return tone


if not _CPYTHON:
    try:
        from ulab import numpy
    except ImportError:
        numpy = None


def _load(frame: bytearray, weights: list[int]) -> int:
    """Return the sum of a frame's bytes, each times the weight of its place in a pixel."""
    base, step = min(weights), len(weights)
    load = base * sum(frame)
    for lane, weight in enumerate(weights):
        if weight == base:
            continue
        if _CPYTHON:
            load += (weight - base) * sum(frame[lane::step])
        elif numpy:  # a board has no stepped slices of a bytearray, but ulab does
            load += (weight - base) * sum(numpy.frombuffer(frame, dtype=numpy.uint8)[lane::step])
        else:
            for at in range(lane, len(frame), step):
                load += (weight - base) * frame[at]
    return load


# The strip
#
# A _Store holds pixels as they were set. paint() takes a checked colour for one pixel or (None) for
# all, and put() checked bytes for a range. frame() returns the wire bytes at a level, which is
# brightness in 256ths: a value v is sent as v * level >> 8, as the C PixelBuf does it.

if _CPYTHON:
    # _RAMP[i] is i >> 8, so every `level`th byte of it is the table for that level.
    _RAMP = b"".join(bytes([value]) * 256 for value in range(256))

    def _weave(planes: list[bytearray]) -> bytearray:
        """Return the first byte of each plane, then the second of each, and so on."""
        data = bytearray(len(planes) * len(planes[0]))
        for lane, plane in enumerate(planes):
            data[lane :: len(planes)] = plane
        return data

    class _Store:
        """Pixels in one bytearray for each of r, g, b and fourth, worked on a frame at a time."""

        def __init__(self, n: int, order: str, tone: _Tone) -> None:
            self.planes = [bytearray(n) for _ in RGBW]
            self._bpp = len(order)
            self._lanes = [RGBW.index(letter) for letter in order]
            self._tone = tone
            self._wire = bytearray()
            self._wired: list[bytearray] = []  # the planes that _wire was made from

        def get(self, index: int) -> tuple[int, ...]:
            r, g, b, w = self.planes
            return (r[index], g[index], b[index], w[index])[: self._bpp]

        def paint(self, index: Optional[int], color: tuple[int, ...]) -> None:
            for plane, value in zip(self.planes, color):
                if index is None:
                    plane[:] = bytes([value]) * len(plane)
                else:
                    plane[index] = value

        def put(self, span: range, data: bytes) -> None:
            where = slice(span.start, span.stop if span.stop >= 0 else None, span.step)
            for lane in range(self._bpp if span else 0):
                self.planes[lane][where] = data[lane :: self._bpp]

        def frame(self, level: int) -> Any:
            if self._wired != self.planes:
                planes = wired = [plane[:] for plane in self.planes]
                if self._tone:
                    data = self._tone(_weave(planes[: self._bpp]))
                    planes = [data[lane :: self._bpp] for lane in range(self._bpp)]
                self._wire, self._wired = _weave([planes[lane] for lane in self._lanes]), wired
            return self._wire.translate(_RAMP[: 256 * level : level] if level else bytes(256))

else:

    class _Store(PixelBuf):  # type: ignore[no-redef]
        """Pixels in a PixelBuf. Tone is slow on a board, so it runs once, as a pixel is set."""

        def __init__(self, n: int, order: str, tone: _Tone) -> None:
            super().__init__(n, byteorder=order)
            self._tone = tone
            self.data = PixelBuf(n, byteorder=order) if tone else self

        def get(self, index: int) -> tuple[int, ...]:
            return tuple(self.data[index])

        def paint(self, index: Optional[int], color: tuple[int, ...]) -> None:
            if index is None:
                self.data.fill(color)
                if self._tone:
                    self.fill(tuple(self._tone(color)))
            else:
                self.data[index] = color
                if self._tone:
                    self[index] = tuple(self._tone(color))

        def put(self, span: range, data: bytes) -> None:
            at, bpp = 0, self.bpp
            for index in span:
                self.paint(index, tuple(data[at : at + bpp]))
                at += bpp

        def frame(self, level: int) -> Any:
            self.brightness = level / 256
            self.show()
            return self._sent

        def _transmit(self, buffer: bytearray) -> None:
            self._sent = buffer


class _Pixels:
    """Brightness and the sequence methods, for a strip whose pixels live in a _Store."""

    _store: Any
    _n: int
    _bpp: int
    _grey_to_w: bool
    auto_write: bool
    show: _Write
    _brightness = 1.0

    # The Python PixelBuf ignores small changes, and an empty C one does not auto-write at 1.0.
    @property
    def brightness(self) -> float:
        """Overall brightness, from 0.0 to 1.0 in 256 steps. Other numbers are clamped."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        before = self._brightness
        self._brightness = _clamped(value)
        if self.auto_write and self._brightness != before:
            self.show()

    def __len__(self) -> int:
        return self._n

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return map(self._store.get, range(self._n))

    def __getitem__(self, index: Union[int, slice]) -> Any:
        span = self._span(index)
        return self._store.get(span) if isinstance(span, int) else tuple(map(self._store.get, span))

    def __setitem__(self, index: Union[int, slice], value: Any) -> None:
        if _CPYTHON and type(index) is int and (type(value) is tuple or type(value) is int):
            # The usual call, with no further function calls. Anything amiss falls to the full
            # path below before a byte is stored.
            try:
                if type(value) is tuple and len(value) == 4:
                    r, g, b, w = value
                else:
                    if type(value) is int:
                        r, g, b = value >> 16, value >> 8 & 255, value & 255
                    else:
                        r, g, b = value  # type: ignore[misc]
                    w = 0
                    if r == g == b and self._grey_to_w:
                        r, g, b, w = 0, 0, 0, r
                bits = r | g | b | w
                if type(bits) is not int or bits >> 8:
                    raise ValueError
                reds, greens, blues, fourths = self._store.planes
                reds[index], greens[index], blues[index], fourths[index] = r, g, b, w
            except (TypeError, ValueError, IndexError, OverflowError):
                pass
            else:
                if self.auto_write:
                    self.show()
                return
        span = self._span(index)
        if isinstance(span, int):
            self._store.paint(span, _pixel(value, self._bpp, self._grey_to_w))
        else:
            self._store.put(span, _pixels(value, len(span), self._bpp, self._grey_to_w))
        if self.auto_write:
            self.show()

    def _span(self, index: Any) -> Union[int, range]:
        """Return the pixel that an index means, or the range that a slice means."""
        if isinstance(index, slice):
            return range(*index.indices(self._n))
        try:
            return range(self._n)[index]
        except (IndexError, TypeError) as error:
            kind = type(error)
        raise kind(f"index must be an int within {self._n} pixels, not {index!r}")


def _clamped(brightness: Any) -> float:
    """Return a brightness clamped to 0..1, as PixelBuf does. NaN and non-numbers raise."""
    return float(min(max(_number("brightness", brightness, 0, 1, 1e30), 0), 1))


# A Python __setitem__ can neither be switched off nor reach the C one. So on a board _Pixels lies
# behind PixelBuf, unseen, and `__new__` gives a strip that needs it a subclass with it in front.
_First, _Second = (PixelBuf, _Pixels) if _NATIVE else (_Pixels, PixelBuf)


class SK68XX(_First, _Second):  # type: ignore[misc, valid-type]
    """A strip of SK68xx LEDs: a sequence of ``(r, g, b[, fourth])`` colours.

    Wire the strip's DIN to the pin, or to MOSI, through a 5 V level shifter.

    .. code-block:: python

        import board
        import sk68xx_circuitpython as sk68xx

        with sk68xx.SK68XX(board.D18, 30, sk68xx.SK6812RGBY, brightness=0.2) as pixels:
            pixels.fill((255, 40, 0, 128))

    :param pin: A pin, a ``busio.SPI`` bus, or a callable that gets each frame's wire bytes.
    :param n: The number of pixels, from 1 to 65,535.
    :param part: The kind of LED. Without one, the strip stands in for ``neopixel.NeoPixel``.
    :param bpp: With no part and no order, 3 means GRB and 4 means GRBW.
    :param brightness: From 0.0 to 1.0.
    :param auto_write: Send a frame on every change. If False, call :meth:`show`.
    :param pixel_order: Overrides the part's order: a permutation of RGB, RGBW or RGBY.
    :param reset_time: Overrides the part's seconds of low between frames. 300e-6 with no part.
    :param frequency: Overrides the clock requested from an SPI bus, in Hz.
    :param pio: Drive the pin from a state machine of an RP2040 or RP2350, in the background.
    :param gamma: The exponent applied to every channel, from 0.1 to 10.
    :param auto_white: Move what the fourth die can make onto it. True, or the die's
        ``(r, g, b)``.
    :param max_current: Dim any frame whose estimate is above this many mA.
    """

    _native = _NATIVE  # whether this strip's pixels are in the C storage, and not in a _Store

    if _NATIVE:

        def __new__(cls, *args: Any, **kwargs: Any) -> Any:
            part = args[2] if len(args) > 2 else kwargs.get("part")
            orders = getattr(part, "order", "") + str(kwargs.get("pixel_order"))
            soft = "Y" in orders.upper() or kwargs.get("auto_white") or kwargs.get("gamma", 1) != 1
            lifted: dict[str, Any] = {"_native": False, "brightness": _Pixels.brightness}
            for name in ("__init__", "__len__", "__iter__", "__getitem__", "__setitem__"):
                lifted[name] = getattr(cls, name)
                # A subclass's own __init__ hides the part, and its overrides need _Pixels.
                soft = soft or lifted[name] is not getattr(SK68XX, name)
            if soft and cls._native:
                return type(cls.__name__, (cls,), lifted)(*args, **kwargs)
            return object.__new__(cls)

    def __init__(
        self,
        pin: Any,
        n: int,
        part: Optional[Part] = None,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: Union[str, Sequence[int], None] = None,
        reset_time: Optional[float] = None,
        frequency: Optional[int] = None,
        pio: bool = False,
        gamma: float = 1.0,
        auto_white: Union[bool, Sequence[float], None] = False,
        max_current: Optional[float] = None,
    ) -> None:
        if isinstance(_number("n", n, 1, 65535), (float, bool)):
            raise TypeError("n must be an int")
        self._part = part
        if part is None:
            part = Part("SK6812", GRB if _number("bpp", bpp, 3, 4) == 3 else GRBW)
        elif not isinstance(part, Part):
            raise TypeError(f"part must be a Part such as SK6812RGBW, not {part!r}")
        order = _order(pixel_order or part.order, RGBY if "Y" in part.order else RGBW)
        if reset_time is not None:
            part = part.replace(reset_time=reset_time)
        tone = _tone(gamma, auto_white, order)
        self._reset_time: float = part.reset_time
        self._order = order
        self._n = n = int(n)
        self._bpp = len(order)
        self._grey_to_w = "W" in order and not auto_white
        self._sent = bytearray(n * len(order))

        # Currents are kept in whole 1/100 mA, so that every runtime limits to the same bytes.
        order = order.replace("Y", "W")
        currents = part.channel_current + (18,)
        self._weights = [round(currents[RGBW.index(letter)] * 100) for letter in order]
        self._idle: int = round(part.idle_current * 100) * n

        # An empty C storage makes adafruit_pixelmap raise, where it would draw unseen.
        super().__init__(n * self._native, byteorder=order)
        self.brightness = _clamped(brightness)
        self._store: Any = None if self._native else _Store(n, order, tone)
        self.max_current = max_current
        self.auto_write = auto_write

        self._write: Optional[_Write] = None
        self._held: list[_Write] = []  # a function to release each thing that the output claimed
        try:
            self._write, self.pin = _output(pin, self._sent, part, self._held, frequency, pio)
        except Exception:
            self.deinit()
            raise

    def deinit(self) -> None:
        """Blank the strip and release its pins, even if the write fails. Safe to call twice."""
        try:
            if self._write:
                self.fill(0)
                if not self.auto_write:
                    self.show()
        finally:
            self._write = None
            while self._held:
                self._held.pop(0)()

    def __enter__(self) -> "SK68XX":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))

    @property
    def n(self) -> int:
        """The number of pixels (read-only)."""
        return self._n

    @property
    def part(self) -> Optional[Part]:
        """The part that was given, or None (read-only)."""
        return self._part

    @property
    def byteorder(self) -> str:
        """The channels as they go on the wire, such as ``"RGBY"`` (read-only)."""
        return self._order

    @property
    def reset_time(self) -> float:
        """Seconds of low between frames (read-only)."""
        return self._reset_time

    @property
    def current(self) -> float:
        """The estimated mA of the frame last sent (read-only)."""
        return (self._idle + _load(self._sent, self._weights) / 255) / 100

    @property
    def max_current(self) -> Optional[float]:
        """The mA that no frame's estimate may exceed, or None for no limit."""
        return self._max_current

    @max_current.setter
    def max_current(self, value: Optional[float]) -> None:
        if value is not None:
            room = int(_number("max_current", value, 0, 10000000) * 100 + 0.001) - self._idle
            if room < 0:
                raise ValueError(f"max_current must cover the idle {self._idle / 100} mA")
            self._room = room
        self._max_current = value
        if self.auto_write:
            self.show()

    def fill(self, color: _Color) -> None:
        """Set every pixel to one colour."""
        color = _pixel(color, self._bpp, self._grey_to_w)
        if self._native:
            super().fill(color)
        else:
            self._store.paint(None, color)
            if self.auto_write:
                self.show()

    def write(self) -> None:
        """The same as :meth:`show`, for programs written for ``neopixel``."""
        self.show()

    def _transmit(self, buffer: bytearray) -> None:
        if not self._write:
            raise ValueError("the strip is deinitialized: make a new one")
        self._sent[:] = buffer if self._native else self._store.frame(int(self.brightness * 256))
        if self._max_current is not None:
            self._limit(buffer)
        self._write()

    def _limit(self, buffer: bytearray) -> None:
        """Replace a frame that is over budget with its brightest version that is not."""
        brightness, auto_write = self.brightness, self.auto_write
        level = int(brightness * 256)
        fits, over = 0, level + 1
        while True:
            if (_load(self._sent, self._weights) + 254) // 255 <= self._room:
                fits = level
            else:
                over = level
            if fits == level == over - 1:
                return
            level = (fits + over) // 2
            if self._native:  # brightness rescales `buffer` in C
                self.auto_write = False
                self.brightness = level / 256
                self._sent[:] = buffer
                self.brightness = brightness
                self.auto_write = auto_write
            else:
                self._sent[:] = self._store.frame(level)


# Outputs
#
# Each is given the bytearray that holds every frame, and returns a function that sends it. For
# each thing it claims, it adds a function to `held` at once; deinit() calls those in order.


def _output(
    pin: Any, frame: bytearray, part: Part, held: list[_Write], frequency: Any, pio: bool
) -> tuple[_Write, Any]:
    """Return the output that suits `pin`, and its DigitalInOut if it has one."""
    reset = int(part.reset_time * 1000000) + 1  # microseconds
    bus = hasattr(pin, "try_lock") and hasattr(pin, "configure")
    if (frequency is not None and not bus) or (pio and (bus or callable(pin))):
        raise ValueError("frequency is for an SPI bus, and pio for a pin")
    if bus:
        return _spi(pin, frame, part, reset, frequency), None
    if callable(pin):
        return _paced(lambda: pin(bytes(frame)), reset), None
    output = (_pio(pin, frame, part, reset, held), None) if pio else _pin(pin, frame, reset, held)
    _power_on(pin, held)
    return output


def _power_on(pin: Any, held: list[_Write]) -> None:
    """Switch on the supply of the board's own pixels, if `pin` is theirs."""
    import board
    import digitalio

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    supply = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if supply and pin == getattr(board, "NEOPIXEL", None):
        try:
            power = digitalio.DigitalInOut(supply)
        except ValueError:  # the program has claimed the supply itself
            return
        held.append(power.deinit)
        power.switch_to_output(value=not inverted)


if _CPYTHON:

    def ticks_ms() -> float:
        return time.perf_counter() * 1000

    def delay_us(us: float) -> None:
        time.sleep(us / 1e6)

else:
    # A board's time.sleep rounds to milliseconds, and a small one has no finer clock.
    try:
        from microcontroller import delay_us  # type: ignore[no-redef]
        from supervisor import ticks_ms  # type: ignore[no-redef]
    except ImportError:  # MicroPython
        delay_us, ticks_ms = time.sleep_us, time.ticks_ms  # type: ignore[attr-defined]


def _paced(send: _Write, reset: int) -> _Write:
    """Return `send`, held back until `reset` microseconds after its last call ended."""
    ended: Any = ticks_ms()

    def write() -> None:
        nonlocal ended
        passed = ticks_ms() - ended
        if not _CPYTHON:
            # The ticks wrap at 2**29, and their rounding can show 2 ms more than has passed.
            passed = max((passed & 0x1FFFFFFF) - 2, 0)
        if passed < reset / 1000:
            delay_us(reset - passed * 1000)
        try:
            send()
        finally:
            ended = ticks_ms()

    return write


def _pin(pin: Any, frame: bytearray, reset: int, held: list[_Write]) -> tuple[_Write, Any]:
    """Send frames through neopixel_write, whose pulses are fixed by the platform."""
    if _CPYTHON:
        neopixel_write = _BlinkaWriter(pin, len(frame))
        reset += neopixel_write.early_us
    else:
        from neopixel_write import neopixel_write  # type: ignore[no-redef]
    import digitalio

    pin = digitalio.DigitalInOut(pin)
    held.append(pin.deinit)
    pin.direction = digitalio.Direction.OUTPUT
    return _paced(lambda: neopixel_write(pin, frame), reset), pin


if _CPYTHON:

    class _BlinkaWriter:
        """Blinka's neopixel_write, with its quirks handled and remedies in its errors."""

        _USE_SPI = "wire the strip to MOSI and pass board.SPI() in place of the pin"

        def __init__(self, pin: Any, size: int) -> None:
            try:
                from neopixel_write import neopixel_write
            except NotImplementedError as error:
                raise NotImplementedError(
                    f"neopixel_write does not support this board: {self._USE_SPI}. "
                    "To run with no hardware, pass a function that takes each frame's bytes."
                ) from error
            except (ImportError, RuntimeError) as error:
                raise RuntimeError(
                    f"neopixel_write did not load ({error}). Run `pip install rpi_ws281x` on a "
                    "Pi 0-4 or `pip install Adafruit-Blinka-Raspberry-Pi5-Neopixel` on a Pi 5, "
                    f"or {self._USE_SPI}."
                ) from error
            if pin is None or isinstance(pin, (int, float, str)):
                raise TypeError(
                    f"pin must be a pin such as board.D18, an SPI bus or a function, not {pin!r}"
                )
            self._write = neopixel_write
            self._buffer = bytearray(size)
            self._failure = ""
            self.early_us = 0
            if "adafruit_raspberry_pi5_neopixel_write" in sys.modules:
                if size > 65532:  # it sends whole 32-bit words, under 64 KiB
                    raise ValueError(
                        f"a Pi 5 pin sends at most 65532 bytes, not {size}: use fewer pixels"
                    )
                # It returns with up to 17 words of 40 us still to send.
                self.early_us = 40 * min(17, (size + 3) // 4)

        def __call__(self, pin: Any, frame: bytearray) -> None:
            # After a failed start, the Pi 0-4 writer would go on to use memory it never set up.
            if self._failure:
                raise RuntimeError(self._failure)
            self._buffer[: len(frame)] = frame
            try:
                self._write(pin, self._buffer)
            except IndexError:
                # The USB writers read in threes, before they send. The spare bits fill no pixel.
                if len(self._buffer) % 3 == 0:
                    raise
                self._buffer += bytes(-len(frame) % 3)
                self._write(pin, self._buffer)
            except RuntimeError as error:
                if "code -11" in str(error):
                    remedy = "Use board.D10, D12, D13, D18, D19 or D21"
                elif "sudo" in str(error) or "ws2811_init" in str(error):
                    remedy = "On a Pi 0-4 a pin needs root: run with sudo"
                elif "PIO device" in str(error) or "pio_init" in str(error):
                    remedy = "On a Pi 5, update the system and give your user access to /dev/pio0"
                else:
                    raise
                self._failure = f"neopixel_write failed ({error}). {remedy}, or {self._USE_SPI}."
                raise RuntimeError(self._failure) from error


def _symbols(part: Part, count: int, low: float, high: float, jitter: int = 0) -> Any:
    """Return how many of a bit's `count` ticks are high in a 0 and in a 1. None if none fit.

    A tick lasts from `low` to `high` ns, and a pulse may be `jitter` ns off.
    """

    def fits(n: int, value: Sequence[float]) -> bool:
        return value[0] <= n * low - jitter and n * high + jitter <= value[1]

    zeros, ones = [], []
    for n in range(1, count):
        if fits(n, part.t0h) and fits(count - n, part.t0l):
            zeros.append(n)
        elif fits(n, part.t1h) and fits(count - n, part.t1l):
            ones.append(n)
    if zeros and ones and zeros[-1] < ones[0] and fits(count, part.period):
        return zeros[len(zeros) // 2], ones[len(ones) // 2]
    return None


def _clocks() -> list[int]:
    """Return the SPI clocks to try, in Hz. At the first, four ticks fit every SK68xx sheet."""
    return [3300000] + list(range(1000000, 8000001, 50000))


if _CPYTHON:

    def _slowest_tick(request: int) -> float:
        """Return the longest tick in ns that a request really gives. Linux does not tell.

        It is the next even number of core cycles: RP2040 125 MHz, RP2350 150, Pi 5 200,
        Pi 3 250 or 400, Pi 4 500.
        """
        cores = (125, 150, 200, 250, 400, 500)
        return max(-(-core * 500000 // request) * 2000 / core for core in cores)

    def _check_spidev(bus: Any, size: int) -> None:
        """Refuse a frame that Linux would cut up: the pause would latch the strip early."""
        chunk = getattr(getattr(getattr(bus, "_spi", None), "_spi", None), "chunk_size", None)
        if not isinstance(chunk, int):
            return
        try:
            with open("/sys/module/spidev/parameters/bufsiz", encoding="ascii") as file:
                limit = min(chunk, int(file.read()))
        except OSError:
            limit = chunk  # the kernel refuses a transfer above its own limit, and never cuts it
        if size > limit:
            enough = -(-size // 4096) * 4096
            raise ValueError(
                f"a frame takes {size} SPI bytes, but one transfer holds {limit}. Add "
                f"spidev.bufsiz={enough} to the kernel command line (/boot/firmware/cmdline.txt "
                f"on a Pi), reboot, and run with SPI_BUFSIZE={enough} in the environment."
            )


def _on_bus(bus: Any, frequency: int, buffer: Optional[bytearray] = None) -> Any:
    """Lock the bus, set its clock and write `buffer`. With no buffer, return the real clock."""
    tries = 2000
    while not bus.try_lock():
        tries -= 1
        if not tries:
            raise RuntimeError("the SPI bus stays locked: unlock it")
        delay_us(1000)
    try:
        # In phase 0 an RP2040 or RP2350 pauses after each byte, which stretches the low times.
        bus.configure(baudrate=frequency, phase=int("RP2" in sys.platform))
        if buffer:
            return bus.write(buffer)
        try:
            return bus.frequency or frequency
        except Exception:  # not every bus tells
            return frequency
    finally:
        bus.unlock()


def _spi(bus: Any, frame: bytearray, part: Part, reset: int, frequency: Any) -> _Write:
    """Draw each LED bit on MOSI as 4 or 8 SPI bits, between two resets of low."""
    if frequency is not None:
        _number("frequency", frequency, 100000, 100000000)
    for request in [int(frequency)] if frequency else _clocks():
        clock = _on_bus(bus, request)
        low = high = 1e9 / clock
        if _CPYTHON and clock == request and not frequency:
            high = _slowest_tick(request)
        count = 4 if _symbols(part, 4, low, high) else 8
        highs = _symbols(part, count, low, high)
        if highs:
            break
    else:
        where = f"{clock} Hz: change frequency" if frequency else "any clock"
        raise ValueError(f"SPI cannot meet the pulse windows of {part.name} at {where}")
    start = int(clock / 8e6 * reset) + 1
    buffer = bytearray(len(frame) * count + 2 * start)

    codes: Any = {}  # the SPI bytes for each hexadecimal digit of a frame
    for value, digit in enumerate(b"0123456789abcdef"):
        code = bytearray(count // 2)
        for bit in range(4):
            at = bit * count
            ones = highs[(value >> (3 - bit)) & 1]
            code[at // 8] |= ((0xFF00 >> ones) & 255) >> (at % 8)  # that many 1s, then 0s
        codes[digit] = bytes(code)
    if _CPYTHON:
        _check_spidev(bus, len(buffer))
        tables = list(map(bytes, zip(*[a + b for a in codes.values() for b in codes.values()])))

    def write() -> None:
        if _CPYTHON:
            for place, table in enumerate(tables):
                buffer[start + place : -start : count] = frame.translate(table)
        else:
            for at in range(0, len(frame), 64):  # in C, a piece at a time to spare the heap
                data = b"".join(map(codes.get, bytes(frame[at : at + 64].hex(), "utf-8")))
                to = start + at * count
                buffer[to : to + len(data)] = data
        _on_bus(bus, request, buffer)

    return write


def _pio(pin: Any, frame: bytearray, part: Part, reset: int, held: list[_Write]) -> _Write:
    """Send frames from an RP2040 or RP2350 state machine, which also times the reset."""
    try:
        import rp2pio
    except ImportError:
        raise RuntimeError("pio=True needs an RP2040 or RP2350: use a plain pin or SPI")  # noqa: B904
    from array import array
    from struct import pack

    # A bit is 16 ticks, so each phase fits one instruction's delay. The fractional clock divider
    # rounds the clock down a little, and moves an edge by up to one 8 ns cycle.
    for clock in _clocks():
        tick = 250e6 / clock
        highs = _symbols(part, 16, tick, tick * 1.002, 8)
        if highs:
            break
    else:
        raise ValueError(f"PIO cannot meet the pulse windows of {part.name}")
    zero, one = highs
    rest = (one - zero - 1) << 8  # bits 8 to 11 of an instruction are its delay
    size = len(frame)
    padding = 4 - size % 4
    # fmt: off
    program = [
        0x6040,                       # 0  out y, 32    low   the number of bits, less one
        0x6021 | ((15 - one) << 8),   # 1  out x, 1     low   as long as both bits are
        0x1025 | ((zero - 1) << 8),   # 2  jmp !x 5     high  as long as both bits are
        0x1081 | rest,                # 3  jmp y-- 1    high  the rest of a 1
        0x0006,                       # 4  jmp 6        low
        0x0081 | rest,                # 5  jmp y-- 1    low   the rest of a 0
        0x6060 | (padding * 8 % 32),  # 6  out null, n  low   the padding to a whole word
        0x6040,                       # 7  out y, 32    low   the reset, in ticks
        0x0088,                       # 8  jmp y-- 8    low
    ]
    # fmt: on
    buffer = bytearray(pack(f">I{size + padding}sI", size * 8 - 1, b"", int(reset * 1000 / tick)))
    words = memoryview(buffer).cast("I")
    machine = rp2pio.StateMachine(
        array("H", program), clock * 4, first_sideset_pin=pin, auto_pull=True, out_shift_right=False
    )
    started = False  # `writing` is also True before the first write

    def write() -> None:
        nonlocal started
        while started and machine.writing:  # DMA is still reading the buffer
            pass
        buffer[4 : 4 + size] = frame
        machine.background_write(words, swap=True)
        started = True

    def deinit() -> None:
        while started and machine.writing:
            pass
        # The FIFO and the shifter still hold up to 9 words, which can span four frames' resets.
        delay_us(4 * reset + int(tick * 5))
        machine.deinit()

    held.append(deinit)
    return write
