//! The techniques by name, and the level that each belongs to.

use crate::named::named_enum;

named_enum! {
    /// How hard a puzzle is, by the hardest technique that it needs.
    #[derive(PartialOrd, Ord)]
    Level {
        /// Singles.
        Easy = "easy",
        /// Pointing, claiming and pairs.
        Medium = "medium",
        /// Triples, quads and X-wing.
        Hard = "hard",
        /// Larger fish, wings and colouring.
        Expert = "expert",
        /// Chains, or trial.
        Extreme = "extreme",
    }
}

named_enum! {
    /// A way to make progress without a computer, from the easiest.
    #[derive(PartialOrd, Ord)]
    Technique {
        /// A digit has one place in a unit.
        HiddenSingle = "hidden-single",
        /// A cell has one candidate.
        NakedSingle = "naked-single",
        /// A digit's places in a box or extra unit all lie in another unit.
        Pointing = "pointing",
        /// A digit's places in a row or column all lie in another unit.
        Claiming = "claiming",
        /// Two cells of a unit have two candidates between them.
        NakedPair = "naked-pair",
        /// Two digits have two places in a unit between them.
        HiddenPair = "hidden-pair",
        /// A naked pair, with three.
        NakedTriple = "naked-triple",
        /// A hidden pair, with three.
        HiddenTriple = "hidden-triple",
        /// A digit's places in two rows lie in two columns, or the other way round.
        XWing = "x-wing",
        /// A naked pair, with four.
        NakedQuad = "naked-quad",
        /// A hidden pair, with four.
        HiddenQuad = "hidden-quad",
        /// An X-wing, with three.
        Swordfish = "swordfish",
        /// A cell of two candidates sees two others that share a third.
        XyWing = "xy-wing",
        /// The same, with all three candidates in the middle cell.
        XyzWing = "xyz-wing",
        /// A digit's either-or pairs are painted in two colours.
        SimpleColouring = "simple-colouring",
        /// An X-wing, with four.
        Jellyfish = "jellyfish",
        /// A chain of "if not this, then that" shows that one of its ends holds.
        AlternatingChain = "alternating-chain",
        /// A digit is tried, and fails.
        Trial = "trial",
    }
}

impl Technique {
    /// The level of a puzzle that needs nothing harder.
    pub fn level(self) -> Level {
        match self {
            _ if self < Self::Pointing => Level::Easy,
            _ if self < Self::NakedTriple => Level::Medium,
            _ if self < Self::Swordfish => Level::Hard,
            _ if self < Self::AlternatingChain => Level::Expert,
            _ => Level::Extreme,
        }
    }
}
