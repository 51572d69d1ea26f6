# SPDX-License-Identifier: MIT
"""Lets CPython's threads and signal handlers share an output: whole frames, one at a time.

A call that cannot have its turn leaves its work to the one that holds the output, which does it
before it ends. A thread first waits a while. A signal handler cannot, because the call that it
interrupted is beneath it on the same stack.
"""

import atexit
import os
import threading
import time
from contextlib import suppress
from functools import partial
from weakref import WeakValueDictionary

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Frame, Output, Strip

_PATIENCE = 3  # seconds. The longest strip takes 2.8 on the wire.

# Each is called with every frame that is about to be sent. This is where the preview watches.
watchers: "list[Callable[[Strip, Frame], None]]" = []


class _Device:
    """A bus, a writer or a function, which does one thing at a time."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._lock = threading.RLock()
        self._waiting: set[int] = set()
        self._busy = False
        self._owed: list[tuple[Callable[..., None], tuple[object, ...]]] = []

    def acquire(self, seconds: float = 0) -> bool:
        if self._lock.acquire(blocking=False):
            return True
        try:
            self._waiting.add(threading.get_ident())
            return self._lock.acquire(timeout=seconds or _PATIENCE)
        finally:
            self._waiting.discard(threading.get_ident())

    def release(self) -> None:
        with suppress(RuntimeError):  # acquire() gave up
            self._lock.release()

    def run(self, function: "Callable[..., None]", *arguments: object) -> None:
        job = (function, arguments)
        try:
            mine = self.acquire()
            if job not in self._owed:
                self._owed.append(job)
            # A busy holder does the job. One that is no longer busy is about to let go.
            if not self._busy and (mine or self.acquire()):
                self._run_owed()
        finally:
            try:
                self._lock.release()  # not by a method of ours: a signal could land as it began
            except RuntimeError:  # acquire() gave up, or was interrupted
                pass
        if self._waiting:
            time.sleep(1e-4)  # locks are not fair, and a loop would take this one straight back

    def finish(self) -> None:
        """Give a daemon thread, which the exit would stop, time for the work that it was left."""
        if self._owed and self.acquire(10 * _PATIENCE):
            self.release()

    def _run_owed(self) -> None:
        try:
            self._busy = True
            while self._owed:
                function, arguments = self._owed.pop(0)
                function(*arguments)
            self._busy = False  # here too, since a signal can cut a finally block short
        finally:
            self._busy = False
            if self._owed:  # a handler asked for a frame, then raised, as sys.exit() does
                self._run_owed()


_devices: "WeakValueDictionary[object, _Device]" = WeakValueDictionary()
# That dict's setdefault takes several steps. Without this lock, two threads could each get a
# _Device of their own for the same hardware, and would not take turns.
_finding = threading.RLock()


def device_for(hardware: object) -> _Device:
    with _finding:
        return _devices.setdefault(id(hardware), _Device())


def _on_every_device(method: "Callable[[_Device], object]") -> None:
    for reference in _devices.valuerefs():
        device = reference()
        if device:
            method(device)


atexit.register(_on_every_device, _Device.finish)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_finding.acquire, after_in_parent=_finding.release, after_in_child=_finding.release
    )
    # A fork takes a turn too. Or the child would inherit a locked bus, and half a frame.
    os.register_at_fork(
        before=partial(_on_every_device, _Device.acquire),
        after_in_parent=partial(_on_every_device, _Device.release),
        after_in_child=partial(_on_every_device, _Device.reset),
    )


class SharedOutput:
    """A strip's output, which takes turns with every other on the same device.

    It keeps no reference to its strip, so that a strip that is dropped frees its pins at once.
    """

    def __init__(self, output: "Output") -> None:
        self._output = output
        self._cut_short = self._closed = False
        self.take_turns_with(output)

    def take_turns_with(self, output: "Output") -> None:
        self._device = device_for(getattr(output, "device", output))

    def show(self, strip: "Strip") -> None:
        self._device.run(self._show, strip)

    def in_turn(self, job: "Callable[[Callable[[SharedOutput, Strip], None]], None]") -> None:
        """Do a job in one turn. It is given the function that shows a strip within that turn."""
        self._device.run(job, SharedOutput._show)

    def wait(self) -> None:
        self._device.run(self._output.wait)

    def close(self, strip: "Strip") -> None:
        self._device.run(self._close, strip)

    def _show(self, strip: "Strip") -> None:
        if not self._closed:
            self._cut_short = True
            strip._led_render()
            self._send(strip)
            self._cut_short = False

    def _send(self, strip: "Strip") -> None:
        for watch in watchers:
            watch(strip, strip._led_sent)
        self._output.write(strip._led_sent)

    def _close(self, strip: "Strip") -> None:
        if not self._closed:
            self._closed = True
            try:
                # A signal stopped the blank frame, or another thread has lit the strip since.
                if self._cut_short or any(strip._led_sent):
                    strip._led_sent[:] = bytes(len(strip._led_sent))
                    with suppress(Exception):  # a broken output has raised once already
                        self._send(strip)
            finally:
                self._output.deinit()
