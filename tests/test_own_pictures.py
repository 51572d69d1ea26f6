# SPDX-License-Identifier: MIT
"""A GIF or a photo of one's own plays well from the examples: the fitter and the two players."""

import io
import sys
import time

import numpy as np
import pytest
from PIL import Image

from sim.board import Board
from sim.chain import Chain
from sim.pulses import from_bytes
from sim.sheets import SHEETS
from sk68xx_preview.lib import gifio
from tests.helpers.examples import EXAMPLES, SPINNER, edited, fitted
from tests.helpers.pictures import animated, picture, saved

SHEET = SHEETS["SK6812"]
RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
WHITE = (255, 255, 255)


def flat(color, size=(32, 32)):
    return Image.new("RGB", size, color)


def red_green_blue(kind, **options):
    return saved(flat(RED), kind, save_all=True, append_images=[flat(GREEN), flat(BLUE)], **options)


MID_GREY = Image.fromarray(np.full((32, 32), 0x8000, np.uint16))
# Each file, and the colours of the frames that count.
SOURCES = {
    "camera.jpg": (red_green_blue("MPO", quality=100), [RED]),
    "pages.tif": (red_green_blue("TIFF"), [RED]),
    "moving.gif": (red_green_blue("GIF"), [RED, GREEN, BLUE]),
    "moving.png": (red_green_blue("PNG"), [RED, GREEN, BLUE]),
    "moving.webp": (red_green_blue("WEBP", lossless=True), [RED, GREEN, BLUE]),
    "cover.png": (red_green_blue("PNG", default_image=True), [GREEN, BLUE]),
    "grey.png": (saved(MID_GREY, "PNG"), [(128, 128, 128)]),
    "grey.tif": (saved(MID_GREY, "TIFF"), [(128, 128, 128)]),
    "grey.pgm": (saved(MID_GREY.convert("I"), "PPM"), [(128, 128, 128)]),
}


def frames_of(data):
    with Image.open(io.BytesIO(data)) as gif:
        return np.array(
            [gif.seek(at) or np.array(gif.convert("RGB")) for at in range(gif.n_frames)]
        )


@pytest.mark.parametrize("file", SOURCES)
def test_the_fitter_keeps_the_frames_that_count_and_says_what_it_wrote(file, tmp_path):
    data, colors = SOURCES[file]
    written, printed = fitted(tmp_path / "pc", {file: data})
    frames = frames_of(written[file.split(".")[0] + "-8x8.gif"])[:, 4, 4]
    assert len(frames) == len(colors) and abs(frames - colors).max() <= file.endswith("jpg")
    assert len(written) == 2 and all(name in printed for name in written)
    assert f"Frames: {len(colors)}\n" in printed


@pytest.mark.parametrize("size", [(2000, 50), (50, 2000), (2000, 1)])
def test_a_thin_picture_keeps_a_row(size, tmp_path):
    written, _ = fitted(tmp_path / "pc", {"thin.png": saved(flat(RED, size), "PNG")}, 16)
    (frame,) = frames_of(written["thin-16x16.gif"])
    lines = frame if size[0] > size[1] else frame.swapaxes(0, 1)
    assert sorted(lines.tolist()) == [[list(BLACK)] * 16] * 15 + [[list(RED)] * 16]


def program(example, file, size=16):
    """Return a player, with the edits that a user makes."""
    source = edited(EXAMPLES[example], "Pico" if "board" in example else "Raspberry Pi")
    source = source.replace("FILE = ", f"FILE = {str(file)!r}  # ")
    return source.replace("SIZE = (16, 16)", f"SIZE = ({size}, {size})")


def upright(leds, size=16):
    """Undo the zigzag."""
    rows = np.reshape(leds, (size, size, 3))
    rows[1::2] = rows[1::2, ::-1]
    return rows


def sent(color):
    """Dark LEDs leave 1,344 of 1,600 mA. That is 37/256 of all white, which sends 255 as 36."""
    return 36 * (np.array(color) / 255) ** 2.2


