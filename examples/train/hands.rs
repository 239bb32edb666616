//! Handwritten digits, drawn from the strokes that people make them with.

use crate::random::Random;
use std::f32::consts::TAU;

/// From the middle of a digit, in its heights.
pub(crate) type Point = (f32, f32);

/// The ways to write each digit from 1 to 9. Points are in hundredths of the digit's width and
/// height, from the top left. The pen curves through them, turns sharply at `;`, and lifts at `|`.
const FORMS: [&[&str]; 9] = [
    &[
        "50,0 50,50 50,100",
        "50,0 50,100",
        "50,0 50,100",
        "15,30 55,0; 55,100",
        "0,55 60,0; 60,100",
        "0,72 35,40 65,0; 70,100",
        "20,25 55,0; 52,100 | 10,100 95,98",
        "10,40 55,0; 50,97; 5,100; 100,95",
        "40,10 52,0; 50,100",
        "62,0 44,45 46,100",
        "52,0 56,55 42,100",
        "50,0 50,100 | 15,100 85,100",
    ],
    &[
        "10,25 45,0 85,22 55,65 5,100; 100,98",
        "15,15 50,0 80,25 55,75 18,100 3,85 25,72 60,88 100,98",
        "5,5 85,2; 5,98; 100,98",
        "20,40 12,18 48,0 85,25 60,65 8,95; 45,88 95,98",
        "20,8 55,0 72,25 40,70 10,92 40,100 100,90",
        "10,20 40,0 75,10 78,45 50,88 15,98 0,78 25,60 60,70 100,95",
        "15,12 45,0 62,20 45,60 15,95 0,92 20,78 60,82 100,75",
        "30,5 62,2 76,35 58,80 22,100 2,82 30,62 65,68 100,72",
        "10,15 50,0 62,22 30,70 22,95 55,100 85,88",
        "15,22 50,5 72,20 55,62 15,100 5,85 40,66 105,68",
    ],
    &[
        "10,15 48,0 82,20 38,47; 90,68 55,100 5,88",
        "10,2 85,2; 35,42; 88,62 62,98 5,90",
        "15,5 60,2 75,22 35,45 75,55 88,80 50,100 10,95",
        "25,8 65,0 80,20 50,42 25,46 55,42 90,62 65,92 0,100",
        "5,25 30,2 70,5 70,32 45,48; 80,55 90,80 55,100 15,92 5,75",
        "5,8 45,0 68,14 25,42; 70,42 95,68 65,97 15,96",
    ],
    &[
        "60,0 0,68; 100,66 | 68,25 66,100",
        "68,100 68,0; 0,68; 100,68",
        "15,0 8,50; 85,48 | 82,0 78,100",
        "20,0 5,40 25,58 80,45 | 82,0 72,100",
        "35,0 8,50 18,70 100,66 | 62,40 58,100",
        "18,0 10,35 40,50 75,32 85,0; 72,100",
        "35,0 5,60; 100,55 | 72,5 62,100",
        "12,8 5,55; 50,52 100,42 | 70,0 68,100",
        "45,0 15,35 5,58 45,58 95,48 | 88,8 70,55 58,100",
        "15,5 10,62; 50,55 90,52 | 85,0 82,100",
        "12,0 5,45 22,72 55,62 82,35 | 85,5 85,100",
        "22,5 10,58; 0,62; 100,55 | 72,0 70,100",
    ],
    &[
        "88,0 22,2; 14,45; 55,38 90,65 55,100 5,88",
        "25,2 15,45; 60,40 85,70 50,100 8,90 | 25,5 100,0",
        "90,5 45,2 18,25 50,48 82,72 48,100 5,90",
        "25,5 20,42 65,48 78,78 40,100 5,85 | 35,15 100,0",
        "95,0 30,8; 22,50; 70,55 75,85 40,100 10,95",
        "35,12 22,45 52,52 58,82 28,100 0,78 | 35,15 68,6 100,2",
        "80,0 18,5; 10,48; 45,35 88,50 85,88 45,100 18,82",
        "100,0 60,5 15,20; 25,42 70,55 80,85 45,100 5,92",
        "110,2 45,8; 25,48; 55,42 72,65 45,95 0,95",
    ],
    &[
        "75,0 30,28 8,70 42,100 88,78 60,50 12,68",
        "85,12 58,0 15,35 12,80 50,100 90,74 55,46 12,62",
        "55,0 20,45 15,88 52,100 88,72 65,55 35,72 35,100",
        "70,0 35,35 12,78 35,100 72,85 65,62 22,72",
        "45,0 12,40 15,85 58,98 95,70 75,48 48,62 42,85",
        "65,0 22,30 5,72 40,100 85,85 88,55 52,52 28,78",
        "55,0 28,45 22,88 48,100 72,84 58,70 38,84 36,98",
        "18,0 5,50 22,92 68,98 100,72 78,52 52,70 52,98",
        "85,5 45,5 12,50 25,95 72,92 78,62 45,60 25,80",
    ],
    &[
        "5,3 92,0; 38,100",
        "5,3 92,0; 38,100 | 25,52 98,50",
        "8,28 10,3; 90,2; 55,100",
        "5,10 45,5 88,0; 62,45 48,100",
        "5,8 45,5 80,0; 58,50 48,100 | 18,56 100,48",
        "5,8 55,0 85,10 70,50 50,100",
        "2,25 15,5 55,2 85,5; 78,50 68,100",
        "5,18 10,2; 80,2; 55,100 | 30,55 100,52",
        "5,45 8,8; 50,2 88,2; 82,50 72,100",
        "5,20 40,2 82,5 88,35 42,100",
        "0,40 22,8 60,5 92,0; 68,50 50,100",
    ],
    &[
        "80,15 48,0 14,20 50,48 88,75 50,100 10,76 50,46 82,14",
        "50,0 18,22 50,45 82,22 50,0 | 50,45 10,72 50,100 90,72 50,45",
        "70,5 35,2 18,25 55,55 70,85 35,100 15,80 50,45 95,8",
        "50,45 15,22 50,0 85,20 48,48 15,78 48,100 85,76 50,45",
        "75,10 40,0 8,22 45,52 62,82 40,100 22,82 50,48 90,22 72,5",
        "72,18 55,0 22,15 48,42 85,72 52,100 8,82 35,50 75,22",
        "40,0 15,22 50,52 72,82 42,100 18,80 55,45 88,15 60,2",
        "95,12 55,0 15,15 42,45 75,72 55,100 12,90 30,55 100,25",
    ],
    &[
        "85,12 48,0 10,25 40,50 85,20; 78,100",
        "85,15 48,0 10,25 42,50 86,22; 84,70 52,100 10,88",
        "80,20 55,0 12,18 22,45 65,40 88,10; 45,100",
        "85,40 40,50 8,26 48,0 88,25 75,70 35,100",
        "70,2 30,5 8,35 40,45 80,15; 80,55 82,100",
        "75,10 45,0 15,18 35,38 80,15; 70,100",
        "78,25 60,0 18,15 5,45 38,52 78,28; 85,65 92,100",
        "80,30 70,2 30,5 5,42 25,62 70,48 80,20; 76,100",
        "72,12 48,0 28,18 45,34 72,18; 62,60 52,100",
    ],
];
/// The straight pieces that a curve has between two of its points.
const PIECES: usize = 5;

