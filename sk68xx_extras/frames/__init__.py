# SPDX-License-Identifier: MIT
"""Picks `ops`, this runtime's file of operations on frames. ``hints.Ops`` describes them."""

import sys

if False:  # for annotations
    from ..hints import Ops

    ops: Ops

if sys.implementation.name == "cpython":
    from . import cpython as ops
else:
    try:
        import ulab  # noqa: F401 (only to see whether it is there)
    except ImportError:
        from . import plain_board as ops
    else:
        from . import ulab_board as ops  # noqa: F401
