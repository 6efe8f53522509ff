//! What people bring from real languages and none of ours has, with what to write instead.

use super::grammar::{Construct, Grammar};
use crate::base::locale::Locale;
use crate::say;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lack {
    Unit,
    MutualRecursion,
    SeveralBindings,
    NamedFunctions,
    Val,
    References,
    Where,
    Types,
    Exceptions,
    OtherLoops,
    Declarations,
    InputAndOutput,
    Increments,
    SimultaneousSubstitution,
}

impl Lack {
    /// `it` is the text that asks for what is lacking.
    pub(super) fn text(self, it: &str, grammar: &Grammar, locale: Locale) -> String {
        let language = grammar.title.get(locale);
        match self {
            Self::Unit => say!(
                locale,
                "{language} has no unit value `()`. Write `_` for such a parameter, and pass any value, such as `0`.",
                "{language} n’a pas de valeur unité `()`. Écrivez `_` pour un tel paramètre, et passez n’importe quelle valeur, comme `0`."
            ),
            Self::MutualRecursion => say!(
                locale,
                "{language} has no mutual recursion with `and`. Define one function inside the other.",
                "{language} n’a pas de récursion mutuelle avec `and`. Définissez une fonction à l’intérieur de l’autre."
            ),
            Self::SeveralBindings => say!(
                locale,
                "A `let` defines one name. In place of `and`, write `in let`.",
                "Un `let` ne définit qu’un nom. À la place de `and`, écrivez `in let`."
            ),
            Self::NamedFunctions => say!(
                locale,
                "`{it}` gives a function no name. To name one, write `let f x = … in …`.",
                "`{it}` ne donne pas de nom à une fonction. Pour en nommer une, écrivez `let f x = … in …`."
            ),
            Self::Val => say!(
                locale,
                "{language} has no `val`. Write `let x = … in …`.",
                "{language} n’a pas de `val`. Écrivez `let x = … in …`."
            ),
            Self::References => say!(locale, "{language} has no references.", "{language} n’a pas de références."),
            Self::Where => say!(
                locale,
                "{language} has no `where`. Put the definition first, with `let … in`.",
                "{language} n’a pas de `where`. Placez la définition en premier, avec `let … in`."
            ),
            Self::Types => {
                say!(locale, "{language} has no type definitions.", "{language} n’a pas de définitions de types.")
            }
            Self::Exceptions => say!(locale, "{language} has no exceptions.", "{language} n’a pas d’exceptions."),
            Self::OtherLoops if grammar.has(Construct::Loop) => say!(
                locale,
                "{language} has no `{it}` loop. Write it with `while … do … done`.",
                "{language} n’a pas de boucle `{it}`. Écrivez-la avec `while … do … done`."
            ),
            Self::OtherLoops => say!(locale, "{language} has no `{it}` loop.", "{language} n’a pas de boucle `{it}`."),
            Self::Declarations => say!(
                locale,
                "{language} has no declarations with `{it}`. A variable exists once it is assigned, as in `x := 0`.",
                "{language} n’a pas de déclarations avec `{it}`. Une variable existe dès qu’elle est affectée, comme dans `x := 0`."
            ),
            Self::InputAndOutput => say!(
                locale,
                "{language} has no `{it}`. A program’s input is its first state, and its output is its last.",
                "{language} n’a pas de `{it}`. L’entrée d’un programme est son état initial, et sa sortie son état final."
            ),
            Self::Increments => say!(
                locale,
                "{language} has no `{it}`. Write the whole assignment, as in `x := x + 1`.",
                "{language} n’a pas de `{it}`. Écrivez l’affectation en entier, comme dans `x := x + 1`."
            ),
            Self::SimultaneousSubstitution => say!(
                locale,
                "A substitution replaces one variable. Write one after the other, as in `(x + y)[1/x][2/y]`.",
                "Une substitution remplace une seule variable. Enchaînez-les, comme dans `(x + y)[1/x][2/y]`."
            ),
        }
    }
}
