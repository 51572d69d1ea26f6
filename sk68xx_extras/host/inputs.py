# SPDX-License-Identifier: MIT
"""What CPython may assign to a slice beyond sequences: NumPy arrays, images and any iterable."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import islice

if False:  # for annotations
    from typing import Any

    from ..hints import Input


def check_shape(picture: "Input", layout: "Input") -> None:
    """Refuse an image or an array that a layout with a shape would draw scrambled."""
    size = layout and layout.shape
    if not size:
        return
    if _is_image(picture) and picture.size != size:
        raise ValueError(
            f"the image is {picture.width} x {picture.height}, but the matrix is "
            + f"{size[0]} x {size[1]}: resize or rotate the image"
        )
    if _is_array(picture) and picture.ndim == 3 and picture.shape[:2] != size[::-1]:
        raise ValueError(
            f"the array's shape is {picture.shape}, but a matrix of {size[0]} x {size[1]} needs "
            + f"({size[1]}, {size[0]}, channels), with the height first: transpose or resize it"
        )


def _is_array(value: "Input") -> bool:
    return hasattr(value, "dtype") and hasattr(value, "astype")


def _is_image(value: "Input") -> bool:
    return hasattr(value, "getbands") and hasattr(value, "convert")


def as_sequence(colors: "Input", count: int, bpp: int) -> "Input":
    """Return what was assigned to `count` pixels as a sequence, or as it is if it is one colour."""
    if isinstance(colors, (bytes, bytearray, str, Mapping, Set)) or hasattr(colors, "pack"):
        return colors
    if _is_array(colors):
        return _from_array(colors, count, bpp)
    if _is_image(colors):
        return _from_image(colors, count)
    if isinstance(colors, memoryview) and colors.format == "B" and colors.ndim == 1:
        return colors.tobytes()
    if not isinstance(colors, Sequence):
        if type(colors).__name__ == "Bitmap":
            raise TypeError("a Bitmap holds no colours: assign from_bitmap(bitmap, pixel_shader)")
        if not isinstance(colors, Iterable) and not hasattr(colors, "__len__"):
            return colors
        colors = list(islice(colors, count * bpp + 1))  # an iterable may have no end
        if len(colors) > count * bpp:
            raise ValueError(f"the slice needs {count} colours or {count * bpp} channels, not more")
    if bpp == 4 and len(colors) == count * 3 > 0 and not hasattr(colors[0], "__len__"):
        return _from_threes(colors)
    return colors


def _from_threes(channels: "Sequence[Input]") -> "Input":
    """Return r, g, b for each pixel, end to end, in a form that suits four channels too."""
    values = list(channels)  # bytes() would read the raw memory of an array
    try:
        return bytes(values)
    except (TypeError, ValueError):  # floats, or a fault that the module will name
        return list(zip(*[iter(values)] * 3))


def _from_array(array: "Any", count: int, bpp: int) -> "Input":
    if array.ndim == 3 and array.shape[2] in (3, 4):  # height, width, channels
        array = array.reshape(-1, array.shape[2])
    elif array.shape in {(count * 3,), (count * bpp,)} and count:
        array = array.reshape(count, -1)
    elif array.ndim > 1 and array.size == count > 0:
        raise ValueError(
            f"the array's shape is {array.shape}, so it has no colour channels. For greys, assign "
            + "numpy.dstack([array] * 3). For 0xRRGGBB numbers, assign array.ravel()"
        )
    elif array.shape[1:] not in {(), (3,), (4,)} and array.size:
        raise ValueError(
            f"the array's shape is {array.shape}, but the slice needs {count} colours: give "
            + f"(height, width, channels) or ({count}, channels), with 3 or 4 channels"
        )
    if array.shape in {(count, 3), (count, 4)} and count:
        if array.dtype == "uint8":
            return array[:, :bpp].tobytes()
        if array.dtype.kind in "iuf" and array.min() >= 0 and array.max() < 256:
            return array[:, :bpp].astype("uint8").tobytes()
    return array.tolist()


def _from_image(image: "Any", count: int) -> bytearray:
    """Return a Pillow image as r, g, b bytes, as it would look over black."""
    width, height = image.size
    if width * height != count:
        raise ValueError(
            f"the image has {width} x {height} = {width * height} pixels, but the slice has "
            + f"{count}: resize or crop the image"
        )
    if _has_16_bits(image):  # convert() would clip these, where they need scaling
        image = image.convert("I").point(lambda value: value * (1 / 256))
    data = bytearray(image.convert("RGBA").convert("RGBa").tobytes())  # each channel times alpha
    del data[3::4]
    return data


def _has_16_bits(image: "Any") -> bool:
    """Pillow opens some 16-bit files in mode "I", which an array of values to 255 also gets."""
    if image.mode == "I":
        return image.format in ("PNG", "PPM") or image.getextrema()[1] > 255
    return image.mode.startswith("I;16")
