//! Where the columns of a board stand on the screen, when its blanks are spaces.

use std::collections::BTreeSet;

/// Finds the screen columns that hold cells, including those in which no row has a clue. It takes
/// the columns of each row's marks and of its upright lines. The flag in the result says whether
/// unused columns were left out.
pub(super) fn find(marks: &[Vec<u16>], bars: &[&[u16]]) -> Option<(Vec<u16>, bool)> {
    let used: BTreeSet<u16> = marks.iter().flatten().copied().collect();
    let lines: BTreeSet<u16> = bars.iter().copied().flatten().copied().collect();
    let (&first, &last) = used.first().zip(used.last()).filter(|(_, last)| **last < 4096)?;
    // Such a row has lost or gained a character.
    if !used.is_disjoint(&lines) {
        return None;
    }
    let line_before = |x: u16| lines.range(..x).next_back().copied();
    let line_after = |x: u16| lines.range(x..).next().copied();
    let pairs = used.iter().zip(used.iter().skip(1));
    let steps = pairs.filter(|&(&a, &b)| line_before(a) == line_before(b)).map(|(a, b)| b - a);
    let pitch = steps.fold(0, divisor).max(1);
    let start = lines.first().filter(|&&line| line < first).map_or(0, |&line| line);
    let end = line_after(last).and(lines.last().copied()).unwrap_or(last);
    let with_margins = |left: u16, right: u16| {
        let is_column = |&x: &u16| {
            let (before, after) = (line_before(x), line_after(x));
            let start = before.map_or(0, |line| line.saturating_add(left));
            let neighbour =
                used.range(start..).next().filter(|&&other| line_before(other) == before);
            x >= start
                && after.is_none_or(|line| line - x >= right)
                && x.abs_diff(neighbour.copied().unwrap_or(start)) % pitch == 0
        };
        Vec::from_iter((start..=end).filter(is_column))
    };
    let is_even = |columns: &Vec<u16>| {
        let mut boxes = columns.chunk_by(|&a, &b| line_before(a) == line_before(b)).map(<[_]>::len);
        boxes.next().is_some_and(|first| boxes.all(|other| other == first))
    };
    // Each stretch between two lines has the same margins, though the frame may add to them. If
    // the stretches then differ, no clue stood as near to a line as a cell does.
    let left = used.iter().filter_map(|&x| Some(x - line_before(x)?)).min().unwrap_or(1);
    let right = used.iter().filter_map(|&x| Some(line_after(x)? - x)).min().unwrap_or(1);
    let tries =
        [(left, right), (left.min(2), right.min(2))].map(|(left, right)| with_margins(left, right));
    let columns = tries.iter().find(|columns| is_even(columns)).unwrap_or(&tries[0]).clone();
    // Wider spaces between boxes leave whole columns unused, which blanks hardly do.
    let inner = columns.iter().filter(|x| (first..=last).contains(x)).count();
    let is_squeezed = lines.is_empty() && inner > used.len() + 1;
    Some(if is_squeezed { (Vec::from_iter(used), true) } else { (columns, false) })
}

fn divisor(a: u16, b: u16) -> u16 {
    if b == 0 { a } else { divisor(b, a % b) }
}
