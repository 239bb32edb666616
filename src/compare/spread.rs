//! A list of figures, summed up.

/// How a figure varies over some runs. A quartile that falls between two runs is interpolated.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// The sum.
    pub total: f64,
    /// The sum over the number of runs.
    pub mean: f64,
    /// The least.
    pub min: f64,
    /// A quarter of the runs are below it.
    pub lower_quartile: f64,
    /// Half are.
    pub median: f64,
    /// Three quarters are.
    pub upper_quartile: f64,
    /// The greatest.
    pub max: f64,
}

impl Spread {
    pub(super) fn new(mut figures: Vec<f64>) -> Self {
        let Some(last) = figures.len().checked_sub(1) else { return Self::default() };
        figures.sort_by(f64::total_cmp);
        let [min, lower_quartile, median, upper_quartile, max] = [0, 1, 2, 3, 4].map(|quarters| {
            let at = (last * quarters) as f64 / 4.0;
            let (below, above) = (figures[at.floor() as usize], figures[at.ceil() as usize]);
            below + (above - below) * at.fract()
        });
        let total: f64 = figures.iter().sum();
        Self {
            total,
            mean: total / figures.len() as f64,
            min,
            lower_quartile,
            median,
            upper_quartile,
            max,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_median_of_an_even_number_lies_between_the_middle_two() {
        let spread = Spread::new(vec![10.0, 1.0, 3.0, 2.0]);
        assert_eq!((spread.total, spread.mean, spread.median), (16.0, 4.0, 2.5));
        assert_eq!((spread.min, spread.lower_quartile, spread.max), (1.0, 1.75, 10.0));
        assert_eq!(Spread::new(Vec::new()), Spread::default());
    }
}
