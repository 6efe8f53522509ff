//! What can be wrong with a program's text, in a student's words.

use super::grammar::{Construct, Dialect, Grammar};
pub(crate) use super::lack::Lack;
use crate::base::limits::{MAX_DIGITS, MAX_NESTING, MAX_SOURCE_BYTES, MAX_SUBSTITUTED_NODES};
use crate::base::locale::Locale;
use crate::base::source::Span;
use crate::base::source::excerpt;
use crate::say;
use crate::term::{Name, Op};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub fault: Fault,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fault {
    Empty,
    TooLong,
    TooDeep,
    TooManyDigits,
    SubstitutionTooLarge,
    UnknownCharacter(char),
    NotAnInteger,
    Juxtaposed {
        number: String,
        name: String,
    },
    UnclosedComment {
        close: &'static str,
        looks_like_product: bool,
    },
    ForeignComment,
    Title,
    Hole,
    NoPowers,
    NoLists,
    NoStrings,
    NoTypes,
    NoPatterns,
    /// The construct belongs to another language.
    Foreign(Construct),
    /// No language here has it.
    Lacks(Lack),
    IfIsAName,
    SecondTerm,
    /// The span is the last name that is defined.
    OnlyDefinitions,
    NumberDefined,
    /// The span is the opening bracket.
    Unclosed,
    Unopened,
    EmptyBrackets,
    NotAPair,
    Triple,
    MissingIn(Name),
    MissingEquals(Name),
    MissingArrow {
        after_lambda: bool,
    },
    MissingName,
    KeywordAsName,
    /// The span is a name that was meant as this keyword.
    Misspelt(&'static str),
    /// The span is the keyword that starts the construct.
    MissingKeyword(&'static str),
    /// The span is the token after which an expression should come.
    MissingOperand,
    MissingLeftOperand,
    MissingOperator,
    UnaryMinus,
    NotAssignable,
    WildcardUsed,
    Unexpected,
}

impl Problem {
    pub(crate) fn text(&self, source: &str, grammar: &Grammar, locale: Locale) -> String {
        let it = excerpt(source.get(self.span.clone()).unwrap_or_default());
        let language = grammar.title.get(locale);
        match &self.fault {
            Fault::Empty => say!(locale, "There is nothing to run yet.", "Il n’y a encore rien à exécuter."),
            Fault::Misspelt(keyword) => say!(
                locale,
                "`{it}` seems to be a misspelt `{keyword}`.",
                "`{it}` semble être une faute de frappe pour `{keyword}`."
            ),
            Fault::TooLong => say!(
                locale,
                "The program is longer than the limit of {} bytes.",
                "Le programme dépasse la limite de {} octets.",
                locale.number(MAX_SOURCE_BYTES as u64)
            ),
            Fault::TooDeep => say!(
                locale,
                "The program nests deeper here than the limit of {MAX_NESTING} levels.",
                "Le programme dépasse ici la limite de {MAX_NESTING} niveaux d’imbrication."
            ),
            Fault::TooManyDigits => say!(
                locale,
                "This integer is longer than the limit of {} digits.",
                "Cet entier dépasse la limite de {} chiffres.",
                locale.number(MAX_DIGITS as u64)
            ),
            Fault::SubstitutionTooLarge => say!(
                locale,
                "With this one, the substitutions of the program go over the limit of {} nodes.",
                "Avec celle-ci, les substitutions du programme dépassent la limite de {} nœuds.",
                locale.number(MAX_SUBSTITUTED_NODES.into())
            ),
            Fault::UnknownCharacter(c) => {
                let shown = if c.is_control() || *c == '`' { String::new() } else { format!("`{c}` ") };
                say!(
                    locale,
                    "The character {shown}(U+{:04X}) has no meaning in {language}.",
                    "Le caractère {shown}(U+{:04X}) n’a pas de sens en {language}.",
                    u32::from(*c)
                )
            }
            Fault::NotAnInteger => say!(
                locale,
                "`{it}` is for decimal numbers, and {language} has only integers.",
                "`{it}` concerne les nombres décimaux, or {language} n’a que des entiers."
            ),
            Fault::Juxtaposed { number, name } => {
                let (number, name) = (excerpt(number), excerpt(name));
                let op = if grammar.has(Construct::Operator(Op::Mul)) { "*" } else { "+" };
                say!(
                    locale,
                    "`{it}` is neither a number nor a name. An operator may be missing, as in `{number} {op} {name}`.",
                    "`{it}` n’est ni un nombre ni un nom. Il manque peut-être un opérateur, comme dans `{number} {op} {name}`."
                )
            }
            Fault::UnclosedComment { looks_like_product: true, .. } => say!(
                locale,
                "`(*` opens a comment, which is never closed. To multiply, write `( *` with a space, or `×`.",
                "`(*` ouvre un commentaire, qui n’est jamais fermé. Pour multiplier, écrivez `( *` avec une espace, ou `×`."
            ),
            Fault::UnclosedComment { close, .. } => {
                let open: String = it.chars().take(2).collect();
                say!(
                    locale,
                    "`{open}` opens a comment, which is never closed by `{close}`.",
                    "`{open}` ouvre un commentaire, qui n’est jamais fermé par `{close}`."
                )
            }
            Fault::ForeignComment => say!(
                locale,
                "`{it}` has no meaning in {language}. A comment is written `(* … *)`.",
                "`{it}` n’a pas de sens en {language}. Un commentaire s’écrit `(* … *)`."
            ),
            Fault::Title => say!(
                locale,
                "`{it}` looks like a title. Remove it, or make it a comment: `(* … *)`.",
                "`{it}` ressemble à un titre. Retirez-le, ou faites-en un commentaire : `(* … *)`."
            ),
            Fault::Hole if it == "[]" => say!(
                locale,
                "`[]` is the hole of a context, or an empty list. A program of {language} has neither.",
                "`[]` est le trou d’un contexte, ou une liste vide. Un programme de {language} n’a ni l’un ni l’autre."
            ),
            Fault::Hole => say!(
                locale,
                "`{it}` is the hole of a context, and only a whole term can run. Put a term in its place.",
                "`{it}` est le trou d’un contexte, or seul un terme complet s’exécute. Mettez un terme à sa place."
            ),
            Fault::NoPowers if grammar.has(Construct::Operator(Op::Mul)) => say!(
                locale,
                "{language} has no powers. Multiply instead, as in `x * x`.",
                "{language} n’a pas de puissances. Multipliez plutôt, comme dans `x * x`."
            ),
            Fault::NoPowers => say!(locale, "{language} has no powers.", "{language} n’a pas de puissances."),
            Fault::NoLists => say!(
                locale,
                "{language} has no lists. To group, use round brackets.",
                "{language} n’a pas de listes. Pour regrouper, utilisez des parenthèses."
            ),
            Fault::NoStrings => say!(
                locale,
                "{language} has no strings or characters: remove the quotes.",
                "{language} n’a ni chaînes ni caractères : retirez les guillemets."
            ),
            Fault::NoTypes => say!(
                locale,
                "{language} has no type annotations: remove the `:` and the type.",
                "{language} n’a pas d’annotations de type : retirez le `:` et le type."
            ),
            Fault::NoPatterns if grammar.has(Construct::Pairs) => say!(
                locale,
                "{language} has no patterns. Bind a name, and take a pair apart with `fst` and `snd`.",
                "{language} n’a pas de motifs. Liez un nom, et décomposez une paire avec `fst` et `snd`."
            ),
            Fault::NoPatterns => say!(locale, "{language} has no patterns.", "{language} n’a pas de motifs."),
            Fault::Foreign(construct) => foreign(*construct, grammar, locale),
            Fault::Lacks(lack) => lack.text(&it, grammar, locale),
            Fault::SecondTerm if grammar.dialect == Dialect::Church => say!(
                locale,
                "A program has one term, after its definitions, and it ends before `{it}`. Keep one term, and indent a line that goes on from the one above.",
                "Un programme a un seul terme, après ses définitions, et il se termine avant `{it}`. Gardez un seul terme, et indentez une ligne qui continue la précédente."
            ),
            Fault::SecondTerm => say!(
                locale,
                "A program has one expression, after its definitions, and this `{it}` ends it. Keep one, and put the others in a comment.",
                "Un programme a une seule expression, après ses définitions, et ce `{it}` la termine. Gardez-en une, et mettez les autres en commentaire."
            ),
            Fault::OnlyDefinitions => say!(
                locale,
                "The program only defines names. After the definition of `{it}`, write the term to run.",
                "Le programme ne fait que définir des noms. Après la définition de `{it}`, écrivez le terme à exécuter."
            ),
            Fault::NumberDefined => say!(
                locale,
                "`{it}` is an integer, so it cannot be defined. Choose a name, such as `c{it}`.",
                "`{it}` est un entier : on ne peut pas le définir. Choisissez un nom, comme `c{it}`."
            ),
            Fault::IfIsAName => say!(
                locale,
                "`if` is an ordinary name in {language}. Write `ifthenelse ⟨condition, ⟨yes, no⟩⟩`.",
                "`if` est un nom ordinaire en {language}. Écrivez `ifthenelse ⟨condition, ⟨oui, non⟩⟩`."
            ),
            Fault::Unclosed if it == "(" => {
                say!(locale, "This parenthesis `(` is never closed.", "Cette parenthèse `(` n’est jamais fermée.")
            }
            Fault::Unclosed => say!(locale, "This `{it}` is never closed.", "Ce `{it}` n’est jamais fermé."),
            Fault::Unopened => say!(locale, "This `{it}` closes nothing.", "Ce `{it}` ne ferme rien."),
            Fault::EmptyBrackets => say!(
                locale,
                "An expression is missing between these brackets.",
                "Il manque une expression entre ces parenthèses."
            ),
            Fault::NotAPair => say!(
                locale,
                "Angle brackets hold a pair, as in `⟨1, 2⟩`.",
                "Les chevrons entourent une paire, comme dans `⟨1, 2⟩`."
            ),
            Fault::Triple => say!(
                locale,
                "{language} has only pairs. Nest them, as in `(1, (2, 3))`.",
                "{language} n’a que des paires. Imbriquez-les, comme dans `(1, (2, 3))`."
            ),
            Fault::MissingIn(x) => say!(
                locale,
                "`in` is missing after the definition of `{0}`: write `let {0} = … in …`.",
                "Il manque `in` après la définition de `{0}` : écrivez `let {0} = … in …`.",
                excerpt(&x.text())
            ),
            Fault::MissingEquals(x) => say!(
                locale,
                "`=` is missing in the definition of `{}`.",
                "Il manque `=` dans la définition de `{}`.",
                excerpt(&x.text())
            ),
            Fault::MissingArrow { after_lambda } => {
                let (sign, example) = if *after_lambda { (".", "λx. x") } else { ("->", "fun x -> x + 1") };
                say!(
                    locale,
                    "`{sign}` is missing between the parameter and the body, as in `{example}`.",
                    "Il manque `{sign}` entre le paramètre et le corps, comme dans `{example}`."
                )
            }
            Fault::MissingName => say!(locale, "A name is missing after `{it}`.", "Il manque un nom après `{it}`."),
            Fault::KeywordAsName => say!(
                locale,
                "A name should come here, and `{it}` is a keyword.",
                "Il faut un nom ici, or `{it}` est un mot-clé."
            ),
            Fault::MissingKeyword(keyword) => {
                say!(locale, "`{keyword}` is missing for this `{it}`.", "Il manque `{keyword}` pour ce `{it}`.")
            }
            Fault::MissingOperand => {
                say!(locale, "An expression is missing after `{it}`.", "Il manque une expression après `{it}`.")
            }
            Fault::MissingLeftOperand => {
                say!(locale, "An expression is missing before `{it}`.", "Il manque une expression avant `{it}`.")
            }
            Fault::MissingOperator if grammar.has(Construct::Sequence) => say!(
                locale,
                "A `;` or an operator is missing before `{it}`.",
                "Il manque un `;` ou un opérateur avant `{it}`."
            ),
            Fault::MissingOperator => say!(
                locale,
                "An operator is missing before `{it}`: {language} has no functions to apply.",
                "Il manque un opérateur avant `{it}` : {language} n’a pas de fonctions à appliquer."
            ),
            Fault::UnaryMinus => say!(
                locale,
                "`-` makes a negative number only when it touches a digit. For an opposite, write `0 - x`.",
                "`-` ne forme un nombre négatif que collé à un chiffre. Pour un opposé, écrivez `0 - x`."
            ),
            Fault::NotAssignable => say!(
                locale,
                "Only a variable can stand on the left of `:=`.",
                "Seule une variable peut figurer à gauche de `:=`."
            ),
            Fault::WildcardUsed => say!(
                locale,
                "`_` binds nothing, so it has no value. Give the variable a name.",
                "`_` ne lie rien, il n’a donc pas de valeur. Donnez un nom à la variable."
            ),
            Fault::Unexpected if it == "," => {
                say!(
                    locale,
                    "A pair needs its brackets, as in `(1, 2)`.",
                    "Une paire s’écrit entre parenthèses : `(1, 2)`."
                )
            }
            Fault::Unexpected if it == "else" && grammar.has(Construct::Sequence) => say!(
                locale,
                "This `else` has no `if`. A `;` ends an `if`, so put a branch of several commands in brackets.",
                "Ce `else` n’a pas de `if`. Un `;` termine un `if` : mettez une branche de plusieurs commandes entre \
                 parenthèses."
            ),
            Fault::Unexpected => say!(locale, "`{it}` does not belong here.", "`{it}` n’a pas sa place ici."),
        }
    }
}

fn foreign(construct: Construct, grammar: &Grammar, locale: Locale) -> String {
    let language = grammar.title.get(locale);
    let missing = match construct {
        Construct::Operator(op) if grammar.operators == [Op::Add] => {
            let op = op.text();
            return say!(
                locale,
                "{language} has only addition, not `{op}`.",
                "{language} n’a que l’addition, pas `{op}`."
            );
        }
        Construct::Operator(op) => &format!("`{}`", op.text()),
        Construct::Functions => locale.pick("functions", "fonctions"),
        Construct::Let => "`let`",
        Construct::Pairs => locale.pick("pairs", "paires"),
        Construct::If => "`if`",
        Construct::Rec => "`rec`",
        Construct::Logic => locale.pick("`&&` or `||`", "`&&` ni de `||`"),
        Construct::Assignment => "`:=`",
        Construct::Sequence => locale.pick("sequences with `;`", "séquences avec `;`"),
        Construct::Loop => "`while`",
        Construct::Booleans => locale.pick("booleans", "booléens"),
    };
    say!(locale, "{language} has no {missing}.", "{language} n’a pas de {missing}.")
}
