//! The reference engine's four independent choices.

use crate::named::{UnknownName, named_enum};
use std::{fmt, str::FromStr};

named_enum! {
    /// The order in which nodes are expanded.
    #[derive(Default)]
    Search {
        /// Depth first.
        #[default]
        DepthFirst = "dfs",
        /// Breadth first, up to a memory limit.
        BreadthFirst = "bfs",
        /// Depth first, cut off at [`Strategy::depth`].
        DepthLimited = "dls",
        /// Depth limited at 0, 1, 2 and so on.
        IterativeDeepening = "ids",
        /// No search: inference alone.
        None = "none",
    }
}

named_enum! {
    /// What is concluded after each guess.
    #[derive(Default)]
    Inference {
        /// Naked and hidden singles until nothing changes.
        #[default]
        Singles = "singles",
        /// Nothing: the guess is only tested against its peers.
        None = "none",
        /// Forward checking: the digit is struck from the peers.
        Forward = "forward",
        /// Arc consistency, by the arc queue.
        Ac3 = "ac3",
        /// Singles, naked and hidden pairs, pointing and claiming.
        Pairs = "pairs",
    }
}

named_enum! {
    /// Which cell to guess in. Remaining ties go to the first in reading order.
    #[derive(Default)]
    Select {
        /// Fewest candidates, then most unsettled peers.
        #[default]
        MrvDegree = "mrv-degree",
        /// Fewest candidates (minimum remaining values).
        Mrv = "mrv",
        /// The first unsettled cell.
        First = "first",
    }
}

named_enum! {
    /// Which digit to try first. Remaining ties go to the lower digit.
    #[derive(Default)]
    Order {
        /// From the lowest.
        #[default]
        Numeric = "numeric",
        /// The one that the fewest peers still have (least constraining value).
        LeastConstraining = "lcv",
    }
}

/// A textbook search method.
///
/// It parses from its choices' names in any order, such as `bfs+forward+mrv` or `mrv-degree-lcv`;
/// those left out keep their defaults. `none` is the inference, unless another word names that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strategy {
    /// The order in which nodes are expanded.
    pub search: Search,
    /// What is concluded after each guess.
    pub inference: Inference,
    /// Which cell to guess in.
    pub select: Select,
    /// Which digit to try first.
    pub order: Order,
    /// Where depth-limited search stops; by default at the number of blanks.
    pub depth: Option<usize>,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { search, inference, select, order, .. } = *self;
        let is_preset = (search, inference) == (Search::DepthFirst, Inference::Singles);
        match (search, order) {
            (Search::None, _) => write!(f, "none+{inference}"),
            (_, Order::Numeric) if is_preset => write!(f, "{select}"),
            _ if is_preset => write!(f, "{select}-{order}"),
            (_, Order::Numeric) => write!(f, "{search}+{inference}+{select}"),
            _ => write!(f, "{search}+{inference}+{select}+{order}"),
        }
    }
}

impl FromStr for Strategy {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let joined = name.to_lowercase().replace("mrv-degree", "mrv_degree");
        let mut words: Vec<String> =
            joined.split(['+', '-', ',', '/', ':', ' ']).map(|w| w.replace('_', "-")).collect();
        words.sort_by_key(|word| word == "none");
        let (mut search, mut inference, mut select, mut order) = (None, None, None, None);
        for word in &words {
            let is_used = fill(&mut inference, word)
                || fill(&mut search, word)
                || fill(&mut select, word)
                || fill(&mut order, word);
            if !is_used {
                return Err(UnknownName::new(name, valid_names()));
            }
        }
        Ok(Self {
            search: search.unwrap_or_default(),
            inference: inference.unwrap_or_default(),
            select: select.unwrap_or_default(),
            order: order.unwrap_or_default(),
            depth: None,
        })
    }
}

/// Makes a choice from `word`, if it is still open and the word names it.
fn fill<T: FromStr>(choice: &mut Option<T>, word: &str) -> bool {
    let was_open = choice.is_none();
    if was_open {
        *choice = word.parse().ok();
    }
    was_open && choice.is_some()
}

fn valid_names() -> String {
    fn line<T: ToString>(choice: &str, values: &[T]) -> String {
        format!("\n  {choice:11}{}", values.iter().map(T::to_string).collect::<Vec<_>>().join(", "))
    }
    "auto, mrv, mrv-degree, mrv-degree-lcv,\nor at most one word of each line, joined by `+` as in bfs+forward+mrv:".to_owned()
        + &line("search", Search::ALL)
        + &line("inference", Inference::ALL)
        + &line("select", Select::ALL)
        + &line("order", Order::ALL)
}
