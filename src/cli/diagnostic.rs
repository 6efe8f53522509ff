//! A program's fault, with its place and the marked source.

use std::io::IsTerminal;

use crate::base::error::{Details, Error};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

pub(crate) fn render(error: &Error, name: &str, source: &str) -> String {
    let message = error.to_string();
    let Some(span) = Details::of(error).span.clone().filter(|span| !span.is_empty()) else {
        let (line, column) = error.position().unwrap_or((1, 1));
        return format!("error: {message}\n --> {name}:{line}:{column}");
    };
    let snippet = Snippet::source(source).path(name).annotation(AnnotationKind::Primary.span(span));
    let in_colour = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[Level::ERROR.primary_title(&message).element(snippet)])
}
