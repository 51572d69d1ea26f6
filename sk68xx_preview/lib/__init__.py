# SPDX-License-Identifier: MIT
"""A board's modules that a PC's library can stand in for. A program finds them on its path."""
