# SPDX-License-Identifier: MIT
"""The one gate that chooses a strip's output. Each is imported only when it is chosen."""

import sys

from ..checks import flag
from .common import is_bus, is_list

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Input, Output, Part, Wiring

# The keywords of a Wiring, and the output that each needs.
KEYWORDS = {
    "invert": "an SPI bus, or a pin with pio=True",
    "frequency": "an SPI bus",
    "pio": "a pin",
}


def _choose(pin: "Input", wiring: "Wiring") -> "tuple[Callable[..., Output], tuple[str, ...]]":
    """Return the output for a kind of `pin`, and the keywords that it takes."""
    if is_list(pin):
        from .split import Split

        return Split, tuple(KEYWORDS)
    if is_bus(pin):
        from .spi import SPIOutput

        return SPIOutput, ("invert", "frequency")
    if "pio" in wiring.keywords and not callable(pin):
        from .pio import PIOOutput

        return PIOOutput, ("invert", "pio")
    return _open_plain, ()


def open_output(pin: "Input", size: int, part: "Part", wiring: "Wiring") -> "Output":
    """Return the output that suits `pin` and `wiring`, for frames of `size` bytes."""
    if hasattr(type(pin), "_led_tap"):  # a daisy chain's wire
        return pin._led_tap(size)
    make, takes = _choose(pin, wiring)
    flag("invert", wiring.keywords.get("invert"))
    for keyword, output in KEYWORDS.items():
        if keyword in wiring.keywords and keyword not in takes:
            raise ValueError(f"{keyword} needs {output}: use that, or leave {keyword} out")
    return make(pin, size, part, wiring)


def fits_pulses(pin: "Input", wiring: "Wiring") -> bool:
    """Whether the output makes its pulses to suit a part."""
    return _choose(pin, wiring)[0] is not _open_plain


def _open_plain(pin: "Input", size: int, part: "Part", wiring: "Wiring") -> "Output":
    if sys.implementation.name == "cpython" and not callable(pin):
        from .blinka import PinOutput

        return PinOutput(pin, size, part, wiring)
    return wiring.open_plain(pin, part)
