//! What rules are called on the page and in figures. Their ids are the same in every locale.

use super::printer::Printer;
use super::proof::RuleName;
use crate::base::locale::Locale;
use crate::engine::rule::Label;

/// A rule has the same French name in every language. One that is not here is named after a keyword or a primitive,
/// or is called the same in French courses, as `App` and the transitions of the machines are.
#[rustfmt::skip]
const FRENCH: &[(&str, &str)] = &[
    ("AppL", "AppG"), ("AppR", "AppD"),
    ("OpL", "OpG"), ("OpR", "OpD"),
    ("LetL", "LetG"), ("LetR", "LetD"),
    ("Pair", "Paire"), ("PairL", "PaireG"), ("PairR", "PaireD"),
    ("Beta", "Bêta"), ("Eta", "Êta"), ("Lazy", "Paresse"), ("Copy", "Copie"), ("Share", "Partage"),
    ("Assign", "Affect"), ("AssignR", "AffectD"),
    ("Seq", "Séq"), ("SeqL", "SéqG"),
    ("Not", "Non"), ("NotArg", "NonArg"),
    ("If", "Si"), ("IfTrue", "SiVrai"), ("IfFalse", "SiFaux"),
    ("IfCond", "SiCond"), ("IfArg", "SiArg"), ("IfBranches", "SiBranches"),
    ("While", "TantQue"), ("WhileTrue", "TantQueVrai"), ("WhileFalse", "TantQueFaux"),
    ("Consequence", "Conséquence"),
];

/// The name of the rule with this id, as plain text.
pub fn rule_title(id: &str, locale: Locale) -> &str {
    french(id, locale).unwrap_or(id)
}

fn french(id: &str, locale: Locale) -> Option<&'static str> {
    FRENCH.iter().find(|(own, _)| locale.is_french() && *own == id).map(|&(_, name)| name)
}

impl RuleName {
    pub fn new(label: Label, locale: Locale) -> Self {
        let typeset = french(label.id, locale).unwrap_or(label.typeset);
        let (name, subscript) = typeset.split_once('_').unwrap_or((typeset, ""));
        Self { id: label.id.to_owned(), typeset: (name.to_owned(), subscript.to_owned()), extension: label.extension }
    }
}

impl Printer {
    pub(crate) fn rule(&self, label: Label) -> RuleName {
        RuleName::new(label, self.locale)
    }
}
