import sys
from pathlib import Path

# Python puts the current folder first on its path, and that may be a study, which runs no code.
if sys.path[0] == str(Path.cwd()) and Path.cwd() != Path(__file__).parents[1]:
    del sys.path[0]

from pse_lib.cli import main

main()
