"""Sphinx's settings for the site. `make site` runs it on the pages that gather.py collects."""

import sys
from pathlib import Path

import staticq_sym

sys.path.append(str(Path(__file__).parent))

project = html_title = "staticq-sym"
author = "the staticq-sym contributors"
release = staticq_sym.__version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_copybutton"]
extensions += ["formulas", "reference", "search", "try_page"]

# Read Markdown as GitHub does.
myst_enable_extensions = ["dollarmath", "html_image", "strikethrough"]
myst_fence_as_directive = ["math"]
myst_dmath_allow_space = myst_dmath_allow_digits = False
myst_dmath_double_inline = True
myst_heading_anchors = 6
smartquotes_action = "q"
highlight_language = "text"

nb_execution_mode = "off"
nb_render_markdown_format = "myst"

default_role = "literal"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # The docstrings give the types, in words.
napoleon_google_docstring = napoleon_use_param = False
# Napoleon's own way with attributes garbles a line that names several.
napoleon_custom_sections = [("Attributes", "params_style")]
python_maximum_signature_line_length = 80
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "navbar_persistent": [],
    "footer_content_items": ["extra-footer.html"],
    "extra_footer": f"staticq-sym {release}, a companion independent of the paper's authors.",
}
# The figures are drawn on white.
html_context = {"default_mode": "light"}
html_static_path = ["static", "../../build/runtime/static"]
html_css_files = ["style.css"]
html_math_renderer = "katex"
html_favicon = "static/icon.svg"
html_copy_source = html_use_index = False
# An excerpt would garble its formulas, and cannot be fetched when the site is opened as a file.
html_show_search_summary = False
copybutton_exclude = ".linenos, .gp, .go"
