use crate::base::locale::Text;
use crate::languages::Example;

pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        title: Text("Even numbers", "Les nombres pairs"),
        lesson: Text("An axiom and a rule. Try `Even(3)` too.", "Un axiome et une règle. Essayez aussi `Pair(3)`."),
        program: "------- Zero\nEven(0)\n\nEven(n)    n >= 0\n----------------- Step\nEven(n + 2)",
        options: &[("goal", "Even(4)")],
        french: Some((
            "------- Zéro\nPair(0)\n\nPair(n)    n >= 0\n----------------- Suivant\nPair(n + 2)",
            &[("goal", "Pair(4)")],
        )),
    },
    Example {
        title: Text("Peano addition", "L’addition de Peano"),
        lesson: Text(
            "A relation has no direction: with an unknown, it subtracts.",
            "Une relation n’a pas de sens : avec une inconnue, elle soustrait.",
        ),
        program: "display Plus(a, b, c) as a + b = c

------------- PlusZ
Plus(Z, n, n)

Plus(m, n, p)
------------------- PlusS
Plus(S(m), n, S(p))",
        options: &[("goal", "Plus(x, S(Z), S(S(S(Z))))")],
        french: None,
    },
    Example {
        title: Text("Big steps with environments", "Grands pas avec environnements"),
        lesson: Text("An evaluator is a few rules.", "Un évaluateur tient en quelques règles."),
        program: "display Eval(r, e, v) as r ⊢ e ⇓ v
display Bind(r, x, v) as r[x ↦ v]
display Empty as ∅
display Num(n) as n
display Var(x) as x
display Add(a, b) as a + b
display Let(x, a, b) as let x = a in b

------------------ Num
Eval(r, Num(n), n)

------------------------------ Here
Eval(Bind(r, x, v), Var(x), v)

Eval(r, Var(x), v)    x <> y
------------------------------ There
Eval(Bind(r, y, w), Var(x), v)

Eval(r, a, m)    Eval(r, b, n)
------------------------------ Add
Eval(r, Add(a, b), m + n)

Eval(r, a, w)    Eval(Bind(r, x, w), b, v)
------------------------------------------ Let
Eval(r, Let(x, a, b), v)",
        options: &[("goal", "Eval(Empty, Let(X, Num(1), Let(Y, Num(2), Add(Var(X), Var(Y)))), v)")],
        french: Some((
            "display Eval(r, e, v) as r ⊢ e ⇓ v
display Lie(r, x, v) as r[x ↦ v]
display Vide as ∅
display Num(n) as n
display Var(x) as x
display Add(a, b) as a + b
display Let(x, a, b) as let x = a in b

------------------ Num
Eval(r, Num(n), n)

----------------------------- Ici
Eval(Lie(r, x, v), Var(x), v)

Eval(r, Var(x), v)    x <> y
----------------------------- Ailleurs
Eval(Lie(r, y, w), Var(x), v)

Eval(r, a, m)    Eval(r, b, n)
------------------------------ Add
Eval(r, Add(a, b), m + n)

Eval(r, a, w)    Eval(Lie(r, x, w), b, v)
----------------------------------------- Let
Eval(r, Let(x, a, b), v)",
            &[("goal", "Eval(Vide, Let(X, Num(1), Let(Y, Num(2), Add(Var(X), Var(Y)))), v)")],
        )),
    },
    Example {
        title: Text("Simple types", "Les types simples"),
        lesson: Text("With an unknown type, the search infers it.", "Si le type est inconnu, la recherche l’infère."),
        program: "display Type(Γ, e, t) as Γ ⊢ e : t
display Bind(Γ, x, t) as Γ[x : t]
display Empty as ∅
display Arrow(s, t) as s → t
display Var(x) as x
display Fun(x, e) as λx. e
display App(f, a) as f a

-------------------- Num
Type(Γ, Num(n), Int)

------------------------------ Here
Type(Bind(Γ, x, t), Var(x), t)

Type(Γ, Var(x), t)    x <> y
------------------------------ There
Type(Bind(Γ, y, s), Var(x), t)

Type(Bind(Γ, x, s), e, t)
------------------------------- Fun
Type(Γ, Fun(x, e), Arrow(s, t))

Type(Γ, f, Arrow(s, t))    Type(Γ, a, s)
---------------------------------------- App
Type(Γ, App(f, a), t)",
        options: &[("goal", "Type(Empty, Fun(F, Fun(X, App(Var(F), Var(X)))), t)")],
        french: Some((
            "display Type(Γ, e, t) as Γ ⊢ e : t
display Lie(Γ, x, t) as Γ[x : t]
display Vide as ∅
display Flèche(s, t) as s → t
display Var(x) as x
display Fun(x, e) as λx. e
display App(f, a) as f a

----------------------- Num
Type(Γ, Num(n), Entier)

----------------------------- Ici
Type(Lie(Γ, x, t), Var(x), t)

Type(Γ, Var(x), t)    x <> y
----------------------------- Ailleurs
Type(Lie(Γ, y, s), Var(x), t)

Type(Lie(Γ, x, s), e, t)
-------------------------------- Fun
Type(Γ, Fun(x, e), Flèche(s, t))

Type(Γ, f, Flèche(s, t))    Type(Γ, a, s)
----------------------------------------- App
Type(Γ, App(f, a), t)",
            &[("goal", "Type(Vide, Fun(F, Fun(X, App(Var(F), Var(X)))), t)")],
        )),
    },
];
