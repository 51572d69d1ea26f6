# SPDX-License-Identifier: MIT
"""What the module uses on CPython, in place of pieces that it also has in a small form."""

from .store import Store, setter
from .threads import SharedOutput

if False:  # for annotations
    from ..hints import Delay, Input, Send
    from .store import Setter

__all__ = ["SharedOutput", "pin_writer", "start"]


def start(part_class: "Input", pixels_class: "Input", assign: "Setter") -> type[Store]:
    """Guard the parts, give strips the quicker setter, and return the store that it needs."""
    _freeze(part_class)
    pixels_class.__setitem__ = setter(assign)
    return Store


def _freeze(part_class: "Input") -> None:
    """Make every Part read-only, once it has all its figures. No board can do this."""

    def refuse(*_: object) -> None:
        raise AttributeError("a Part is read-only: use replace()")

    def assign(part: object, name: str, value: object) -> None:
        if hasattr(part, "any_chip"):  # the last figure that __init__ sets
            refuse()
        object.__setattr__(part, name, value)

    part_class.__setattr__, part_class.__delattr__ = assign, refuse


def pin_writer(pin: "Input", size: int, delay_us: "Delay") -> "Send":
    """Return Blinka's writer for a pin. A program with no pin never loads its quirks."""
    from ..outputs import blinka

    return blinka.pin_writer(pin, size, delay_us)
