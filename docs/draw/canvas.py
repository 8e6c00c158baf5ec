"""What the pictures share: their list, size, colours and file form."""
import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

from matplotlib import rcParams
from matplotlib.figure import Figure
from PIL import Image

BLUE, ORANGE, GREEN, GREY, INK = "#0072b2", "#d55e00", "#009e73", "#9aa0a6", "#202124"
PICTURES: dict[str, Callable[[], Any]] = {}

rcParams.update({"font.size": 10, "axes.titlesize": 10.5, "axes.spines.top": False,
                 "axes.spines.right": False, "legend.frameon": False, "lines.linewidth": 1.3})


def picture(draw: Callable[[], Any]) -> Callable[[], Any]:
    """Lists a function that returns a figure; its name is that of the file."""
    PICTURES[draw.__name__] = draw
    return draw


def panels(height: float, rows: int = 1, columns: int = 1, **options: Any) -> tuple[Any, Any]:
    figure = Figure(figsize=(9, height), dpi=130, layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def bare(axes: Any, title: str = "") -> None:
    """For a shape: true to scale, and without axes."""
    axes.set(aspect="equal", title=title)
    axes.axis("off")


def save(figure: Any, path: Path) -> None:
    """A large picture gets a palette, which keeps the repository small."""
    data = io.BytesIO()
    figure.savefig(data, format="png")
    image = Image.open(data).convert("RGB")
    image.save(path, optimize=True)
    if path.stat().st_size > 130_000:
        image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(path, optimize=True)
