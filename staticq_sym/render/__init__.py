"""Turn results into terminal text, JSON, Markdown, LaTeX and figures."""
