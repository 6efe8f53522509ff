//! A window as text: on one line, or broken and indented to fit a width.

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};

use super::{Item, Window};
use crate::syntax::form::Layout;
use crate::view::formula::{Class, Formula, Marks, Token};

impl Window {
    pub fn line(&self) -> Formula {
        self.lines(usize::MAX)
    }

    pub fn lines(&self, columns: usize) -> Formula {
        let mut breaks = self.line_breaks(columns).into_iter().peekable();
        let mut tokens: Vec<Token> = Vec::new();
        let mut follows_break = false;
        for (index, item) in self.items.iter().enumerate() {
            match item {
                Item::Layout(layout) => follows_break |= *layout == Layout::Break,
                Item::Token(token) => {
                    let token = self.with_node_marks(token);
                    if let Some(last) = tokens.last().filter(|_| std::mem::take(&mut follows_break)) {
                        let space = match breaks.next_if(|&(at, _)| at == index) {
                            // Deep nesting would otherwise push the text off the edge.
                            Some((_, indent)) => {
                                Token::new(format!("\n{}", " ".repeat(indent.min(columns / 2))), Class::Newline)
                            }
                            None => Token::new(" ", Class::Symbol),
                        };
                        tokens.push(self.space_between(last, &token, space));
                    }
                    tokens.push(token);
                }
            }
        }
        Formula(tokens)
    }

    /// A space belongs to the innermost node that holds both of its neighbours.
    fn space_between(&self, left: &Token, right: &Token, space: Token) -> Token {
        let holds_right = |&node: &usize| right.node.is_some_and(|right| (node..self.nodes[node].end).contains(&right));
        let node = left.node.and_then(|left| self.ancestry(left).find(holds_right));
        Token { node, marks: node.map_or(Marks::NONE, |node| self.nodes[node].marks), ..space }
    }

    /// The items that start a line, with their indentation.
    fn line_breaks(&self, columns: usize) -> Vec<(usize, usize)> {
        let length = |item: &Item| match item {
            Item::Token(token) => token.text.len(),
            Item::Layout(layout) => usize::from(*layout == Layout::Break),
        };
        if self.items.iter().map(length).sum::<usize>() <= columns {
            return Vec::new();
        }
        let arena = Arena::<usize>::new();
        let mut open: Vec<(Layout, DocBuilder<Arena<usize>, usize>)> = Vec::new();
        let mut doc = arena.nil();
        for (index, item) in self.items.iter().enumerate() {
            doc = match item {
                Item::Token(token) => doc.append(arena.text(token.text.as_str()).annotate(index)),
                Item::Layout(Layout::Break) => doc.append(arena.line()),
                Item::Layout(Layout::End) => match open.pop() {
                    Some((Layout::Indent, before)) => before.append(doc.nest(2)),
                    Some((Layout::Align, before)) => before.append(doc.align()),
                    Some((_, before)) => before.append(doc.group()),
                    None => doc,
                },
                Item::Layout(start) => {
                    open.push((*start, doc));
                    arena.nil()
                }
            };
        }
        let mut breaks = Breaks::default();
        _ = doc.render_raw(columns, &mut breaks);
        breaks.found
    }
}

/// A renderer that only records where the pretty-printer starts new lines.
#[derive(Default)]
struct Breaks {
    found: Vec<(usize, usize)>,
    indent: Option<usize>,
}

impl Render for Breaks {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.indent = if text == "\n" { Some(0) } else { self.indent.map(|indent| indent + text.len()) };
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, usize> for Breaks {
    fn push_annotation(&mut self, item: &usize) -> Result<(), ()> {
        self.found.extend(self.indent.take().map(|indent| (*item, indent)));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
