"""Ten silhouettes, dark on light. The tests build some of them, and run.py measures all."""

from pathlib import Path

from PIL import Image, ImageDraw

Shape = list[tuple[int, int]]


def box(left: int, top: int, right: int, bottom: int) -> Shape:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


MERLONS = [box(x, 20, x + 7, 30) for x in (0, 15, 78, 93)] + [box(x, 47, x + 8, 55) for x in (30, 46, 62)]
# On a sheet of 100 × 100: what is drawn, what is rubbed out again, and the width to build it in.
SKETCHES: dict[str, tuple[list[Shape], list[Shape], float]] = {
    "house": (
        [box(10, 45, 90, 100), [(0, 46), (50, 8), (100, 46)], box(70, 14, 80, 40)],
        [box(42, 68, 58, 100), box(20, 56, 33, 70), box(67, 56, 80, 70)],
        5,
    ),
    "tower": ([box(36, 20, 64, 100), box(30, 8, 70, 22), box(28, 88, 72, 100)], [box(46, 35, 54, 48)], 3),
    "pyramid": ([[(0, 100), (50, 30), (100, 100)]], [], 5),
    "castle": (
        [box(0, 30, 22, 100), box(78, 30, 100, 100), box(20, 55, 80, 100), *MERLONS],
        [box(41, 74, 59, 100)],
        7,
    ),
    "bridge": ([box(0, 55, 100, 100)], [box(x, 70, x + 20, 100) for x in (10, 40, 70)], 7),
    "tree": ([box(42, 70, 58, 100), [(12, 74), (50, 0), (88, 74)]], [], 4),
    "A": (
        [[(5, 100), (38, 0), (62, 0), (95, 100)]],
        [[(28, 100), (34, 78), (66, 78), (72, 100)], [(39, 60), (50, 25), (61, 60)]],
        5,
    ),
    "E": ([box(15, 0, 85, 100)], [box(38, 19, 85, 41), box(38, 59, 85, 81), box(75, 41, 85, 59)], 4),
    "H": ([box(10, 0, 90, 100)], [box(33, 0, 67, 40), box(33, 60, 67, 100)], 5),
    "T": ([box(5, 0, 95, 22), box(38, 22, 62, 100)], [], 5),
}


def draw_sketch(name: str, size: int = 400) -> Image.Image:
    image = Image.new("L", (size + 40, size + 40), 255)
    for shapes, colour in zip(SKETCHES[name][:2], (0, 255), strict=True):
        for shape in shapes:
            ImageDraw.Draw(image).polygon(
                [(20 + x * size / 100, 20 + y * size / 100) for x, y in shape], colour
            )
    return image


def write_sketch(name: str, folder: Path) -> tuple[Path, float]:
    """Returns the file and its width in units."""
    draw_sketch(name).save(folder / f"{name}.png")
    return folder / f"{name}.png", SKETCHES[name][2]
