//! Ready-made sets of strategies, each for one classroom question.

use crate::named::named_enum;
use crate::solve::{Inference, Order, Search, Select, Strategy};

named_enum! {
    /// A set of strategies that belong side by side.
    Suite {
        /// Forward checking and AC-3: alone, with MRV, with LCV, with both, and with degree too.
        Heuristics = "heuristics",
        /// The four searches, without inference or heuristics.
        Uninformed = "uninformed",
        /// No search: AC-3, singles and pairs.
        Elimination = "elimination",
    }
}

impl Suite {
    /// Its strategies.
    pub fn strategies(self) -> Vec<Strategy> {
        use {Order::*, Search::*, Select::*};
        let strategy = |search, inference, (select, order)| Strategy {
            search,
            inference,
            select,
            order,
            depth: Option::None,
        };
        match self {
            Self::Heuristics => {
                let heuristics = [
                    (First, Numeric),
                    (Mrv, Numeric),
                    (First, LeastConstraining),
                    (Mrv, LeastConstraining),
                    (MrvDegree, LeastConstraining),
                ];
                let with = |inference| heuristics.map(|pair| strategy(DepthFirst, inference, pair));
                [Inference::Forward, Inference::Ac3].map(with).concat()
            }
            Self::Uninformed => [BreadthFirst, DepthFirst, DepthLimited, IterativeDeepening]
                .map(|search| strategy(search, Inference::None, (First, Numeric)))
                .to_vec(),
            Self::Elimination => [Inference::Ac3, Inference::Singles, Inference::Pairs]
                .map(|inference| strategy(Search::None, inference, Default::default()))
                .to_vec(),
        }
    }
}
