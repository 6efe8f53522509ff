//! What is wrong with an answer: the kind of mistake, its place, and the rule that forbids it.

use std::ops::Range;

use crate::base::locale::Text;
use crate::term::{Path, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mistake {
    Order,
    Strategy,
    UnderBinder,
    Shadowing,
    MissedOccurrence,
    Capture,
    Skipped,
    Arithmetic,
    Syntax,
    Other,
}

impl Mistake {
    /// Stable: it appears in JSON.
    pub(crate) fn id(self) -> &'static str {
        self.names().0
    }

    pub(crate) fn title(self) -> Text {
        self.names().1
    }

    fn names(self) -> (&'static str, Text) {
        match self {
            Self::Order => ("order", Text("Wrong order", "Mauvais ordre")),
            Self::Strategy => ("strategy", Text("Wrong strategy", "Mauvaise stratégie")),
            Self::UnderBinder => ("under-binder", Text("Under a binder", "Sous un lieur")),
            Self::Shadowing => ("shadowing", Text("Shadowed occurrence", "Occurrence masquée")),
            Self::MissedOccurrence => ("missed-occurrence", Text("Missed occurrence", "Occurrence oubliée")),
            Self::Capture => ("capture", Text("Capture", "Capture")),
            Self::Skipped => ("skipped", Text("Several steps at once", "Plusieurs pas à la fois")),
            Self::Arithmetic => ("arithmetic", Text("Arithmetic slip", "Erreur de calcul")),
            Self::Syntax => ("syntax", Text("Syntax error", "Erreur de syntaxe")),
            Self::Other => ("other", Text("Not quite", "Pas tout à fait")),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub mistake: Mistake,
    /// It never gives the right answer away. That is left to the hints.
    pub message: String,
    pub place: Option<Place>,
    pub cited: Option<Cited>,
}

#[derive(Clone, Debug)]
pub(crate) enum Place {
    /// A subterm of the term that the step starts from, or of the one that was written.
    In(Term, Path),
    /// A range of bytes in the student's text.
    Text(Range<usize>),
}

/// The part of the rule sheet that a message refers the student to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cited {
    SmallStep(&'static str),
    BigStep(&'static str),
    Contexts,
    Values,
}

impl Finding {
    pub(super) fn new(mistake: Mistake, message: String) -> Self {
        Self { mistake, message, place: None, cited: None }
    }

    pub(super) fn other(message: &str) -> Self {
        Self::new(Mistake::Other, message.to_owned())
    }

    pub(super) fn at(self, term: &Term, path: &[u8]) -> Self {
        Self { place: Some(Place::In(term.clone(), path.to_vec())), ..self }
    }

    pub(super) fn citing(self, cited: Cited) -> Self {
        Self { cited: Some(cited), ..self }
    }
}
