"""Ways to change the simulated respondent-driven survey, and to read its results."""

from support.studies import RDS_CHECK, edit, found, frame, save

from pse_lib.analysis import analyse_folder

ROWS = frame(RDS_CHECK)


def rows_of(results, area):
    found = results.population("MSM").area(area)
    return {
        row.source if row.method == "multiplier" else row.method: row for row in found.estimates
    }


def in_birch(column, value):
    return ROWS.assign(**{column: ROWS[column].where(ROWS["area"] == "Alder", value)})


def option(folder, text):
    edit(folder, "study.yml", "methods:\n", f"methods:\n  {text}\n")
    return folder


def causes(results):
    return [(finding.area, finding.values["cause"]) for finding in found(results, "no-estimate")]


def described(check, trait, values):
    edit(check, "study.yml", "  rds:\n", f"  rds:\n    characteristics: {{x: {trait}}}\n")
    results = analyse_folder(save(check, ROWS.assign(x=[*values, *[""] * (700 - len(values))])))
    return {item.name: item.share or item.median for item in results.surveys[0].described[1:]}


def changed(rows, cells):
    rows = rows.copy()
    for (row, column), value in cells.items():
        rows.loc[row, column] = value
    return rows
