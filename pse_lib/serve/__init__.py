"""The local page: check a study, decide on its estimates, and see its report."""

from pse_lib.serve.server import serve

__all__ = ["serve"]
