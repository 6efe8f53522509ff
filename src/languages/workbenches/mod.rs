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
    Text(
        "Write inference rules and a goal, and a derivation is searched for.",
        "Écrivez des règles d’inférence et un but : une dérivation est cherchée.",
    ),
    rules::EXAMPLES,
);

pub(crate) static HOARE: Language = workbench(
    "hoare",
    "hoare",
    Grammar { title: Text("Hoare logic", "Logique de Hoare"), ..IMP.grammar },
    Text(
        "`{P} c {Q}` says that if `c` starts where `P` holds, and ends, then `Q` holds.",
        "`{P} c {Q}` dit que si `c` part d’un état où `P` est vraie, et termine, alors `Q` est vraie.",
    ),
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
    Text(
        "The function of `x` that an expression stands for, built from those of its parts.",
        "La fonction de `x` que désigne une expression, construite à partir de celles de ses parties.",
    ),
    denote::EXAMPLES,
);

pub(crate) static BRAINFUCK: Language = workbench(
    "brainfuck",
    "bf",
    Grammar { title: Text("Brainfuck to C", "De Brainfuck à C"), dialect: Dialect::Ml, constants: &[], ..IMP.grammar },
    Text(
        "Eight commands over a tape, each given its meaning by a line of C.",
        "Huit commandes sur un ruban, dont chacune tient son sens d’une ligne de C.",
    ),
    brainfuck::EXAMPLES,
);

/// A workbench shows its terms as IMP does.
const fn workbench(
    id: &'static str,
    extension: &'static str,
    grammar: Grammar,
    summary: Text,
    examples: &'static [Example],
) -> Language {
    let notation = Notation { ..IMP.notation };
    Language {
        id,
        extension: Some(extension),
        grammar,
        summary,
        examples,
        notation,
        productions: &[],
        sugar: &[],
        ..IMP
    }
}
