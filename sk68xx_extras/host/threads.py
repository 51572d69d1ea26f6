# SPDX-License-Identifier: MIT
"""Lets CPython's threads and signal handlers share an output: whole frames, one at a time.

A thread waits for its turn, but not for ever. A signal handler cannot wait, because the call that
it interrupted is beneath it on the same stack. So that call does the handler's work, as it ends.
"""

import os
import threading
import time
from contextlib import suppress
from functools import partial
from weakref import WeakValueDictionary

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Input, Output

_PATIENCE = 3  # seconds. The longest strip takes 2.8 on the wire.


class _Device:
    """A bus, a writer or a function, which does one thing at a time."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._lock = threading.RLock()
        self._waiting: set[int] = set()
        self._busy = False
        self._owed: list[Callable[[], None]] = []

    def acquire(self) -> bool:
        if self._lock.acquire(blocking=False):
            return True
        try:
            self._waiting.add(threading.get_ident())
            return self._lock.acquire(timeout=_PATIENCE)
        finally:
            self._waiting.discard(threading.get_ident())

    def release(self) -> None:
        with suppress(RuntimeError):  # acquire() gave up
            self._lock.release()

    def run(self, job: "Callable[[], None]") -> None:
        try:
            if not self.acquire():
                raise RuntimeError(
                    f"another thread has held the strip's output for {_PATIENCE} s. If a signal "
                    + "handler waits for this thread, let it only set a flag, and wait outside it"
                )
            if job not in self._owed:
                self._owed.append(job)
            if not self._busy:  # or this is a handler, on top of the call that is
                self._run_owed()
        finally:
            try:
                self._lock.release()  # not by a method of ours: a signal could land as it began
            except RuntimeError:  # acquire() gave up, or was interrupted
                pass
        if self._waiting:
            time.sleep(1e-4)  # locks are not fair, and a loop would take this one straight back

    def _run_owed(self) -> None:
        try:
            self._busy = True
            while self._owed:
                self._owed.pop(0)()
            self._busy = False  # here too, since a signal can cut a finally block short
        finally:
            self._busy = False
            if self._owed:  # a handler asked for a frame, then raised, as sys.exit() does
                self._run_owed()


_devices: "WeakValueDictionary[object, _Device]" = WeakValueDictionary()


def _on_every_device(method: "Callable[[_Device], object]") -> None:
    for reference in _devices.valuerefs():
        device = reference()
        if device:
            method(device)


if hasattr(os, "register_at_fork"):
    # A fork takes a turn too. Or the child would inherit a locked bus, and half a frame.
    os.register_at_fork(
        before=partial(_on_every_device, _Device.acquire),
        after_in_parent=partial(_on_every_device, _Device.release),
        after_in_child=partial(_on_every_device, _Device.reset),
    )


def render(strip: "Input") -> bytearray:
    """Return the bytes that a strip should send now."""
    if strip._pipeline:
        strip._sent[:] = strip._pipeline.render(strip, b"")
    else:
        strip._sent[:] = strip._store.frame(int(strip.brightness * 256))
    return strip._sent


class SharedOutput:
    """A strip's output, which takes turns with every other on the same device."""

    def __init__(self, output: "Output", pin: "Input", strip: "Input") -> None:
        self._output = output
        self._strip = strip
        self._closed = False
        # Blinka's pins all go through one writer. Other strips share only a bus.
        key = "pins" if output.pin else id(pin if hasattr(pin, "try_lock") else self)
        self._device = _devices.setdefault(key, _Device())

    def show(self) -> None:
        self._device.run(self._show)

    def wait(self) -> None:
        self._device.run(self._output.wait)

    def deinit(self) -> None:
        self._device.run(self._close)

    def _show(self) -> None:
        if not self._closed:
            self._output.write(render(self._strip))

    def _close(self) -> None:
        if not self._closed:
            self._closed = True
            sent = self._strip._sent
            try:
                if any(sent):  # another thread changed the pixels after they were blanked
                    sent[:] = bytes(len(sent))
                    self._output.write(sent)
            finally:
                self._output.deinit()
