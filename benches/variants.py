#!/usr/bin/env python3
"""Draws killers, jigsaws, large grids and plain puzzles in many styles, and scores msudoku on them.

    pip install pillow numpy
    cargo build --release
    benches/variants.py FOLDER [COUNT [KIND...]]

The pictures are seeded, and are kept in FOLDER for the next run. Each is `right`, `refused` with the
true cause, `other` if it is refused for another cause or has wrong cells that are flagged, or `WRONG`
if another puzzle is answered in silence. The styles and the truth are made by this program.
"""

import colorsys
import glob
import json
import os
import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy
from PIL import Image, ImageDraw, ImageFilter, ImageFont

MSUDOKU = os.environ.get("MSUDOKU", "target/release/msudoku")
# The last three are not among those that the networks were trained on.
FAMILIES = ["Roboto-[RMB]", "Inter-[RMS]", "LiberationSans-", "OpenSans-[RS]", "DejaVuSans.", "LiberationSerif-",
            "Jura-[MSB]", "LinBiolinum_R.", "LinLibertine_R."]
FONTS = [sorted(path for path in glob.glob(f"/usr/share/fonts/**/{family}*[ot]tf", recursive=True) if "Italic" not in path) for family in FAMILIES]
FONTS = [family for family in FONTS if family]
FINE = 3
STEPS = [(-1, 0), (0, 1), (1, 0), (0, -1)]
KINDS = ["dashed", "dotted", "solid", "coloured", "thick", "few", "killer-photo",
         "jigsaw", "jigsaw-coloured", "jigsaw-photo", "large", "large-photo", "plain", "plain-photo"]


def run(*arguments):
    return subprocess.run([MSUDOKU, *map(str, arguments)], capture_output=True, text=True)


def generate(layout, seed, *flags):
    return json.loads(run("generate", "--layout", layout, "--seed", seed, "--format", "json", *flags).stdout)


def digits(line, side):
    return {divmod(k, side): mark for k, mark in enumerate(line) if mark != "."}


def cages_of(record):
    place = lambda name: tuple(int(number) - 1 for number in re.findall(r"\d+", name))
    return sorted([sorted(map(place, cage["cells"])), cage["sum"]] for cage in record.get("cages", []))


def near(cell):
    return [(cell[0] + down, cell[1] + right) for down, right in STEPS]


def is_connected(cells):
    seen = [cells[0]]
    for cell in seen:
        seen += [other for other in near(cell) if other in cells and other not in seen]
    return len(seen) == len(cells)


def jigsaw(regions, solution, rng):
    """Swaps cells of equal digits between regions, so that the solution stays one."""
    for _ in range(20000):
        a, b = rng.sample(sorted(regions), 2)
        if solution[a] == solution[b]:
            swapped = regions | {a: regions[b], b: regions[a]}
            if all(is_connected([cell for cell in swapped if swapped[cell] == swapped[one]]) for one in (a, b)):
                regions = swapped
    return regions


def tints(groups, is_dark, rng):
    """A colour for each cell, which differs between groups that touch."""
    hues, light, strength = rng.randint(6, 9), rng.uniform(*(0.16, 0.28) if is_dark else (0.75, 0.92)), rng.uniform(0.4, 0.9)
    palette = [tuple(int(255 * part) for part in colorsys.hls_to_rgb(k / hues, light, strength)) for k in range(hues)]
    colours = {}
    for group in groups:
        taken = {colours.get(other) for cell in group for other in near(cell)}
        colours |= dict.fromkeys(group, rng.choice([colour for colour in palette if colour not in taken] or palette))
    return colours


