# SPDX-License-Identifier: MIT
"""Build a release's zips into bundles/. Arguments are passed on to circuitpython-build-bundles.

The builder takes one module or one package from a folder, so each gets a folder of its own.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
WORK = ROOT / "build" / "bundle"
MODULE, PACKAGE = "sk68xx_circuitpython", "sk68xx_extras"


def stage() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    module, package = WORK / "stage" / MODULE, WORK / "stage" / PACKAGE
    skip = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "examples", module / "examples", ignore=skip)
    for name in (f"{MODULE}.py", "pyproject.toml", "requirements.txt"):
        shutil.copy(ROOT / name, module)
    shutil.copytree(ROOT / PACKAGE, package / PACKAGE, ignore=skip)
    (package / "pyproject.toml").write_text(f'[tool.setuptools]\npackages = ["{PACKAGE}"]\n')
    (WORK / "README.txt").write_text(f"Copy {MODULE} and {PACKAGE} from lib to CIRCUITPY/lib.\n")


def main() -> None:
    stage()
    # circup works out the names of the zips from the name of the repository.
    repository = os.environ.get("GITHUB_REPOSITORY", MODULE).split("/")[-1]
    command = [
        str(Path(sys.executable).with_name("circuitpython-build-bundles")),
        *("--filename_prefix", repository.lower().replace("_", "-")),
        *("--library_location", "stage", "--library_depth", "1"),
        *("--output_directory", str(ROOT / "bundles")),
    ]
    sys.exit(subprocess.run([*command, *sys.argv[1:]], cwd=WORK).returncode)


if __name__ == "__main__":
    main()
