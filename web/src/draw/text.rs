//! Formulas and sentences. Every piece of text goes in as a text node.

use std::ops::Range;

use petitpas::internal::engine::rule::Label;
use petitpas::internal::view::formula::{Class, Formula, Marks, Token};
use petitpas::internal::view::proof::RuleName;
use petitpas::internal::view::window::Window;
use web_sys::Event;

use crate::browser::number_at;
use crate::dom::{El, el, group};

/// What the reader points at in a window, be it in its text or in its tree.
#[derive(Clone, Default, PartialEq)]
pub struct Pointed {
    pub nodes: Range<usize>,
    pub variable: Option<usize>,
}

impl Pointed {
    pub fn node(window: &Window, node: usize) -> Self {
        let Some(shown) = window.nodes.get(node) else { return Self::default() };
        let variable = shown.label.0.iter().find_map(|token| token.variable).filter(|_| shown.children.is_empty());
        Self { nodes: node..shown.end, variable }
    }

    pub fn at(event: &Event, window: &Window) -> Self {
        let pointed = number_at(event, "data-node").map(|node| Self::node(window, node)).unwrap_or_default();
        match number_at(event, "data-variable") {
            // On a binder, the variable is meant rather than the whole function.
            variable @ Some(_) if pointed.variable.is_none() => Self { nodes: 0..0, variable },
            _ => pointed,
        }
    }

    pub fn has_variable_of(&self, token: &Token) -> bool {
        token.variable.is_some() && token.variable == self.variable
    }
}

pub fn class_name(class: Class) -> Option<&'static str> {
    Some(match class {
        Class::Symbol | Class::Variable | Class::Newline => return None,
        Class::Keyword => "keyword",
        Class::Number => "number",
        Class::Numeral => "numeral",
        Class::Constant => "constant",
        Class::Cell => "cell",
        Class::Hole => "hole",
        Class::Folded => "folded",
        Class::Meta => "meta",
        Class::Subscript => "subscript",
        Class::Relation => "relation",
        Class::Prose => "prose",
        Class::Comment => "comment",
    })
}

pub fn with_marks(element: El, marks: Marks) -> El {
    Marks::NAMED.iter().fold(element, |element, &(mark, name)| element.class_if(marks.has(mark), name))
}

const BOXED: [Marks; 2] = [Marks::REDEX, Marks::STUCK];

pub fn formula(formula: &Formula) -> El {
    el("span.formula").child(tokens(formula, None))
}

/// A formula whose lines stay under one another.
pub fn block(formula: &Formula) -> El {
    self::formula(formula).class("block")
}

/// The words of a formula. With `pointed` they can be pointed at, and its redex is the part of that name.
pub fn tokens(formula: &Formula, pointed: Option<&Pointed>) -> El {
    let box_of = |token: &Token| BOXED.into_iter().find(|&mark| token.marks.has(mark));
    let stretch = |stretch: &[Token]| {
        let around = box_of(&stretch[0]).map_or_else(group, |mark| {
            with_marks(el("mark"), mark).attr_if(pointed.is_some() && mark == Marks::REDEX, "part", "redex")
        });
        // Words that look alike and cannot be pointed at share an element, which keeps a page small.
        let go_together = |a: &Token, b: &Token| pointed.is_none() && look(a) == look(b);
        around.children(stretch.chunk_by(go_together).map(|alike| words(alike, pointed)))
    };
    group().children(formula.0.chunk_by(|a, b| box_of(a) == box_of(b)).map(stretch))
}

fn look(token: &Token) -> (Option<&'static str>, Marks) {
    let marks = if token.class == Class::Newline { Marks::NONE } else { token.marks };
    (class_name(token.class), marks.without(Marks::REDEX | Marks::STUCK))
}

fn words(alike: &[Token], pointed: Option<&Pointed>) -> El {
    let token = &alike[0];
    let (class, marks) = look(token);
    let span = || with_marks(el("span").class(class.unwrap_or_default()), marks);
    let around = match pointed.zip(token.node) {
        _ if token.class == Class::Newline => group(),
        Some((pointed, node)) => {
            let span = span()
                .class_if(pointed.nodes.contains(&node), "pointed")
                .class_if(pointed.has_variable_of(token), "linked");
            with_variable(span.number("data-node", node as f64), token)
        }
        None if class.is_none() && marks == Marks::NONE => group(),
        None => span(),
    };
    around.text(&alike.iter().map(|token| &*token.text).collect::<String>())
}

pub fn with_variable(element: El, token: &Token) -> El {
    token.variable.into_iter().fold(element, |element, variable| element.number("data-variable", variable as f64))
}

/// A message, whose code is between backticks.
pub fn sentence(text: &str) -> El {
    let part = |(index, part): (usize, &str)| if index % 2 == 0 { group() } else { el("code") }.text(part);
    group().children(text.split('`').enumerate().map(part))
}

pub fn rule_name(name: &RuleName) -> El {
    let subscript = (!name.typeset.1.is_empty()).then(|| el("sub").text(&name.typeset.1));
    el("span.rule-name").attr("data-rule", &name.id).text(&name.typeset.0).maybe(subscript)
}

pub fn label_name(label: Label) -> El {
    rule_name(&label.into())
}
