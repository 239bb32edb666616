#!/usr/bin/env python3
"""Measures `msudoku check` on phone photographs, beside only decoding them with libjpeg-turbo.

    pip install numpy pillow     # it also needs Linux, GNU time and pdftoppm
    cargo build --release
    benches/photos.py            # makes its own photographs of half-solved puzzles
    benches/photos.py FOLDER     # takes the JPEG files there

Times are processor time, of all threads, and the best of three runs counts. msudoku is measured as
a whole process. The decoder is measured on its call alone, and its memory is what that call adds.
"""

import argparse
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter

MSUDOKU = os.environ.get("MSUDOKU", "target/release/msudoku")
PHOTO = (4032, 3024)
RUNS = 3
# In pixels: more than the line under a page's heading is thick.
RULE_LENGTH = 50
SHARE_ENTERED = 0.5
PENS = [(30, 50, 150), (45, 45, 55), (95, 95, 100)]
# The strokes of each digit, as points of a 10 by 10 square: "90" is its top right.
STROKES = {
    "1": "32 50 59",
    "2": "12 30 60 82 64 19 49 99",
    "3": "11 40 71 73 44 44 75 87 59 18",
    "4": "50 16 16 96, 72 79",
    "5": "80 20 20 14 14 53 85 78 49 18",
    "6": "70 32 16 29 69 87 65 35 17",
    "7": "10 90 90 55 39",
    "8": "71 40 21 23 76 88 59 18 26 73 71",
    "9": "81 50 21 13 45 74 81 81 75 69",
}
DECODER = """
import sys, time
from PIL import Image
picture = Image.open(sys.argv[1])
def peak(): return int(next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1])
before, start = peak(), time.process_time()
picture.load()
print(time.process_time() - start, peak() - before)
"""


def ask(*arguments, text=None):
    return subprocess.run([MSUDOKU, *arguments], input=text, check=True, capture_output=True, text=True).stdout


def by_cell(record, field):
    """The digits of a record's grid lines, by row and column from 0."""
    grids = json.loads(ask("layouts", "show", "--format", "json", record["layout"]))["order"]
    corners = [[int(at) - 1 for at in re.findall(r"\d+", grid["at"])] for grid in grids]
    return {
        (top + k // 9, left + k % 9): digit
        for (top, left), line in zip(corners, record.get(field, []))
        for k, digit in enumerate(line)
        if digit != "."
    }


def printed(record):
    with tempfile.NamedTemporaryFile(suffix=".pdf") as pdf:
        ask("render", "--layout", record["layout"], "--output", pdf.name, text="\n".join(record["puzzle"]))
        page = subprocess.run(["pdftoppm", "-r", "300", pdf.name], check=True, capture_output=True).stdout
    return Image.open(io.BytesIO(page))


def board_on(page):
    """The left, top and side of the board, whose rules are the page's only long upright lines."""
    ink = np.asarray(page.convert("L")) < 128
    left, *_, right = np.flatnonzero(ink.sum(0) > page.width / 4)
    rule = ink[:, right - 1]
    return left, np.argmax(rule & np.roll(rule, -RULE_LENGTH)), right - left


def rounded(points):
    """Cuts the corners of a stroke, but for those whose point is given twice."""
    for _ in range(3):
        cuts = np.stack([0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]], 1)
        points = np.concatenate([points[:1], cuts.reshape(-1, 2), points[-1:]])
    return points


def write(page, entries, cells_across, random):
    left, top, side = board_on(page)
    cell, pen, ink = side / cells_across, ImageDraw.Draw(page), PENS[random.integers(len(PENS))]
    for (row, column), digit in entries.items():
        centre = np.array([left, top]) + cell * (np.array([column, row]) + random.normal(0.5, 0.04, 2))
        size, slant = cell * random.uniform(0.85, 1.1) * np.array([0.045, 0.07]), random.normal(0.12, 0.08)
        for stroke in STROKES[digit].split(","):
            points = np.array([[int(x), int(y)] for x, y in stroke.split()]) - 4.5
            points = rounded(points + random.normal(0, 0.25, points.shape)) * size
            points[:, 0] -= slant * points[:, 1]
            pen.line((points + centre).ravel().tolist(), ink, round(0.045 * cell), "curve")


