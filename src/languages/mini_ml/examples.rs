use crate::base::locale::Text;
use crate::languages::{Example, example};

pub(crate) const EXAMPLES: &[Example] = &[
    example(
        Text("Let and application", "Let et application"),
        Text(
            "Each step is one head reduction inside a context.",
            "Chaque pas est une réduction en tête dans un contexte.",
        ),
        "let x = +(20, 1) in (fun y -> +(y, y)) x",
    ),
    example(
        Text("A deep context", "Un contexte profond"),
        Text(
            "The context is the path from the root down to the redex.",
            "Le contexte est le chemin de la racine au redex.",
        ),
        "let x = +(2, +(10, 9)) in let y = +(x, x) in y",
    ),
    example(
        Text("Factorial", "Factorielle"),
        Text(
            "Pending multiplications pile up in the context.",
            "Les multiplications en attente s’empilent dans le contexte.",
        ),
        "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in\nfact 3",
    ),
    example(
        Text("Factorial by opfix", "Factorielle par opfix"),
        Text(
            "Recursion is an operator that unfolds a function once.",
            "La récursion est un opérateur qui déplie une fonction une fois.",
        ),
        "(opfix (fun fact -> fun n -> if n = 0 then 1 else *(n, fact (-(n, 1))))) 2",
    ),
    example(
        Text("Compose", "Composition"),
        Text(
            "Partial applications give functions, which are values.",
            "Les applications partielles donnent des fonctions, qui sont des valeurs.",
        ),
        "let compose = fun f -> fun g -> fun x -> f (g x) in\nlet plus = fun x -> fun y -> +(x, y) in\ncompose (plus 2) (plus 4) 36",
    ),
    example(
        Text("Pairs", "Paires"),
        Text(
            "A pair is a value once both of its components are.",
            "Une paire est une valeur quand ses deux composantes en sont.",
        ),
        "let distr_pair = fun f -> fun p -> (f (fst p), f (snd p)) in\nlet p = distr_pair (fun x -> x) (40, 2) in\n+(fst p, snd p)",
    ),
    example(
        Text("The order of a pair", "L’ordre dans une paire"),
        Text("Only the contexts change between the two orders.", "Seuls les contextes changent d’un ordre à l’autre."),
        "(1 + 2, 3 + 4)",
    )
    .with(&[("view", "compare"), ("compare", "variants")]),
    example(
        Text("A primitive is a value", "Une primitive est une valeur"),
        Text("An operator can be passed like any function.", "Un opérateur se passe en argument comme toute fonction."),
        "(fun op -> op (6, 7)) ( * )",
    ),
    example(
        Text("A constant applied", "Une constante appliquée"),
        Text(
            "No rule applies, and the term is no value: it is stuck.",
            "Aucune règle ne s’applique et ce n’est pas une valeur : le terme est bloqué.",
        ),
        "1 2",
    ),
    example(
        Text("Division by zero", "Division par zéro"),
        Text("A run-time error is a stuck term.", "Une erreur à l’exécution est un terme bloqué."),
        "1 + 7 / (2 - 2)",
    ),
    example(
        Text("Why closures exist", "Pourquoi des fermetures"),
        Text(
            "With environments, the function must remember its `x`.",
            "Avec des environnements, la fonction doit se souvenir de son `x`.",
        ),
        "let x = 1 in fun y -> +(x, y)",
    )
    .with(&[("view", "derivation"), ("env", "true")]),
    example(
        Text("A coin", "Pile ou face"),
        Text(
            "One term, two possible steps: reduction is a relation.",
            "Un terme, deux pas possibles : la réduction est une relation.",
        ),
        "random 2",
    ),
    example(
        Text("Two dice", "Deux dés"),
        Text(
            "Different choices can lead to the same value, or not.",
            "Des choix différents peuvent mener à la même valeur, ou non.",
        ),
        "random 3 + random 2",
    )
    .with(&[("view", "graph")]),
    example(
        Text("Fibonacci", "Fibonacci"),
        Text(
            "More than a million steps: drag the slider through them.",
            "Plus d’un million de pas : parcourez-les avec le curseur.",
        ),
        "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in\nfib 25",
    ),
    example(
        Text("Runaway recursion", "Récursion sans fin"),
        Text(
            "The term grows for ever, so no state ever comes back.",
            "Le terme grandit sans fin : aucun état ne revient.",
        ),
        "let rec f n = 1 + f n in f 0",
    )
    .with(&[("max-steps", "10000")]),
];