class Screen:
    """One board in a random style. Places are counted in cells, across and down."""

    def __init__(self, side, rng, is_paper):
        self.side, self.rng, self.is_dark = side, rng, not is_paper and rng.random() < 0.25
        self.size = FINE * rng.uniform(*(44, 118) if side <= 9 else (30, 56))
        shade = rng.randint(12, 45) if self.is_dark else rng.randint(240, 255)
        self.paper, self.ink = (shade,) * 3, (rng.randint(200, 255) if self.is_dark else rng.randint(0, 70),) * 3
        self.image = Image.new("RGB", (int(self.size * (side + 1.4)), int(self.size * (side + 2.4))), self.paper)
        self.pen, self.font, self.grounds = ImageDraw.Draw(self.image), rng.choice(rng.choice(FONTS)), {}
        self.text((0, -0.9), "Medium   12:07", 0.35, self.ink, "ls")

    def at(self, x, y):
        return (x + 0.7) * self.size, (y + 1.7) * self.size

    def mixed(self, share, ground=None, ink=None):
        return tuple(int(a + share * (b - a)) for a, b in zip(ground or self.paper, ink or self.ink))

    def block(self, x0, y0, x1, y1, colour):
        (left, top), (right, bottom) = self.at(min(x0, x1), min(y0, y1)), self.at(max(x0, x1), max(y0, y1))
        self.pen.rectangle([left, top, max(left, right - 1), max(top, bottom - 1)], colour)

    def line(self, start, end, width, colour):
        (x0, x1), (y0, y1) = sorted([start[0], end[0]]), sorted([start[1], end[1]])
        half = max(width, FINE / self.size) / 2
        self.block(x0 - half, y0 - half, x1 + half, y1 + half, colour)

    def text(self, place, text, size, colour, anchor="mm", patch=None):
        font = ImageFont.truetype(self.font, int(size * self.size))
        if patch:
            left, top, right, bottom = self.pen.textbbox(self.at(*place), text, font, anchor)
            margin = 0.02 * self.size
            self.pen.rectangle([left - margin, top - margin, right + margin, bottom + margin], patch)
        self.pen.text(self.at(*place), text, colour, font, anchor)

    def shade(self, grounds):
        self.grounds |= grounds
        for (row, column), colour in grounds.items():
            self.block(column, row, column + 1, row + 1, colour)

    def highlight(self, regions):
        chosen = self.rng.choice(sorted(regions))
        lit = [cell for cell in regions if cell[0] == chosen[0] or cell[1] == chosen[1] or regions[cell] == regions[chosen]]
        self.shade({cell: self.mixed(0.35 if cell == chosen else 0.13, self.grounds.get(cell), (60, 130, 230)) for cell in lit})

    def rule(self, groups):
        """Thin lines everywhere, and thick ones between the groups."""
        thin, colour, thick = self.rng.uniform(0.008, 0.02), self.mixed(self.rng.uniform(0.2, 0.7)), self.rng.uniform(0.03, 0.06)
        for k in range(self.side + 1):
            self.line((k, 0), (k, self.side), thin, colour)
            self.line((0, k), (self.side, k), thin, colour)
        for cell in groups:
            for way, other in enumerate(near(cell)):
                if groups.get(other) != groups[cell]:
                    self.line(turned(cell, way, 0, 0), turned(cell, way, 1, 0), max(thick, 2 * FINE / self.size), self.ink)

    def outline(self, cages, style, inset):
        width, colour = self.rng.uniform(0.01, 0.028), self.mixed(self.rng.uniform(0.55, 1))
        period = {"dashed": self.rng.uniform(0.1, 0.22), "dotted": self.rng.uniform(0.06, 0.1), "solid": 0.05}[style]
        dash = {"dashed": period * self.rng.uniform(0.3, 0.5), "dotted": 0, "solid": period}[style]
        for cells, _ in cages:
            for cell in cells:
                for way in (way for way in range(4) if near(cell)[way] not in cells):
                    reach = lambda beside: inset if beside not in cells else -inset if near(beside)[way] in cells else 0
                    start, end = reach(near(cell)[way - 1]), 1 - reach(near(cell)[(way + 1) % 4])
                    for at in numpy.arange(start, end, period):
                        self.line(turned(cell, way, at, inset), turned(cell, way, min(at + dash, end), inset), width, colour)

    def sums(self, cages, inset):
        size = max(self.rng.uniform(0.19, 0.3), 10 * FINE / self.size)
        has_patch = inset > 0.09 or self.rng.random() < 0.7
        margin = self.rng.uniform(0.06, 0.11) if has_patch else inset + 0.05
        for ((row, column), *_), total in cages:
            patch = self.grounds.get((row, column), self.paper) if has_patch else None
            self.text((column + margin, row + margin), str(total), size, self.ink, "lt", patch)

    def write(self, clues, solution, is_killer, is_pencilled):
        size = self.rng.uniform(0.5, 0.6 if is_killer else 0.75) * (0.8 if self.side > 9 else 1)
        step, middle = (0.2, 0.6) if is_killer else (0.3, 0.5)
        for (row, column), digit in solution.items():
            if (row, column) in clues:
                self.text((column + 0.5, row + 0.5 + 0.05 * is_killer), clues[row, column], size, self.ink)
            elif is_pencilled and self.rng.random() < 0.5:
                for k in {int(digit) - 1, *self.rng.sample(range(self.side), 2)}:
                    self.text((column + 0.5 + (k % 3 - 1) * step, row + middle + (k // 3 - 1) * step), str(k + 1), 0.85 * step, self.mixed(0.6))


def turned(cell, way, along, depth):
    for _ in range(way):
        along, depth = 1 - depth, along
    return cell[1] + along, cell[0] + depth


def photographed(image, rng):
    width, height = image.size
    shift = lambda: rng.uniform(0, 0.06) * width
    corners = [-shift(), -shift(), -shift(), height + shift(), width + shift(), height + shift(), width + shift(), -shift()]
    image = image.transform(image.size, Image.QUAD, corners, Image.BICUBIC, fillcolor=image.getpixel((0, 0)))
    pixels = numpy.asarray(image.filter(ImageFilter.GaussianBlur(rng.uniform(0.4, 1.2))), float)
    light = numpy.linspace(rng.uniform(0.55, 0.9), rng.uniform(0.55, 0.9), width)[None, :, None]
    noise = numpy.random.default_rng(rng.getrandbits(32)).normal(0, 3, (height, width, 1))
    return Image.fromarray(numpy.clip(pixels * light + noise, 0, 255).astype("uint8")).rotate(rng.choice([0, 0, 90, 180, 270]), expand=True)


def draw(kind, seed, stem):
    """Saves a picture, and returns its path and its truth."""
    rng, is_photo = random.Random(f"{kind} {seed}"), kind.endswith("-photo")
    kind = {"killer-photo": "dashed"}.get(kind, kind.removesuffix("-photo"))
    is_killer = kind in KINDS[:6]
    layout, high, wide = rng.choice([("16x16", 4, 4), ("12x12", 3, 4)] if kind == "large" else 5 * [("classic", 3, 3)] + [("6x6", 2, 3)])
    side, flags = high * wide, ["--cages", "--min-clues", rng.choice([0, 0, 4, 14])] if is_killer and kind != "few" else []
    record = generate(layout, seed, "--difficulty", "easy..medium", *flags)
    clues, solution, cages = digits(record["puzzle"][0], side), digits(record["solution"][0], side), cages_of(record)
    regions = {(row, column): row // high * high + column // wide for row, column in solution}
    screen, inset = Screen(side, rng, is_photo), rng.uniform(0.07, 0.13)
    if kind == "few":
        for row, column in rng.sample([(row, column) for row in range(0, side - 1, 2) for column in range(0, side - 1, 2)], rng.randint(1, 4)):
            cells = rng.choice([[(row, column), (row, column + 1)], [(row, column), (row + 1, column)]])
            cages = sorted(cages + [[cells, sum(int(solution[cell]) for cell in cells)]])
            clues.pop(cells[0], None)
        kind = rng.choice(["dashed", "solid", "coloured"])
    elif kind.startswith("jigsaw"):
        regions, file = jigsaw(regions, solution, rng), stem.with_suffix(".layout")
        file.write_text(f"box {high}x{wide}\ngrid only at r1c1 without boxes\nregions at r1c1\n " + "\n ".join(letters(regions, side)))
        clues = digits(generate(file, seed)["puzzle"][0], side)
    elif kind == "large" and rng.random() < 0.5:
        clues = {cell: str(int(mark, 17)) for cell, mark in clues.items()}
    if kind == "coloured":
        screen.shade(tints([cells for cells, _ in cages], screen.is_dark, rng))
    elif kind == "jigsaw-coloured":
        screen.shade(tints([[cell for cell in regions if regions[cell] == k] for k in range(side)], screen.is_dark, rng))
    elif rng.random() < 0.3:
        shaded = rng.choice([clues, [cell for cell in regions if (cell[0] // high + cell[1] // wide) % 2]])
        screen.shade(dict.fromkeys(shaded, screen.mixed(0.12)))
    if not is_photo and rng.random() < (0.15 if "coloured" in kind else 0.5):
        screen.highlight(regions)
    thick = {cell: k for k, (cells, _) in enumerate(cages) for cell in cells} if kind == "thick" else regions
    screen.rule(dict.fromkeys(regions, 0) if kind == "jigsaw-coloured" else thick)
    if kind in KINDS[:3]:
        screen.outline(cages, kind, inset)
    screen.sums(cages, inset)
    screen.write(clues, solution, is_killer, side <= 9 and rng.random() < (0.6 if kind == "plain" else 0.25))
    image, is_jpeg = screen.image.reduce(FINE), is_photo or rng.random() < 0.25
    path = stem.with_suffix(".jpg" if is_jpeg else ".png")
    (photographed(image, rng) if is_photo else image).save(path, quality=80)
    return {"path": str(path), "side": side, "puzzle": "".join(clues.get(cell, ".") for cell in solution), "cages": cages, "regions": letters(regions, side)}


def letters(regions, side):
    return ["".join(chr(97 + regions[row, column]) for column in range(side)) for row in range(side)]


def shape(rows):
    """The same for two maps that differ only in their letters."""
    text = "".join(rows)
    return [text.index(letter) for letter in text]


def score(kind, truth):
    outcome = run("solve", "--format", "json", truth["path"])
    records = [record for record in map(json.loads, outcome.stdout.splitlines()) if record["status"] != "invalid"]
    said = outcome.stderr.replace(truth["path"], "")
    if not records:
        word = "region" if "jigsaw" in kind else str(truth["side"]) if "large" in kind else "cage" if truth["cages"] else None
        rows = re.findall(r"\\n ([a-z?]+)", said)
        is_all = word and word in said and ("large" in kind or word == "region" and shape(rows) == shape(truth["regions"]))
        return "right" if is_all else "refused" if word and word in said else "other", said
    same_cages = json.dumps(cages_of(records[0])) == json.dumps(truth["cages"])
    if "jigsaw" in kind or "large" in kind or not same_cages and not (records[0].get("doubtful") and records[0].get("cages")):
        return "WRONG", said
    is_right = same_cages and records[0]["puzzle"][0] == truth["puzzle"]
    return "right" if is_right else "other" if records[0].get("doubtful") else "WRONG", said


def main():
    folder, count = Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 20
    folder.mkdir(parents=True, exist_ok=True)
    for kind in sys.argv[3:] or KINDS:
        tally = Counter()
        for seed in range(count):
            note = folder / f"{kind}-{seed}.json"
            if not note.exists():
                note.write_text(json.dumps(draw(kind, seed, note)))
            verdict, said = score(kind, json.loads(note.read_text()))
            tally[verdict] += 1
            if verdict != "right":
                lines = [line for line in said.splitlines() if re.match(r"error|warning", line)]
                print(f"  {note.stem}: {verdict}: {' '.join(lines)[:130]}", file=sys.stderr)
        print(f"{kind:16}", ", ".join(f"{tally[verdict]:3} {verdict}" for verdict in ("right", "refused", "other", "WRONG")), flush=True)


if __name__ == "__main__":
    main()
