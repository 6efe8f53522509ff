use crate::base::locale::Text;
use crate::languages::{Example, example};

pub(crate) const EXAMPLES: &[Example] = &[
    example(
        Text("An assignment", "Une affectation"),
        Text("The axiom works backwards, from the postcondition.", "L’axiome remonte depuis la postcondition."),
        "{x >= 0} x := x + 1 {x > 0}",
    ),
    example(
        Text("The larger of two", "Le plus grand des deux"),
        Text("Each branch knows its condition.", "Chaque branche connaît sa condition."),
        "{true} if x < y then m := y else m := x {m >= x && m >= y}",
    ),
    example(
        Text("A loop", "Une boucle"),
        Text("The invariant holds before and after each turn.", "L’invariant est vrai avant et après chaque tour."),
        "{n >= 0}\ni := 0;\nwhile i < n invariant i <= n do i := i + 1 done\n{i = n}",
    ),
    example(
        Text("An invariant that is too weak", "Un invariant trop faible"),
        Text("The triple is true, but this proof fails.", "Le triplet est vrai, mais cette preuve échoue."),
        "{n >= 0}\ni := 0;\nwhile i < n invariant i >= 0 do i := i + 1 done\n{i = n}",
    ),
    example(
        Text("A false triple", "Un triplet faux"),
        Text(
            "No invariant can help: a run contradicts it.",
            "Aucun invariant n’y peut rien : une exécution le contredit.",
        ),
        "{n >= 0 && i = 0}\nwhile i < n invariant i <= n + 1 do i := i + 2 done\n{i = n}",
    ),
    example(
        Text("Euclidean division", "La division euclidienne"),
        Text("The invariant is most of the postcondition.", "L’invariant est presque la postcondition."),
        "{a >= 0 && b > 0}\nq := 0; r := a;\nwhile r >= b invariant a = q * b + r && r >= 0 do\n  r := r - b; q := q + 1\ndone\n{a = q * b + r && 0 <= r && r < b}",
    ),
];
