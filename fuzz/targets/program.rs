//! Any file is read or refused with a place, and what is read prints as text that reads back the same.
#![no_main]

use petitpas::session::{Language, decode_file, highlight, languages};
use petitpas::{Command, Error, Format, Options, Report};
use serde_json::Value;

/// The program as its trace prints it: the term before the first step, or the result if there is no step.
fn printed(source: &str, language: &Language) -> Result<Option<String>, Error> {
    let mut options = Options::default();
    for (name, value) in [("language", language.id), ("program", source), ("max-steps", "1"), ("locale", "fr")] {
        options.set(name, value)?;
    }
    let json = Report::new(Command::Steps, &options)?.to_string(Format::Json).unwrap_or_default();
    let trace: Value = serde_json::from_str(&json).unwrap_or_default();
    Ok(trace["steps"][0]["term"].as_str().or(trace["result"].as_str()).map(String::from))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&first, file)) = bytes.split_first() else { return };
    let languages: Vec<_> = languages().filter(|language| !language.is_workbench()).collect();
    let (language, source) = (languages[usize::from(first) % languages.len()], decode_file(file).text);
    match printed(&source, language) {
        Ok(Some(text)) => assert_eq!(printed(&text, language), Ok(Some(text)), "from {source}"),
        Ok(None) => {}
        Err(error) => {
            assert!(error.position().is_some_and(|(line, _)| line > 0));
            assert!(error.to_string().matches('`').count().is_multiple_of(2));
        }
    }
    let stretches = highlight(&source, &language.grammar, Some(first.into()), &[]);
    assert_eq!(stretches.into_iter().map(|stretch| &source[stretch.span]).collect::<String>(), source);
});
