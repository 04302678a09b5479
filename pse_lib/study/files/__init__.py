"""Files as tables of cells: CSV, workbooks, SPSS, Stata and SAS."""

from pse_lib.study.files.folder import Folder, KeyPath, Reading
from pse_lib.study.files.grid import Cell, Grid, as_text, heading, is_filled, stored
from pse_lib.study.files.numbers import plain_code
from pse_lib.study.files.row import Columns, Layout, Row
from pse_lib.study.files.table import check_unique, find_table, other_columns, read_table
