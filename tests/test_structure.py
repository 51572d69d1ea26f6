# SPDX-License-Identifier: MIT
"""The module works alone, and loads from the package only what a program uses."""

import ast
import pydoc
import random
import re
import shutil
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from sim import DRIVER, EXTRAS, ROOT
from tests import runtimes
from tests.helpers.cases import model, play_all, random_case
from tests.prelude import ON_BOARD, PixelBuf, raises, sk68xx, strip, sys

FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in EXTRAS.rglob("*.py")
}


def loaded(options):
    pixels, _ = strip(2, getattr(sk68xx, options.pop("part")), **options)
    pixels[0] = 0x102030
    pixels[:] = [(1, 2, 3), 4]
    pixels.brightness = 0.5
    pixels.deinit()
    names = [name for name in sys.modules if name.startswith("sk68xx_extras")]
    return ON_BOARD, [name.split(".")[-1] for name in names]


@pytest.mark.parametrize("part", ["SK6812", "SK6812RGBY"])
def test_a_plain_strip_on_a_board_imports_nothing_from_the_package(process, part):
    on_board, names = process.call(loaded, {"part": part})
    if on_board:
        assert names == []
    else:
        assert not {"blinka", "spi", "pio", "steps", "colour", "power"} & set(names)


def test_an_option_loads_no_other(process):
    others = {"white", "balance", "keep_lit", "dither", "spi", "pio", "hints", "split", "chain"}
    others |= {"temperature", "layout", "matrix", "bitmaps"}
    names = set(process.call(loaded, {"part": "SK6812", "gamma": 2})[1])
    assert "colour" in names and not names & {"power", *others}
    names = set(process.call(loaded, {"part": "SK6812", "max_current": 9})[1])
    assert "power" in names and not names & {"colour", *others}
    names = set(process.call(loaded, {"part": "SK6812", "layout": [1, 0]})[1])
    assert names & {"colour", "power", *others} == {"layout"}


def on_a_pin():
    """Drive a pin, then ask for each opt-in feature. Return the frames and the pins claimed."""
    frames, claimed = [], []

    class Hardware:
        class Direction:
            OUTPUT = 1

        class DigitalInOut:
            def __init__(self, pin):
                claimed.append(pin)

            def deinit(self):
                claimed.pop()

        @staticmethod
        def neopixel_write(line, frame):
            frames.append(list(frame))

    class Pin:
        pass

    class Bus:
        try_lock = configure = None

    for name in ("board", "digitalio", "neopixel_write"):
        sys.modules[name] = Hardware
    words = "needs sk68xx_extras: copy that folder beside it"
    with sk68xx.SK68XX(Pin(), 1, sk68xx.SK6812RGBY, brightness=0.5) as pixels:
        pixels.fill(0xFFFFFF)
        raises(ImportError, words, getattr, pixels, "current")
        raises(ImportError, words, setattr, pixels, "max_current", 100)
        assert pixels.max_current is None
    for option, value in (
        ("gamma", 2.2),
        ("auto_white", True),
        ("max_current", 100),
        ("balance", (255, 255, 255)),
        ("keep_lit", True),
        ("dither", True),
        ("layout", [0]),
        ("pio", True),
        ("frequency", 3000000),
    ):
        raises(ImportError, words, sk68xx.SK68XX, Pin(), 1, bpp=4, **{option: value})
    raises(ImportError, words, sk68xx.SK68XX, Bus(), 1)
    raises(ImportError, words, sk68xx.SK68XX, [Pin()], 1)
    raises(ImportError, words, sk68xx.daisy_chain, Pin(), (1, sk68xx.SK6812))
    raises(ImportError, words, sk68xx.matrix, 2, 2)
    raises(ImportError, words, sk68xx.from_bitmap, None)
    raises(ImportError, words, sk68xx.kelvin, 3000)
    raises(ImportError, words, sk68xx.tunable_white, 3000)
    return frames, claimed


