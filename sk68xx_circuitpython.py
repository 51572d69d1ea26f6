# SPDX-License-Identifier: MIT
"""Driver for SK68xx addressable LEDs, on CircuitPython boards and on Linux with Blinka.

This file alone drives every part from a pin. It reads as a frame travels: parts, colours, the
store, the output, and the strip that joins them. Opt-in features are in ``sk68xx_extras``.
"""

import sys
import time

from adafruit_pixelbuf import PixelBuf

if False:  # names for annotations, which are never evaluated
    from collections.abc import Callable, Iterator, Sequence
    from types import ModuleType

    from sk68xx_extras.hints import Color, Frame, Input, Output, Pin, Pixel, Send, Store
    from sk68xx_extras.steps import Pipeline

__version__ = "0.0.0+auto.0"
_ON_BOARD = sys.implementation.name != "cpython"

# Importing makes garbage. Collecting it between sections keeps a small heap's free space whole.
_collect = __import__("gc").collect if _ON_BOARD else lambda: 0

# For code that runs on every pixel: a board finds a global several times faster than a builtin.
_type, _int, _len = type, int, len


def _extra(name: str) -> "ModuleType":
    """Import and return a file of the package that was released with this one."""
    name = "sk68xx_extras." + name
    try:
        if __import__(name).RELEASE == (__version__, 2):  # the number tells checkouts apart
            return sys.modules[name]
    except (ImportError, AttributeError):
        pass
    raise ImportError(
        "this feature needs sk68xx_extras from the same release: run "
        "`circup install sk68xx_circuitpython.py sk68xx_extras`, or `pip install .` for Blinka"
    )


def _number(name: str, value: "Input", low: float, high: float) -> float:
    """Return a number from low to high. Raise for all else."""
    kind: type[Exception] = ValueError
    try:
        if low <= value <= high:
            return value
    except TypeError:
        kind = TypeError
    raise kind(f"{name} must be a number from {low} to {high}, not {value!r}")


def _length(value: "Input") -> int:
    """Return len(value), or -1 for a single value."""
    try:
        return -1 if _type(value) is _int else _len(value)
    except TypeError:
        return -1


def _numbers(name: str, values: "Input", count: int, high: float) -> tuple[float, ...]:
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


def _order(order: "Input", letters: str = RGBW) -> str:
    """Return an order in capitals. A tuple of indices picks from `letters`."""
    text = ""
    if isinstance(order, str):
        text = order.upper()
    elif isinstance(order, (tuple, list)):
        for index in order:
            _number("order", index, 0, 3)
            text += letters[index]
    if "".join(sorted(text)) not in (BGR, "BGRW", "BGRY"):
        raise ValueError(f"order must be a permutation of RGB, RGBW or RGBY, not {order!r}")
    return text


