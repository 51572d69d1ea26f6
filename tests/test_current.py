# SPDX-License-Identifier: MIT
"""The current estimate and its limit."""

import random

import pytest

from sim.sheets import SHEETS
from tests.prelude import raises, sk68xx, strip
from tests.runtimes import everywhere


@everywhere
def test_current_is_that_of_the_frame_last_sent():
    pixels, _ = strip(10, sk68xx.SK6812GRBW, auto_write=False)
    pixels.fill((255, 0, 51, 255))
    assert pixels.current == 10
    pixels.show()
    pixels.fill(0)
    assert abs(pixels.current - 10 * (1 + 12 + 2.4 + 18)) < 0.01
    raises(AttributeError, "", setattr, pixels, "current", 0)


@everywhere
def test_measured_figures_follow_the_wire_order():
    part = sk68xx.SK6812GRBW.replace(channel_current=(10.9, 7.7, 12, 15.3), idle_current=0.7)
    pixels, _ = strip(1, part, pixel_order="WBGR")
    for lane, expected in enumerate((11.6, 8.4, 12.7, 16)):
        pixels[0] = [255 if place == lane else 0 for place in range(4)]
        assert abs(pixels.current - expected) < 0.001


@everywhere
def test_the_limit_dims_one_frame_and_can_change():
    for part in (sk68xx.SK6812RGBW, sk68xx.SK6812RGBY):
        pixels, frames = strip(2, part, max_current=14)
        pixels.fill((255, 0, 0))  # 2 mA idle and 24 lit: half of that is left
        assert (pixels.brightness, pixels[0], pixels.auto_write) == (1, (255, 0, 0, 0), True)
        pixels.fill((100, 0, 0))
        pixels.max_current = 2
        raises(ValueError, "idle 2.0 mA", setattr, pixels, "max_current", 1.9)
        assert pixels.max_current == 2
        pixels.max_current = None
        assert [frame[0] for frame in frames] == [127, 100, 0, 100]
    raises(ValueError, "idle 7.5 mA", strip, 30, sk68xx.SKC6812RV, max_current=7)


@pytest.mark.parametrize("gamma", [1, 2.2])
def test_random_frames_use_the_budget_and_never_pass_it(name, gamma, clock):
    sheet, rng = SHEETS[name], random.Random(8)
    for _ in range(40):
        n = rng.randint(1, 60)
        pixels, frames = strip(
            n, getattr(sk68xx, name), gamma=gamma, brightness=rng.uniform(0.3, 1)
        )
        pixels[:] = rng.randbytes(n * pixels.bpp)
        full, colors, idle = frames[0], list(pixels), n * sheet.idle_ma
        wanted = sheet.milliamps(full)
        assert pixels.current == pytest.approx(wanted)
        for budget in sorted(rng.uniform(idle, wanted * 1.1) for _ in range(8)):
            pixels.max_current = budget
            frame = frames[-1]
            assert pixels.current == pytest.approx(sheet.milliamps(frame))
            assert pixels.current <= budget and list(pixels) == colors
            if wanted <= budget - 0.01:
                assert frame == full
            else:
                one_count = sheet.milliamps(b"\1" * len(frame)) - idle
                assert pixels.current >= min(0.9 * budget, budget - one_count - 0.01)
                ratio = max(frame) / max(full)
                assert all(abs(a - b * ratio) <= 2 for a, b in zip(frame, full))
            if len(frames) > 2:  # a larger budget never dims a channel
                assert all(a >= b for a, b in zip(frame, frames[-2]))
