#!/usr/bin/env python3
"""Times `msudoku solve` beside OR-Tools CP-SAT on files of unique killers with 9x9 grids.

    pip install ortools
    cargo build --release
    benches/killers.py puzzles/killer.txt puzzles/killer-samurai.txt

Each finds the solution and proves it unique, on one thread, and its best of three runs counts.
msudoku is timed as a whole process, and CP-SAT on its search alone.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from itertools import combinations, product

from ortools.sat.python import cp_model

MSUDOKU = os.environ.get("MSUDOKU", "target/release/msudoku")
DIGITS = range(1, 10)
# msudoku gets copies of a file until it runs this long, so that starting the process hardly counts.
SHORTEST_RUN = 0.2


def ask(*arguments):
    return subprocess.run([MSUDOKU, *arguments], check=True, capture_output=True, text=True).stdout


def place(name):
    return tuple(map(int, re.findall(r"\d+", name)))


def grids_of(layout):
    """The cells of each grid, in reading order."""
    facts = json.loads(ask("layouts", "show", "--format", "json", layout))
    corners = [place(grid["at"]) for grid in facts["order"]]
    grids = [list(product(range(top, top + 9), range(left, left + 9))) for top, left in corners]
    if facts["digits"] != 9 or facts["units"] != len(units_of(grids)):
        sys.exit(f"{layout}: only the rows, columns and boxes of 9x9 grids are modelled")
    return grids


def units_of(grids):
    keys = (lambda k: k // 9, lambda k: k % 9, lambda k: k // 27 * 3 + k % 9 // 3)
    return {
        tuple(cell for k, cell in enumerate(grid) if key(k) == number)
        for grid, key, number in product(grids, keys, range(9))
    }


def model_of(killer, grids):
    """A variable for each digit in each cell, and for each combination of each cage."""
    model, cells = cp_model.CpModel(), sorted(set().union(*grids))
    has = {cell: {digit: model.new_bool_var("") for digit in DIGITS} for cell in cells}
    for choices in has.values():
        model.add_exactly_one(choices.values())
    for unit, digit in product(sorted(units_of(grids)), DIGITS):
        model.add_exactly_one(has[cell][digit] for cell in unit)
    for cell, clue in zip(sum(grids, []), "".join(killer["puzzle"])):
        if clue != ".":
            model.add(has[cell][int(clue)] == 1)
    for cage in killer["cages"]:
        members = [has[place(name)] for name in cage["cells"]]
        sets = combinations(DIGITS, len(members))
        options = [(s, model.new_bool_var("")) for s in sets if cage["sum"] in (None, sum(s))]
        model.add_exactly_one(option for _, option in options)
        for digit in DIGITS:
            lacking = [option for digits, option in options if digit not in digits]
            model.add_exactly_one(lacking + [member[digit] for member in members])
    return model


class Counter(cp_model.CpSolverSolutionCallback):
    solutions = 0

    def on_solution_callback(self):
        self.solutions += 1
        if self.solutions > 1:
            self.stop_search()


def cp_sat_seconds(model):
    solver, counter = cp_model.CpSolver(), Counter()
    # It is fastest here as a plain clause learner, without presolving or linear relaxation.
    solver.parameters.num_workers = 1
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.cp_model_presolve = False
    for level in ("linearization_level", "symmetry_level", "cp_model_probing_level"):
        setattr(solver.parameters, level, 0)
    solver.solve(model, counter)
    if counter.solutions != 1:
        sys.exit("CP-SAT finds a puzzle that is not unique")
    return solver.wall_time


def msudoku_seconds(text, copies):
    """For one copy of the text."""
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text * copies)
        file.flush()
        start = time.perf_counter()
        ask("solve", "--threads", "1", "--format", "lines", file.name)
        return (time.perf_counter() - start) / copies


def main(paths):
    print(f"{'file':32}{'puzzles':>8}{'CP-SAT µs':>12}{'msudoku µs':>12}{'ratio':>8}")
    for path in paths:
        killers = [json.loads(line) for line in ask("convert", "--format", "json", path).splitlines()]
        grids = grids_of(killers[0]["layout"])
        models = [model_of(killer, grids) for killer in killers]
        text, copies = ask("convert", "--format", "lines", path), 1
        while msudoku_seconds(text, copies) * copies < SHORTEST_RUN:
            copies *= 4
        runs = [(sum(map(cp_sat_seconds, models)), msudoku_seconds(text, copies)) for _ in range(3)]
        theirs, ours = (min(times) / len(killers) * 1e6 for times in zip(*runs))
        print(f"{os.path.basename(path):32}{len(killers):8}{theirs:12.0f}{ours:12.1f}{theirs / ours:8.0f}")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
