//! Formulas and sentences. Every piece of text goes in as a text node.

use std::ops::Range;

use petitpas::internal::view::formula::{Class, Formula, Marks, Token};
use petitpas::internal::view::proof::RuleName;
use petitpas::internal::view::window::Window;
use yew::prelude::*;

use crate::browser::number_at;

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

pub fn mark_classes(marks: Marks) -> Classes {
    Marks::NAMED.iter().filter(|(mark, _)| marks.has(*mark)).map(|&(_, name)| name).collect()
}

const BOXED: [Marks; 2] = [Marks::REDEX, Marks::STUCK];

pub fn formula(formula: &Formula) -> Html {
    html! { <span class="formula">{ tokens(formula, None) }</span> }
}

/// The words of a formula. With `pointed` they can be pointed at, and its redex is the part of that name.
pub fn tokens(formula: &Formula, pointed: Option<&Pointed>) -> Html {
    let box_of = |token: &Token| BOXED.into_iter().find(|&mark| token.marks.has(mark));
    let word = |token: &Token| word(token, pointed);
    let stretch = |stretch: &[Token]| match box_of(&stretch[0]) {
        None => stretch.iter().map(word).collect(),
        Some(mark) => {
            let part = (pointed.is_some() && mark == Marks::REDEX).then_some("redex");
            html! { <mark class={mark_classes(mark)} {part}>{ for stretch.iter().map(word) }</mark> }
        }
    };
    formula.0.chunk_by(|a, b| box_of(a) == box_of(b)).map(stretch).collect()
}

fn word(token: &Token, pointed: Option<&Pointed>) -> Html {
    let mut class = classes!(class_name(token.class), mark_classes(token.marks.without(Marks::REDEX | Marks::STUCK)));
    let text = token.text.clone();
    match pointed.zip(token.node) {
        _ if token.class == Class::Newline => text.into(),
        Some((pointed, node)) => {
            class.push(pointed.nodes.contains(&node).then_some("pointed"));
            class.push(pointed.has_variable_of(token).then_some("linked"));
            html! { <span {class} data-node={node.to_string()} data-variable={token.variable.map(|v| v.to_string())}>{ text }</span> }
        }
        None if class.is_empty() => text.into(),
        None => html! { <span {class}>{ text }</span> },
    }
}

/// A message, whose code is between backticks.
pub fn sentence(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 0 {
            part.into()
        } else {
            html! { <code>{ part }</code> }
        }
    };
    text.split('`').enumerate().map(part).collect()
}

pub fn rule_name(label: impl Into<RuleName>) -> Html {
    let RuleName { id, typeset: (name, _), .. } = label.into();
    html! { <span class="rule-name" data-rule={id}>{ name }</span> }
}
