"""Before each render, list the files whose edits `quarto preview` should follow.

Quarto watches only the main document and its filters, and not what the document includes. So the
files are listed as `ipynb-filters`, which Quarto watches, but never runs for a .qmd document.
"""

import json
from pathlib import Path

SOURCES = ("chapters/**/*", "report/filters/*", "report/theme/*", "report/*.bib", "*.py")

files = sorted(path for pattern in SOURCES for path in Path().glob(pattern) if path.is_file())
listed = Path(".quarto", "watched.yml")
listed.parent.mkdir(exist_ok=True)
watched = {"ipynb-filters": [f"../{path.as_posix()}" for path in files]}
listed.write_text(json.dumps(watched, ensure_ascii=False), encoding="utf-8")
