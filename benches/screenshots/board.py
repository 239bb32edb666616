"""Draws a board alone, on a transparent ground."""

from PIL import Image, ImageDraw

from .styles import font


def width_of(line, style):
    return max(1, round(line * style.cell / 50)) if line else 0


def spans(count, period, length, style):
    """Along one axis: where each cell starts and ends, where each line does, and the whole length."""
    widths = [width_of(style.thin if k % period else style.thick, style) for k in range(count + 1)]
    widths[0] = widths[-1] = width_of(style.border, style)
    if style.lines_take_room:
        starts = [k * length + sum(widths[:k]) for k in range(count + 1)]
    else:
        starts = [k * length + widths[0] // 2 - width // 2 for k, width in enumerate(widths)]
    lines = [(start, start + width) for start, width in zip(starts, widths)]
    return [(before[1], after[0]) for before, after in zip(lines, lines[1:])], lines, lines[-1][1]


def ground_of(cell, game, style):
    if cell == game.selected and style.selection in ("ground", "inverted"):
        return style.selected
    if game.selected and style.same and game.digit(cell) and game.digit(cell) == game.digit(game.selected):
        return style.same
    if cell in game.clues and style.clue_ground:
        return style.clue_ground
    if game.selected and style.peers and game.are_peers(cell, game.selected):
        return style.peers
    return style.other_boxes if style.other_boxes and sum(game.box_of(cell)) % 2 else style.paper


def draw_tile(pen, box, ground, style):
    left, top, right, bottom = box[0], box[1], box[2] - 1, box[3] - 1
    if style.rounding == 0.5:
        pen.ellipse((left, top, right, bottom), ground)
    elif ground:
        pen.rounded_rectangle((left, top, right, bottom), style.rounding * style.cell, ground, style.tile_edge)
    if style.tile in ("raised", "sunken"):
        lit, shaded = ("#ffffff", "#707070") if style.tile == "raised" else ("#707070", "#e3e3e3")
        pen.line([(left, bottom), (left, top), (right, top)], lit, 2)
        pen.line([(left, bottom), (right, bottom), (right, top)], shaded, 2)


def draw_line(pen, along, across, is_level, colour, dashes):
    start, end = along
    width, length = across[1] - across[0], end - start
    pieces = [along]
    if dashes == "short":
        pieces = [(start + length // 5, end - length // 5)]
    elif dashes:
        on, off = (width, width) if dashes == "dotted" else (max(3, length // 7), max(2, length // 12))
        pieces = [(at, min(at + on, end)) for at in range(start, end, on + off)]
    for first, last in pieces:
        x, y = ((first, last), across) if is_level else (across, (first, last))
        pen.rectangle((x[0], y[0], x[1] - 1, y[1] - 1), colour)


def draw_lines(pen, game, rows, columns, style):
    sides = []
    for row, column in game.solution:
        for is_level, own, other, at, beside in ((True, rows, columns, row, column), (False, columns, rows, column, row)):
            for step in (0, 1):
                neighbour = (row + 2 * step - 1, column) if is_level else (row, column + 2 * step - 1)
                is_thick = (at + step) % game.box[not is_level] == 0
                if own[at + step][1] > own[at + step][0] and (style.border or neighbour in game.solution):
                    sides.append((is_thick, (other[beside][0], other[beside + 1][1]), own[at + step], is_level))
    for is_thick, along, across, is_level in sorted(set(sides)):
        colour = style.thick_colour if is_thick else style.thin_colour
        if colour:
            draw_line(pen, along, across, is_level, colour, None if is_thick else style.dashes)


def draw_marks(pen, box, marks, style):
    left, top, right, bottom = box
    small = font(style.font, style.cell * 0.26)
    corners = [(0.2, 0.2), (0.8, 0.2), (0.2, 0.8), (0.8, 0.8)]
    placed = {
        "grid": [(mark, 0.2 + 0.3 * ((int(mark) - 1) % 3), 0.2 + 0.3 * ((int(mark) - 1) // 3)) for mark in marks],
        "corner": [(mark, *corner) for mark, corner in zip(marks, corners)],
        "centre": [("".join(marks), 0.5, 0.5)],
    }
    for text, x, y in placed[style.marks]:
        pen.text((left + x * (right - left), top + y * (bottom - top)), text, style.mark, small, "mm")


def draw_contents(pen, cell, box, game, style, drop):
    x, y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
    is_selected = cell == game.selected
    disc = style.selected if is_selected and style.selection == "disc" else cell in game.clues and style.clue_disc
    if disc:
        radius = 0.42 * min(box[2] - box[0], box[3] - box[1])
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), disc)
    if is_selected and style.selection == "ring":
        pen.rectangle((box[0], box[1], box[2] - 1, box[3] - 1), None, style.selected, width_of(3.5, style))
    if cell in game.clues:
        name, colour = style.clue_font, style.clash if style.clash and game.clashes(cell) else style.clue
    elif cell in game.entries:
        name, colour = style.entry_font, style.wrong if style.wrong and game.is_wrong(cell) else style.entry
    else:
        name, colour = style.font, style.clue
    if is_selected and style.selection in ("inverted", "disc"):
        colour = "#ffffff"
    if text := game.digit(cell) or style.blank:
        face = font(name, style.cell * style.size)
        height = -face.getbbox("8", anchor="ls")[1]
        pen.text((x, y + height / 2 + drop * style.cell), text, colour, face, "ms")
    elif cell in game.marks:
        draw_marks(pen, box, game.marks[cell], style)


def draw(game, style, rng):
    """The picture, and the left, top, right and bottom of each cell inside its lines."""
    height, width = (1 + max(cell[axis] for cell in game.solution) for axis in (0, 1))
    if height > 9:
        style.cell = min(style.cell, rng.choice([900, 1200]) // height)
    ys, rows, bottom = spans(height, game.box[0], style.cell, style)
    xs, columns, right = spans(width, game.box[1], round(style.cell * style.aspect), style)
    picture = Image.new("RGBA", (right, bottom))
    pen = ImageDraw.Draw(picture)
    boxes = {(row, column): (xs[column][0], ys[row][0], xs[column][1], ys[row][1]) for row, column in game.solution}
    for cell, box in boxes.items():
        draw_tile(pen, box, ground_of(cell, game, style), style)
    draw_lines(pen, game, rows, columns, style)
    drop = rng.uniform(-0.03, 0.05)
    for cell, box in boxes.items():
        draw_contents(pen, cell, box, game, style, drop)
    return picture, boxes
