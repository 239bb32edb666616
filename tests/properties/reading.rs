use crate::random::{Random, boards};
use crate::writing::{Style, encode};
use crate::{digits, in_rounds};
use msudoku::{GenerateOptions, Layout, Puzzle, Reader, Solver};
use std::io::Read;

/// Three puzzles for each of some built-in layouts.
pub(crate) fn samples(first: u64) -> Vec<Vec<Puzzle>> {
    let names = "classic 2x2 3x3 sohei samurai twodoku butterfly flower windmill gattai-3 tiny-samurai 4x4 6x6";
    let puzzles = |name| {
        let (layout, mut options) = (Layout::builtin(name).unwrap(), GenerateOptions::default());
        options.min_clues = layout.cells().len() * 2 / 5;
        (first..first + 3)
            .map(|k| Solver::default().generate(&layout, &options, k).unwrap().puzzle)
            .collect()
    };
    names.split(' ').map(puzzles).collect()
}

pub(crate) fn read(input: impl Read, layout: Option<&Layout>) -> Vec<Result<Puzzle, String>> {
    let reader = Reader::new(input, "file");
    let reader = if let Some(layout) = layout { reader.with_layout(layout) } else { reader };
    reader.map(|entry| entry.map(|entry| entry.puzzle).map_err(|error| error.to_string())).collect()
}

fn all_ok(puzzles: &[Puzzle]) -> Vec<Result<Puzzle, String>> {
    puzzles.iter().cloned().map(Ok).collect()
}

/// Hands out a few bytes at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8], Random);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1 + self.1.below(40)])
    }
}

#[test]
fn any_form_reads_back_the_same_however_it_arrives() {
    in_rounds(|first| {
        let (samples, mut random) = (samples(first), Random::new(first + 1));
        for (seed, puzzles) in (0..1100).zip(samples.iter().cycle()) {
            let (text, layout) = (Style::random(&mut random).write(puzzles), puzzles[0].layout());
            let bytes = encode(&text, &mut random);
            assert_eq!(read(&bytes[..], Some(layout)), all_ok(puzzles), "\n{text}");
            assert_eq!(
                read(Trickle(&bytes, Random::new(seed)), Some(layout)),
                all_ok(puzzles),
                "\n{text}"
            );
        }
    });
}

#[test]
fn drawings_and_lines_read_back_on_random_layouts() {
    in_rounds(|first| {
        for (mut random, board, solution) in boards(120) {
            random =
                if first == 0 { random } else { Random::new(first + random.below(10_000) as u64) };
            let percent = random.below(100);
            let puzzle = board.puzzle(&random.clues(&board, &solution, percent));
            let marked =
                puzzle.drawing().marking([board.cell(0), board.cell(random.below(solution.len()))]);
            for text in [puzzle.to_string(), puzzle.drawing().to_string(), marked.to_string()] {
                assert_eq!(
                    read(text.as_bytes(), Some(puzzle.layout())),
                    [Ok(puzzle.clone())],
                    "\n{text}"
                );
            }
        }
    });
}

#[test]
fn without_a_layout_the_right_one_is_found_or_none() {
    in_rounds(|first| {
        let (samples, mut random, mut found) = (samples(first), Random::new(first + 2), 0);
        for puzzles in samples.iter().cycle().take(330) {
            let text = Style::random(&mut random).write(puzzles);
            match &read(text.as_bytes(), None)[..] {
                [Err(refusal), ..] => {
                    assert!(refusal.contains("name the layout"), "{refusal}\n{text}")
                }
                entries => {
                    let is_same = |(entry, original): (&Result<_, _>, _)| {
                        entry.as_ref().is_ok_and(|found| differences(found, original) == 0)
                    };
                    assert!(
                        entries.len() == 3 && entries.iter().zip(puzzles).all(is_same),
                        "{entries:?}\n{text}"
                    );
                    found += 1;
                }
            }
        }
        assert!(found > 270, "only {found}");
    });
}

/// Replaces or drops one character, or adds one after it; never a line end.
pub(crate) fn damage(text: &str, random: &mut Random) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let places: Vec<_> =
        (0..characters.len()).filter(|&k| !"\r\n".contains(characters[k])).collect();
    let (at, new) = (
        random.pick(&places),
        random.pick(&['7', '.', '0', ' ', 'l', 'O', '#', ',', '-', '|', 'é', '%']),
    );
    match random.below(3) {
        0 => characters[at] = new,
        1 => _ = characters.remove(at),
        _ => characters.insert(at + 1, new),
    }
    characters.into_iter().collect()
}

/// Two layouts with the same cells and units, as flower and flower-4 have, count as one.
pub(crate) fn differences(found: &Puzzle, original: &Puzzle) -> usize {
    let (a, b) = (found.layout(), original.layout());
    if (a.cells(), a.unit_count()) != (b.cells(), b.unit_count()) {
        return usize::MAX;
    }
    digits(found).into_iter().zip(digits(original)).filter(|(a, b)| a != b).count()
}

#[test]
fn one_damaged_character_is_an_error_or_one_changed_cell_and_shifts_nothing() {
    in_rounds(|first| {
        let (samples, mut random) = (samples(first), Random::new(first + 3));
        for puzzles in samples.iter().cycle().take(6000) {
            let text = damage(&Style::random(&mut random).write(puzzles), &mut random);
            let entries = read(text.as_bytes(), Some(puzzles[0].layout()));
            assert_eq!(entries.len(), puzzles.len(), "{entries:?}\n{text}");
            let changed: Vec<_> =
                entries.iter().zip(puzzles).filter(|(a, b)| a.as_ref() != Ok(b)).collect();
            match changed[..] {
                [] | [(Err(_), _)] => {}
                [(Ok(found), original)] if differences(found, original) <= 1 => {}
                _ => panic!("{changed:?}\n{text}"),
            }
        }
    });
}

#[test]
fn damage_never_makes_a_file_pass_in_silence_for_another_layout() {
    in_rounds(|first| {
        let (samples, mut random) = (samples(first), Random::new(first + 4));

        for puzzles in samples.iter().cycle().take(330) {
            let puzzles = &puzzles[..1 + random.below(3)];
            let text = damage(&Style::random(&mut random).write(puzzles), &mut random);
            if let Ok(found) =
                read(text.as_bytes(), None).into_iter().collect::<Result<Vec<_>, _>>()
            {
                let is_near = found.iter().zip(puzzles).all(|(a, b)| differences(a, b) <= 1);
                assert!(is_near && found.len() == puzzles.len(), "{found:?}\n{text}");
            }
        }
    });
}
