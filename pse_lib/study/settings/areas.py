"""What study.yml may say under `tables: areas`."""

from pse_lib.study.settings.section import Section


class AreasFile(Section):
    pass
