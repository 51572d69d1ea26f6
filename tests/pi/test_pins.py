# SPDX-License-Identifier: MIT
"""Who holds a pin, and how it is left."""

import pytest

from sim.pi import Pi
from tests.pi.kinds import ALL, NEW_PI_5, PI_4, PI_4S, PI_5, PI_5S, each, on
from tests.pi.prelude import (
    blue,
    count,
    in_a_child,
    interrupted,
    os,
    partial,
    pin,
    probe,
    raises,
    signal,
    strip,
    sys,
    threading,
    time,
)


@on(*ALL)
def test_a_dropped_strip_stays_lit_and_a_released_pin_is_low():
    for number in (12, 13, 18, 19, 21):
        for value in (1, 2, 3):
            strip(number).fill(value)
            assert probe.mode(number) == "output"
        with strip(number) as pixels:
            pixels.fill(4)
            assert probe.mode(number) != "output"
        assert probe.frames(number) == blue(1, 2, 3, 4, 0) and probe.mode(number) == "output"
        assert probe.is_held(number) == ("lgpio" in sys.modules)


@each(*ALL)
def test_a_program_that_never_forked_leaves_its_pin_low(pi):
    thread = "threading.Thread(target=lambda: time.sleep(100), daemon=True).start()"
    pi.run(f"pixels = strip(18); pixels.fill(1); {thread}")  # which keeps the strip from a drop
    assert pi.run("print(probe.mode(18), probe.is_held(18))") == "output False\n"


@each(NEW_PI_5, Pi(5, "lgpio"))
@pytest.mark.parametrize("last", ["pixels.deinit()", "pixels.fill(0)"])
def test_a_frame_from_the_last_exit_function(pi, last):
    pi.run(f"import atexit; atexit.register(lambda: {last}); pixels = strip(18); pixels.fill(1)")
    assert pi.run("print(probe.frames(18) == blue(1, 0), probe.mode(18))") == "True output\n"


@each(*PI_4S)
def test_d10_stays_mosi_unless_its_release_would_leave_it_floating(pi):
    def program():
        with strip(10) as pixels:
            pixels.fill(1)
            strip(18).fill(2)
        assert probe.frames(10) == blue(1, 0)
        return probe.mode(10)

    assert pi.call(program) == ("output" if pi.gpio == "gpiod" else "peripheral")


@on(PI_4, NEW_PI_5)
def test_two_strips_share_a_pin_until_the_last_lets_go():
    first = strip(18)
    first.fill(1)
    second = strip(18, 8)
    second.fill(2)
    first.deinit()
    assert probe.is_held(18)
    second.fill(3)
    second.deinit()
    assert probe.frames(18) == blue(1) + blue(2, n=8) + blue(0) + blue(3, 0, n=8)
    assert not probe.is_held(18)


@on(*[kind for kind in ALL if kind.gpio != "RPi.GPIO" and not kind.new_kernel])
def test_a_pin_that_another_process_holds():
    import errno
    import subprocess

    with strip(18):
        command = [sys.executable, "-c", "from tests.pi.prelude import *; strip(18)"]
        error = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()[-1]
    assert error.startswith(f"OSError: [Errno {errno.EBUSY}] pin 18 is busy"), error
    assert all(words in error for words in ("another process holds", "Flask", "set_start_method"))


@on(PI_4)
def test_a_pin_that_the_program_holds_for_something_else():
    import digitalio

    with digitalio.DigitalInOut(pin(18)):
        raises(OSError, "this program holds pin 18 already", strip, 18)
    strip(18).fill(1)
    assert probe.frames(18) == blue(1)


@on(*ALL)
def test_a_child_that_drops_a_strip_leaves_the_pin_to_its_parent():
    strips = [strip(18)]
    strips[0].fill(1)
    in_a_child(strips.clear)
    strips[0].fill(2)
    assert probe.frames(18) == blue(1, 2)


