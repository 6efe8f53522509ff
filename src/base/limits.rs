//! Every bound on input and work. `docs/limits.md` lists them for users.

use super::locale::Locale;
use crate::say;

pub const MAX_SOURCE_BYTES: usize = 2_000_000;
/// Brackets, definitions and conditions inside one another. Chains of `let`, `fun`, `;` and operators do not nest.
pub(crate) const MAX_NESTING: usize = 500;
/// Of the terms that the substitutions written in a program take and give, together.
pub(crate) const MAX_SUBSTITUTED_NODES: u32 = 100_000;
/// A longer text is not read again in each language, only to suggest one.
pub(crate) const MAX_REREAD_BYTES: usize = 50_000;
pub(crate) const MAX_NODES: u64 = 10_000_000;
/// Towards `MAX_NODES`, a long integer counts for one more node each time it gains so many digits.
pub(crate) const DIGITS_PER_NODE: u64 = 10;
pub(crate) const DIGITS_IN_FIRST_NODE: u64 = 100;
pub(crate) const MAX_DIGITS: usize = 100_000;
/// All the arithmetic of a run, as `Op::cost` counts it. This also bounds the integers that an environment or the heap
/// can hold outside the term. Any factorial of `MAX_DIGITS` is within it.
pub(crate) const MAX_ARITHMETIC: u64 = 1_200_000_000;
pub const DEFAULT_MAX_STEPS: u64 = 2_000_000;
/// Beyond this many, or once `MAX_NODES` have been built for them, an exported derivation folds its deeper judgements.
pub(crate) const MAX_EXPORTED_JUDGEMENTS: usize = 200_000;
/// The page keeps no more of one derivation, however much of it the reader unfolds.
pub(crate) const MAX_EXPLORED_JUDGEMENTS: usize = 30_000;
/// Nor more of the values that unfolding builds a second time. Substitution may build `MAX_NODES` for it.
pub(crate) const MAX_EXPLORED_NODES: u64 = 300_000;
/// The page stops a run that has grown by so many nodes, until the reader lets it go on.
pub const MAX_UNASKED_GROWTH: u64 = 500_000;
/// The page stops a run at each multiple of this much memory, until the reader lets it go on.
pub const MAX_PAGE_BYTES: usize = 1_000_000_000;
/// LaTeX, Typst and SVG hold no more judgements or lines of a trace, and say what they leave out.
pub(crate) const MAX_TYPESET_JUDGEMENTS: usize = 600;
pub(crate) const MAX_TYPESET_STEPS: u64 = 500;
/// The figures of one series.
pub(crate) const MAX_SLIDES: u64 = 200;
/// A typeset proof folds what is deeper.
pub(crate) const MAX_PROOF_DEPTH: usize = 400;
/// What one call of the library or of the JavaScript API returns. The command line streams instead.
pub(crate) const MAX_REPORT_BYTES: usize = 50_000_000;

/// A term that an exercise asks to write by hand.
pub(crate) const MAX_PRACTISED_NODES: u32 = 400;
pub(crate) const MAX_PRACTISED_JUDGEMENTS: usize = 100;
/// The length of a fresh exercise.
pub const MAX_EXERCISE_STEPS: u64 = 30;
/// How much longer than twice the right one an answer may be. It is read in one go.
pub(crate) const MAX_ANSWER_BYTES: usize = 20_000;
pub(crate) const MAX_ANSWERS: usize = 1_000;
/// The browser forgets the progress of older exercises.
pub(crate) const MAX_KEPT_EXERCISES: usize = 100;
/// In a larger term, a wrong step is located but its mistake is not named.
pub(crate) const MAX_DIAGNOSED_NODES: u32 = 2_000;
/// How far ahead a term is looked for, to tell that steps were skipped.
pub(crate) const MAX_SKIPPED_STEPS: u64 = 1_000;
/// The fuel for all the `->*` of one written trace.
pub(crate) const MAX_CHECK_WORK: u64 = 30_000_000;
/// With a state or a heap, how far past the first state that a `->*` may lead to the others are looked for.
pub(crate) const MAX_LOOKAHEAD_STEPS: u64 = 2_000;
/// Inside a `->*`, `random` is tried with every result below this.
pub(crate) const MAX_DRAWS_TRIED: i64 = 64;
/// The runs of `random` that are tried, to find one that bears out a student's derivation.
pub(crate) const MAX_SEEDS_TRIED: u64 = 64;

/// The text of a workbench, and each of its options `goal` and `other`.
pub(crate) const MAX_WORKBENCH_BYTES: usize = 100_000;
/// On one line of a rule.
pub(crate) const MAX_JUDGEMENT_TOKENS: usize = 1000;
/// A search by the reader's own rules: its attempts at a rule, the height of a derivation, and the nodes in memory.
pub(crate) const DEFAULT_MAX_ATTEMPTS: u64 = 1_000_000;
pub(crate) const MAX_SEARCH_DEPTH: usize = 10_000;
pub(crate) const MAX_SEARCH_CELLS: usize = 1_000_000;
/// A Hoare triple of this length has a derivation within `MAX_PROOF_DEPTH`.
pub(crate) const MAX_TRIPLE_TOKENS: usize = 700;
pub(crate) const MAX_ASSERTION_NODES: u32 = 1500;
/// Operations on monomials, for one implication or one denotation.
pub(crate) const MAX_SOLVER_WORK: u64 = 30_000;
/// The runs that may show a triple false, and the steps of each.
pub(crate) const MAX_TRIAL_RUNS: u64 = 1500;
pub(crate) const MAX_TRIAL_STEPS: u64 = 50_000;
pub(crate) const MAX_DENOTED_TOKENS: usize = 150;
pub(crate) const TAPE_CELLS: usize = 30_000;
pub(crate) const MAX_TAPE_OUTPUT: usize = 1_000_000;

/// The bound that ended a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps(u64),
    Nodes,
    Digits,
    Arithmetic,
}

impl Limit {
    pub fn text(self, locale: Locale) -> String {
        match self {
            Self::Steps(steps) => say!(
                locale,
                "Stopped at the limit of {}. This does not prove that the program never ends.",
                "Arrêt à la limite de {}. Cela ne prouve pas que le programme ne termine pas.",
                locale.steps(steps)
            ),
            Self::Nodes => say!(
                locale,
                "Stopped: the term would grow past the limit of {} nodes (a long integer counts for many).",
                "Arrêt : le terme dépasserait la limite de {} de nœuds (un long entier compte pour plusieurs).",
                locale.number(MAX_NODES)
            ),
            Self::Digits => say!(
                locale,
                "Stopped: an integer would grow past the limit of {} digits.",
                "Arrêt : un entier dépasserait la limite de {} chiffres.",
                locale.number(MAX_DIGITS as u64)
            ),
            Self::Arithmetic => say!(
                locale,
                "Stopped: the integers are so long that computing with them would pass the limit of {} operations on digits.",
                "Arrêt : les entiers sont si longs que leur calcul dépasserait la limite de {} d’opérations sur des chiffres.",
                locale.number(MAX_ARITHMETIC)
            ),
        }
    }
}
