# SPDX-License-Identifier: MIT
"""Adds the packages to the wheel. All else is in pyproject.toml, which says why this is not."""

from setuptools import find_packages, setup

setup(packages=find_packages(include=["sk68xx_*"]))
