# SPDX-License-Identifier: MIT
"""The PIO output: a state machine of an RP2040 or RP2350 sends frames in the background."""

from array import array
from struct import pack

from .pulses import clocks, fit, windows

if False:  # for annotations
    from ..hints import Frame, Line, Part, Pin, Wiring

# Before CircuitPython 10.3, state machines share a program only if it is the same object.
_programs: "dict[tuple[int, int, bool], array[int]]" = {}
_open_outputs: "list[PIOOutput]" = []
_program_ended = False


def timing(part: "Part") -> tuple[int, tuple[int, int]]:
    """Return the bits per second, and how many of a bit's 16 ticks are high in a 0 and in a 1.

    With 16 ticks, each phase fits one instruction's delay. The fractional clock divider rounds
    the clock down a little, and moves an edge by up to one 8 ns cycle.
    """
    for any_chip, candidates in ((part.any_chip, clocks()[:1]), (False, clocks())):
        allowed = windows(part, any_chip)
        for clock in candidates:
            tick = 250e6 / clock
            highs = fit(allowed, 16, (tick, tick * 1.002), 8)
            if highs:
                return clock // 4, highs
    raise ValueError(f"PIO cannot meet the pulse windows of {part.name}")


def _program(zero: int, one: int, invert: bool) -> "array[int]":
    """Return the program. It reads records: a count of bits, the bits, padding, and a reset."""
    rest = (one - zero - 1) << 8  # bits 8 to 11 of an instruction are its delay
    # Every bit is high for its first `zero` ticks, and low after its first `one` ticks, so a 0 and
    # a 1 share instructions 1 and 2. Only the ticks between those differ.
    # fmt: off
    program = [
        0x6040,                      # 0  out y, 32     low   the number of bits, less one
        0x6021 | ((15 - one) << 8),  # 1  out x, 1      low   the low that a 0 and a 1 share
        0x1025 | ((zero - 1) << 8),  # 2  jmp !x 5      high  the high that a 0 and a 1 share
        0x1081 | rest,               # 3  jmp y-- 1     high  the rest of a 1
        0x0006,                      # 4  jmp 6         low
        0x0081 | rest,               # 5  jmp y-- 1     low   the rest of a 0
        0x6060,                      # 6  out null, 32  low   the padding: the rest of a word
        0x6040,                      # 7  out y, 32     low   the reset, in ticks
        0x0088,                      # 8  jmp y-- 8     low
    ]
    # fmt: on
    if invert:
        program = [instruction ^ 0x1000 for instruction in program]  # bit 12 is the pin's level
    return _programs.setdefault((zero, one, invert), array("H", program))


class PIOOutput:
    """Sends one frame once. Given several frames end to end, repeats them until the next write."""

    pin: "Line | None" = None

    def __init__(self, pin: "Pin", size: int, part: "Part", wiring: "Wiring") -> None:
        try:
            import rp2pio
        except ImportError:
            raise RuntimeError(
                "pio=True needs an RP2040 or RP2350: use a plain pin or SPI"
            ) from None
        from microcontroller import cpu

        bit_rate, highs = timing(part)
        invert = "invert" in wiring.keywords
        reset_us = round(part.reset_time * 1000000) + 1
        reset_ticks = int(reset_us * bit_rate * 16e-6) + 1
        self._size = size
        self._record = bytearray(pack(f">I{size // 4 * 4 + 4}sI", size * 8 - 1, b"", reset_ticks))
        self._words = memoryview(self._record).cast("I")
        self._pixels = memoryview(self._record)[4 : 4 + size]
        self._cycles: list[bytearray] = []  # the one that DMA was last given comes last
        self._sending = self._looping = False  # `writing` is True before the first write
        self._delay_us = wiring.delay_us
        # After DMA ends, the FIFO and the shifter hold up to 9 words, which can span four resets.
        self._tail_us = 4 * reset_us + 10 * 32 * 1000000 // bit_rate
        self._tick_rate = bit_rate * 16
        self._cpu = cpu
        self._cpu_hz = cpu.frequency
        self._machine = rp2pio.StateMachine(
            _program(highs[0], highs[1], invert),
            self._tick_rate,
            first_sideset_pin=pin,
            initial_sideset_pin_state=int(invert),
            auto_pull=True,
            out_shift_right=False,
        )
        _open_outputs.append(self)

    def write(self, frame: "Frame") -> None:
        machine, cpu_hz = self._machine, self._cpu.frequency
        if cpu_hz != self._cpu_hz:  # the firmware keeps the old clock's divider
            machine.frequency = self._tick_rate
            self._cpu_hz = cpu_hz
        if len(frame) > self._size:
            self._repeat(frame)
        else:
            # DMA may still be reading the record: as the last frame, or ahead of a due cycle.
            while machine.writing if self._sending else self._looping and machine.pending_write:
                pass
            self._pixels[:] = frame
            machine.background_write(self._words, swap=True)  # ends a loop between two cycles
            self._sending, self._looping = True, False
        if _program_ended:  # another atexit function is writing, after _finish_all
            self.wait()

    def wait(self) -> None:
        """Return when the line is quiet, with a whole frame on the strip."""
        if self._looping:
            self.write(self._cycles[-1][4 : 4 + self._size])
        if self._sending:
            while self._machine.writing:
                pass
            self._delay_us(self._tail_us)
            self._sending = False

    def deinit(self) -> None:
        _open_outputs.remove(self)
        try:
            self.wait()
        finally:
            self._machine.deinit()

    def _repeat(self, frames: "Frame") -> None:
        size, stride = self._size, len(self._record)
        count = len(frames) // size
        if not self._cycles:
            self._cycles = [bytearray(bytes(self._record) * count) for _ in range(2)]
        while self._machine.pending_write:  # until then, DMA may still be reading the older cycle
            pass
        cycle = self._cycles[0]
        for index in range(count):
            at = index * stride + 4
            cycle[at : at + size] = frames[index * size : (index + 1) * size]
        self._machine.background_write(loop=memoryview(cycle).cast("I"), swap=True)
        self._cycles.reverse()
        self._sending, self._looping = False, True


def _finish_all() -> None:
    """Finish every frame under way. When a program ends, the firmware would cut them off."""
    global _program_ended
    _program_ended = True
    for output in _open_outputs:
        output.wait()


try:
    import atexit

    atexit.register(_finish_all)
except ImportError:  # only boards without PIO lack it
    pass
