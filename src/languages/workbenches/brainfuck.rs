use crate::base::locale::Text;
use crate::languages::{Example, example};

pub(crate) const EXAMPLES: &[Example] = &[
    example(
        Text("Two and three", "Deux et trois"),
        Text("A loop empties one cell into another.", "Une boucle vide une case dans une autre."),
        "++>+++[<+>-]",
    ),
    example(
        Text("A greeting", "Un salut"),
        Text("8 × 9 is the code of `H`.", "8 × 9 est le code de `H`."),
        "++++++++[>+++++++++>++++<<-]>.+.>+.",
    ),
    example(
        Text("Echo", "Écho"),
        Text("At the end of the input, `,` gives 0.", "À la fin de l’entrée, `,` donne 0."),
        ",[.,]",
    )
    .with(&[("input", "echo")]),
    example(
        Text("Off the tape", "Hors du ruban"),
        Text("Bare C would leave this undefined.", "Sans garde, C laisserait ceci indéfini."),
        "+>+[<]",
    ),
];
