//! Draws boards in other styles than msudoku's own.

use crate::pictures::in_colour;
use msudoku::{Cell, Layout, Puzzle};
use pdf_writer::{Name, Pdf, Rect, Ref};

/// A page in another publisher's style. Places are counted in cells, across and down.
pub(crate) struct Page(pub(crate) String);

impl Page {
    pub(crate) fn new() -> Self {
        Self("48 0 0 -48 40 480 cm 2 J ".into())
    }

    pub(crate) fn corner(cell: Cell) -> (f32, f32) {
        (f32::from(cell.column() - 1), f32::from(cell.row() - 1))
    }

    pub(crate) fn text(
        &mut self,
        cell: Cell,
        (right, down): (f32, f32),
        size: f32,
        text: impl std::fmt::Display,
    ) {
        let (x, y) = Self::corner(cell);
        self.0 +=
            &format!("BT /F 1 Tf {size} 0 0 -{size} {} {} Tm ({text}) Tj ET ", x + right, y + down);
    }

    /// A colour for each group, which differs from the others in its green.
    pub(crate) fn shade(&mut self, groups: &[Vec<Cell>]) {
        let mut shades: Vec<(Cell, usize)> = Vec::new();
        for group in groups {
            let touches = |a: &Cell, b: &Cell| {
                a.row().abs_diff(b.row()) + a.column().abs_diff(b.column()) == 1
            };
            let is_free = |&shade: &usize| {
                !shades.iter().any(|(cell, other)| {
                    *other == shade && group.iter().any(|own| touches(own, cell))
                })
            };
            let shade = (0..).find(is_free).unwrap();
            shades.extend(group.iter().map(|&cell| (cell, shade)));
        }
        for (cell, shade) in shades {
            let ((x, y), red) = (Self::corner(cell), shade % 2);
            self.0 += &format!(
                "{} {} 0.8 rg {x} {y} 1 1 re f 0 g ",
                0.7 + 0.3 * red as f32,
                0.97 - 0.07 * shade as f32
            );
        }
    }

    /// A line around each group, so far inside it.
    pub(crate) fn outline(&mut self, groups: &[Vec<Cell>], inset: f32, pen: f32) {
        for group in groups {
            let has = |x: f32, y: f32| group.iter().any(|&cell| Self::corner(cell) == (x, y));
            for (x, y) in group.iter().map(|&cell| Self::corner(cell)) {
                for (right, down) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
                    let [from, to] = [1.0, -1.0].map(|way: f32| {
                        let (along, out) = (
                            way * if has(x + way * down, y + way * right) {
                                0.5
                            } else {
                                0.5 - inset
                            },
                            0.5 - inset,
                        );
                        format!(
                            "{} {}",
                            x + 0.5 + right * out + down * along,
                            y + 0.5 + down * out + right * along
                        )
                    });
                    if !has(x + right, y + down) {
                        self.0 += &format!("{pen} w {from} m {to} l S ");
                    }
                }
            }
        }
    }

    /// Its lines, with thick ones around the `groups`, and its clues and sums.
    pub(crate) fn draw(&mut self, puzzle: &Puzzle, groups: &[Vec<Cell>]) {
        let cells = puzzle.layout().cells();
        self.outline(&cells.iter().map(|&cell| vec![cell]).collect::<Vec<_>>(), 0.0, 0.012);
        self.outline(&[groups, &[cells.to_vec()]].concat(), 0.0, 0.06);
        puzzle.clues().for_each(|(cell, digit)| self.text(cell, (0.34, 0.76), 0.58, digit));
        for (cage, sum) in puzzle.cages().iter().filter_map(|cage| Some((cage, cage.sum()?))) {
            self.text(cage.cells()[0], (0.14, 0.3), 0.22, sum);
        }
    }

    pub(crate) fn to_pdf(&self) -> Vec<u8> {
        let (mut pdf, [catalog, tree, page, font, content]) =
            (Pdf::new(), [1, 2, 3, 4, 5].map(Ref::new));
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree).kids([page]).count(1);
        let paper = Rect::new(0.0, 0.0, 520.0, 520.0);
        pdf.page(page)
            .parent(tree)
            .media_box(paper)
            .contents(content)
            .resources()
            .fonts()
            .pair(Name(b"F"), font);
        pdf.type1_font(font).base_font(Name(b"Helvetica"));
        pdf.stream(content, self.0.as_bytes());
        pdf.finish()
    }

    /// As a PNG, in colour.
    pub(crate) fn screenshot(&self) -> Vec<u8> {
        let mut file = std::io::Cursor::new(Vec::new());
        in_colour(self.to_pdf(), 1.0).write_to(&mut file, image::ImageFormat::Png).unwrap();
        file.into_inner()
    }
}

/// Its boxes or its regions.
pub(crate) fn blocks(layout: &Layout) -> Vec<Vec<Cell>> {
    let units =
        layout.unit_cells().filter(|(kind, _)| ["box", "extra"].contains(&&*kind.to_string()));
    units.map(|(_, cells)| cells).collect()
}
