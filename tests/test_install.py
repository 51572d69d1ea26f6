# SPDX-License-Identifier: MIT
"""The module installs the ways users install it, and fits its size budget."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from sim import DRIVER, ROOT

BIN = Path(sys.executable).parent


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repo(tmp_path_factory):
    """A copy of the project as a git repository, tagged 1.2.3."""
    path = tmp_path_factory.mktemp("repo") / "sk68xx_circuitpython"
    shutil.copytree(ROOT, path, ignore=shutil.ignore_patterns(".*", "__pycache__", "build"))
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in ("init", "add .", "commit -m test", "tag 1.2.3", f"remote add origin {path}"):
        run(*git, *command.split(), cwd=path)
    return path


def test_mpy_is_at_most_10_kib(tmp_path):
    run(BIN / "mpy-cross", "-o", tmp_path / "driver.mpy", DRIVER.name, cwd=ROOT)
    assert (tmp_path / "driver.mpy").stat().st_size <= 10 * 1024


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip(repo, tmp_path, source):
    pip = [sys.executable, "-m", "pip"]
    target = f"git+{repo.as_uri()}"
    if source == "wheel":
        run(*pip, "wheel", "--no-deps", "-w", tmp_path, repo)
        (target,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    run(*pip, "install", "--no-deps", "--target", site, target)
    code = "import sk68xx_circuitpython as s; print(s.__file__); s.SK68XX(print, 1).fill(0x414243)"
    assert run(sys.executable, "-c", code, cwd=site) == f"{site / DRIVER.name}\nb'BAC'\n"
    assert [path.name for path in site.glob("[!_]*") if "dist-info" not in path.name] == [
        DRIVER.name
    ]
    (metadata,) = site.glob("*.dist-info/METADATA")
    needs = [line for line in metadata.read_text().splitlines() if line.startswith("Requires-Dist")]
    assert [line.split()[1] for line in needs] == [
        "Adafruit-Blinka",
        "adafruit-circuitpython-pixelbuf",
    ]


def test_bundle(repo, tmp_path):
    # The .mpy bundles would download CircuitPython's compiler.
    options = ["--filename_prefix", "x", "--library_location", ".", "--ignore", "mpy"]
    run(BIN / "circuitpython-build-bundles", *options, "--output_directory", tmp_path, cwd=repo)
    with zipfile.ZipFile(tmp_path / "x-py-1.2.3.zip") as bundle:
        libs = [name for name in bundle.namelist() if "/lib/" in name]
        assert libs == [f"x-py-1.2.3/lib/{DRIVER.name}"]
        assert b'__version__ = "1.2.3"' in bundle.read(libs[0])


def test_circup(repo, tmp_path):
    drive, data = tmp_path / "CIRCUITPY", tmp_path / "data"
    (drive / "lib").mkdir(parents=True)
    (drive / "boot_out.txt").write_text(
        "Adafruit CircuitPython 10.0.0 on 2025-10-01; X with y\nBoard ID:x\n"
    )
    (data / "circup").mkdir(parents=True)
    (data / "circup/bundle_config.json").write_text("{}")
    env = {**os.environ, "XDG_DATA_HOME": str(data), "XDG_CACHE_HOME": str(data)}
    run(BIN / "circup", "--offline", "--path", drive, "install", DRIVER.name, cwd=repo, env=env)
    assert (drive / "lib" / DRIVER.name).read_bytes() == DRIVER.read_bytes()
