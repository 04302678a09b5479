"""Files as tables of cells: CSV, workbooks, SPSS and Stata."""
