# SPDX-License-Identifier: MIT
"""Lets CPython's threads and signal handlers share an output: whole frames, one at a time.

A thread waits for its turn. A signal handler cannot, because the call that it interrupted is
beneath it on the same stack. So its work is queued, and done as that call returns or unwinds.
"""

import threading
import time
from collections import deque

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Frame, Output


class _Turns:
    """Runs the jobs of one device, one after another."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._jobs: deque[Callable[[], None]] = deque()
        self._running = False
        self._waiting: set[int] = set()

    def run(self, job: "Callable[[], None]", if_queued: "Callable[[], None] | None" = None) -> None:
        thread = threading.get_ident()
        try:
            self._waiting.add(thread)
            with self._lock:
                self._jobs.append(job)
                if not self._running:
                    self._run_all()
                elif if_queued:
                    if_queued()
        finally:
            self._waiting.discard(thread)
        if self._waiting:
            time.sleep(1e-4)  # locks are not fair, and a loop would take this one straight back

    def _run_all(self) -> None:
        try:
            self._running = True
            while self._jobs:
                self._jobs.popleft()()
            self._running = False  # here too, since a signal can cut a finally block short
        finally:
            self._running = False
            if self._jobs:  # a handler queued its frame, then raised, as sys.exit() does
                self._run_all()


_devices: dict[object, _Turns] = {}


class SharedOutput:
    """Wraps an output, and the function that renders a frame and writes it there.

    Outputs with the same `device` take turns. With None, the output has its device to itself.
    """

    def __init__(self, output: "Output", render: "Callable[[Frame], None]", device: object) -> None:
        self.pin = output.pin
        self._output = output
        self._render = render
        self._last: Frame = b""
        self._closing = False
        self._turns = _devices.setdefault(device, _Turns()) if device else _Turns()

    def transmit(self, _: "Frame") -> None:
        """Stands in for `render`, which takes its pixels from the store and not from PixelBuf."""
        if self._closing:
            self._render(b"")  # which raises
        self._turns.run(self._render_if_open, self._render_if_safe)

    def write(self, frame: "Frame") -> None:
        self._last = frame = bytearray(frame)  # a copy, which no handler can change
        self._output.write(frame)

    def deinit(self) -> None:
        if not self._closing:
            self._closing = True
            self._turns.run(self._close)

    def _render_if_open(self) -> None:
        if not self._closing:
            self._render(b"")

    def _render_if_safe(self) -> None:
        # SPI can take a handler's frame at once too, in case the handler ends with os._exit().
        if getattr(self._output, "mid_write", False):
            self._render(b"")

    def _close(self) -> None:
        try:
            if any(self._last):  # the blank frame was still queued, or a thread followed it
                self.write(bytes(len(self._last)))
        finally:
            self._output.deinit()
