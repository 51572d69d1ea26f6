# SPDX-License-Identifier: MIT
"""Adds the package to the wheel. All else is in pyproject.toml, which says why this is not."""

from setuptools import setup

setup(packages=["sk68xx_extras"])
