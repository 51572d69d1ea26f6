# SPDX-License-Identifier: MIT
"""The opt-in features of sk68xx_circuitpython. Private: programs import only that module."""

__version__ = "0.0.0+auto.0"

# The module refuses a package whose RELEASE is not its own. Every checkout has the same version,
# so raise the number here and in the module whenever a call between the two changes.
RELEASE = (__version__, 7)
