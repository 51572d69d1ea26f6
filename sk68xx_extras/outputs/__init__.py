# SPDX-License-Identifier: MIT
"""Opens the opt-in output that a strip's arguments ask for."""

if False:  # for annotations
    from ..hints import Delay, Input, Output, Part


def open_output(
    pin: "Input", size: int, part: "Part", frequency: "Input", pio: bool, delay_us: "Delay"
) -> "Output":
    """Return the SPI or PIO output, for frames of `size` bytes."""
    is_bus = hasattr(pin, "try_lock") and hasattr(pin, "configure")
    if is_bus and not pio:
        from .spi import SPIOutput

        return SPIOutput(pin, size, part, frequency, delay_us)
    if is_bus or callable(pin) or frequency is not None:
        raise ValueError("frequency is for an SPI bus, and pio for a pin")
    from .pio import PIOOutput

    return PIOOutput(pin, size, part, delay_us)
