# SPDX-License-Identifier: MIT
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

project = "SK68xx CircuitPython"  # two words, so that the sidebar can break it between them
extensions = ["sphinx.ext.autodoc"]
autodoc_member_order = "bysource"
autodoc_typehints = "description"
html_show_copyright = False
html_theme_options = {"page_width": "1180px"}
