#!/usr/bin/env python3
"""Draws screenshots of Sudoku apps in many styles, and counts how many of them msudoku reads right.

    pip install pillow
    cargo build --release
    benches/screens.py --keep screens

The styles imitate kinds of apps from memory, and none is a real screenshot. The same seed and fonts
give the same pictures. A folder that is kept holds them with `truth.json`, and is drawn only once.

A picture is `right` if its clues are exactly right, `flagged` if they are wrong with a warning,
`refused` if no puzzle is read, and `silent` if they are wrong without a warning. Entries and doubtful
cells are counted in the right ones. `unwarned` counts the wrong entries that are not doubtful.
"""

import argparse
import json
import os
import random
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from screenshots import board, games, scene, styles

VERDICTS = ["right", "flagged", "refused", "silent"]


def draw_all(folder, msudoku, each, seed):
    truths = []
    for name in styles.STYLES:
        for number in range(each):
            rng = random.Random(f"{seed} {name} {number}")
            style = styles.pick(name, rng)
            game = games.pick(msudoku, style, rng)
            picture, cells = scene.around(*board.draw(game, style, rng), game, style, rng)
            file, cells = scene.save(picture, cells, folder / f"{name}-{number}", style, rng)
            truths.append({
                "file": file.name,
                "style": name,
                "layout": game.layout,
                "clues": game.lines(game.clues),
                "entries": game.lines(game.entries),
                "cells": [[*cell, *(round(side, 1) for side in box)] for cell, box in cells.items()],
            })
    (folder / "truth.json").write_text("[\n" + ",\n".join(map(json.dumps, truths)) + "\n]\n")


def digits(lines):
    return {(grid, at, mark) for grid, line in enumerate(lines) for at, mark in enumerate(line) if mark != "."}


def judge(truth, records):
    """A verdict, and what it adds to the other counts."""
    if not records:
        return "refused", {}
    record = records[0]
    doubtful = record.get("doubtful", [])
    if len(records) > 1 or record["puzzle"] != truth["clues"]:
        return ("flagged" if doubtful else "silent"), {}
    written, read = digits(truth["entries"]), digits(record.get("entries", []))
    names = games.cell_names(truth["layout"])
    unwarned = sum(names[grid][at] not in doubtful for grid, at, _ in read - written)
    return "right", {"entries": len(written), "read": len(written & read), "unwarned": unwarned, "doubtful": len(doubtful)}


def read_all(msudoku, files):
    """The puzzles of each file by its name, and the lines of errors and warnings."""
    run = subprocess.run([msudoku, "convert", "--format", "json", *files], capture_output=True, text=True)
    records = defaultdict(list)
    for record in map(json.loads, run.stdout.splitlines()):
        if record.get("puzzle"):
            records[Path(record["file"]).name].append(record)
    return records, run.stderr.splitlines()


def report(msudoku, folder, only, misses):
    truths = [one for one in json.loads((folder / "truth.json").read_text()) if not only or one["style"] in only]
    records, messages = read_all(msudoku, [folder / truth["file"] for truth in truths])
    tallies, total = defaultdict(Counter), Counter()
    for truth in truths:
        verdict, counts = judge(truth, records[truth["file"]])
        for tally in (tallies[truth["style"]], total):
            tally.update({verdict: 1, **counts})
        if misses and verdict != "right":
            errors = [line.split(": ", 2)[-1] for line in messages if line.startswith("error") and f"/{truth['file']}" in line]
            print(verdict, truth["file"], truth["layout"], *(error[:100] for error in errors[:1]))
    print(f"{'style':18}", *(f"{name:>8}" for name in VERDICTS), f"{'entries':>12} unwarned doubtful")
    for name, tally in [*tallies.items(), ("all", total)]:
        entries, doubtful = f"{tally['read']}/{tally['entries']}", tally["doubtful"] / max(tally["right"], 1)
        print(f"{name:18}", *(f"{tally[verdict]:8}" for verdict in VERDICTS), f"{entries:>12} {tally['unwarned']:8} {doubtful:8.1f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("msudoku", nargs="?", default=os.environ.get("MSUDOKU", "target/release/msudoku"))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to keep the pictures")
    parser.add_argument("--each", type=int, default=10, help="how many pictures to draw in each style")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=styles.STYLES, metavar="STYLE", help="read only these styles")
    parser.add_argument("--misses", action="store_true", help="name each picture that is not read right")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        if not (folder / "truth.json").exists():
            folder.mkdir(parents=True, exist_ok=True)
            draw_all(folder, options.msudoku, options.each, options.seed)
        report(options.msudoku, folder, options.only, options.misses)


if __name__ == "__main__":
    main()