def photographed(page, random):
    """On a table, tilted, with a shadow to one side, a little out of focus, and grainy."""
    left, top, side = board_on(page)
    view = np.array([[-1, -1], [-1, 1], [1, 1], [1, -1]]) * np.array(PHOTO) / PHOTO[1] * 0.62 * side
    turn = random.uniform(-0.08, 0.08)
    view = view @ [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]
    view += random.normal(0, 0.015 * side, view.shape) + [left + side / 2, top + side / 2]
    photo = page.transform(PHOTO, Image.QUAD, view.ravel().tolist(), Image.BILINEAR, fillcolor=(150, 115, 85))
    light = random.uniform(0.6, 0.92, (2, 3, 1)) * [255, 247, 232]
    photo = ImageChops.multiply(photo, Image.fromarray(light.astype(np.uint8)).resize(PHOTO, Image.BICUBIC))
    grain = random.integers(-9, 10, (PHOTO[1], PHOTO[0], 1), np.int16)
    pixels = np.asarray(photo.filter(ImageFilter.BoxBlur(1.5))) + grain
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def make(layout, seed, folder):
    """A photograph's path, and its clues and entries."""
    random = np.random.default_rng(seed)
    record = json.loads(ask("generate", "--layout", layout, "--newspaper", "--seed", str(seed), "--format", "json"))
    clues, solution = by_cell(record, "puzzle"), by_cell(record, "solution")
    entries = {at: digit for at, digit in solution.items() if at not in clues and random.random() < SHARE_ENTERED}
    page, path = printed(record), folder / f"{layout}-{seed}.jpg"
    write(page, entries, 1 + max(column for _, column in solution), random)
    photographed(page, random).save(path, quality=90)
    return path, (clues, entries)


def check(path):
    """Seconds, peak KiB, and the records. A process that Python starts would inherit its peak memory."""
    with tempfile.NamedTemporaryFile("r") as peak:
        command = ["time", "--quiet", "--format=%M", "--output", peak.name, MSUDOKU, "check", "--format", "json", path]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            records = [json.loads(line) for line in process.stdout]
            usage = os.wait4(process.pid, 0)[2]
        return usage.ru_utime + usage.ru_stime, int(peak.read()), [record for record in records if "puzzle" in record]


def decode(path):
    output = subprocess.run([sys.executable, "-c", DECODER, path], check=True, capture_output=True).stdout
    return tuple(map(float, output.split()))


def report(name, photos):
    """`photos` has paths, each with its clues and entries if those are known."""
    ours, theirs = ([min((run(path) for _ in range(RUNS)), key=lambda cost: cost[0]) for path, _ in photos] for run in (check, decode))
    for program, costs in (("msudoku check", ours), ("decoding alone", theirs)):
        seconds, megabytes = [cost[0] for cost in costs], [cost[1] * 1024 / 1e6 for cost in costs]
        print(f"{name:12}{program:16}{mean(seconds):8.3f}{max(seconds):9.3f}{mean(megabytes):9.0f}{max(megabytes):10.0f}")
    # A refusal is quick, so the times mean little without this.
    read = [(records[0], truth) for (*_, records), (_, truth) in zip(ours, photos) if records]
    summary = f"{len(read)} of {len(photos)} photographs were read"
    if known := [(record, *truth) for record, truth in read if truth]:
        exact = sum(by_cell(record, "puzzle") == clues for record, clues, _ in known)
        right = sum(len(by_cell(record, "entries").items() & entries.items()) for record, _, entries in known)
        summary += f", {exact} with the right clues; {right} of their {sum(len(entries) for *_, entries in known)} entries are right"
    print(f"{'':12}{summary}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, help="photographs of your own")
    parser.add_argument("--count", type=int, default=5, help="photographs to make of each layout")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to leave the photographs that are made")
    options = parser.parse_args()
    own = sorted(path for path in options.folder.glob("*") if path.suffix.lower() in (".jpg", ".jpeg")) if options.folder else []
    if options.folder and not own:
        parser.error(f"{options.folder} has no JPEG files")
    if options.count < 1:
        parser.error("--count must be at least 1")
    print(f"{'':28}{'mean s':>8}{'worst s':>9}{'mean MB':>9}{'worst MB':>10}")
    if own:
        return report("your own", [(path, None) for path in own])
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for layout in ("classic", "samurai"):
            report(layout, [make(layout, options.seed + k, folder) for k in range(options.count)])


if __name__ == "__main__":
    main()
