# SPDX-License-Identifier: MIT
"""On a Pi 0-4, a signal may land anywhere, and the program's handlers are left alone."""

import pytest

from tests.pi.kinds import PI_4, each, on
from tests.pi.prelude import (
    blue,
    count,
    in_a_child,
    interrupted,
    partial,
    pin,
    probe,
    signal,
    sk68xx,
    strip,
    sys,
)


def signal_after_every_call(error_name):
    class Stop(Exception):
        """What a handler for a timer might raise."""

    error = {"Ctrl-C": KeyboardInterrupt, "exit": SystemExit, "timer": Stop}.get(error_name)

    def handler(number, _):
        seen.append(number)
        if error:
            raise error

    def one_strip(*numbers):
        with sk68xx.SK68XX(list(map(pin, numbers)), len(numbers)) as pixels:
            pixels.fill(1)
            pixels.fill(2)

    def two_strips():
        with strip(18, 1) as first, strip(13, 1) as second:
            for pixels in (first, second, first):
                pixels.fill(1)

    def a_chain():
        first, second = sk68xx.daisy_chain(pin(18), *[(1, sk68xx.SK6812)] * 2)
        with first, second:
            first.fill(1)
            second.fill(2)

    signal.signal(signal.SIGTERM, handler)
    for program in (partial(one_strip, 18), partial(one_strip, 18, 13), two_strips, a_chain):
        for wanted in count():
            seen, raised = [], None
            with interrupted(wanted, partial(signal.raise_signal, signal.SIGTERM)) as reached:
                try:
                    program()
                except (KeyboardInterrupt, SystemExit, Stop) as caught:
                    raised = type(caught)
            if not reached:
                break
            assert (seen, raised) == ([signal.SIGTERM], error), wanted
            assert not probe.gpu_blocks() and not any(map(probe.is_held, (18, 13))), wanted
            assert not any(b"".join(probe.frames(18)[-1:] + probe.frames(13)[-1:])), wanted
        assert wanted > 30
    assert signal.getsignal(signal.SIGTERM) is handler


@each(PI_4)
@pytest.mark.parametrize("error", ["Ctrl-C", "exit", "timer", "none"])
def test_a_signal_after_any_call_of_the_library(pi, error):
    pi.call(signal_after_every_call, error)


@on(PI_4)
def test_a_handler_that_runs_anywhere_in_the_exit():
    import atexit
    import io

    def one_exit(wanted, handler):
        sys.stderr = io.StringIO()  # to which atexit reports a Ctrl-C
        pixels.fill(1)
        with interrupted(wanted, handler) as reached:
            atexit._run_exitfuncs()
        assert reached and not probe.gpu_blocks()
        pixels.deinit()

    pixels, other = strip(18), strip(13)
    for wanted in range(4):
        in_a_child(partial(one_exit, wanted, partial(other.fill, 2)))
        in_a_child(partial(one_exit, wanted, partial(signal.raise_signal, signal.SIGINT)))
        assert probe.frames(18) == blue(1, 0) * 2 and probe.frames(13) == blue(2)
        assert not probe.gpu_blocks()


@on(PI_4)
def test_a_change_of_pin_may_stop_at_any_line_of_the_driver():
    from sk68xx_extras.outputs.blinka import lines
    from tests.helpers.concurrency import interrupt

    for line in count():
        first, second = strip(18), strip(12)
        first.fill(1)
        stopped = interrupt(partial(second._led_output._output.write, *blue(2)), line, sys.exit)
        lines._new_lock()  # this can stop the line that gives it back, which no real signal can
        second.deinit()
        first.deinit()
        assert not probe.gpu_blocks() and probe.frames(18) == blue(1, 0), line
        assert probe.frames(12) in (blue(0), blue(2, 0)), line
        if not stopped:
            break
    assert line > 20


@on(PI_4)
def test_asyncio_sees_a_signal_once():
    import asyncio

    async def main():
        asyncio.get_running_loop().add_signal_handler(signal.SIGUSR1, seen.append, 1)
        pixels = strip(18)
        with interrupted(20, partial(signal.raise_signal, signal.SIGUSR1)):
            pixels.show()
        await asyncio.sleep(0.05)

    seen = []
    asyncio.run(main())
    assert seen == [1]


@on(PI_4)
def test_no_handler_is_ever_set():
    """Setting one loses SA_RESTART and a handler of C's, and raises in a sub-interpreter."""
    import faulthandler
    from unittest.mock import patch

    with open("trace", "w+") as file, patch("signal.signal") as set_handler:
        faulthandler.register(signal.SIGINT, file)
        sk68xx.SK68XX([pin(18), pin(13)], 2).deinit()
        signal.raise_signal(signal.SIGINT)
        file.seek(0)
        assert "most recent call first" in file.read() and not set_handler.called


@each(PI_4)
def test_ctrl_c_after_any_call_of_the_library_under_gevent(pi):
    def program():
        import gevent.monkey

        def is_stopped(wanted):
            try:
                with interrupted(wanted, partial(signal.raise_signal, signal.SIGINT)):
                    with sk68xx.SK68XX([pin(18), pin(13)], 2) as pixels:
                        pixels.fill(1)
            except KeyboardInterrupt:
                assert not any(b"".join(probe.frames(18)[-1:] + probe.frames(13)[-1:]))
                assert not probe.gpu_blocks() and not any(map(probe.is_held, (18, 13)))
                return True

        assert gevent.monkey.is_module_patched("threading")
        return next(at for at in count() if not gevent.spawn(is_stopped, at).get())

    pi.first = "import gevent.monkey; gevent.monkey.patch_all()"
    assert pi.call(program) > 30
