"""Puts a board among the rest of an app, and saves the picture as people pass screenshots on."""

from PIL import Image, ImageChops, ImageColor, ImageDraw

from .board import draw_tile
from .styles import font

WORDS = "Fill the grid so that every row, column and box holds 1 to 9. Puzzle 4,172 of 9,000. Best time 06:35."


def ink_on(ground):
    return "#222222" if ImageColor.getcolor(ground, "L") > 128 else "#eeeeee"


def draw_keypad(pen, board, pitch, game, style, rng):
    """Keys have the board's pitch, and some stand in line with its cells."""
    left, top, right, bottom = board
    gap, side = pitch[1] * rng.choice([0.15, 0.3, 0.6, 1]), game.side
    corners = {
        "column": [(right + gap, top + k * pitch[1]) for k in range(side)],
        "beside": [(right + gap + k % 3 * pitch[0], top + k // 3 * pitch[1]) for k in range(side)],
        "pad": [(left + (3 + k % 3) * pitch[0], bottom + gap + k // 3 * pitch[1]) for k in range(side)],
    }.get(style.keypad, [(left + k * pitch[0], bottom + gap) for k in range(side)])
    ground, inset = style.paper or style.page, max(1, pitch[0] // 16)
    for digit, (x, y) in enumerate(corners, 1):
        box = [round(at) for at in (x + inset, y + inset, x + pitch[0] - inset, y + pitch[1] - inset)]
        if style.tile and style.keypad != "plain":
            draw_tile(pen, box, ground, style)
        elif style.keypad in ("row", "column"):
            pen.rectangle((x, y, x + pitch[0], y + pitch[1]), ground, style.thin_colour)
        elif style.keypad != "plain":
            pen.rounded_rectangle(box, pitch[0] / 8, ground, "#8899aa")
        ink = ink_on(style.page if style.keypad == "plain" else ground)
        pen.text((x + pitch[0] / 2, y + pitch[1] / 2), str(digit), ink, font(style.font, style.cell * style.size), "mm")


def draw_labels(pen, board, cells, pitch, style):
    face = font(style.font, style.cell * 0.42)
    labels = {}
    for (row, column), (left, top, right, bottom) in cells.items():
        labels[(left + right) / 2, board[1] - pitch[1] / 2] = str(column + 1)
        labels[board[0] - pitch[0] / 2, (top + bottom) / 2] = "ABCDEFGHJKLMNPQRSTUVW"[row]
    for (x, y), text in labels.items():
        if style.labels == "cells":
            pen.rectangle((x - pitch[0] / 2, y - pitch[1] / 2, x + pitch[0] / 2, y + pitch[1] / 2), "#e8e8e8", "#aaaaaa")
        pen.text((x, y), text, ink_on(style.page), face, "mm")


def draw_sheet(pen, size, first, pitch, style):
    """The cells of a spreadsheet go on around the board, up to its headers."""
    xs, ys = (range(first[axis] % pitch[axis], size[axis], pitch[axis]) for axis in (0, 1))
    pen.rectangle((0, 0, size[0], ys[1]), "#eeeeee")
    pen.rectangle((0, 0, xs[1], size[1]), "#eeeeee")
    face = font(style.font, style.cell * 0.4)
    for k, x in enumerate(xs[1:]):
        pen.line((x, ys[0], x, size[1]), "#d4d4d4")
        pen.text((x + pitch[0] / 2, ys[1] - pitch[1] / 2), chr(ord("A") + k % 26), "#444444", face, "mm")
    for k, y in enumerate(ys[1:]):
        pen.line((xs[0], y, size[0], y), "#d4d4d4")
        pen.text((xs[1] - pitch[0] / 2, y + pitch[1] / 2), str(k + 1), "#444444", face, "mm")


def mottled(size, grains, rng):
    noise = Image.frombytes("L", grains, rng.randbytes(grains[0] * grains[1]))
    return noise.resize(size, Image.BICUBIC)


def on_desktop(window, style, rng):
    bar = 28
    left, top, right, bottom = (rng.choice([12, style.cell, 2 * style.cell, 150]) for _ in range(4))
    size = (left + window.width + right, top + bar + window.height + bottom)
    desktop = Image.new("RGB", size, rng.choice(["#101418", "#2c001e", "#1d3557", "#008080"]))
    if rng.random() < 0.4:
        desktop = Image.blend(desktop, Image.merge("RGB", [mottled(size, (9, 7), rng) for _ in range(3)]), 0.3)
    pen, colour = ImageDraw.Draw(desktop), rng.choice(["#dddddd", "#303030", "#3a6ea5"])
    pen.rectangle((left - 1, top, left + window.width, top + bar + window.height), colour)
    pen.text((left + 8, top + bar / 2), "Sudoku", ink_on(colour), font(style.font, 14), "lm")
    pen.text((left + window.width - 8, top + bar / 2), "_  o  x", ink_on(colour), font(style.font, 14), "rm")
    desktop.paste(window, (left, top + bar))
    return desktop, (left, top + bar)


def moved(cells, x, y):
    return {cell: (box[0] + x, box[1] + y, box[2] + x, box[3] + y) for cell, box in cells.items()}


def around(board, cells, game, style, rng):
    """The whole screenshot, and where the cells are in it."""
    cell = style.cell
    pitch = [round(board.size[axis] / (1 + max(at[1 - axis] for at in cells))) for axis in (0, 1)]
    choices = {"crop": [0, 0, 0.05, 0.2], "phone": [0.05, 0.15, 0.3], "window": [0, 0.1, 0.4, 1], "page": [0.5, 1, 2.5], "sheet": [2.2, 3.5]}
    margin = round(cell * rng.choice(choices[style.scene]))
    left = top = right = bottom = margin
    if style.scene in ("phone", "page"):
        top, bottom = top + 3 * cell, bottom + 2 * cell
    if style.labels:
        left, top = left + pitch[0], top + pitch[1]
    has_keypad = style.keypad and style.scene != "crop"
    if has_keypad and style.keypad in ("beside", "column"):
        right += pitch[0] * (5 if style.keypad == "beside" else 3)
    elif has_keypad:
        bottom += pitch[1] * (4 if style.keypad == "pad" else 2)
    size = (left + board.width + right, top + board.height + bottom)
    picture = Image.new("RGB", size, style.page)
    if style.texture == "gradient":
        picture = Image.composite(Image.new("RGB", size, "#b0567a"), picture, Image.linear_gradient("L").resize(size))
    pen, cells = ImageDraw.Draw(picture), moved(cells, left, top)
    bounds = (left, top, left + board.width, top + board.height)
    if style.scene == "sheet":
        first = next(iter(cells.values()))
        draw_sheet(pen, size, (first[2], first[3]), (round(cell * style.aspect), cell), style)
    if style.scene in ("phone", "page"):
        small, ink = font(style.font, cell * 0.32), ink_on(style.page)
        pen.rectangle((0, 0, size[0], 1.3 * cell), rng.choice([style.page, "#2a62b8", "#333333"]))
        pen.text((size[0] / 2, 0.7 * cell), "Sudoku 1846", "#aaaaaa", font(style.font, cell * 0.6), "mm")
        status = top - cell * (rng.choice([0.3, 0.5]) + bool(style.labels))
        pen.text((left, status), "Medium    Mistakes: 1/3", ink, small, "lm")
        pen.text((bounds[2], status), "12:47", ink, small, "rm")
        pen.text((left, size[1] - cell), WORDS, ink, small, "lm")
    if style.labels:
        draw_labels(pen, bounds, cells, pitch, style)
    if has_keypad:
        draw_keypad(pen, bounds, pitch, game, style, rng)
    picture.paste(board, (left, top), board)
    if style.texture == "grain":
        grain = mottled(size, (size[0] // 60, size[1] // 3), rng).point(lambda value: 228 + value // 10)
        picture = ImageChops.multiply(picture, grain.convert("RGB"))
    if style.scene == "window":
        picture, corner = on_desktop(picture, style, rng)
        cells = moved(cells, *corner)
    return picture, cells


def save(picture, cells, stem, style, rng):
    """The file, and where the cells are in it. No cell is scaled to under 15 pixels."""
    scale = max(style.scale, min(1, 15 / style.cell))
    size = [round(side * scale) for side in picture.size]
    factors = [new / old for new, old in zip(size, picture.size)] * 2
    picture = picture.resize(size, rng.choice([Image.LANCZOS, Image.BICUBIC, Image.BILINEAR]))
    file = stem.with_suffix(f".{style.file}")
    picture.save(file, **{"jpg": {"quality": rng.choice([55, 75, 90])}, "png": {"compress_level": 1}}.get(style.file, {}))
    return file, {cell: [side * factor for side, factor in zip(box, factors)] for cell, box in cells.items()}
