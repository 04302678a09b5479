from pathlib import Path

import pytest
from support.studies import write

from pse_lib import RenderError
from pse_lib.render.publish import publish


@pytest.mark.parametrize("failure", [PermissionError(13, "Open in Word"), KeyboardInterrupt()])
@pytest.mark.parametrize("failing_step", range(5))
def test_a_failure_while_saving_puts_every_old_file_back(
    tmp_path, monkeypatch, failure, failing_step
):
    new = write(tmp_path / "new", dict.fromkeys(["a.html", "a.pdf", "a.docx"], "new"))
    old = {"a.html": "old", "a.docx": "old"}
    out, steps, replace = write(tmp_path / "out", old), iter(range(99)), Path.replace

    def unreliable(source, target):
        if next(steps) == failing_step:
            raise failure
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unreliable)
    with pytest.raises((RenderError, KeyboardInterrupt)):
        publish(sorted(new.iterdir()), out)
    assert {path.name: path.read_text() for path in out.iterdir()} == old
