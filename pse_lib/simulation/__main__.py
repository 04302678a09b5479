"""`python -m pse_lib.simulation FOLDER` writes the tables of a simulated example."""

from pathlib import Path
from typing import Annotated

import typer

from pse_lib.simulation.examples.demo import write_demo
from pse_lib.simulation.examples.demo_online import write_online
from pse_lib.simulation.tables import Writer


def main(
    folder: Annotated[Path, typer.Argument(file_okay=False)],
    online: Annotated[bool, typer.Option("--online", help="demo-online, and not demo.")] = False,
    seed: Annotated[int, typer.Option(min=0)] = 2025,
) -> None:
    """Write a demo's simulated tables into a new folder, or over a copy of that demo."""
    if folder.is_dir() and any(folder.iterdir()) and not (folder / "truth/sizes.csv").is_file():
        raise typer.BadParameter("It has files, and is no copy of a demo. Give a new folder.")
    write = Writer(folder)
    (write_online if online else write_demo)(write, seed)
    print(*write.written, sep="\n")


typer.run(main)
