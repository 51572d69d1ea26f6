# SPDX-License-Identifier: MIT
"""Opens the opt-in output that a strip's arguments ask for."""

from ..checks import flag

if False:  # for annotations
    from ..hints import Delay, Input, Output, Part


def open_output(
    pin: "Input",
    size: int,
    part: "Part",
    frequency: "Input",
    pio: bool,
    invert: "Input",
    delay_us: "Delay",
) -> "Output":
    """Return the SPI or PIO output, for frames of `size` bytes."""
    invert = flag("invert", invert)
    is_bus = hasattr(pin, "try_lock") and hasattr(pin, "configure")
    if is_bus and not pio:
        from .spi import SPIOutput

        return SPIOutput(pin, size, part, frequency, invert, delay_us)
    if invert and (not pio or callable(pin)):
        raise ValueError(
            "invert needs SPI or PIO, since a plain pin or a function cannot flip its levels: "
            + "pass an SPI bus, or a pin with pio=True"
        )
    if is_bus or callable(pin) or frequency is not None:
        raise ValueError("frequency is for an SPI bus, and pio for a pin")
    from .pio import PIOOutput

    return PIOOutput(pin, size, part, invert, delay_us)