@pytest.fixture
def play(tmp_path, monkeypatch):
    """Return a function that runs a player, where a frame takes 30 ms to send, until Ctrl-C."""

    def run(example, data, count, size=16):
        def on_frame(frame):
            chain.feed(from_bytes(frame))
            run.moments.append(now[0])
            now[0] += 0.03
            if len(chain.history) == count:
                raise KeyboardInterrupt

        chain, run.moments = Chain(SHEET, size * size), []
        (tmp_path / "mine").write_bytes(data)
        board = Board("Pico" if "board" in example else "Raspberry Pi", on_frame)
        board.run(program(example, tmp_path / "mine", size))
        assert len(chain.history) == count + 1  # The last one blanks the LEDs.
        return np.array([upright(leds, size) for leds in chain.history[:-1]])

    def sleep(seconds):
        assert seconds >= 0
        now[0] += seconds

    now = [0.0]
    monkeypatch.setitem(sys.modules, "gifio", gifio)
    monkeypatch.setattr(time, "sleep", sleep)
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    monkeypatch.setattr(time, "monotonic_ns", lambda: round(now[0] * 1e9))
    return run


both_players = pytest.mark.parametrize("example", ["gif", "gif_on_a_board"])


@both_players
def test_orange_has_a_fifth_as_much_green_as_red_and_a_still_stays_lit(play, example):
    frames = play(example, saved(flat((255, 128, 0)), "GIF"), 20)
    assert (frames == (36, 8, 0)).all()


@both_players
@pytest.mark.parametrize("size", [8, 16, 32])
def test_white_is_the_same_in_a_sparse_frame_and_a_full_one(play, example, size):
    dot = flat(BLACK, (size, size))
    dot.putpixel((size - 1, size - 1), WHITE)
    sparse, full = play(example, animated([dot, flat(WHITE, dot.size)]), 2, size)
    assert (full == sparse[-1, -1]).all()
    # It is within the supply's margin, and two steps brighter would not be.
    loads = [SHEET.milliamps(bytes(np.uint8(full + step))) for step in (0, 2)]
    assert loads[0] <= 2000 / 1.25 < loads[1]


@both_players
def test_a_frame_lasts_as_the_gif_says_or_as_long_as_it_takes(play, example):
    play(example, red_green_blue("GIF", duration=[50, 20, 200]), 7)
    assert np.diff(play.moments[:-1]) == pytest.approx([0.05, 0.03, 0.2] * 2, abs=0.001)


@pytest.mark.parametrize("file", SOURCES)
def test_the_pis_player_shows_the_frames_that_count(play, file):
    data, colors = SOURCES[file]
    assert abs(play("gif", data, 2 * len(colors))[:, 8, 8] - sent(colors * 2)).max() <= 1


def test_the_pis_player_turns_a_photo_upright(play):
    photo = flat(BLACK)
    photo.paste(RED, (0, 16, 32, 32))
    photo.getexif()[274] = 3  # the EXIF tag that says: upside down
    (frame,) = play("gif", saved(photo, "PNG", exif=photo.getexif()), 1)
    assert (frame[0, 0, 0], frame[-1, 0, 0]) == (36, 0)


@pytest.mark.parametrize("file, count", [("spinner.gif", 2), ("long.gif", 4), ("photo.jpg", 3)])
def test_the_boards_player_on_firmware(boot, tmp_path, file, count):
    """All 200 frames of long.gif would not fit the heap at once."""
    sources = {
        "spinner.gif": SPINNER.read_bytes(),
        "long.gif": animated([picture(seed, (16, 16)) for seed in range(200)], duration=60),
        "photo.jpg": saved(picture(1, (20, 15)).resize((640, 480)), "JPEG"),
    }
    data = fitted(tmp_path / "pc", {file: sources[file]}, 16)[0][file[:-4] + "-16x16.gif"]
    pico = boot(files={"mine.gif": data})
    source = program("gif_on_a_board", "mine.gif")
    pico.run(source.replace("while True", f"for _ in range({count})"))
    *shown, _ = Chain(SHEET, 256).feed(pico.pulses()).history
    assert len(shown) == count
    for leds, wanted in zip(shown, [*frames_of(data)] * count):
        assert abs(upright(leds) - sent(wanted)).max() <= 3  # gifio keeps 5 or 6 bits of a channel
