//! The one error type of the library.

use std::fmt;

use super::source::{Span, position};

/// A program that cannot be read, or a wrong call. It displays as a sentence in the locale of the options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Details {
    pub message: String,
    /// The bytes of the program that are at fault, if the program is.
    pub span: Option<Span>,
    pub position: Option<(usize, usize)>,
    /// The id of a language that has what the program uses.
    pub offer: Option<&'static str>,
    /// The program holds nothing but spaces and comments.
    pub is_empty: bool,
}

impl Error {
    pub(crate) fn in_call(message: String) -> Self {
        Self(Box::new(Details { message, ..Details::default() }))
    }

    pub(crate) fn in_program(message: String, source: &str, span: Span) -> Self {
        let position = Some(position(source, span.start));
        Self(Box::new(Details { message, span: Some(span), position, ..Details::default() }))
    }

    /// The line and the column, both from 1, if the fault is in the program rather than in the call.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }
}

impl Details {
    pub fn of(error: &Error) -> &Self {
        &error.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}
