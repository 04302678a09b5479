"""Quarto runs this after a render, to finish the Word files as `pse render` does."""

import os

if ".docx" in (written := os.environ["QUARTO_PROJECT_OUTPUT_FILES"]):
    from pse_lib.render.word import finish_after_quarto  # slow, so only when it is needed

    finish_after_quarto(written)