/// The lines that a pen follows to write a digit once. No two come out alike.
pub(crate) fn write(digit: usize, random: &mut Random) -> Vec<Vec<Point>> {
    let forms = FORMS[digit - 1];
    let (form, tremor) = (forms[random.below(forms.len())], random.between(0.03, 0.15));
    let bend = bend(random);
    let mut lines = Vec::new();
    for stroke in form.split('|') {
        let lift = (random.around(0.6 * tremor), random.around(0.5 * tremor));
        let (mut line, mut points) = (Vec::new(), Vec::<Point>::new());
        for run in stroke.split(';') {
            points.drain(..points.len().saturating_sub(1));
            points.extend(run.split_whitespace().map(parse).map(|(x, y)| {
                (x + lift.0 + random.around(tremor), y + lift.1 + random.around(0.7 * tremor))
            }));
            line.extend(curve(&points));
        }
        // A pen lands late or lifts early.
        if line.len() > 4 * PIECES {
            line.drain(..random.below(3));
            line.truncate(line.len() - random.below(3));
        }
        lines.push(line.into_iter().map(&bend).collect());
    }
    lines
}

/// A tangle, as over a digit that is crossed out.
pub(crate) fn scribble(random: &mut Random) -> Vec<Vec<Point>> {
    let count = 14 + random.below(14);
    let point = |_| (random.between(-0.5, 0.5), random.between(-0.5, 0.5));
    vec![curve(&(0..count).map(point).collect::<Vec<_>>())]
}

fn parse(point: &str) -> Point {
    let (x, y) = point.split_once(',').expect("a point has two numbers");
    let share = |number: &str| number.parse::<f32>().expect("a number") / 100.0 - 0.5;
    (share(x), share(y))
}

/// One writer's width, slant and tilt, with slow waves that swell one part and shrink another.
fn bend(random: &mut Random) -> impl Fn(Point) -> Point + use<> {
    let (width, slant) = (0.75 + random.around(0.5), 0.1 + random.around(0.5));
    let (waist, taper) = (random.around(0.55), random.around(0.6));
    let (sine, cosine) = random.around(0.28).sin_cos();
    let waves =
        [(); 4].map(|()| [random.around(0.06), random.between(3.0, 8.0), random.between(0.0, TAU)]);
    move |(x, y)| {
        let wave = |k: usize, at: f32| waves[k][0] * (waves[k][1] * at + waves[k][2]).sin();
        let (x, y) = (x + wave(0, y) + wave(1, x), y + wave(2, x) + 0.6 * wave(3, y));
        let (x, y) = (x * width * (1.0 + taper * y) - slant * y, y + waist * (0.25 - y * y));
        (x * cosine - y * sine, y * cosine + x * sine)
    }
}

/// A Catmull-Rom spline through the points.
fn curve(points: &[Point]) -> Vec<Point> {
    let last = points.len() - 1;
    let between = |k: usize, t: f32| {
        let near = [k.saturating_sub(1), k, k + 1, (k + 2).min(last)].map(|k| points[k]);
        let (t2, t3) = (t * t, t * t * t);
        let (leaving, arriving) = (0.6 * (t3 - 2.0 * t2 + t), 0.6 * (t3 - t2));
        let end = 3.0 * t2 - 2.0 * t3;
        let weights = [-leaving, 1.0 - end - arriving, end + leaving, arriving];
        let sum = |axis: fn(Point) -> f32| (0..4).map(|k| weights[k] * axis(near[k])).sum();
        (sum(|at| at.0), sum(|at| at.1))
    };
    let pieces =
        (0..last * PIECES).map(|k| between(k / PIECES, (k % PIECES) as f32 / PIECES as f32));
    pieces.chain([points[last]]).collect()
}
