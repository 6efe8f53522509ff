//! Any file is read or refused with a place, and what is read prints as text that reads back the same.
#![no_main]

use petitpas::internal::languages::LANGUAGES;
use petitpas::internal::syntax::problem::position;
use petitpas::internal::syntax::{alpha, print, read};
use petitpas::internal::view::highlight::highlight;
use petitpas::internal::{Locale, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&first, file)) = bytes.split_first() else { return };
    let (grammar, source) = (&LANGUAGES[usize::from(first) % LANGUAGES.len()].grammar, decode::file(file).text);
    let wrong = match read::program(&source, grammar, &[]) {
        Ok(reading) => {
            let printed = print::plain(&reading.term, grammar);
            let again = read::term(&printed, grammar).unwrap_or_else(|problem| panic!("{printed}: {problem:?}"));
            assert!(alpha::identical(&again, &reading.term), "{source} was printed as {printed}");
            None
        }
        Err(problem) => {
            assert!(source.get(problem.span.clone()).is_some() && position(&source, problem.span.start).0 > 0);
            assert!(problem.text(&source, grammar, Locale::Fr).matches('`').count().is_multiple_of(2));
            Some(problem.span)
        }
    };
    let stretches = highlight(&source, grammar, Some(first.into()), wrong);
    assert_eq!(stretches.into_iter().map(|stretch| &source[stretch.span]).collect::<String>(), source);
});
