//! The techniques by name, and the level that each belongs to.

use crate::named::named_enum;
use std::cmp::Ordering;

named_enum! {
    /// How hard a puzzle is, by the hardest technique that it needs.
    #[derive(PartialOrd, Ord)]
    Level {
        /// Singles. With cages: their combinations, and single innies and outies.
        Easy = "easy",
        /// Pointing, claiming and pairs. With cages: the rule of 45 on many units, or on two or
        /// three cells.
        Medium = "medium",
        /// Triples, quads and X-wing. With cages: clashes, killer pairs and innie-outie differences.
        Hard = "hard",
        /// Larger fish, wings and colouring. With cages: the rule of 45 on four cells or more.
        Expert = "expert",
        /// Chains, or trial.
        Extreme = "extreme",
    }
}

named_enum! {
    /// A way to make progress without a computer. The easier of two compares as the lesser.
    ///
    /// [`ALL`](Self::ALL) lists those for any puzzle from the easiest, and then those for cages.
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
        /// A cage has one open cell, which holds the rest of its sum.
        CageRemainder = "cage-remainder",
        /// A digit is in none of the combinations that make a cage's sum.
        CageCombination = "cage-combination",
        /// A digit that a cage must hold has one place in it.
        CageHiddenSingle = "cage-hidden-single",
        /// A cell sees every place of a digit that a cage must hold.
        CagePointing = "cage-pointing",
        /// The rule of 45 leaves one open cell inside one or two units.
        Innie = "innie",
        /// The rule of 45 leaves one open cell outside one or two units.
        Outie = "outie",
        /// An innie of three units or more.
        WideInnie = "wide-innie",
        /// An outie of three units or more.
        WideOutie = "wide-outie",
        /// A digit in one cell of a cage leaves the others no way to make the sum.
        CageArrangement = "cage-arrangement",
        /// A digit's places in a unit all lie in one cage.
        CageClaiming = "cage-claiming",
        /// The rule of 45 gives the sum of two or three innies, or outies.
        HiddenCage = "hidden-cage",
        /// A combination would leave nothing for a cell or another cage in its unit.
        CageClash = "cage-clash",
        /// Two cages of a unit, or a cage and a cell, each need one of two digits.
        KillerPair = "killer-pair",
        /// The rule of 45 gives the difference between innies and outies, up to three in all.
        InnieOutie = "innie-outie",
        /// A hidden cage of four to six cells.
        LargeHiddenCage = "large-hidden-cage",
        /// A killer pair, with three.
        KillerTriple = "killer-triple",
        /// Claiming, a clash or a killer pair in which a hidden cage takes part.
        HiddenCageClash = "hidden-cage-clash",
        /// A difference between four or five innies and outies.
        LargeInnieOutie = "large-innie-outie",
    }
}

/// Every technique from the easiest, by level.
const BY_LEVEL: [&[Technique]; 5] = {
    use Technique::*;
    [
        &[
            HiddenSingle,
            NakedSingle,
            CageRemainder,
            Innie,
            Outie,
            CageCombination,
            CageHiddenSingle,
            CagePointing,
        ],
        &[
            WideInnie,
            WideOutie,
            Pointing,
            Claiming,
            NakedPair,
            HiddenPair,
            CageArrangement,
            CageClaiming,
            HiddenCage,
        ],
        &[
            CageClash,
            KillerPair,
            InnieOutie,
            NakedTriple,
            HiddenTriple,
            XWing,
            NakedQuad,
            HiddenQuad,
        ],
        &[
            LargeHiddenCage,
            KillerTriple,
            HiddenCageClash,
            LargeInnieOutie,
            Swordfish,
            XyWing,
            XyzWing,
            SimpleColouring,
            Jellyfish,
        ],
        &[AlternatingChain, Trial],
    ]
};

/// By technique: its level, and its place in that level.
const RANKS: [(Level, usize); Technique::ALL.len()] = {
    let (mut ranks, mut level) = ([(Level::Easy, 0); _], 0);
    while level < BY_LEVEL.len() {
        let mut place = 0;
        while place < BY_LEVEL[level].len() {
            ranks[BY_LEVEL[level][place] as usize] = (Level::ALL[level], place);
            place += 1;
        }
        level += 1;
    }
    ranks
};

impl Level {
    pub(crate) fn hardest_technique(self) -> Technique {
        let techniques = BY_LEVEL[self as usize];
        techniques[techniques.len() - 1]
    }
}

impl Technique {
    /// The level of a puzzle that needs nothing harder.
    #[inline]
    pub fn level(self) -> Level {
        RANKS[self as usize].0
    }

    pub(crate) fn needs_cages(self) -> bool {
        self as usize > Self::Trial as usize
    }
}

/// The easier technique is the lesser.
impl Ord for Technique {
    fn cmp(&self, other: &Self) -> Ordering {
        RANKS[*self as usize].cmp(&RANKS[*other as usize])
    }
}

impl PartialOrd for Technique {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_technique_has_one_rank_and_those_without_cages_keep_their_numbers_and_order() {
        let mut sorted = Technique::ALL.to_vec();
        sorted.sort();
        assert_eq!(sorted, BY_LEVEL.concat());
        sorted.retain(|technique| !technique.needs_cages());
        assert_eq!(sorted, Technique::ALL[..18]);
    }
}