def daemon(parent_shows, ending):
    """The child's first frame is sent while the parent lives, and the rest after it has gone."""
    global pixels
    pixels = strip(18)
    if parent_shows:
        pixels.fill(1)
    has_shown, parent_lives = os.pipe(), os.pipe()
    if os.fork():
        os.read(has_shown[0], 1)
        if ending == "deinit":
            pixels.deinit()
        sys.exit()
    os.close(parent_lives[1])
    pixels.fill(2)
    os.write(has_shown[1], b"!")
    os.read(parent_lives[0], 1)
    time.sleep(0.01)
    pixels.fill(3)
    pixels.fill(4)
    return probe.frames(18)[-2:]


@each(*PI_5S)
@pytest.mark.parametrize("ending", ["exit", "deinit"])
def test_a_daemon_goes_on_after_its_parent(pi, ending):
    assert pi.call(daemon, True, ending) == blue(3, 4)


@each(PI_4, PI_5)
def test_a_daemon_whose_parent_showed_nothing(pi):
    assert pi.call(daemon, False, "exit") == blue(3, 4)


@on(Pi(4, "lgpio"), Pi(5, "lgpio"))
def test_lgpio_raises_nothing_while_a_child_has_the_lines():
    import multiprocessing

    with strip(18) as first, strip(13) as second:
        pool = multiprocessing.get_context("fork").Pool(1)
        for pixels in (first, second) * 2:
            pixels.fill(1)
    pool.terminate()
    assert probe.frames(18) == probe.frames(13) == blue(1, 1, 0)


@on(PI_4, PI_5)
def test_ctrl_c_anywhere_in_the_deinit_of_the_line():
    def in_the_line(frame, event, _):
        while frame and frame.f_code is not type(pixels.pin).deinit.__code__:
            frame = frame.f_code.co_name != "__del__" and frame.f_back  # which would lose the error
        return frame and event in ("call", "c_return")

    for wanted in count():
        pixels, caught = strip(18), None
        pixels.fill(1)
        with interrupted(
            wanted, partial(signal.raise_signal, signal.SIGINT), in_the_line
        ) as reached:
            try:
                pixels.deinit()
            except KeyboardInterrupt as error:
                caught = error  # and kept, as a notebook keeps it
        if not reached:
            break
        assert caught and not probe.is_held(18), wanted
        for _ in range(2):
            strip(18).fill(2)
        assert probe.frames(18) == blue(1, 0, 2, 2), wanted
    assert wanted > 5


@each(PI_4, PI_5)
def test_an_exit_that_stops_a_daemon_thread_inside_a_claim(pi):
    def program():
        import atexit

        def stop_inside(frame, event, _):
            if event == "call" and frame.f_code is type(line).__init__.__code__:
                os.write(inside, b"!")
                time.sleep(1000)

        def last():
            threading.setprofile(stop_inside)
            threading.Thread(target=strip, args=[13], daemon=True).start()
            os.read(is_inside, 1)
            signal.alarm(5)  # which kills an exit that hangs

        is_inside, inside = os.pipe()
        atexit.register(last)
        sys.pixels = strip(18)  # the thread keeps this script's own names from being dropped
        sys.pixels.fill(1)
        line = sys.pixels.pin

    pi.call(program)
    assert pi.run("print(probe.frames(18) == blue(1), probe.mode(18))") == "True output\n"


@each(*ALL)
def test_an_exit_that_clears_the_drivers_modules_before_it_drops_the_strip(pi):
    for keep in (
        "threading.excepthook = lambda _: pixels.fill(0)",
        "os.register_at_fork(before=lambda: pixels.fill(0))",
        "import json; json.hook = lambda: pixels.fill(0)",
    ):
        pi.run(f"pixels = strip(18); pixels.fill(1); {keep}")  # which allows no error to be printed
        assert pi.run("print(probe.frames(18) == blue(1), probe.mode(18))") == "True output\n"
