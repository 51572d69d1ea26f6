# SPDX-License-Identifier: MIT
"""A stand-in for rp2pio.StateMachine that runs its program in a PIO emulator."""

from collections import deque
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

from pioemu import State, emulate

from sim.pulses import from_levels
from sim.sheets import Pulse


class StateMachine:
    """Reads each buffer as late as DMA could, so that a buffer reused too soon shows as a tear."""

    def __init__(
        self,
        program: Sequence[int],
        frequency: int,
        *,
        first_sideset_pin: Any,
        auto_pull: bool = False,
        out_shift_right: bool = True,
    ) -> None:
        self.frequency = frequency
        self.pin = first_sideset_pin
        self.released = False
        self._program = list(program)
        self._options = {"auto_pull": auto_pull, "shift_osr_right": out_shift_right}
        self._queue: list[tuple[memoryview, bool]] = []
        self._words: list[int] = []

    def background_write(self, once: memoryview, *, swap: bool = False) -> None:
        assert once.itemsize == 4 and not self.released
        self._queue.append((once, swap))

    @property
    def writing(self) -> bool:
        """True while a buffer is unread, and, as on the firmware, before the first write."""
        if not self._queue:
            return not self._words
        buffer, swap = self._queue.pop(0)
        data, order = bytes(buffer), "big" if swap else "little"
        self._words += [int.from_bytes(data[at : at + 4], order) for at in range(0, len(data), 4)]
        return True

    def deinit(self) -> None:
        self.released = True
        self._queue.clear()

    def pulses(self) -> list[Pulse]:
        """Run the program on every word that DMA has read, with no pause between frames."""
        levels = ""
        for before, after in emulate(
            self._program,
            initial_state=State(transmit_fifo=deque(self._words), pin_directions=1),
            stop_when=lambda _, state: not state.transmit_fifo and state.program_counter == 0,
            side_set_count=1,
            **self._options,
        ):
            levels += str(after.pin_values & 1) * (after.clock - before.clock)
        return from_levels(levels, 1e9 / self.frequency)


def rp2pio() -> SimpleNamespace:
    """Return a stand-in for the module, whose `machines` lists the state machines made."""
    machines: list[StateMachine] = []

    def make(*args: Any, **kwargs: Any) -> StateMachine:
        machines.append(StateMachine(*args, **kwargs))
        return machines[-1]

    return SimpleNamespace(StateMachine=make, machines=machines)
