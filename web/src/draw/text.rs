//! Formulas and sentences. Every piece of text goes in as a text node.

use petitpas::session::{Class, Formula, Label, Locale, Marks, RuleName, Token};
use yew::prelude::*;

use super::abbreviation::Abbreviation;
use super::pointing::Pointed;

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
        Class::Abbreviation => "abbreviation",
        Class::Meta => "meta",
        Class::Subscript => "subscript",
        Class::Relation => "relation",
        Class::Prose => "prose",
        Class::Comment => "comment",
    })
}

pub fn mark_classes(marks: Marks) -> Classes {
    Marks::NAMED.into_iter().filter(|&(mark, _)| marks.has(mark)).map(|(_, name)| name).collect()
}

pub fn formula(formula: &Formula) -> Html {
    html! { <span class="formula">{ tokens(formula) }</span> }
}

/// A formula whose lines stay under one another.
pub fn block(formula: &Formula) -> Html {
    html! { <span class="formula block">{ tokens(formula) }</span> }
}

/// The words of a formula. Those that look alike share an element, which keeps the page small.
pub fn tokens(formula: &Formula) -> Html {
    let words = |alike: &[Token]| {
        let (class, text) = (classes_of(&alike[0]), alike.iter().map(|token| &*token.text).collect::<String>());
        if class.is_empty() {
            text.into()
        } else if alike[0].class == Class::Abbreviation {
            html! { <Abbreviation name={text} {class} tag="span" /> }
        } else {
            html! { <span {class}>{ text }</span> }
        }
    };
    boxed(formula, None, |tokens| tokens.chunk_by(|a, b| look(a) == look(b)).map(words).collect())
}

/// The words of the current term, each of which can be pointed at.
pub fn pointable_tokens(formula: &Formula, pointed: &Pointed) -> Html {
    let word = |token: &Token| {
        let mut class = classes_of(token);
        match token.node.filter(|_| token.class != Class::Newline) {
            None if class.is_empty() => token.text.as_str().into(),
            None => html! { <span {class}>{ &token.text }</span> },
            Some(node) => {
                class.push(pointed.nodes.contains(&node).then_some("pointed"));
                class.push(pointed.has_variable_of(token).then_some("linked"));
                if token.class == Class::Abbreviation {
                    return html! { <Abbreviation name={token.text.clone()} {class} tag="span" node={Some(node)} /> };
                }
                let variable = token.variable.map(|variable| variable.to_string());
                html! { <span {class} data-node={node.to_string()} data-variable={variable}>{ &token.text }</span> }
            }
        }
    };
    boxed(formula, Some("redex"), |tokens| tokens.iter().map(word).collect())
}

/// Draws the words with `draw`, and puts a box around those of the redex and those of what is stuck.
fn boxed(formula: &Formula, redex_part: Option<&'static str>, draw: impl Fn(&[Token]) -> Html) -> Html {
    let box_of = |token: &Token| [Marks::REDEX, Marks::STUCK].into_iter().find(|&mark| token.marks.has(mark));
    let stretch = |tokens: &[Token]| match box_of(&tokens[0]) {
        None => draw(tokens),
        Some(mark) => html! {
            <mark class={mark_classes(mark)} part={redex_part.filter(|_| mark == Marks::REDEX)}>{ draw(tokens) }</mark>
        },
    };
    formula.0.chunk_by(|a, b| box_of(a) == box_of(b)).map(stretch).collect()
}

/// A word's class and marks, less the marks that a box shows.
fn look(token: &Token) -> (Option<&'static str>, Marks) {
    let marks = if token.class == Class::Newline { Marks::NONE } else { token.marks };
    (class_name(token.class), marks.without(Marks::REDEX | Marks::STUCK))
}

fn classes_of(token: &Token) -> Classes {
    let (class, marks) = look(token);
    classes!(class, mark_classes(marks))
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

pub fn rule_name(name: &RuleName) -> Html {
    let (base, subscript) = &name.typeset;
    html! {
        <span class="rule-name" data-rule={name.id.clone()}>
            { base }
            if !subscript.is_empty() {
                <sub>{ subscript }</sub>
            }
        </span>
    }
}

pub fn label_name(label: Label, locale: Locale) -> Html {
    rule_name(&RuleName::new(label, locale))
}
