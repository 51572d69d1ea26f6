# SPDX-License-Identifier: MIT
"""The sk68xx-preview command, for PCs. It has no public names, and never goes on a board."""
