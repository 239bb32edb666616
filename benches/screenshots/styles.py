"""The looks of apps. A style changes some of `PLAIN`, and a list is a choice for each picture."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

from PIL import ImageFont

# The regular and the bold file of each family. Those that are not installed are left out.
FONTS = {
    "sans": [
        ("LiberationSans-Regular", "LiberationSans-Bold"), ("DejaVuSans", "DejaVuSans-Bold"),
        ("Roboto-Regular", "Roboto-Bold"), ("Roboto-Light", "Roboto-Medium"), ("Inter-Regular", "Inter-Bold"),
        ("OpenSans-Regular", "OpenSans-Bold"), ("Lato-Regular", "Lato-Bold"), ("Cantarell-Regular", "Cantarell-Bold"),
        ("Carlito-Regular", "Carlito-Bold"), ("Quicksand-Regular", "Quicksand-Bold"), ("Oxygen-Sans", "Oxygen-Sans-Bold"),
    ],
    "serif": [
        ("LiberationSerif-Regular", "LiberationSerif-Bold"), ("DejaVuSerif", "DejaVuSerif-Bold"),
        ("CharisSIL-Regular", "CharisSIL-Bold"), ("Caladea-Regular", "Caladea-Bold"),
    ],
    "mono": [
        ("DejaVuSansMono", "DejaVuSansMono-Bold"), ("LiberationMono-Regular", "LiberationMono-Bold"),
        ("FiraCode-Regular", "FiraCode-Bold"),
    ],
    "hand": [("ComicNeue-Regular", "ComicNeue-Bold")],
}

PLAIN = dict(
    # Sizes are in pixels for a cell of 50, and grow with the cell.
    cell=[32, 40, 48, 56, 64], aspect=1, thin=1, thick=[2, 3], border=[2, 3], lines_take_room=[True, False],
    page="#ffffff", paper="#ffffff", other_boxes=None, texture=None,
    thin_colour="#999999", thick_colour="#000000", dashes=None,
    tile=None, rounding=0, tile_edge=None,
    family="sans", size=[0.6, 0.7, 0.8], blank=None,
    clue="#000000", bold_clues=[True, False], clue_ground=None, clue_disc=None,
    has_entries=True, entry=["#1a56c4", "#0a7a2f"], entry_family=None, wrong=[None, "#d81b1b"], clash=None,
    marks=["grid", "corner", "centre"], mark="#666666",
    selection="ground", selected="#bbdefb", peers=None, same=None,
    scene=["page", "window", "crop"], keypad=[None, "plain", "keys"], labels=None,
    scale=[1, 1, 1, 0.6, 0.83, 1.3], file=["png", "png", "png", "jpg"],
)
PHONE = dict(cell=[60, 78, 116], scene=["phone", "phone", "crop"], keypad=["plain", "keys", "row", "pad"], scale=[1, 1, 0.5, 0.37])
DARK = dict(
    page="#15171c", paper=["#15171c", "#23262e"], thin_colour="#3a3f4a", thick_colour=["#8a90a0", "#000000"], clue="#e8e8e8",
    entry=["#6fb1ff", "#ffc857"], wrong=[None, "#ff6b6b"], mark="#9aa0aa", selected="#2c4f7c",
)
TILES = dict(tile="flat", thin=[2, 3, 5], thick=[6, 8, 12], border=0, lines_take_room=True, thin_colour=None, thick_colour=None)
FIGURE = dict(has_entries=False, marks=None, selection=None, keypad=None)

STYLES = {
    "blue-phone": PHONE | dict(
        thin_colour="#bec6d4", thick_colour="#344861", thick=1.5, border=1.5, thin=0.6, clue="#344861", entry="#325aaf",
        bold_clues=False, peers="#e2ebf3", same="#c3d7ea", wrong="#e55c6c", marks="grid"),
    "dark-phone": PHONE | DARK | dict(peers="#2b303b", same="#11365e", thin=0.6),
    "gray-clues": dict(
        clue_ground=["#dfdfdf", "#e6e6e6"], bold_clues=True, entry="#000000", thick_colour="#979797", border=4, thick=4,
        selected="#ffda00", peers=[None, "#f9eac2"], keypad="beside", marks="grid"),
    "desktop": dict(
        scene="window", page="#f6f5f4", clue_ground="#d5d3d0", entry=["#000000", "#1c71d8"], bold_clues=False,
        thin_colour="#b0b0b0", peers=[None, "#ecebe9"], keypad=None),
    "desktop-dark": DARK | dict(scene="window", clue_ground="#3d3d3d", entry=["#e8e8e8", "#78aeed"], keypad=None),
    "gray-solo": dict(
        page="#e6e6e6", paper="#e6e6e6", thin_colour="#000000", entry="#009900", bold_clues=False, size=0.55, cell=[32, 48],
        selected="#b4b4b4", keypad=None, marks="grid", scene=["window", "crop"]),
    "setter": dict(
        thin_colour="#000000", entry="#1d6ae5", bold_clues=False, size=0.8, selection="ring", selected="#4ca4ff",
        marks=["corner", "centre"], mark="#1d6ae5", keypad="beside", thick=3, border=3),
    "labelled": dict(
        labels=["plain", "cells"], clue=["#000000", "#c00000"], entry="#0000c0", marks="grid", mark="#202020",
        paper=["#ffffff", "#f4f4ff"], other_boxes=[None, "#e4e4f4"], selected="#ffff96", keypad=None),
    "old-site": dict(
        cell=[28, 33, 38], family="serif", entry_family=["hand", "sans"], bold_clues=True, entry="#7777dd", marks=None,
        thick_colour="#666699", thin_colour="#aaaacc", page="#f9f9ff", selection=None, keypad=None),
    "double-borders": dict(
        tile="flat", tile_edge="#808080", thin=3, thick=[3, 7], border=[0, 4], thin_colour=None, thick_colour=None,
        lines_take_room=True, cell=[28, 36, 44], aspect=[1, 1.2, 0.85], size=0.5, other_boxes=[None, "#dddddd"], marks=None),
    "text-boxes": TILES | dict(
        tile="sunken", page=["#f0f0f0", "#d9d9d9"], aspect=[0.8, 1, 1.25, 1.5], size=[0.4, 0.55], cell=[26, 34, 44], marks=None,
        clue_ground=[None, "#e0e0e0"], scene="window", keypad=None, thick=[5, 10], selection=None),
    "buttons": TILES | dict(
        tile="raised", page="#d4d0c8", paper=["#d4d0c8", "#e8eef5"], thin=[0, 1, 2], thick=[2, 6], size=[0.3, 0.45], marks=None,
        aspect=[1, 1.15], scene="window", keypad=[None, "row", "column"], other_boxes=[None, "#b8c8d8"]),
    "pygame": dict(
        thin_colour="#000000", thick=4, border=[0, 4], scene=["crop", "window"], entry="#808080", bold_clues=False, marks="corner",
        selection="ring", selected="#ff0000", keypad=None, lines_take_room=False, cell=[56, 60]),
    "square-tiles": TILES | dict(page=["#ffffff", "#35495e"], paper=["#e9edf2", "#f6e7c8"], clue_ground=[None, "#cfd6df"], keypad=["row", "column", None]),
    "rounded-tiles": PHONE | TILES | dict(rounding=[0.12, 0.25], paper=["#eeeaf6", "#f1f3f4"], peers="#dcd6ee", clue_ground=[None, "#d9dce0"]),
    "dark-tiles": DARK | TILES | dict(rounding=[0, 0.15], paper="#2a2e37", clue_ground=[None, "#3c424f"], keypad=["row", "pad"]),
    "round-tiles": PHONE | TILES | dict(rounding=0.5, paper=["#e8e8ee", "#ffe9d2"], size=0.55, clue_ground=[None, "#c4c8d4"], marks=[None, "centre"]),
    "discs": PHONE | dict(
        clue_disc=["#d8d8d8", "#eadfce"], thin_colour="#d0d0d0", thick_colour="#e09a3c", border=0, dashes="short",
        entry=["#000000", "#b06a10"], size=0.55, selection="disc", selected="#e09a3c", thick=1.5),
    "white-on-discs": dict(clue_disc=["#33415c", "#00796b"], clue="#ffffff", entry="#222222", size=0.55, thin_colour="#cccccc"),
    "white-on-dark": dict(clue_ground=["#444444", "#2f5d9e", "#8a8a8a"], clue="#ffffff", entry=["#000000", "#1a56c4"]),
    "borderless": PHONE | dict(border=0, thin=0.6, thick=1.2, thin_colour=["#e4e4e4", "#d0d0d0"], thick_colour=["#a0a0a0", "#404040"], peers=[None, "#f1f4f8"]),
    "borderless-dark": PHONE | DARK | dict(border=0, paper="#15171c", thick_colour="#7a8090", dashes=[None, "short"]),
    "broken-lines": dict(dashes=["short", "dotted", "dashed"], border=[0, 2], thin_colour=["#999999", "#c4c4c4"], thick=2),
    "light-lines": dict(
        paper=["#cfe0f1", "#e3d5b8", "#dcdcdc"], thin_colour="#ffffff", thick_colour="#ffffff", thin=[1, 2], thick=[4, 6],
        lines_take_room=True, selection="inverted", selected="#204a87"),
    "heavy-lines": dict(thick=[6, 9], border=[6, 9], thin=[1, 2], lines_take_room=True, thick_colour=["#000000", "#3b3b6d"]),
    "checkerboard": dict(other_boxes=["#dde6f3", "#e6e6e6", "#ffe9b0"], thick=1, border=[0, 1], thick_colour="#bbbbbb", thin_colour="#bbbbbb"),
    "wood": PHONE | dict(
        texture="grain", page="#7a5230", paper="#e2c28f", other_boxes=[None, "#d2ab70"], thin_colour="#a07c48", thick_colour="#4a2f16",
        clue="#2d1a08", entry="#1d4f91", selected="#f7e3a1", mark="#5a4020"),
    "gradient": PHONE | dict(
        texture="gradient", page=["#2b5876", "#5b2a86"], paper=None, thin_colour="#7f8fb8", thick_colour="#dfe6ff", border=[0, 2],
        clue="#ffffff", entry="#ffe082", wrong=None, mark="#d0d8f0", selected="#1b2450"),
    "inverted-cell": dict(selection="inverted", selected=["#1565c0", "#222222"], peers="#e3f2fd", clash="#d81b1b", wrong="#d81b1b"),
    "by-weight": dict(bold_clues=True, entry=["#000000", "#555555"], wrong=None),
    "spreadsheet": dict(
        scene="sheet", aspect=[1, 1, 1.3], cell=[24, 30, 40], size=[0.45, 0.6], thin_colour=["#000000", "#d4d4d4"], marks=None,
        lines_take_room=False, selection="ring", selected="#217346", keypad=None, clue_ground=[None, "#fff2cc"], thick=3, border=3),
    "terminal": DARK | dict(
        page="#000000", paper="#000000", family="mono", aspect=[1, 1.1], size=0.42, thin_colour="#aaaaaa", thick_colour="#aaaaaa",
        dashes=[None, "dashed"], blank=[None, "."], entry="#55ff55", marks=None, selection=None, keypad=None, cell=[34, 40], scene="window"),
    "figure": FIGURE | dict(thin_colour="#000000", scene="crop", cell=[28, 40, 100], family=["sans", "serif"], file=["png", "gif"]),
    "zeros": FIGURE | dict(blank=["0", "0", "."], bold_clues=False, file=["png", "bmp"]),
    "tiny-digits": dict(size=[0.24, 0.3], cell=[56, 70, 90], marks=None, scale=1),
    "small": dict(cell=[15, 17, 20, 24], size=0.8, marks=None, scale=1, file=["png", "gif", "jpg"]),
    "thumbnail": dict(cell=50, scale=[0.33, 0.38, 0.45], marks=None, file="jpg", peers=[None, "#e2ebf3"]),
}


@cache
def font_files():
    return {path.stem: path for path in sorted(Path("/usr/share/fonts").rglob("*.[ot]tf"))}


@cache
def font(name, size):
    return ImageFont.truetype(str(font_files()[name]), max(5, round(size)))


def pick(name, rng):
    def family(kind):
        installed = [pair for pair in FONTS[kind] if set(pair) <= font_files().keys()]
        return rng.choice(installed or [("DejaVuSans", "DejaVuSans-Bold")])

    choices = PLAIN | STYLES[name]
    style = SimpleNamespace(**{key: rng.choice(value) if isinstance(value, list) else value for key, value in choices.items()})
    style.font, bold = family(style.family)
    style.clue_font = bold if style.bold_clues else style.font
    style.entry_font = family(style.entry_family)[0] if style.entry_family else style.font
    return style
