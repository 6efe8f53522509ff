//! The data of the rule sheet.

use super::{Session, View};
use crate::base::locale::Locale;
use crate::program::options::{Options, Read};
use crate::program::{proof_style, semantics, variant};
use crate::say;
use crate::view::printer::Printer;
use crate::view::proof::CONTEXT;
use crate::view::sheet::{Part, Section, asked_sheet};

/// Of a deep context, only the rules of the innermost frames are marked.
const MARKED_FRAMES: usize = 64;

/// The title and the sections of the rule sheet. It needs no program, so it is right even while that has a mistake.
pub fn rule_sheet(options: &Options, locale: Locale) -> (String, Vec<Section>) {
    let (language, variant) = (options.language(), variant(options));
    let printer = Printer::for_rules(language, semantics(variant, options), locale, options.syntax());
    let (language, variant) = (language.grammar.title.get(locale), variant.title.get(locale));
    let title = say!(locale, "Rules of {language} {variant}", "Règles de {language} {variant}");
    (title.trim_end().to_owned(), asked_sheet(&printer, proof_style(options), options))
}

impl Session {
    /// The part of the sheet that the current view uses, and the ids of the rules that it uses next.
    pub fn rules_in_use(&self, options: &Options, locale: Locale) -> (Part, Vec<&'static str>) {
        let view = self.view(options);
        let before_last = self.position(view, options).filter(|position| position.at < position.last);
        match (view, before_last.map(|position| position.at)) {
            (View::Derivation, _) => (Part::BigSteps, self.big_rule_in_use(options, locale).into_iter().collect()),
            (View::Machine, Some(at)) => {
                let taken = self.machine().ok().and_then(|(_, run)| run.borrow().configuration(at).step().ok());
                (Part::Machine, taken.map(|(taken, _)| taken.label().id).into_iter().collect())
            }
            (View::Steps, Some(at)) => {
                let moment = self.run.borrow().moment(at);
                (Part::SmallSteps, moment.innermost_rules(MARKED_FRAMES).chain([CONTEXT.id]).collect())
            }
            _ => (Part::Syntax, Vec::new()),
        }
    }
}
