//! Colours and matching brackets for the editor, for any text at all.

use super::formula::Class;
use crate::base::source::Span;
use crate::syntax::grammar::Grammar;
use crate::syntax::lexer::{self, Keyword, Lexeme};
use crate::syntax::problem::Fault;

/// Later tokens are not coloured, which bounds the number of elements in the editor.
const MAX_TOKENS: usize = 1200;

#[derive(Debug, PartialEq)]
pub struct Stretch {
    pub span: Span,
    /// `None` for plain text.
    pub class: Option<Class>,
    pub bracket: Option<Bracket>,
    pub mark: Option<Mark>,
}

/// What is the matter with a part of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It cannot be read.
    Wrong,
    /// The run is stuck on what it has become.
    Stuck,
    Unbound,
}

/// A bracket at the caret, or its partner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Matched,
    Unmatched,
}

/// Cuts all of `source` into stretches of one style. `caret` and `marks` are in bytes, and the first mark wins.
pub fn highlight(source: &str, grammar: &Grammar, caret: Option<usize>, marks: &[(Span, Mark)]) -> Vec<Stretch> {
    let mut tokens = lexer::tokens(source, grammar.dialect);
    tokens.truncate(MAX_TOKENS);
    let brackets = caret.map(|caret| brackets(&tokens, caret)).unwrap_or_default();
    let class = |lexeme: &Lexeme| match lexeme {
        Lexeme::Keyword(Keyword::Void) => Some(Class::Constant),
        Lexeme::Keyword(_) | Lexeme::Lambda => Some(Class::Keyword),
        Lexeme::Int(_) => Some(Class::Number),
        Lexeme::Name(name) => grammar.constants.iter().any(|c| *name.text() == *c.text()).then_some(Class::Constant),
        Lexeme::Comment => Some(Class::Comment),
        Lexeme::Bad(fault) => matches!(**fault, Fault::UnclosedComment { .. }).then_some(Class::Comment),
        _ => None,
    };
    let bracket = if brackets.len() == 2 { Bracket::Matched } else { Bracket::Unmatched };
    let styled = (tokens.iter().enumerate())
        .map(|(index, token)| (&token.span, class(&token.lexeme), brackets.contains(&index).then_some(bracket)));
    let styled: Vec<_> = styled.filter(|(_, class, bracket)| class.is_some() || bracket.is_some()).collect();

    let spans = styled.iter().map(|&(span, ..)| span).chain(marks.iter().map(|(span, _)| span));
    let mut cuts: Vec<usize> = spans.flat_map(|span| [span.start, span.end]).chain([0, source.len()]).collect();
    cuts.retain(|&cut| source.is_char_boundary(cut));
    cuts.sort_unstable();
    cuts.dedup();
    let stretch = |cut: &[usize]| {
        let style = styled
            .get(styled.partition_point(|(span, ..)| span.end <= cut[0]))
            .filter(|(span, ..)| span.contains(&cut[0]));
        let (class, bracket) = style.map_or((None, None), |&(_, class, bracket)| (class, bracket));
        Stretch {
            span: cut[0]..cut[1],
            class,
            bracket,
            mark: marks.iter().find(|(span, _)| span.contains(&cut[0])).map(|&(_, mark)| mark),
        }
    };
    cuts.windows(2).map(stretch).collect()
}

/// The index of the bracket that touches the caret, and that of its partner if it has one.
fn brackets(tokens: &[lexer::Token], caret: usize) -> Vec<usize> {
    let depth_change = |index: usize| tokens[index].lexeme.depth_change();
    let touches = |&index: &usize| {
        depth_change(index) != 0 && (tokens[index].span.start..=tokens[index].span.end).contains(&caret)
    };
    let Some(own) = (0..tokens.len()).find(touches) else { return Vec::new() };
    let mut depth = 0;
    let balances = |&index: &usize| {
        depth += depth_change(index);
        depth == 0
    };
    let partner =
        if depth_change(own) > 0 { (own..tokens.len()).find(balances) } else { (0..=own).rev().find(balances) };
    std::iter::once(own).chain(partner).collect()
}
