//! What can cut a search short.

use crate::base::limits::{MAX_SEARCH_CELLS, MAX_SEARCH_DEPTH};
use crate::base::locale::{Locale, Text};
use crate::say;
use crate::workbench::arithmetic::MAX_FACTOR_BITS;

/// The cells that one attempt at a rule may visit. Shared terms can be exponentially larger than they look.
pub(super) const MAX_VISITS: u64 = 200_000;
/// The side conditions that may wait for their unknowns.
pub(super) const MAX_DELAYED: usize = 200;

/// The first two end the search. The others end one branch of it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SearchLimit {
    Attempts(u64),
    Depth,
    Cells,
    Visits,
    Bits,
    Delayed,
    Solver,
}

impl SearchLimit {
    pub(super) fn text(self, locale: Locale) -> String {
        match self {
            Self::Attempts(attempts) => say!(
                locale,
                "The search stopped at the limit of {} at a rule, which `max-steps` sets.",
                "La recherche s’est arrêtée à la limite de {} d’une règle, que fixe `max-steps`.",
                locale.count(attempts, Text("attempt", "essai"))
            ),
            Self::Depth => say!(
                locale,
                "The search stopped at the limit of {} levels: a rule may apply for ever, for lack of a side condition.",
                "La recherche s’est arrêtée à la limite de {} niveaux : une règle s’applique peut-être sans fin, faute de condition.",
                locale.number(MAX_SEARCH_DEPTH as u64)
            ),
            Self::Cells => say!(
                locale,
                "The search stopped where its terms passed the limit of {} nodes in all.",
                "La recherche s’est arrêtée là où ses termes dépassaient la limite de {} de nœuds en tout.",
                locale.number(MAX_SEARCH_CELLS as u64)
            ),
            Self::Visits => say!(
                locale,
                "The search stopped where applying one rule passed the limit of {} nodes.",
                "La recherche s’est arrêtée là où appliquer une règle dépassait la limite de {} nœuds.",
                locale.number(MAX_VISITS)
            ),
            Self::Bits => say!(
                locale,
                "The search stopped where an integer passed the limit of {} bits.",
                "La recherche s’est arrêtée là où un entier dépassait la limite de {} bits.",
                locale.number(MAX_FACTOR_BITS)
            ),
            Self::Delayed => say!(
                locale,
                "The search stopped where more than {MAX_DELAYED} side conditions waited for their unknowns.",
                "La recherche s’est arrêtée là où plus de {MAX_DELAYED} conditions attendaient leurs inconnues."
            ),
            Self::Solver => say!(
                locale,
                "The search stopped at side conditions that it cannot solve: they are not linear, or too large.",
                "La recherche s’est arrêtée à des conditions qu’elle ne sait pas résoudre : elles sont non linéaires, ou trop grandes."
            ),
        }
    }
}
