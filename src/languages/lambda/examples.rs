use crate::base::locale::Text;
use crate::languages::{Example, example};

const SIDE_BY_SIDE: &[(&str, &str)] = &[("view", "compare"), ("compare", "variants")];
const NORMAL: &[(&str, &str)] = &[("strategy", "normal")];

pub(crate) const EXAMPLES: &[Example] = &[
    example(
        Text("Self-application", "Auto-application"),
        Text("A function can be its own argument.", "Une fonction peut être son propre argument."),
        "(λx. x x) (λy. y)",
    ),
    example(
        Text("An argument used twice", "Un argument utilisé deux fois"),
        Text(
            "By name it is computed twice; by value and by need, once.",
            "Par nom il est calculé deux fois ; par valeur et par nécessité, une seule.",
        ),
        "(λx. x + x) (1 + 2)",
    )
    .with(SIDE_BY_SIDE),
    example(
        Text("An argument never used", "Un argument jamais utilisé"),
        Text(
            "By value it diverges; by name and by need it is never touched.",
            "Par valeur il diverge ; par nom et par nécessité on n’y touche pas.",
        ),
        "(λx. 1) ((λx. x x) (λx. x x))",
    )
    .with(SIDE_BY_SIDE),
    example(
        Text("Two arguments", "Deux arguments"),
        Text("Application groups to the left.", "L’application associe à gauche."),
        "(λx. λy. y x x) (λz. z) (λw. w)",
    ),
    example(
        Text("A pair with work inside", "Une paire qui contient du calcul"),
        Text("By name, a pair is a result as it stands.", "Par nom, une paire est un résultat telle quelle."),
        "⟨1 + 2, 3 + 4⟩",
    )
    .with(SIDE_BY_SIDE),
    example(
        Text("The false branch", "La branche fausse"),
        Text(
            "By value, `ifthenelse` evaluates both of its branches.",
            "Par valeur, `ifthenelse` évalue ses deux branches.",
        ),
        "ifthenelse ⟨1 = 2, ⟨3 + 4, 5 + 6⟩⟩",
    )
    .with(SIDE_BY_SIDE),
    example(
        Text("A shared component", "Une composante partagée"),
        Text(
            "The heap shares the work inside a pair too.",
            "Le tas partage aussi le calcul à l’intérieur d’une paire.",
        ),
        "let p = ⟨1 + 2, 0⟩ in fst p * fst p",
    )
    .with(&[("strategy", "need")]),
    example(
        Text("A cell outlives its binder", "Une cellule survit à son lieur"),
        Text(
            "The argument is forced long after the call that received it.",
            "L’argument est forcé bien après l’appel qui l’a reçu.",
        ),
        "(λx. λy. x) (1 + 1) 0",
    )
    .with(&[("strategy", "need")]),
    example(
        Text("Divergence that is needed", "Une divergence nécessaire"),
        Text(
            "No strategy can avoid an argument that is the result.",
            "Aucune stratégie n’évite un argument qui est le résultat.",
        ),
        "(λx. x) ((λy. y) Ω)",
    )
    .with(&[("strategy", "name")]),
    example(
        Text("Renaming", "Renommage"),
        Text(
            "The binder `y` is renamed, so the free `y` stays free.",
            "Le lieur `y` est renommé : le `y` libre reste libre.",
        ),
        "(λx. λy. x) y",
    )
    .with(NORMAL),
    example(
        Text("Church booleans", "Booléens de Church"),
        Text("Functions alone can encode truth values.", "Les fonctions suffisent à coder les valeurs de vérité."),
        "let true = λt f. t;\n    false = λt f. f;\n    if = λb t e. b t e\nin if false false true",
    )
    .with(NORMAL),
    example(
        Text("Church numerals", "Entiers de Church"),
        Text(
            "Normal order reduces under λ. Click any redex to take another path.",
            "L’ordre normal réduit sous λ. Cliquez sur un redex pour prendre un autre chemin.",
        ),
        "(λm n f x. m f (n f x)) (λf x. f (f x)) (λf x. f x)",
    )
    .with(NORMAL),
    example(
        Text("Confluence", "Confluence"),
        Text(
            "Every path that ends, ends in the same normal form.",
            "Tout chemin qui termine mène à la même forme normale.",
        ),
        "(λx. x x) ((λy. y) (λz. z))",
    )
    .with(&[("view", "graph")]),
    example(
        Text("The Krivine machine", "La machine de Krivine"),
        Text(
            "Call by name with no substitution, in three transitions.",
            "L’appel par nom sans substitution, en trois transitions.",
        ),
        "(λx. x x) (λy. y)",
    )
    .with(&[("view", "machine"), ("strategy", "name")]),
];