@pytest.mark.parametrize("package", ["absent", "of another release"])
def test_the_module_alone(process, package, monkeypatch):
    folder = process.folder / EXTRAS.name
    if package == "absent":
        shutil.rmtree(folder)
    else:
        init = folder / "__init__.py"
        init.write_text(init.read_text().replace("0.0.0+auto.0", "9.9.9"))
        monkeypatch.setenv("PYTHONWARNINGS", "ignore:the driver needs")  # tested below
    rng = random.Random(11)
    cases = [random_case(rng) for _ in range(100)]
    assert process.call(play_all, cases) == list(map(model, cases))
    assert process.call(on_a_pin) == ([[127, 127, 127, 0], [0] * 4], [])


@pytest.mark.parametrize(
    "file, text, words",
    [
        ("__init__.py", "RELEASE = 0", "needs sk68xx_extras"),
        ("__init__.py", None, "needs sk68xx_extras"),
        ("host/threads.py", None, "sk68xx_extras.host.threads"),
        ("host/store.py", "import missing", "missing"),
        ("host/store.py", "(", "SyntaxError"),
    ],
)
def test_cpython_reports_a_broken_package(tmp_path, file, text, words):
    process = runtimes.separate("cpython", tmp_path)
    path = tmp_path / EXTRAS.name / file
    path.write_text(text) if text else path.unlink()
    with pytest.raises(AssertionError, match=words):  # which holds what was printed to stderr
        process.run("")


def test_help_lists_only_our_own_functions():
    """Python 3.14 adds __annotate__ to any module that has annotations."""
    functions = re.search(r"FUNCTIONS(.*)DATA", pydoc.plain(pydoc.render_doc(sk68xx)), re.S)
    assert re.findall(r"^    (?!__annotate__)(\w+)\(", functions[1], re.M) == [
        "daisy_chain",
        "from_bitmap",
        "kelvin",
        "matrix",
        "tunable_white",
    ]


def imports_of(path):
    """Return the modules that a file of the package imports anywhere, for its types too."""
    found = set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            package = ".".join(path.relative_to(ROOT).parent.parts)
            module = resolve_name("." * node.level + (node.module or ""), package)
            names = [f"{module}.{alias.name}" for alias in node.names]
            found |= {name if name in FILES else module for name in names}
    return found


def test_imports_run_one_way():
    graph = {name: imports_of(path) for name, path in FILES.items()}
    order = list(TopologicalSorter(graph).static_order())  # which raises at a circle
    assert "sk68xx_circuitpython" not in order and "sk68xx_extras.steps.dither" in order
    for name, imported in graph.items():
        assert not (".steps" in name and ".outputs" in str(imported)), name
        assert not (".outputs" in name and ".steps" in str(imported)), name


def test_the_package_assigns_only_to_its_own():
    owners = set()
    for path in FILES.values():
        for node in ast.walk(ast.parse(path.read_text())):
            assert not (isinstance(node, ast.Name) and node.id == "setattr"), path
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                owners.add(ast.unparse(node.value).split(".")[0])
    assert "self" in owners and not owners & {"strip", "part", "wiring", "cls"}


def test_no_private_method_of_the_python_pixelbuf_is_called():
    private = {name for name in vars(PixelBuf) if re.match("_[a-z]", name)} - {"_transmit"}
    used = set(re.findall(r"\w+", DRIVER.read_text())) - {"_parse_color"}  # a function of our own
    assert "_set_item" in private and not private & used


def test_import_star(process):
    names = "SK68XX Part kelvin tunable_white SK6812 SK6812WWA SK6805D_EC4228 RGBY GRB WS NW BW"
    code = f"from sk68xx_circuitpython import *\n{names.replace(' ', ', ')}\nprint(kelvin(WS))"
    assert process.run(code) == f"{sk68xx.kelvin(2850)}\n"


def test_no_test_imports_another():
    for path in ROOT.glob("tests/**/*.py"):
        assert not [name for name in imports_of(path) if re.search(r"\.(test_|conftest)", name)], (
            path
        )
