use crate::base::locale::Text;
use crate::languages::{Example, example};

pub(crate) const EXAMPLES: &[Example] = &[
    example(
        Text("Two expressions, one function", "Deux expressions, une fonction"),
        Text("The syntax differs; the meaning does not.", "La syntaxe diffère, mais pas le sens."),
        "2 * (x + 1)",
    )
    .with(&[("other", "x + x + 2")]),
    example(
        Text("A difference of squares", "Une différence de carrés"),
        Text(
            "The meaning of the whole is made of those of its parts.",
            "Le sens du tout est fait de ceux des parties.",
        ),
        "(x + 1) * (x - 1)",
    ),
    example(
        Text("Three tests are not enough", "Trois tests ne suffisent pas"),
        Text("They agree at -1, 0 and 1, and nowhere else.", "Elles coïncident en -1, 0 et 1, et nulle part ailleurs."),
        "x * x * x",
    )
    .with(&[("other", "x")]),
];
