"""What study.yml may say under `tables: areas`."""

from pse_lib.study.settings.section import Names, Section, Text


class AreasFile(Section):
    file: str = ""
    sheet: str = ""
    columns: dict[Text, Names] = {}  # by our name, the file's headings
