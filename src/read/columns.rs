//! Where the columns of a board stand on the screen, when its blanks are spaces.

use std::collections::BTreeSet;

/// The columns where cells stand, and those where cells would if any had a clue.
/// It takes the columns of each row's marks, and of its upright lines.
pub(super) fn find(marks: &[Vec<u16>], bars: &[&[u16]]) -> Option<Vec<u16>> {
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
    // Each stretch between two lines has the same margins, though the frame may add to them.
    let left = used.iter().filter_map(|&x| Some(x - line_before(x)?)).min().unwrap_or(1);
    let right = used.iter().filter_map(|&x| Some(line_after(x)? - x)).min().unwrap_or(1);
    let is_column = |&x: &u16| {
        let (before, after) = (line_before(x), line_after(x));
        let start = before.map_or(0, |line| line + left);
        let neighbour = used.range(start..).next().filter(|&&other| line_before(other) == before);
        x >= start
            && after.is_none_or(|line| line - x >= right)
            && x.abs_diff(neighbour.copied().unwrap_or(start)) % pitch == 0
    };
    let start = lines.first().filter(|&&line| line < first).map_or(0, |&line| line);
    let columns: Vec<u16> = (start..=line_after(last).and(lines.last().copied()).unwrap_or(last))
        .filter(is_column)
        .collect();
    // Wider spaces between boxes leave whole columns unused, which blanks hardly do.
    let inner = columns.iter().filter(|x| (first..=last).contains(x)).count();
    if lines.is_empty() && inner > used.len() + 1 {
        return Some(Vec::from_iter(used));
    }
    Some(columns)
}

fn divisor(a: u16, b: u16) -> u16 {
    if b == 0 { a } else { divisor(b, a % b) }
}
