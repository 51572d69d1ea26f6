# SPDX-License-Identifier: MIT
"""Tells PyInstaller where the driver's hook is. It never goes on a board."""

import os


def hook_folders() -> list[str]:
    return [os.path.dirname(__file__)]