class Part:
    """The datasheet figures of one kind of LED. Each argument reads back, read-only.

    .. code-block:: python

        MY_LED = Part("my LED", "GRB", reset_time=280e-6, t1h=(580, 1000))

    Pulse windows are ``(shortest, longest)`` in nanoseconds. Where a sheet gives no longest low
    time, use 20000. The default windows are those of the SK6812RGBW.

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
        t0h: tuple[float, float] = (150, 450),
        t0l: tuple[float, float] = (750, 1050),
        t1h: tuple[float, float] = (450, 750),
        t1l: tuple[float, float] = (450, 750),
        period: tuple[float, float] = (650, 1850),
        channel_current: "Sequence[float]" = (12, 12, 12),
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

    def __setattr__(self, name: str, value: object = None) -> None:
        if hasattr(self, "idle_current"):  # the last figure that __init__ sets
            raise AttributeError("a Part is read-only: use replace()")
        object.__setattr__(self, name, value)

    __delattr__ = __setattr__

    def __repr__(self) -> str:
        return f"<Part {self.name}>"

    def replace(self, **kwargs: "Input") -> "Part":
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


_collect()

# These three are strips as they are sold. They may hold a later chip, which needs a longer reset.
SK6812 = Part("SK6812", GRB, reset_time=200e-6)
SK6812GRBW = Part("SK6812GRBW", GRBW, reset_time=200e-6, channel_current=(12, 12, 12, 18))
SK6812WWA = Part("SK6812WWA", "GBR", reset_time=200e-6)

# The rest follow one sheet each. The newer sheets keep every low time under 20 us.
SK6812RGBW = Part("SK6812RGBW", RGBW, reset_time=80e-6, channel_current=(12, 12, 12, 18))
SK6812RGBY = Part("SK6812RGBY", RGBY, reset_time=80e-6, channel_current=(12, 12, 12, 18))
SK6812MINIW = Part(
    "SK6812MINIW",
    GRB,
    reset_time=80e-6,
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

_collect()


# Colours

# The middle of each white bin in the SK6812RGBW sheet, in kelvin.
WS = 2850
NW = 4250
BW = 6500


def kelvin(k: float) -> tuple[int, ...]:
    """Return the sRGB colour ``(r, g, b)`` of a black body, with its strongest channel at 255.

    :param k: Colour temperature, from 1,700 to 25,000 kelvin.
    """
    return _extra("temperature").kelvin(k)


def tunable_white(k: float, level: int = 255) -> tuple[int, ...]:
    """Return the ``(warm, cool, amber)`` colour of a temperature, for an ``SK6812WWA`` strip.

    :param k: Colour temperature in kelvin. Beyond 1,900 or 6,250, the nearest die is lit alone.
    :param level: The sum of the three values, from 0 to 255.
    """
    return _extra("temperature").tunable_white(k, level)


def _whole(name: str, value: "Input", high: int) -> int:
    """Return a channel or a packed colour as an int from 0 to `high`, which is a bit mask."""
    try:
        if -1 < value < high + 1 or _ON_BOARD:  # the C PixelBuf wraps, so a board does
            if high == 255 and isinstance(value, float):
                value = max(value, 0)  # C takes a negative float channel as 0
            return int(value) & high
    except Exception:  # not a number, NaN or infinite: named below
        pass
    return int(_number(name, value, 0, high))


def _channels(values: "list[Input] | Frame") -> bytearray:
    """Return channel values as bytes, with floats truncated."""
    try:
        return bytearray(values)
    except Exception:  # floats, or values out of range
        return bytearray([_whole("a channel", value, 255) for value in values])


def _pixel(color: "Input", bpp: int, grey_to_w: bool) -> "Pixel":
    """Return one colour as `bpp` channels: r, g, b[, fourth]."""
    if hasattr(color, "pack"):  # as FancyLED's colours have
        color = color.pack()
    size = _length(color)
    if size < 0:
        color = _whole("a packed colour", color, 0xFFFFFF).to_bytes(3, "big")
    elif not 3 <= size <= 4:
        raise ValueError(f"a colour must be (r, g, b[, fourth]), not {color!r}")
    w = 0
    if size == 4:
        r, g, b, w = color
    else:
        r, g, b = color
    if not _type(r) is _type(g) is _type(b) is _type(w) is _int or (r | g | b | w) >> 8:
        r, g, b, w = _channels([r, g, b, w])
    elif size == bpp and _type(color) is tuple:  # making a tuple is slow on a board
        return color
    if bpp == 3:
        return r, g, b
    return (0, 0, 0, r) if grey_to_w and size < 4 and r == g == b else (r, g, b, w)


def _pixels(colors: "Input", count: int, bpp: int, grey_to_w: bool) -> "Frame":
    """Return what was assigned to a slice of `count` pixels as `count * bpp` bytes."""
    size = _length(colors)
    single = size < 0 or hasattr(colors, "pack")
    if 3 <= size <= 4 and isinstance(colors, tuple) and not hasattr(colors[0], "pack"):
        # A short tuple of numbers is one colour, unless it holds a packed colour for each pixel.
        single = max(map(_length, colors)) < 0 and (size != count or max(colors) < 256)
    if single:
        return bytes(_pixel(colors, bpp, grey_to_w)) * count
    if size == count:
        return b"".join([bytes(_pixel(color, bpp, grey_to_w)) for color in colors])
    if size == count * bpp and _length(colors[0]) < 0:
        # bytearray() would read the raw memory of any other kind of array.
        return _channels(colors if isinstance(colors, (list, bytes, bytearray)) else list(colors))
    raise ValueError(f"the slice needs {count} colours or {count * bpp} channels, not {size}")


# The store

_C_PIXELBUF = not hasattr(PixelBuf, "parse_byteorder")


class _Store(PixelBuf):
    """A strip's pixels, in a PixelBuf of their own. ``hints.Store`` describes each method."""

    def __init__(self, n: int, order: str, grey_to_w: bool) -> None:
        super().__init__(n, byteorder=order)
        self._rgb_only = len(order) == 3
        # PixelBuf moves a grey to the fourth die unless it is given four values, as in this list.
        self._four = None if grey_to_w or self._rgb_only else [0, 0, 0, 0]

    def try_set(self, index: "Input", color: "Input") -> bool:
        try:
            if _type(color) is _int:
                r = color >> 16
                g = color >> 8 & 255
                b = color & 255
            elif _len(color) == 3:
                r, g, b = color
            else:
                r, g, b, w = color
                if (r | g | b | w) >> 8 or self._rgb_only:
                    return False
                self[+index] = color  # + refuses a slice
                return True
            if (r | g | b) >> 8:
                return False
            if self._four:
                color = self._four
                color[0] = r
                color[1] = g
                color[2] = b
            self[+index] = color
        except Exception:
            return False
        return True

    def get(self, span: "int | range") -> "tuple[Input, ...]":
        return tuple(self[span] if isinstance(span, int) else map(self.get, span))

    def put(self, index: slice, data: "Frame") -> None:
        # The Python PixelBuf needs the channels grouped into colours.
        self[index] = data if _C_PIXELBUF else list(zip(*[iter(data)] * self.bpp))

    def frame(self, level: int) -> "Frame":
        self.brightness = level / 256  # in whole 256ths, both PixelBufs agree
        self.show()
        return self._sent

    def _transmit(self, buffer: bytearray) -> None:
        self._sent = buffer


