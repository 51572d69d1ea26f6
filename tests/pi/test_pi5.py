# SPDX-License-Identifier: MIT
"""A Pi 5: the reset on both PIO drivers, and changes of pin in any thread."""

import pytest

from tests.pi.kinds import NEW_PI_5, PI_5, PI_5S, each, on
from tests.pi.prelude import (
    blue,
    count,
    interrupted,
    os,
    partial,
    probe,
    raises,
    signal,
    sk68xx,
    strip,
    threading,
    time,
    together,
)


@each(PI_5, NEW_PI_5)
@pytest.mark.parametrize("reset_time", [300e-6, 2e-3])
def test_the_reset_counts_from_the_last_bit(pi, reset_time):
    def program(reset_time):
        for n in (4, 20, 24, 28, 32, 40, 56, 100, 400):  # a FIFO holds 22 pixels, and 1 ms is 33
            with strip(18, n, reset_time=reset_time) as pixels:
                for value in range(1, 9):
                    pixels.fill(value)
            assert probe.frames(18) == blue(*range(1, 9), 0, n=n), n
        return probe.shortest_reset()

    assert pi.call(program, reset_time) >= reset_time


@on(PI_5, NEW_PI_5)
def test_strips_of_any_length_in_turn_on_one_pin_and_on_two():
    from itertools import permutations

    strips = [(number, strip(number, n)) for number in (18, 13) for n in (4, 32, 100)]
    for turns in permutations(strips, 2):
        wanted = {18: [], 13: []}
        for value, (number, pixels) in enumerate(turns * 2):
            pixels.fill(value)
            wanted[number] += blue(value, n=len(pixels))
        assert {number: probe.frames(number) for number in wanted} == wanted
    assert probe.shortest_reset() >= 300e-6


@on(NEW_PI_5)
def test_a_slow_open_is_not_taken_for_a_write_that_waited():
    import adafruit_raspberry_pi5_neopixel_write as writer

    def slow(*arguments, write=writer.neopixel_write):
        time.sleep(0.005)
        write(*arguments)

    writer.neopixel_write = slow
    for value in (1, 2, 3):
        strip(18, 100).fill(value)  # each of which opens PIO again
    assert probe.frames(18) == blue(1, 2, 3, n=100)


@on(PI_5, NEW_PI_5)
def test_ctrl_c_while_a_frame_is_on_the_wire():
    def program(delay):
        with strip(18, 2000) as pixels:  # 60 ms
            signal.setitimer(signal.ITIMER_REAL, delay)
            for value in count(1):
                pixels.fill(value)

    signal.signal(signal.SIGALRM, signal.default_int_handler)
    for delay in (0.03, 0.09):
        raises(KeyboardInterrupt, "", program, delay)
        frames = probe.frames(18)
        assert frames == blue(*range(1, len(frames)), 0, n=2000)


@on(NEW_PI_5)
def test_a_release_waits_for_a_frame_whose_own_waits_were_all_interrupted():
    from unittest.mock import patch

    pixels = strip(18, 8000)  # 240 ms
    pixels.wait()
    with patch("time.sleep", side_effect=KeyboardInterrupt):
        raises(KeyboardInterrupt, "", pixels.fill, 1)
    assert probe.mode(18) == "PIO"
    del pixels
    assert probe.mode(18) == "output" and probe.frames(18) == blue(1, n=8000)


@each(NEW_PI_5)
def test_an_exit_waits_for_the_frame_of_a_daemon_thread(pi):
    def program():
        def show():
            with interrupted(0, started.set):
                strip(18, 8000).fill(1)

        started = threading.Event()
        threading.Thread(target=show, daemon=True).start()
        assert started.wait(20)

    pi.call(program)
    assert pi.run("print(probe.frames(18) == blue(1, n=8000))") == "True\n"


