//! Other ways to end a loop or a conditional: `od`, `fi`, `end`, braces, or the brackets of the body.

use crate::base::source::Span;
use crate::syntax::layout::{follows_operand, starts_line};
use crate::syntax::lexer::{Bracket, Keyword, Lexeme, Token};
use crate::syntax::problem::{Fault, Problem};

const OPEN: Lexeme = Lexeme::Open(Bracket::Curly);
const CLOSE: Lexeme = Lexeme::Close(Bracket::Curly);

/// What a token does to the blocks.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    While,
    If,
    ElseIf,
    Begin,
    End,
    EndWhile,
    EndIf,
    Other,
}

/// What has started and not yet ended.
#[derive(Clone, Copy, PartialEq)]
enum Block {
    LoopCondition,
    Loop,
    /// One that is chained comes from `elif`, and ends with the conditional before it.
    IfCondition {
        is_chained: bool,
    },
    If {
        is_chained: bool,
    },
    Brackets {
        end_loop: bool,
    },
}

struct Blocks {
    /// A text ends all its loops with a word, or none; and so with its conditionals.
    words_end_loops: bool,
    if_ending: Option<&'static str>,
    open: Vec<(Block, Span)>,
    rewritten: Vec<Token>,
}

pub(super) fn rewrite(source: &str, tokens: &[Token]) -> Result<Vec<Token>, Problem> {
    let roles = roles(source, tokens);
    let count = |wanted: Role| roles.iter().filter(|(role, _)| *role == wanted).count();
    let ends = count(Role::End).saturating_sub(count(Role::Begin));
    let has_ends_to_spare = ends > count(Role::While).saturating_sub(count(Role::EndWhile));
    let mut blocks = Blocks {
        words_end_loops: count(Role::EndWhile) + ends > 0,
        if_ending: if count(Role::EndIf) > 0 { Some("fi") } else { has_ends_to_spare.then_some("end") },
        open: Vec::new(),
        rewritten: Vec::new(),
    };
    for &(role, index) in &roles {
        let token = &tokens[index];
        if token.lexeme == OPEN && follows_operand(tokens, index) {
            blocks.end_condition(token);
        }
        blocks.take(role, token)?;
    }
    match blocks.open.pop() {
        Some((block @ Block::If { .. }, start)) => Err(blocks.never_ended(block, start)),
        _ => Ok(blocks.rewritten),
    }
}

pub(super) fn is_assigned(tokens: &[Token], index: usize) -> bool {
    tokens.get(index + 1).is_some_and(|next| next.lexeme == Lexeme::Assign)
}

/// Each with the index of its token. `end while` and `end if` count as one.
fn roles(source: &str, tokens: &[Token]) -> Vec<(Role, usize)> {
    let assigned: Vec<_> = (0..tokens.len()).filter(|&index| is_assigned(tokens, index)).collect();
    let is_variable = |word: &str| assigned.iter().any(|&index| tokens[index].lexeme.is_word(word));
    let mut words = vec![("begin", Role::Begin), ("end", Role::End)];
    words.extend(["od", "endwhile", "wend"].map(|word| (word, Role::EndWhile)));
    words.extend(["fi", "endif"].map(|word| (word, Role::EndIf)));
    words.extend(["elif", "elsif", "elseif"].map(|word| (word, Role::ElseIf)));
    words.retain(|(word, _)| !is_variable(word));

    let mut roles: Vec<(Role, usize)> = Vec::new();
    for (index, Token { lexeme, .. }) in tokens.iter().enumerate() {
        let role = match lexeme {
            Lexeme::Keyword(Keyword::While) => Role::While,
            Lexeme::Keyword(Keyword::If) => Role::If,
            Lexeme::Keyword(Keyword::Done) => Role::EndWhile,
            _ => words.iter().find(|(word, _)| lexeme.is_word(word)).map_or(Role::Other, |&(_, role)| role),
        };
        match (roles.last_mut(), role) {
            (Some((end @ Role::End, _)), Role::While | Role::If) if !starts_line(source, tokens, index) => {
                *end = if role == Role::While { Role::EndWhile } else { Role::EndIf };
            }
            _ => roles.push((role, index)),
        }
    }
    roles
}