# The output


class _Output:
    """Calls `send` with the pin and each frame, a reset after its last call ended."""

    def __init__(self, send: "Send", part: Part, pin: "Pin | None" = None) -> None:
        self.pin = pin
        self._send = send
        self._reset_ms = part.reset_time * 1000
        self._ended = ticks_ms()

    def write(self, frame: "Frame") -> None:
        passed = (ticks_ms() - self._ended) % 0x20000000  # the ticks wrap
        if _ON_BOARD:
            passed = max(passed - 2, 0)  # rounded ticks can show 2 ms more than has passed
        if passed < self._reset_ms:
            delay_us(int((self._reset_ms - passed) * 1000) + 1)
        try:
            self._send(self.pin, frame)
        finally:
            self._ended = ticks_ms()

    def deinit(self) -> None:
        if self.pin:
            self.pin.deinit()


def _open(pin: "Input", size: int, part: Part, frequency: "int | None", pio: bool) -> "Output":
    """Return the output that suits `pin`, for frames of `size` bytes."""
    if pio or frequency is not None or hasattr(pin, "try_lock") and hasattr(pin, "configure"):
        return _extra("outputs").open_output(pin, size, part, frequency, pio, delay_us)
    if callable(pin):
        return _Output(lambda _, frame: pin(bytes(frame)), part)
    if _host:
        send = _extra("outputs.blinka").pin_writer(pin, size, delay_us)
    else:
        from neopixel_write import neopixel_write as send  # type: ignore[no-redef]
    import digitalio

    line = digitalio.DigitalInOut(pin)
    line.direction = digitalio.Direction.OUTPUT
    return _Output(send, part, line)


def _power_on(pin: object) -> "Pin | None":
    """If `pin` is that of the board's own pixels, switch on their supply and return it."""
    import board
    import digitalio

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    supply = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if not supply or pin != getattr(board, "NEOPIXEL", None):
        return None
    try:
        power = digitalio.DigitalInOut(supply)
    except ValueError:  # the program has claimed the supply itself
        return None
    power.switch_to_output(not inverted)
    return power


# The runtime

_host = None  # on CPython, the package's quicker store, wider input and guard for threads

if not _ON_BOARD:

    def ticks_ms() -> float:
        return time.perf_counter() * 1000

    def delay_us(us: int) -> None:
        time.sleep(us / 1000000)

    try:
        _host = _extra("host")
        _Store, _pixels = _host.upgrades(_pixels)  # type: ignore[misc]
    except ImportError:  # this file was copied alone, and its own versions serve
        pass
else:
    # A board's time.sleep rounds to milliseconds, and a small one has no finer clock.
    try:
        from microcontroller import delay_us  # type: ignore[no-redef]
        from supervisor import ticks_ms  # type: ignore[no-redef]
    except ImportError:  # MicroPython
        delay_us, ticks_ms = time.sleep_us, time.ticks_ms  # type: ignore[attr-defined]

_collect()


