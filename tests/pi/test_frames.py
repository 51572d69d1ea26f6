# SPDX-License-Identifier: MIT
"""What reaches the LEDs, on every kind of Pi."""

from sim.chain import Chain
from sim.pulses import from_bytes
from sim.sheets import SHEETS
from tests.pi.kinds import ALL, NEW_PI_5, PI_4, PI_5, each, on
from tests.pi.prelude import blue, partial, pin, probe, sk68xx, strip, together


@each(*ALL)
def test_the_packages_are_those_that_the_kind_names(pi):
    def libraries():
        import sys
        from importlib.metadata import version

        strip(18).show()
        found = [name for name in ("gpiod", "lgpio", "RPi._GPIO") if name in sys.modules]
        return version("Adafruit-Blinka"), found

    blinka, found = pi.call(libraries)
    assert found == [pi.gpio.replace(".", "._")]
    assert blinka.startswith("9.2.") == (pi.gpio != "gpiod")


@each(PI_4, PI_5)
def test_every_part_at_every_remainder_of_a_word(pi):
    def light(cases):
        for name, colors in cases:
            pixels = strip(18, len(colors), part=getattr(sk68xx, name))
            pixels.fill(0x123456)
            pixels[:] = colors
        return probe.frames(18)[1::2]

    cases = [
        (name, [tuple(range(9 * i + 1, 9 * i + 1 + len(sheet.order))) for i in range(n)])
        for name, sheet in SHEETS.items()
        for n in range(1, 6)
    ]
    for (name, colors), frame in zip(cases, pi.call(light, cases), strict=True):
        size = len(colors) * len(colors[0])
        assert frame[size:] == bytes(-size % 4 if pi.model == 5 else 0)  # which sends whole words
        assert Chain(SHEETS[name], len(colors)).feed(from_bytes(frame)).leds == colors


@each(PI_4, PI_5)
def test_a_daisy_chain_of_any_length(pi):
    def light(cases):
        for counts in cases:
            ring, line = sk68xx.daisy_chain(
                pin(18), *zip(counts, (sk68xx.SK6812, sk68xx.SK6812GRBW))
            )
            ring.fill((1, 2, 3))
            line.fill((4, 5, 6, 7))
        return probe.frames(18)[1::2]

    cases = [(1, 1), (2, 1), (1, 3), (4, 1), (4, 3)]  # 7 to 24 bytes
    for (threes, fours), frame in zip(cases, pi.call(light, cases), strict=True):
        first, second = Chain(SHEETS["SK6812"], threes), Chain(SHEETS["SK6812GRBW"], fours + 1)
        second.leds[-1], pulses = "untouched", from_bytes(frame)
        assert first.feed(pulses).leds == [(1, 2, 3)] * threes
        assert second.feed(first.passed_on(pulses)).leds == [(4, 5, 6, 7)] * fours + ["untouched"]


@on(*ALL)
def test_every_frame_of_a_long_strip_is_latched_whole():
    with strip(18, 300) as pixels:
        for value in range(9):
            pixels.fill(value)
    assert probe.frames(18) == blue(*range(9), 0, n=300)


@on(*ALL)
def test_one_strip_over_two_pins_of_one_channel():
    with sk68xx.SK68XX([(pin(18), 100), (pin(12), 200)], 300) as pixels:
        for first, second in (1, 2), (3, 4):
            pixels[:] = [first] * 100 + [second] * 200
    assert probe.frames(18) == blue(1, 3, 0, n=100) and probe.frames(12) == blue(2, 4, 0, n=200)


@each(*ALL)
def test_the_last_frame_has_left_before_the_exit(pi):
    def program():
        global pixels
        pixels = strip(18, 2000)
        pixels.fill(1)

    pi.call(program)
    assert pi.run("print(probe.frames(18) == blue(1, n=2000))") == "True\n"


@on(PI_4, NEW_PI_5)
def test_threads_that_each_make_and_drop_strips():
    def light(number):
        for _ in range(20):
            strip(number).fill(number)

    pin(18)  # so that Blinka is imported
    together(*(partial(light, number) for number in (18, 12) * 2))
    for number in (18, 12):
        assert probe.frames(number) == blue(number) * 40 and not probe.is_held(number)
