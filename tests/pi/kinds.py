# SPDX-License-Identifier: MIT
"""The kinds of Pi, and two ways to run a test on them."""

import pytest

from sim.pi import Pi

PI_4S = [Pi(4, gpio) for gpio in ("gpiod", "lgpio", "RPi.GPIO")]
PI_5S = [Pi(5, gpio, new_kernel) for gpio in ("gpiod", "lgpio") for new_kernel in (False, True)]
ALL = PI_4S + PI_5S
PI_4, PI_5, NEW_PI_5 = Pi(4), Pi(5), Pi(5, new_kernel=True)  # with Blinka 10


def each(*kinds):
    """Give a test a `pi` of each kind."""
    return pytest.mark.parametrize("kind", kinds, ids=str)


def on(*kinds):
    """Turn a function that uses only the prelude's names into a test on each kind of Pi."""

    def decorate(function):
        @each(*kinds)
        def test(pi):
            pi.call(function)

        return test

    return decorate
