//! What to know about a program before it runs: how its text was read, and what looks like a slip.

use super::message::{MOST_NAMES, alphabetically, names};
use crate::base::locale::Locale;
use crate::base::source::excerpt;
use crate::languages::Language;
use crate::program::options::Read;
use crate::program::{Program, other_language};
use crate::say;
use crate::syntax::grammar::Construct;
use crate::syntax::letters::spaced;
use crate::syntax::read::OtherReading;
use crate::term::rewrite::subterms;
use crate::term::{Kind, Name, Op, Term};

/// How many nodes are searched for a forgotten `rec`.
const MOST_SEARCHED: usize = 20_000;

pub struct Note {
    pub text: String,
    pub offer: Option<Offer>,
}

/// Another way to read the text.
pub enum Offer {
    Language(&'static Language),
    /// The program, spelt so that it reads the other way.
    Spelling {
        label: String,
        program: String,
    },
}

impl From<String> for Note {
    fn from(text: String) -> Self {
        Self { text, offer: None }
    }
}

pub(crate) fn notes(program: &Program, locale: Locale) -> Vec<Note> {
    let of_reading = letters(program, locale).into_iter().chain(
        [substitution(program, locale), ascii_conjunction(program, locale), unused_comparison(program, locale)]
            .into_iter()
            .flatten()
            .map(Note::from),
    );
    let of_names = free_variables(program, locale).into_iter().map(Note::from);
    of_reading.chain(of_names).chain(likelier_language(program, locale)).collect()
}

/// Whether `xy` was read as one name or as two.
fn letters(program: &Program, locale: Locale) -> Option<Note> {
    let were_split = program.reading.names_were_split;
    let Some(OtherReading { name, source }) = &program.reading.other_reading else {
        return were_split.then(|| {
            Note::from(say!(
                locale,
                "Names were split into single letters, so `xy` reads as `x y`: that makes the term closed.",
                "Les noms ont été découpés en lettres, `xy` se lit donc `x y` : cela rend le terme clos."
            ))
        });
    };
    let (whole, apart) = (excerpt(&name.text()), excerpt(&spaced(*name)));
    let (text, label) = if were_split {
        let joined = apart.replace(' ', "_");
        let text = say!(
            locale,
            "Names were split into single letters, so `{whole}` reads as `{apart}`. For one name, write `{joined}`.",
            "Les noms ont été découpés en lettres, `{whole}` se lit donc `{apart}`. Pour un seul nom, écrivez `{joined}`."
        );
        (text, say!(locale, "Read as one name", "Lire comme un seul nom"))
    } else {
        let text = say!(
            locale,
            "`{whole}` is read as one name. For a variable to each letter, write `{apart}`.",
            "`{whole}` est lu comme un seul nom. Pour une variable par lettre, écrivez `{apart}`."
        );
        (text, say!(locale, "Read as `{apart}`", "Lire comme `{apart}`"))
    };
    Some(Note { text, offer: Some(Offer::Spelling { label, program: source.clone() }) })
}

fn substitution(program: &Program, locale: Locale) -> Option<String> {
    let it = excerpt(program.options.text("program").get(program.reading.substitution.clone()?)?);
    Some(say!(
        locale,
        "The substitution `{it}` was carried out before the run: it is a notation, and takes no step.",
        "La substitution `{it}` a été effectuée avant l’exécution : c’est une notation, qui ne compte pas pour un pas."
    ))
}

/// A backslash before a space is LaTeX's space.
fn ascii_conjunction(program: &Program, locale: Locale) -> Option<String> {
    (program.language.grammar.has(Construct::Logic) && program.options.text("program").contains(" /\\ ")).then(|| {
        say!(
            locale,
            "`/\\` is read as a division. The conjunction is `&&`.",
            "`/\\` est lu comme une division. La conjonction s’écrit `&&`."
        )
    })
}

/// `x = 1` where `x := 1` was meant: the statement has no effect, and its value is dropped.
fn unused_comparison(program: &Program, locale: Locale) -> Option<String> {
    let x = subterms(&program.term).take(MOST_SEARCHED).find_map(|term| match term.kind() {
        Kind::Seq(dropped, _) | Kind::While(_, dropped) => compared_last(dropped),
        _ => None,
    })?;
    let it = excerpt(&x.text());
    Some(say!(
        locale,
        "The statement `{it} = …` compares, and changes nothing. To assign, write `{it} := …`.",
        "L’instruction `{it} = …` compare, et ne change rien. Pour affecter, écrivez `{it} := …`."
    ))
}

/// The `x` of an `x = e` that a statement ends in.
fn compared_last(statement: &Term) -> Option<Name> {
    let mut pending = vec![statement];
    while let Some(last) = pending.pop() {
        match last.kind() {
            Kind::Op(Op::Eq, x, _) if x.as_var().is_some() => return x.as_var(),
            Kind::Seq(_, rest) => pending.push(rest),
            Kind::If(_, yes, no) => pending.extend([no, yes]),
            _ => {}
        }
    }
    None
}

fn likelier_language(program: &Program, locale: Locale) -> Option<Note> {
    let offering = |other, text| Note { text, offer: Some(Offer::Language(other)) };
    if let Some(other) = other_language::explaining_free_variables(program) {
        let id = other.id;
        let text = say!(
            locale,
            "The text seems to be written for the language `{id}`, which reads it otherwise.",
            "Le texte semble écrit pour le langage `{id}`, qui le lit autrement."
        );
        return Some(offering(other, text));
    }
    let other = other_language::with_circled_plus(program)?;
    let (id, own) = (other.id, program.language.grammar.title.get(locale));
    let text = say!(
        locale,
        "`⊕` is the addition of the language `{id}`. Here it is read as `+`, with the rules of {own}.",
        "`⊕` est l’addition du langage `{id}`. Ici, il se lit `+`, avec les règles de {own}."
    );
    Some(offering(other, text))
}

fn free_variables(program: &Program, locale: Locale) -> Vec<String> {
    let mut notes = Vec::new();
    let free = alphabetically(program.free_variables());
    let listed = names(&free);
    match free.len() {
        0 => {}
        1 => notes.push(say!(
            locale,
            "The term is open: {listed} is a free variable.",
            "Le terme n’est pas clos : {listed} est une variable libre."
        )),
        _ => notes.push(say!(
            locale,
            "The term is open: {listed} are free variables.",
            "Le terme n’est pas clos : {listed} sont des variables libres."
        )),
    }
    if !free.is_empty() && program.language.grammar.has(Construct::Rec) {
        let circular: Vec<_> = subterms(&program.term).take(MOST_SEARCHED).filter_map(uses_itself).collect();
        // A definition can only run on into the next line if there is one.
        let has_lines = program.options.text("program").trim().contains('\n');
        let is_slip = |bound: &&Term| has_lines || bound.as_fun().is_some();
        let definition = |x: &Name| circular.iter().find(|(own, _)| own == x).map(|&(_, bound)| bound).filter(is_slip);
        notes.extend(free.iter().take(MOST_NAMES).find_map(|x| likely_mistake(*x, definition(x), locale)));
    }
    notes
}

/// The name that a plain `let` defines and its definition, if that mentions the name.
fn uses_itself(term: &Term) -> Option<(Name, &Term)> {
    let (x, bound, _) = term.as_let()?;
    bound.free().contains(x).then_some((x, bound))
}

/// What the writer may have meant by the free variable `x`, which may occur in its own `definition`.
fn likely_mistake(x: Name, definition: Option<&Term>, locale: Locale) -> Option<String> {
    let it = excerpt(&x.text());
    Some(match &*it {
        _ if definition.is_some_and(|bound| bound.as_fun().is_some()) => say!(
            locale,
            "`{it}` is used in its own definition: write `let rec {it}`.",
            "`{it}` sert dans sa propre définition : écrivez `let rec {it}`."
        ),
        _ if definition.is_some() => say!(
            locale,
            "`{it}` is used in its own definition. If that was meant to end earlier, an `in` or a `;;` is missing.",
            "`{it}` sert dans sa propre définition. Si celle-ci devait finir plus tôt, il manque un `in` ou un `;;`."
        ),
        "True" | "False" => {
            say!(locale, "The booleans are `true` and `false`.", "Les booléens sont `true` et `false`.")
        }
        "not" => say!(
            locale,
            "For `not b`, write `if b then false else true`.",
            "Pour `not b`, écrivez `if b then false else true`."
        ),
        "and" | "andalso" => say!(locale, "The conjunction is `&&`.", "La conjonction s’écrit `&&`."),
        "or" | "orelse" => say!(locale, "The disjunction is `||`.", "La disjonction s’écrit `||`."),
        _ => return None,
    })
}
