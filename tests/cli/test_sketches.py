"""`roost decode` of pictures."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import contents, run, summary, table
from PIL import Image, ImageDraw, ImageOps
from sketches import draw_sketch, write_sketch


def silhouette(level, shape, width):
    """Drawn from the game's sizes, on the pixels of the sketch."""
    sizes = {
        "SquareTiny": (0.22, 0.22),
        "SquareSmall": (0.43, 0.43),
        "RectFat": (0.85, 0.43),
        "RectTiny": (0.43, 0.22),
    }
    sizes |= {"RectSmall": (0.85, 0.22), "RectMedium": (1.68, 0.22), "RectBig": (2.06, 0.22)}
    image, scale = Image.new("1", (shape[1] + 200, shape[0] + 100)), shape[1] / width
    for block in ElementTree.parse(level).iter("Block"):
        half = np.array(sizes[block.get("type")][:: -1 if float(block.get("rotation", 0)) else 1]) * scale / 2
        centre = (
            image.width / 2 + float(block.get("x")) * scale,
            image.height - (float(block.get("y")) + 3.5) * scale,
        )
        ImageDraw.Draw(image).rectangle([*(centre - half), *(centre + half - 1)], 1)
    return np.asarray(image)


@pytest.mark.parametrize("name", ["house", "pyramid", "H"])
def test_a_sketch_stands_and_is_filled(name):
    file, width = write_sketch(name, Path())
    told = summary("decode", file, "--width", width, "--out", "out")["overlap"]["mean"]
    assert summary("evaluate", "out")["stands"] == 1
    ink = ImageOps.invert(draw_sketch(name))
    ink = np.asarray(ink.crop(ink.getbbox())) > 0
    built, ink = silhouette(f"out/{name}.xml", ink.shape, width), np.pad(ink, [(100, 0), (100, 100)])
    overlap = (built & ink).sum() / (built | ink).sum()
    assert overlap > 0.8 and told == pytest.approx(overlap, abs=0.04)


def test_however_it_was_saved_it_gives_the_same_level():
    grey = draw_sketch("pyramid", 100)
    forms = {mode: grey.convert(mode) for mode in ["1", "L", "P", "RGB", "RGBA"]}
    forms["deep"] = Image.fromarray(np.asarray(grey).astype("u2") * 257)
    forms["pencil"] = ImageOps.colorize(grey, "steelblue", "ivory")
    for colour in ("black", "white"):
        forms[colour] = Image.new("RGBA", grey.size, colour)
        forms[colour].putalpha(ImageOps.invert(grey))
    forms["speck"] = ImageOps.expand(grey, 60, 255)
    forms["speck"].putpixel((2, 2), 0)
    Path("forms").mkdir()
    for name, image in forms.items():
        image.save(f"forms/{name}.PNG")
    run("decode", "forms", "--effort", 0.2, "--out", "out")
    assert len(contents("out")) == len(forms) and len(set(contents("out").values())) == 1


def test_an_outline_is_filled_in_and_the_width_is_kept():
    image = Image.new("L", (400, 300), 255)
    ImageDraw.Draw(image).line([(20, 280), (20, 80), (380, 80), (380, 280)], 0, 3)
    image.save("box.png")
    run("decode", "box.png", "--width", 3, "--out", "out", "--csv", "out.csv")
    (row,) = table("out.csv")
    assert (float(row["width"]), float(row["height"])) == pytest.approx((3, 1.7), abs=0.2)
    assert float(row["overlap"]) > 0.9


def test_a_bad_sketch_is_explained():
    Image.new("L", (50, 50), 255).save("blank.png")
    Image.new("L", (10, 900), 0).save("tall.png")
    draw_sketch("T").save("photo.png", "JPEG")
    Path("cut.png").write_bytes(write_sketch("T", Path())[0].read_bytes()[:200])
    for name, cause in [("blank", "blank"), ("tall", "--width"), ("photo", "not a PNG"), ("cut", "damaged")]:
        assert cause in run("decode", f"{name}.png", "--out", "out", status=1).stderr
