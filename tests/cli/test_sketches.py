"""`roost decode` of pictures."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import contents, run, summary, table
from PIL import Image, ImageDraw, ImageOps
from sketches import draw_sketch, write_sketch

CASES = Path(__file__).parent.parent / "cases"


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
    draw_sketch("T").save("photo.png", "GIF")
    Path("cut.png").write_bytes(write_sketch("T", Path())[0].read_bytes()[:200])
    for name, cause in [
        ("blank", "blank"),
        ("tall", "--width"),
        ("photo", "GIF pictures are not read"),
        ("cut", "damaged"),
    ]:
        assert cause in run("decode", f"{name}.png", "--out", "out", status=1).stderr


def built(name, folder):
    run("decode", name, "--out", folder)
    return silhouette(Path(folder, Path(name).stem + ".xml"), (700, 500), 5)


HOUSE = [(40, 170), (40, 90), (100, 35), (160, 90), (160, 170)]
ARCH = [(20, 330), (20, 20), (380, 20), (380, 330), (240, 330), (240, 100), (160, 100), (160, 330)]


@pytest.mark.parametrize(
    ("case", "corners"),
    [
        ("photo.jpg", HOUSE),
        ("light-on-dark.png", HOUSE),
        ("shaded-paper.png", [(130, 250), (130, 140), (200, 70), (270, 140), (270, 250)]),
        ("outline-gap.png", ARCH),
    ],
)
def test_a_picture_gives_what_its_silhouette_gives(case, corners):
    clean = Image.new("L", (400, 350), 255)
    ImageDraw.Draw(clean).polygon(corners, 0)
    drawn = ImageOps.invert(clean)
    found = Image.fromarray(built(CASES / case, "found"))
    wanted, found = (np.asarray(one.crop(one.getbbox()).resize((200, 200))) > 0 for one in (drawn, found))
    # A filled-in arch would score 0.84, and a filled-in paper 0.8 at most.
    assert (wanted & found).sum() / (wanted | found).sum() > 0.88


def test_a_photograph_may_be_turned_shaded_and_in_a_folder():
    Path("in").mkdir()
    upright = Image.new("L", (200, 200), 255)
    ImageDraw.Draw(upright).polygon(HOUSE, 40)
    upright.save("in/plain.png")
    shadow = np.linspace(1, 0.5, 200)[None] * np.linspace(0.8, 1, 200)[:, None]
    shaded = Image.fromarray((np.asarray(upright) * shadow).astype("u1"))
    for orientation, turn in [(1, 0), (3, 180), (6, 90), (8, 270)]:
        exif = Image.Exif()
        exif[0x112] = orientation
        shaded.rotate(turn).convert("RGB").save(f"in/turned-{orientation}.JPG", exif=exif, quality=95)
    upright.save("in/other.webp")
    said = run("decode", "in", "--out", "out", "--effort", 0.2, status=1).stderr
    assert "other.webp: WebP pictures are not read; save the sketch as PNG or JPEG" in said
    wanted, *others = (silhouette(path, (700, 500), 5) for path in sorted(Path("out").glob("*.xml")))
    assert len(others) == 4 and all((wanted & found).sum() / (wanted | found).sum() > 0.9 for found in others)


def test_a_tensors_range_and_air_layer_are_told_from_its_bulk():
    noisy = np.load(CASES / "unit-range-noise.npy")
    np.save("unit.npy", noisy)
    np.save("signed.npy", noisy * 2 - 1)
    np.save("last.npy", np.roll(noisy * 2 - 1, -1, 2))
    words = ["--decoder", "confidence", "--out"]
    said = run("decode", "unit.npy", "signed.npy", "last.npy", *words, "out").stderr
    assert "unit.npy: its values are taken to run from 0 to 1" in said and "signed.npy" not in said
    assert "last.npy: its last layer is taken to be air" in said
    assert len(set(contents("out").values())) == 1 and Path("out/unit.xml").read_text().count("<Pig") == 2
    assert summary("decode", "unit.npy", "--range", "-1:1", *words, "forced")["pigs"]["mean"] > 10
    assert summary("decode", "last.npy", "--air", "first", *words, "first")["pigs"]["mean"] > 10
