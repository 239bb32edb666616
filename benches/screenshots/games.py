"""Puzzles in progress: clues, entries of which some are wrong, pencil marks and a selected cell."""

import json
import subprocess
from dataclasses import dataclass
from functools import cache

# The height and width of a box, and the top left cell of each grid, from 0.
LAYOUTS = {
    "classic": ((3, 3), [(0, 0)]),
    "4x4": ((2, 2), [(0, 0)]),
    "6x6": ((2, 3), [(0, 0)]),
    "twodoku": ((3, 3), [(0, 0), (6, 6)]),
    "2x2": ((3, 3), [(0, 0), (3, 3)]),
    "sohei": ((3, 3), [(0, 6), (6, 0), (6, 12), (12, 6)]),
    "samurai": ((3, 3), [(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)]),
}
SHARES = [26, 1, 2, 1, 1, 1, 2]


def grids(layout):
    (height, width), corners = LAYOUTS[layout]
    side = range(height * width)
    return [[(top + row, left + column) for row in side for column in side] for top, left in corners]


def cell_names(layout):
    return [[f"r{row + 1}c{column + 1}" for row, column in grid] for grid in grids(layout)]


@dataclass
class Game:
    layout: str
    box: tuple
    solution: dict
    clues: dict
    entries: dict
    marks: dict
    selected: tuple | None

    @property
    def side(self):
        return self.box[0] * self.box[1]

    def lines(self, digits):
        return ["".join(digits.get(cell, ".") for cell in grid) for grid in grids(self.layout)]

    def digit(self, cell):
        return self.clues.get(cell) or self.entries.get(cell)

    def box_of(self, cell):
        return cell[0] // self.box[0], cell[1] // self.box[1]

    def are_peers(self, a, b):
        return a[0] == b[0] or a[1] == b[1] or self.box_of(a) == self.box_of(b)

    def is_wrong(self, cell):
        return cell in self.entries and self.entries[cell] != self.solution[cell]

    def clashes(self, cell):
        """Whether a wrong entry repeats this clue."""
        wrong = filter(self.is_wrong, self.entries)
        return any(self.entries[other] == self.clues[cell] and self.are_peers(cell, other) for other in wrong)


@cache
def puzzles(msudoku, layout):
    made = []
    for more in ([], ["--newspaper"]):
        command = [msudoku, "generate", "--layout", layout, "--seed", "1", "--count", "20", "--format", "json", *more]
        made += map(json.loads, subprocess.run(command, capture_output=True, check=True).stdout.splitlines())
    return made


def pick(msudoku, style, rng):
    [layout] = rng.choices(list(LAYOUTS), SHARES)
    made, box = rng.choice(puzzles(msudoku, layout)), LAYOUTS[layout][0]

    def by_cell(lines):
        return {cell: mark for grid, line in zip(grids(layout), lines) for cell, mark in zip(grid, line) if mark != "."}

    solution, clues = by_cell(made["solution"]), by_cell(made["puzzle"])
    digits = "123456789"[: box[0] * box[1]]
    blanks = [cell for cell in solution if cell not in clues]
    rng.shuffle(blanks)
    filled = int(len(blanks) * rng.choice([0, 0.05, 0.2, 0.4, 0.7, 0.95])) if style.has_entries else 0
    entries = {cell: solution[cell] for cell in blanks[:filled]}
    for cell in blanks[: min(filled, rng.choice([0, 0, 1, 2]))]:
        entries[cell] = rng.choice(digits.replace(solution[cell], ""))
    share = rng.choice([0, 0, 0.3, 1]) if style.marks else 0
    marks = {cell: sorted(rng.sample(digits, rng.choice([1, 2, 2, 3, 3, 4]))) for cell in blanks[filled:] if rng.random() < share}
    selected = rng.choice(list(solution)) if style.selection and rng.random() < 0.7 else None
    return Game(layout, box, solution, clues, entries, marks, selected)
