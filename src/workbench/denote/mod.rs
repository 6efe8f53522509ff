//! The function of `x` that an arithmetic expression denotes.

mod view;

pub use view::{EQUATIONS, PLOTTED};

use super::Source;
use super::arithmetic::is_huge;
use super::arithmetic::polynomial::Polynomial;
use crate::base::error::Error;
use crate::base::fuel::Fuel;
use crate::base::limits::{MAX_DENOTED_TOKENS, MAX_SOLVER_WORK};
use crate::base::locale::Text;
use crate::languages::workbenches::DENOTE;
use crate::program::options::{Options, Read};
use crate::say;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::read;
use crate::term::{Int, Kind, Op, Term};

pub(crate) struct Denotation {
    pub own: Meaning,
    /// What it is compared with.
    pub other: Option<Meaning>,
}

pub(crate) struct Meaning {
    /// Reading bounds its size, so it is safe to recurse over.
    pub expression: Term,
    /// The function of each subexpression, parents first, left to right.
    functions: Vec<Polynomial>,
}

impl Denotation {
    pub(super) fn new(source: Source, options: &Options) -> Result<Self, Error> {
        let own = Meaning::read(source)?;
        let other = Some(options.text("other")).filter(|text| !text.trim().is_empty());
        let name = Text("`other`", "l’expression à comparer");
        Ok(Self { own, other: other.map(|text| source.option(name, text, Meaning::read)).transpose()? })
    }

    /// An `x` at which the two functions differ. A non-zero polynomial of degree n has at most n roots, so trying 0 to
    /// n is enough.
    pub(crate) fn difference(&self) -> Option<Int> {
        let difference = self.own.function().clone().minus(self.other.as_ref()?.function());
        let mut points = (0..=difference.degree() as i64).map(Int::Small);
        points.find(|x| difference.at(std::slice::from_ref(x)) != Int::ZERO)
    }
}

impl Meaning {
    fn read(source: Source) -> Result<Self, Error> {
        let tokens = lexer::tokens(source.text, DENOTE.grammar.dialect);
        let is_foreign = |token: &&lexer::Token| match &token.lexeme {
            Lexeme::Name(x) => *x.text() != *"x",
            Lexeme::Op(op) => !DENOTE.grammar.operators.contains(op),
            Lexeme::Keyword(_) | Lexeme::Lambda | Lexeme::Hole | Lexeme::Assign | Lexeme::And | Lexeme::Or => true,
            _ => false,
        };
        if let Some(token) = tokens.iter().find(is_foreign) {
            let message = Text(
                "An expression here is made of integers, the variable `x`, `+`, `-` and `*`.",
                "Une expression est faite ici d’entiers, de la variable `x`, de `+`, `-` et `*`.",
            );
            return Err(source.refuse(token.span.clone(), message));
        }
        let too_large = |span| {
            let message = say!(
                source.locale,
                "The expression is too large: the limit is {MAX_DENOTED_TOKENS} symbols, with coefficients of moderate size.",
                "L’expression est trop grande : la limite est de {MAX_DENOTED_TOKENS} symboles, avec des coefficients de taille modérée."
            );
            source.error(span, message)
        };
        if let Some(excess) = tokens.get(MAX_DENOTED_TOKENS) {
            return Err(too_large(excess.span.clone()));
        }
        let expression = read::term(source.text, &DENOTE.grammar)
            .map_err(|problem| source.fault(problem.fault, problem.span, &DENOTE))?;
        let mut functions = Vec::new();
        denote(&expression, &mut functions, &mut Fuel(MAX_SOLVER_WORK)).ok_or_else(|| too_large(0..0))?;
        Ok(Self { expression, functions })
    }

    pub(crate) fn function(&self) -> &Polynomial {
        &self.functions[0]
    }

    pub(crate) fn at(&self, x: &Int) -> Int {
        self.function().at(std::slice::from_ref(x))
    }
}

/// ⟦e⟧. It is also recorded in `all`, before those of the parts of `e`.
fn denote(e: &Term, all: &mut Vec<Polynomial>, fuel: &mut Fuel) -> Option<Polynomial> {
    let place = all.len();
    all.push(Polynomial::default());
    all[place] = match e.kind() {
        Kind::Int(k) if !is_huge(k) => Polynomial::constant(k.clone()),
        Kind::Var(_) => Polynomial::variable(0),
        Kind::Op(Op::Add, e1, e2) => denote(e1, all, fuel)?.plus(&denote(e2, all, fuel)?),
        Kind::Op(Op::Sub, e1, e2) => denote(e1, all, fuel)?.minus(&denote(e2, all, fuel)?),
        Kind::Op(Op::Mul, e1, e2) => denote(e1, all, fuel)?.times(&denote(e2, all, fuel)?, fuel)?,
        _ => return None,
    };
    Some(all[place].clone())
}
