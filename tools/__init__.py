# SPDX-License-Identifier: MIT
"""Programs for working on the driver: preview, benchmark and pictures."""