# The strip
#
# Plain strips on a board leave their pixels to the C PixelBuf, so that setting one runs no Python.
# A Python __setitem__ can neither be switched off nor reach the C one. So _StoredPixels stands
# behind PixelBuf, unseen, until _use_store puts its methods in front for the strips that need them.

_SEQUENCE = ("__len__", "__iter__", "__getitem__", "__setitem__")


def _clamped(brightness: "Input") -> float:
    """Return a brightness clamped to 0..1, as PixelBuf does. NaN and non-numbers raise."""
    try:
        brightness = min(max(brightness, 0), 1)
    except TypeError:  # named below
        pass
    return float(_number("brightness", brightness, 0, 1))


class _StoredPixels:
    """Brightness and the sequence methods, for a strip whose pixels live in a store."""

    _store: "Store"
    _n: int
    _bpp: int
    _grey_to_w: bool
    auto_write: bool
    show: "Callable[[], None]"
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

    def __iter__(self) -> "Iterator[Pixel | tuple[Pixel, ...]]":
        return map(self._store.get, range(self._n))

    def __getitem__(self, index: "int | slice") -> "Pixel | tuple[Pixel, ...]":
        return self._store.get(self._span(index))

    def __setitem__(self, index: "Input", value: "Input") -> None:
        if not self._store.try_set(index, value):
            span = self._span(index)
            if isinstance(span, int):
                self._store[span] = _pixel(value, self._bpp, self._grey_to_w)
            else:
                data = _pixels(value, len(span), self._bpp, self._grey_to_w)
                if span:
                    self._store.put(index, data)
        if self.auto_write:
            self.show()

    def _span(self, index: "int | slice") -> "int | range":
        """Return the pixel that an index means, or the range that a slice means."""
        if isinstance(index, slice):
            return range(*index.indices(self._n))
        try:
            return range(self._n)[index]
        except (IndexError, TypeError) as error:
            kind = type(error)
        raise kind(f"index must be an int within {self._n} pixels, not {index!r}")


def _use_store(cls: "type[SK68XX]", methods: type) -> "type[SK68XX]":
    """Put the sequence methods of `methods` in front of PixelBuf's, in `cls`."""
    for name in _SEQUENCE:
        setattr(cls, name, getattr(methods, name))
    cls.brightness = _StoredPixels.brightness  # type: ignore[method-assign]
    cls.auto_write = False  # a plain attribute is quicker to read than the C property
    cls._native = False
    return cls


_collect()