@on(PI_5)
def test_where_a_write_waits_the_driver_waits_only_for_the_fifo():
    pixels, asked, sleep = strip(18, 1000), [], time.sleep
    pixels.show()
    time.sleep = lambda seconds: (asked.append(seconds), sleep(seconds))
    for _ in range(5):
        pixels.show()
    assert 0 < sum(asked) < 5 * 1.1e-3 and len(probe.frames(18)) == 6


@on(*PI_5S)
def test_a_new_thread_changes_pin():
    first, second = strip(18), strip(13)
    first.fill(1)
    together(partial(second.fill, 2))
    assert (probe.frames(18), probe.frames(13)) == (blue(1), blue(2))


@on(*PI_5S)
def test_any_thread_on_any_pins_in_any_order():
    """Strips of any length come and go, in threads that last and in threads that are new."""
    import random
    from concurrent.futures import ThreadPoolExecutor

    rng, strips, wanted = random.Random(1), {}, {18: [], 13: [], 5: []}

    def step(number, value):
        if number not in strips:
            strips[number] = strip(number, rng.choice([1, 2, 3, 30, 60]))
        (frame,) = blue(value, n=len(strips[number]))
        wanted[number].append(frame + bytes(-len(frame) % 4))
        if not value:
            strips.pop(number).deinit()
        elif value == 1:
            strips.pop(number).fill(value)
        else:
            strips[number].fill(value)

    with ThreadPoolExecutor(1) as worker:
        threads = [lambda job: job(), lambda job: worker.submit(job).result(), together]
        for _ in range(400):
            rng.choice(threads)(partial(step, rng.choice(list(wanted)), rng.randrange(6)))
    assert {number: probe.frames(number) for number in wanted} == wanted


@on(PI_5)
def test_a_thread_opens_pio_only_once_and_only_to_change_pin():
    from unittest.mock import patch

    import adafruit_raspberry_pi5_neopixel_write as writer

    first, second = strip(18), strip(13)
    with patch.object(writer, "free_pio", wraps=writer.free_pio) as free_pio:
        first.show()
        together(first.show)
        assert free_pio.call_count == 0
        together(lambda: [pixels.show() for pixels in (second, first) * 5])
        second.show()
        assert free_pio.call_count == 1
    assert len(probe.frames(18) + probe.frames(13)) == 13


@on(PI_5, NEW_PI_5)
def test_ctrl_c_after_any_call_of_a_change_of_thread():
    def ctrl_c():
        raise KeyboardInterrupt

    def stopped(wanted):
        with interrupted(wanted, ctrl_c):
            raises(KeyboardInterrupt, "", second.fill, 2)

    first, second = strip(18), strip(13)
    for wanted in range(3):
        for after in (first, second):
            together(partial(first.fill, 1))
            together(partial(stopped, wanted))
            together(partial(after.fill, 3))
            assert probe.frames(18) == blue(1) + blue(3) * (after is first)
            assert probe.frames(13) == blue(2) * (wanted == 2) + blue(3) * (after is second)


@on(NEW_PI_5)
def test_the_longest_frame():
    raises(ValueError, "fewer pixels", strip, 18, 16384, bpp=4)
    strip(18, 16383, part=sk68xx.SK6812RGBW).fill((1, 2, 3, 4))
    assert probe.frames(18) == [bytes([1, 2, 3, 4]) * 16383]


@on(PI_5)
def test_the_plain_call_serves_when_free_pio_is_gone():
    import adafruit_raspberry_pi5_neopixel_write as writer

    del writer.free_pio
    for number in (18, 13, 18, 18):
        strip(number).fill(1)
    assert probe.frames(18)[:2] == blue(1, 1) and probe.frames(13) == blue(1)


@on(PI_5)
def test_without_its_device():
    os.environ["SIM_PI_NO_PIO"] = "1"
    for uid, words in (1000, "give your user access to /dev/pio0"), (0, "add --device /dev/pio0"):
        os.geteuid = lambda uid=uid: uid
        for number in (18, 18, 13):
            raises(RuntimeError, words, strip(number).show)
