"""Sphinx's settings. Its search needs no server, so the site works from a folder."""

project = html_title = "latewood"
extensions = ["myst_parser"]
myst_enable_extensions = ["deflist"]
myst_heading_anchors = 4
highlight_language = "text"
smartquotes = False  # which would make a dash of the two hyphens of an option

html_theme = "furo"
html_static_path = ["style.css"]
html_css_files = ["style.css"]
html_copy_source = html_show_copyright = html_use_index = False
