# SPDX-License-Identifier: MIT
"""On CPython, threads, handlers and forks send whole frames, within budget, and never hang."""

import gc
import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import nullcontext
from functools import partial
from types import SimpleNamespace

import pytest

import sk68xx_circuitpython as sk68xx
from sim import ROOT
from sim.bus import Bus
from sim.chain import Chain
from sim.pulses import from_spi
from sim.sheets import SHEETS
from sk68xx_extras.host import threads
from tests.helpers.concurrency import interrupt, slow_writer, together

SHEET = SHEETS["SK6812"]


@pytest.fixture(autouse=True)
def own_devices(monkeypatch):
    """interrupt() can stop a line that no real signal can, and so leave a device locked."""
    monkeypatch.setattr(threads, "_devices", type(threads._devices)())


def wire_bytes(data):
    """Decode SPI at four bits to an LED bit, where a 1 is high for two."""
    digits = bytes(data).strip(b"\0").hex().translate({ord("8"): "0", ord("c"): "1"})
    return int(digits, 2).to_bytes(len(digits) // 8, "big")


@pytest.fixture(params=["function", "pin", "spi"])
def wired(request, board):
    """An output, and the frames that arrive there."""
    frames = board.frames
    if request.param == "spi":
        return Bus(lambda data: frames.append(wire_bytes(data))), frames
    return (board.pins.GP5 if request.param == "pin" else frames.append), frames


@pytest.mark.parametrize("options", [{}, {"gamma": 2.2, "keep_lit": True}])
def test_threads_send_whole_frames_within_budget(wired, options):
    output, frames = wired
    pixels = sk68xx.SK68XX(output, 3000, sk68xx.SK6812, max_current=5000, **options)

    def by_fill():
        for value in range(200, 240):
            pixels.fill((value, 255, 255))

    def by_slice():
        for value in range(40):
            pixels[:] = bytes([value, 0, 255]) * 3000

    together(by_fill, by_fill, by_slice)
    assert len(frames) == 120
    for frame in frames:
        assert frame == frame[:3] * 3000 and 3000 < 3000 * SHEET.milliamps(frame[:3]) <= 5000


@pytest.mark.parametrize("kind", ["pin", "spi"])
def test_two_strips_take_turns_on_one_device(board, kind):
    slow_write, overlaps = slow_writer(board)
    outputs = [board.pins.GP5, board.pins.GP6] if kind == "pin" else [Bus(slow_write)] * 2
    strips = [sk68xx.SK68XX(output, 2, reset_time=1e-6) for output in outputs]
    together(*(lambda p=pixels: [p.fill(value) for value in range(50)] for pixels in strips))
    assert overlaps == [1] * 100


def test_deinit_leaves_the_strip_dark_beside_a_busy_thread(wired):
    output, frames = wired
    for _ in range(20):
        pixels = sk68xx.SK68XX(output, 5, reset_time=1e-6)

        def busy(pixels=pixels):
            with pytest.raises(ValueError, match="deinitialized"):
                while True:
                    pixels.fill(0x102030)

        together(busy, lambda pixels=pixels: (time.sleep(0.002), pixels.deinit()))
        assert frames[-1] == bytes(15)


@pytest.mark.parametrize("exits", [False, True])
@pytest.mark.parametrize("blank", ["fill", "deinit"])
def test_a_handlers_blank_frame_is_the_last_wherever_it_lands(wired, blank, exits, clock):
    output, frames = wired
    for line in itertools.count():
        pixels = sk68xx.SK68XX(output, 4, sk68xx.SK6812, gamma=2, max_current=40)
        pixels.fill(0xFF80FF)

        def handler(pixels=pixels):
            pixels.fill(0) if blank == "fill" else pixels.deinit()
            if exits:
                sys.exit()

        try:
            if not interrupt(pixels.show, line, handler):
                break
        except ValueError as error:  # the show() that was interrupted finds the strip closed
            assert blank == "deinit" and "deinitialized" in str(error)
        assert frames[-1] == bytes(12), line
        assert all(frame == frame[:3] * 4 and SHEET.milliamps(frame) <= 40 for frame in frames)
        pixels.deinit()
        frames.clear()
    assert line > 50


@pytest.mark.parametrize("options", [{}, {"max_current": 300, "layout": [None, *range(39)]}])
def test_the_frame_after_an_interrupted_one_is_right(options, clock):
    """Colour steps redo only what has changed, so they must not trust work that was cut short."""
    first, second = list(range(200, 240)), list(range(40))
    for line in itertools.count():
        frames = []
        pixels = sk68xx.SK68XX(frames.append, 40, gamma=2, auto_write=False, **options)
        pixels[:] = first
        pixels.show()
        pixels[:] = second
        stopped = interrupt(pixels._led_render, line, sys.exit)
        pixels[:] = first
        pixels.show()
        assert frames[1] == frames[0], line
        if not stopped:
            break
    assert line > 30


def test_an_exit_as_any_function_begins_leaves_the_strip_to_other_threads(wired):
    pixels = sk68xx.SK68XX(wired[0], 1, reset_time=1e-6)
    for call in itertools.count():
        if not interrupt(pixels.show, call, sys.exit, at="call"):
            break
        together(pixels.show)
    assert call > 8


def test_a_pixel_set_after_the_blank_frame_does_not_stay_lit(wired):
    class Raced(sk68xx.SK68XX):
        def fill(self, color):
            super().fill(color)
            together(lambda: self.__setitem__(0, 7))

    Raced(wired[0], 1).deinit()
    assert wired[1] == [bytes(3), b"\0\0\7", bytes(3)]


def test_a_handler_that_lands_as_the_bus_is_locked():
    class Interrupted(Bus):
        handlers = []

        def try_lock(self):
            free = super().try_lock()
            while self.handlers:
                self.handlers.pop()()
            return free

    bus = Interrupted()
    pixels = sk68xx.SK68XX(bus, 1)
    bus.handlers.append(lambda: (pixels.fill(0), sys.exit()))
    with pytest.raises(SystemExit):
        pixels.fill(1)
    assert list(map(wire_bytes, bus.writes)) == [bytes(3)] and not bus._locked


SERVICE = """
import signal, sys
import sk68xx_circuitpython as sk68xx
from sim.bus import Bus

def sink(data):
    print(data.hex(), flush=True)
    if not stopping:
        stopping.append(True)
        signal.raise_signal(signal.SIGTERM)

stopping = []
pixels = sk68xx.SK68XX(Bus(sink), 2, sk68xx.SK6812)
signal.signal(signal.SIGTERM, lambda *_: (pixels.fill(0), sys.exit()))
pixels.fill(0x010203)
"""


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs POSIX signals")
def test_a_service_blanks_on_sigterm():
    command = [sys.executable, "-c", SERVICE]
    data = bytes.fromhex(subprocess.check_output(command, cwd=ROOT, text=True, timeout=60))
    history = Chain(SHEET, 2).feed(from_spi(data, 3e6)).history
    assert history[0] == [(1, 2, 3)] * 2 and history[-1] == [(0, 0, 0)] * 2


@pytest.fixture(params=["function", "pin", "spi"])
def hooked(request, board):
    """A strip, its frames, and functions to be called, one each, from inside its next writes."""
    frames, hooks = [], []

    def arrive(frame):
        frames.append(bytes(frame))
        if hooks:
            hooks.pop(0)()

    board.modules["neopixel_write"].neopixel_write = lambda _, frame: arrive(frame)
    bus = Bus(lambda data: arrive(wire_bytes(data)))
    output = {"function": arrive, "pin": board.pins.GP5, "spi": bus}[request.param]
    return sk68xx.SK68XX(output, 1, sk68xx.SK6812), frames, hooks


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_child_forked_during_another_threads_show_can_use_the_strip(hooked):
    pixels, frames, hooks = hooked
    inside, done = threading.Event(), threading.Event()
    hooks.append(lambda: (inside.set(), time.sleep(0.2), done.set()))

    def child():
        assert done.is_set()  # the fork came between two writes
        together(lambda: pixels.fill(2))  # a thread of its own, which holds no inherited lock
        assert frames == [b"\0\0\1", b"\0\0\2"]

    def parent():
        inside.wait()
        process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
        process.start()
        process.join(20)
        assert process.exitcode == 0

    together(lambda: pixels.fill(1), parent)
    pixels.fill(3)
    assert frames == [b"\0\0\1", b"\0\0\3"]


def test_a_handler_that_joins_a_worker_ends_with_the_strip_dark(hooked, monkeypatch):
    pixels, frames, hooks = hooked
    monkeypatch.setattr(threads, "_PATIENCE", 0.05)
    hooks.append(lambda: (together(lambda: pixels.fill(2)), pixels.deinit()))
    pixels.fill(1)
    assert frames == [b"\0\0\1", bytes(3)]


@pytest.mark.parametrize("fails", [False, True])
@pytest.mark.parametrize(
    "work, last",
    [(lambda p: p.fill(2), b"\0\0\2"), (lambda p: p.deinit(), bytes(3))],
    ids=["frame", "deinit"],
)
def test_work_that_outwaits_a_stall_is_done_after_it(hooked, board, monkeypatch, work, last, fails):
    pixels, frames, hooks = hooked
    monkeypatch.setattr(threads, "_PATIENCE", 0.02)

    def stall():
        together(lambda: (work(pixels), pixels.wait()))  # which return, with no error
        assert len(frames) == 1
        if fails:
            raise TimeoutError

    hooks.append(stall)
    with pytest.raises(TimeoutError) if fails else nullcontext():
        pixels.fill(1)
    assert frames == [b"\0\0\1", last]
    pixels.deinit()
    assert frames[-1] == bytes(3) and not board.claimed


def test_a_thread_that_gives_up_just_as_the_holder_leaves_sends_its_own_frame(hooked):
    """As after Ctrl-Z and fg, when every timeout has passed at once."""
    pixels, frames, _ = hooked
    device, refusals = pixels._led_output._device, [False, False]
    lock = device._lock
    device._lock = SimpleNamespace(
        acquire=lambda **how: refusals.pop() if refusals else lock.acquire(**how),
        release=lock.release,
    )
    pixels.fill(2)
    assert frames == [b"\0\0\2"] and not refusals


EXITS_IN_A_STALL = """
import threading, time
import sk68xx_circuitpython as sk68xx
from sk68xx_extras.host import threads

def send(frame):
    if any(frame):
        stalled.set()
        time.sleep(1)
    print(frame.hex())

threads._PATIENCE, stalled = 0.2, threading.Event()
pixels = sk68xx.SK68XX(send, 1)
threading.Thread(target=pixels.fill, args=[1], daemon=True).start()
stalled.wait()
pixels.deinit()
"""


def test_a_program_that_exits_in_a_daemon_threads_stall_still_blanks():
    command = [sys.executable, "-c", EXITS_IN_A_STALL]
    assert subprocess.check_output(command, cwd=ROOT, timeout=60).split() == [b"000001", b"000000"]


def test_two_options_set_at_once_are_both_in_force_wherever_they_overlap():
    for line in itertools.count():
        frames = []
        pixels = sk68xx.SK68XX(frames.append, 2, sk68xx.SK6812, auto_write=False)
        limit = partial(setattr, pixels, "max_current", 14)
        if not interrupt(partial(setattr, pixels, "balance", (255, 0, 0)), line, limit):
            break
        pixels.fill(0xFFFFFF)
        pixels.show()
        assert (pixels.balance, pixels.max_current) == ((255, 0, 0), 14)
        assert frames == [b"\0\x7f\0" * 2], line  # 2 mA idle, and half of 2 x 12
    assert line > 30


def test_one_option_set_twice_at_once_reads_back_what_is_in_force():
    for line in itertools.count():
        pixels = sk68xx.SK68XX(len, 2, sk68xx.SK6812, max_current=70, reset_time=1e-6)
        pixels.fill(0xFFFFFF)
        first, second = (partial(setattr, pixels, "max_current", mA) for mA in (20.0, 40.0))
        if not interrupt(first, line, second):
            break
        assert pixels.max_current - 1 < pixels.current <= pixels.max_current, line
        pixels.max_current = 10
        assert pixels.current <= 10, line
    assert line > 30


def test_threads_that_each_set_an_option_lose_none():
    for _ in range(40):
        pixels = sk68xx.SK68XX(len, 1, sk68xx.SK6812, reset_time=1e-6)
        together(partial(setattr, pixels, "gamma", 2), partial(setattr, pixels, "max_current", 7))
        pixels.fill(128)
        assert pixels.current == pytest.approx(1 + 12 * 64 / 255, abs=0.01)
        pixels.fill(255)
        assert pixels.current <= 7


def test_of_a_handlers_frames_only_the_last_is_sent(hooked):
    pixels, frames, hooks = hooked
    hooks.append(lambda: [pixels.fill(value) for value in (200, 100, 7)] + [pixels.wait()])
    pixels.fill(1)
    assert frames == [b"\0\0\1", b"\0\0\7"]


def test_a_waiting_thread_is_given_a_turn(hooked, monkeypatch):
    pixels, frames, hooks = hooked
    device, slept = pixels._led_output._device, threading.Event()
    lock, queued = device._lock, threading.Event()

    def unfair_acquire(blocking=True, timeout=-1):
        """A thread that has to wait gets the lock only once the other sleeps."""
        if blocking:
            queued.set()
            slept.wait(timeout)
        return lock.acquire(blocking, timeout)

    device._lock = SimpleNamespace(acquire=unfair_acquire, release=lock.release)
    waiter = threading.Thread(target=pixels.fill, args=[2], daemon=True)
    fake = SimpleNamespace(sleep=lambda _: (slept.set(), waiter.join(20)))
    monkeypatch.setattr(threads, "time", fake)
    pixels.fill(9)
    assert not slept.is_set()
    hooks.append(lambda: (waiter.start(), queued.wait(20)))
    pixels.fill(1)
    pixels.fill(3)
    assert [frame[2] for frame in frames] == [9, 1, 2, 3]


@pytest.mark.parametrize("lands_in", ["sleep", "try_lock"])
def test_ctrl_c_leaves_another_owners_bus_locked(clock, lands_in):
    def ctrl_c(*_):
        raise KeyboardInterrupt

    bus = Bus()
    pixels = sk68xx.SK68XX(bus, 1)
    bus.try_lock()
    setattr(clock if lands_in == "sleep" else bus, lands_in, ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        pixels.show()
    assert bus._locked and not bus.writes


def test_a_device_is_forgotten_with_its_strips():
    strips = [sk68xx.SK68XX(Bus(), 1) for _ in range(50)]
    assert len(threads._devices) == 50
    del strips
    gc.collect()
    assert not threads._devices


def test_threads_that_ask_for_a_device_at_once_get_the_same(monkeypatch):
    class Slow(type(threads._devices)):
        def setdefault(self, key, default):
            found = self.get(key)
            time.sleep(0.01)
            self[key] = found or default
            return self[key]

    monkeypatch.setattr(threads, "_devices", Slow())
    bus, found_by_each = Bus(), []
    together(*[lambda: found_by_each.append(threads.device_for(bus))] * 2)
    assert found_by_each[0] is found_by_each[1]
