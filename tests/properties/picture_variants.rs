//! Killers, jigsaws and grids of 16 in pictures.

use crate::pictures::{photographed, printed, saved, scanned};
use crate::random::Random;
use image::{ImageFormat, imageops};
use msudoku::{Booklet, Cell, Paper, Reader};

#[test]
fn a_killer_is_refused_in_print_in_a_photograph_and_on_a_dark_screen() {
    let (mut puzzle, _) = printed(8);
    let first = puzzle.layout().grids()[0].corner();
    let cells = [(3, 3), (3, 4), (4, 4)];
    let cells = cells.map(|(down, right)| Cell::new(first.row() + down, first.column() + right));
    puzzle.add_cage(Some(15), cells).unwrap();
    let mut booklet = Booklet::new(None);
    booklet.add(puzzle, None);
    let pdf = booklet.to_pdf(Paper::A4);
    let mut page = scanned(pdf.clone());
    let photo = saved(&photographed(&page, &mut Random::new(8)), ImageFormat::Jpeg);
    imageops::invert(&mut page);
    for file in [pdf, photo, saved(&page, ImageFormat::Png)] {
        let errors: Vec<_> = Reader::new(&file[..], "picture").map(Result::unwrap_err).collect();
        assert!(errors.len() == 1 && errors[0].message().contains("`cages`"), "{errors:?}");
    }
}