impl Blocks {
    fn take(&mut self, role: Role, token: &Token) -> Result<(), Problem> {
        match (role, &token.lexeme, self.open.last().map(|&(block, _)| block)) {
            (Role::While, ..) => self.start(Block::LoopCondition, token.clone()),
            (Role::If, ..) => self.start_if(false, token),
            (Role::ElseIf, ..) => {
                self.take(Role::Other, &token.read_as(Lexeme::Keyword(Keyword::Else)))?;
                self.start_if(true, token);
            }
            (Role::Begin, ..) => self.start_brackets(token.read_as(OPEN)),
            (_, Lexeme::Open(_), _) => self.start_brackets(token.clone()),
            (_, Lexeme::Keyword(Keyword::Do), Some(Block::LoopCondition))
            | (_, Lexeme::Keyword(Keyword::Then), Some(Block::IfCondition { .. })) => self.end_condition(token),
            (_, Lexeme::Keyword(Keyword::Else), Some(Block::If { .. })) => {
                self.write([CLOSE, token.lexeme.clone(), OPEN], token);
            }
            (Role::End | Role::EndWhile | Role::EndIf, ..) | (_, Lexeme::Close(_), _) => self.end(role, token)?,
            _ => self.rewritten.push(token.clone()),
        }
        Ok(())
    }

    fn start(&mut self, block: Block, token: Token) {
        self.open.push((block, token.span.clone()));
        self.rewritten.push(token);
    }

    /// A conditional that a word ends is put in brackets, and so is each of its branches.
    fn start_if(&mut self, is_chained: bool, token: &Token) {
        self.write(self.if_ending.map(|_| OPEN), token);
        self.start(Block::IfCondition { is_chained }, token.read_as(Lexeme::Keyword(Keyword::If)));
    }

    fn start_brackets(&mut self, token: Token) {
        let is_body = self.rewritten.last().is_some_and(|last| last.lexeme == Lexeme::Keyword(Keyword::Do));
        self.start(Block::Brackets { end_loop: is_body && !self.words_end_loops }, token);
    }

    /// Writes the `do` or the `then` that the innermost block waits for, if any.
    fn end_condition(&mut self, token: &Token) {
        match self.open.last_mut() {
            Some((block @ Block::LoopCondition, _)) => {
                *block = Block::Loop;
                self.write([Lexeme::Keyword(Keyword::Do)], token);
            }
            Some((block, _)) => {
                let Block::IfCondition { is_chained } = *block else { return };
                *block = Block::If { is_chained };
                self.write([Lexeme::Keyword(Keyword::Then)], token);
                match self.if_ending {
                    Some(_) => self.write([OPEN], token),
                    None => _ = self.open.pop(),
                }
            }
            None => {}
        }
    }

    fn end(&mut self, role: Role, token: &Token) -> Result<(), Problem> {
        const DONE: Lexeme = Lexeme::Keyword(Keyword::Done);
        loop {
            let unopened = || Problem { fault: Fault::Unopened, span: token.span.clone() };
            let (block, start) = self.open.pop().ok_or_else(unopened)?;
            match (block, role) {
                (Block::Loop, Role::End | Role::EndWhile) => self.write([DONE], token),
                (Block::If { .. }, Role::End | Role::EndIf) => self.write([CLOSE, CLOSE], token),
                (Block::Brackets { end_loop }, Role::End | Role::Other) => {
                    self.write([if role == Role::End { CLOSE } else { token.lexeme.clone() }], token);
                    if end_loop {
                        self.open.pop();
                        self.write([DONE], token);
                    }
                }
                (_, Role::Other) if !self.open.iter().any(|(block, _)| matches!(block, Block::Brackets { .. })) => {
                    return Err(unopened());
                }
                _ => return Err(self.never_ended(block, start)),
            }
            if block != (Block::If { is_chained: true }) {
                return Ok(());
            }
        }
    }

    fn never_ended(&self, block: Block, start: Span) -> Problem {
        let fault = match block {
            Block::LoopCondition => Fault::MissingKeyword("do"),
            Block::Loop => Fault::MissingKeyword("done"),
            Block::IfCondition { .. } => Fault::MissingKeyword("then"),
            Block::If { .. } => Fault::MissingKeyword(self.if_ending.unwrap_or_default()),
            Block::Brackets { .. } => Fault::Unclosed,
        };
        Problem { fault, span: start }
    }

    fn write(&mut self, lexemes: impl IntoIterator<Item = Lexeme>, token: &Token) {
        self.rewritten.extend(lexemes.into_iter().map(|lexeme| token.read_as(lexeme)));
    }
}