class SK68XX(PixelBuf, _StoredPixels):
    """A strip of SK68xx LEDs: a sequence of ``(r, g, b[, fourth])`` colours.

    Wire the strip's DIN to the pin, or to MOSI, through a 5 V level shifter.

    .. code-block:: python

        import board
        import sk68xx_circuitpython as sk68xx

        pixels = sk68xx.SK68XX(board.D18, 30, sk68xx.SK6812GRBW, brightness=0.2)
        pixels.fill((255, 40, 0, 128))

    An SPI bus, :attr:`current`, and the arguments from ``frequency`` on need ``sk68xx_extras``.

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
    :param balance: ``(r, g, b[, fourth])``, each from 0 to 255, by which the dies are scaled.
    :param keep_lit: Send a channel that is above zero as at least 1.
    :param dither: Show fractions of a count as an average over time. Needs ``pio=True``.
    """

    # Whether the pixels are in the C PixelBuf, and not in a store. The smallest builds lack
    # object.__new__, so a strip cannot pick its class there.
    _native = _C_PIXELBUF and hasattr(object, "__new__")

    if _native:

        def __new__(cls, *args: "Input", **kwargs: "Input") -> "SK68XX":
            part = args[2] if len(args) > 2 else kwargs.get("part")
            orders = getattr(part, "order", "") + str(kwargs.get("pixel_order"))
            stored = (
                "Y" in orders.upper() or kwargs.get("auto_white") or kwargs.get("gamma", 1) != 1
            )
            # A subclass's own __init__ hides the part, and its overrides need _StoredPixels.
            for name in _SEQUENCE + ("__init__",):
                stored = stored or getattr(cls, name) is not getattr(SK68XX, name)
            if stored and cls._native:
                return _use_store(type(cls.__name__, (cls,), {}), cls)(*args, **kwargs)
            return object.__new__(cls)

    def __init__(
        self,
        pin: "Input",
        n: int,
        part: "Part | None" = None,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "str | Sequence[int] | None" = None,
        reset_time: "float | None" = None,
        frequency: "int | None" = None,
        pio: bool = False,
        gamma: float = 1.0,
        auto_white: "bool | Sequence[float] | None" = False,
        max_current: "float | None" = None,
        balance: "Sequence[float] | None" = None,
        keep_lit: bool = False,
        dither: bool = False,
    ) -> None:
        if isinstance(_number("n", n, 1, 65535), (float, bool)):
            raise TypeError("n must be an int")
        self._part = part
        if part is None:
            part = Part("SK6812", GRB if _number("bpp", bpp, 3, 4) == 3 else GRBW)
        elif not isinstance(part, Part):
            raise TypeError(f"part must be a Part such as SK6812RGBW, not {part!r}")
        order = _order(pixel_order or part.order, RGBY if "Y" in part.order else RGBW)
        self._wire_part = part = part.replace(
            order=order, reset_time=part.reset_time if reset_time is None else reset_time
        )
        self._n = n = int(n)
        self._bpp = len(order)
        self._grey_to_w = "W" in order and not auto_white
        self._sent = bytearray(n * len(order))

        order = order.replace("Y", "W")  # PixelBuf knows no Y
        # An empty C storage makes adafruit_pixelmap raise, where it would draw unseen.
        super().__init__(n * self._native, byteorder=order)
        self.brightness = _clamped(brightness)
        if not self._native:
            self._store = _Store(n, order, self._grey_to_w)

        self._pipeline: Pipeline | None = None
        if gamma != 1 or auto_white or balance is not None or keep_lit or dither:
            self._need_pipeline().shade(gamma, auto_white, balance, keep_lit, dither, pio)
        self.max_current = max_current
        self.auto_write = auto_write

        output = _open(pin, len(self._sent), part, frequency, pio)
        self.pin = output.pin
        try:
            self._supply = _power_on(pin) if pio or self.pin else None
        except Exception:
            output.deinit()
            raise
        if _host:
            output = _host.share(pin, output, self._transmit)
            self._transmit = output.transmit  # type: ignore[method-assign]
        self._led_output: Output | None = output

    def deinit(self) -> None:
        """Blank the strip and release its pins, even if the write fails. Safe to call twice."""
        output = self._led_output
        if output:
            try:
                self.fill(0)
                if not self.auto_write:
                    self.show()
            finally:
                self._led_output = None
                output.deinit()
                if self._supply:
                    self._supply.deinit()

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
    def part(self) -> "Part | None":
        """The part that was given, or None (read-only)."""
        return self._part

    @property
    def byteorder(self) -> str:
        """The channels as they go on the wire, such as ``"RGBY"`` (read-only)."""
        return self._wire_part.order

    @property
    def reset_time(self) -> float:
        """Seconds of low between frames (read-only)."""
        return self._wire_part.reset_time

    @property
    def current(self) -> float:
        """The estimated mA of the frame last sent. With ``dither``, the average (read-only)."""
        return _extra("steps.power").estimate(self._sent, self._wire_part, self._n)

    @property
    def max_current(self) -> "float | None":
        """The mA that no frame's estimate may exceed, or None for no limit."""
        return self._max_current

    @max_current.setter
    def max_current(self, value: "float | None") -> None:
        if value is not None or self._pipeline:
            self._need_pipeline().limit(value)
        self._max_current = value
        if self.auto_write:
            self.show()

    def fill(self, color: "Color") -> None:
        """Set every pixel to one colour."""
        pixel = _pixel(color, self._bpp, self._grey_to_w)
        if self._native:
            super().fill(pixel)
        else:
            self._store.fill(pixel)
            if self.auto_write:
                self.show()

    def write(self) -> None:
        """The same as :meth:`show`, for programs written for ``neopixel``."""
        self.show()

    def _need_pipeline(self) -> "Pipeline":
        if not self._pipeline:
            self._pipeline = _extra("steps").Pipeline(self._wire_part, self._n)
        return self._pipeline

    def _transmit(self, buffer: "Frame") -> None:
        output = self._led_output
        if not output:
            raise ValueError("the strip is deinitialized: make a new one")
        pipeline = self._pipeline
        if self._native:
            if pipeline:
                buffer = pipeline.render_in_place(self, buffer)
        elif pipeline:
            buffer = pipeline.render(self._store.frame, self.brightness)
        else:
            buffer = self._store.frame(int(self.brightness * 256))
        self._sent[:] = buffer
        output.write(self._sent)


if not SK68XX._native:
    _use_store(SK68XX, _StoredPixels)
