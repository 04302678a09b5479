"""A figure with no axes, which is much quicker to draw. Units are points, from the bottom left."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from pse_lib.present.style.chart import FONT_SIZE, INK, advance

Side = Literal["left", "center", "right"]
Segment = tuple[float, float, float, float]  # from x and y, to x and y
_MIDDLE = 0.3  # of small letters and digits, in font sizes above the baseline


class Sheet:
    """What is drawn later lies on top, and text lies over everything."""

    def __init__(self, width: float, height: float) -> None:
        self.figure = Figure(figsize=(width / 72, height / 72))
        self._points = Affine2D().scale(1 / 72) + self.figure.dpi_scale_trans

    def fill(self, path: Path, colour: str, edge: str = "none", lw: float = 0, **more: Any) -> None:
        if len(path):
            look = {"joinstyle": "round", "transform": self._points, **more}
            patch = PathPatch(path, facecolor=colour, edgecolor=edge, linewidth=lw, **look)
            self.figure.add_artist(patch)

    def lines(self, segments: Sequence[Segment], colour: str, lw: float, **more: Any) -> None:
        codes = [Path.MOVETO, Path.LINETO] * len(segments)
        if segments:
            self.fill(Path(np.reshape(segments, (-1, 2)), codes), "none", colour, lw, **more)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = INK,
        side: Side = "left",
        weight: int = 400,
        size: float = FONT_SIZE,
    ) -> None:
        """One line, whose letters have their middle at `y`."""
        text = text.replace("\n", " ")
        line = _Line(x, y - _MIDDLE * size, text, color=colour, horizontalalignment=side)
        line.set_fontsize(size)
        line.set_fontweight(weight)
        line.set_transform(self._points)
        line.set_figure(self.figure)
        self.figure.texts.append(line)


class _Line(Text):
    """On a given baseline. matplotlib would measure every letter again for each format."""

    def draw(self, renderer: RendererBase) -> None:
        text, font = self.get_text(), self.get_fontproperties()
        x, y = self.get_transform().transform(self.get_position())
        if part := {"left": 0, "center": 0.5, "right": 1}[self.get_horizontalalignment()]:
            width = advance(text, tuple(font.get_family()), font.get_weight()) * font.get_size()
            x -= part * np.asarray(renderer.points_to_pixels(width)).item()
        if renderer.flipy():
            y = renderer.get_canvas_width_height()[1] - y
        pen = renderer.new_gc()
        pen.set_foreground(self.get_color())
        renderer.draw_text(pen, x, y, text, font, 0, mtext=self)
        pen.restore()


def box(left: float, bottom: float, right: float, top: float) -> Path:
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    return Path(corners, closed=True)


def copies(shape: Path, centres: Iterable[Sequence[float]], radii: Iterable[float]) -> Path:
    """As one path, so that a thousand of them are one element of the drawing."""
    corners, pairs = np.asarray(shape.vertices), zip(centres, radii, strict=True)
    return Path.make_compound_path(*(Path(corners * r + at, shape.codes) for at, r in pairs))


def discs(centres: Iterable[Sequence[float]], radii: Iterable[float]) -> Path:
    return copies(Path.unit_circle(), centres, radii)
