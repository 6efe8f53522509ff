//! Each workbench is also a `Language`, so that the editor, the gallery, drafts and links work for it too. The
//! submodules hold their examples. The workbenches themselves are in the layer `workbench`.

mod brainfuck;
mod denote;
mod hoare;
mod rules;

use super::imp::IMP;
use super::{Example, Language, Notation};
use crate::base::locale::Text;
use crate::syntax::grammar::{Dialect, Grammar};
use crate::term::Op;

pub(crate) static RULES: Language = workbench(
    "rules",
    "rules",
    Grammar {
        title: Text("Your own rules", "Vos propres règles"),
        dialect: Dialect::Ml,
        constants: &[],
        ..IMP.grammar
    },
    rules::EXAMPLES,
);

pub(crate) static HOARE: Language = workbench(
    "hoare",
    "hoare",
    Grammar { title: Text("Hoare logic", "Logique de Hoare"), ..IMP.grammar },
    hoare::EXAMPLES,
);

pub(crate) static DENOTE: Language = workbench(
    "denote",
    "denote",
    Grammar {
        title: Text("Denotation", "Dénotation"),
        constructs: &[],
        operators: &[Op::Add, Op::Sub, Op::Mul],
        constants: &[],
        ..IMP.grammar
    },
    denote::EXAMPLES,
);

pub(crate) static BRAINFUCK: Language = workbench(
    "brainfuck",
    "bf",
    Grammar { title: Text("Brainfuck to C", "De Brainfuck à C"), dialect: Dialect::Ml, constants: &[], ..IMP.grammar },
    brainfuck::EXAMPLES,
);

/// A workbench shows its terms as IMP does.
const fn workbench(
    id: &'static str,
    extension: &'static str,
    grammar: Grammar,
    examples: &'static [Example],
) -> Language {
    let notation = Notation { ..IMP.notation };
    Language { id, extension: Some(extension), grammar, examples, notation, productions: &[], sugar: &[], ..IMP }
}
