//! Whether the page writes functions by their names, and the printers that follow from that.

use std::rc::Rc;

use super::Session;
use super::options::{Change, to};
use crate::base::locale::Locale;
use crate::program::options::{Options, Read};
use crate::view::abbreviations::Abbreviations;
use crate::view::printer::Printer;

impl Session {
    /// `None` if the program has nothing to name.
    pub fn shows_names(&self, options: &Options) -> Option<bool> {
        Some(self.abbreviations()).filter(|all| !all.is_empty()).map(|all| all.are_wanted(options))
    }

    /// Writes every term in full.
    pub(super) fn plain_printer(&self, options: &Options, locale: Locale) -> Printer {
        Printer::new(&self.program, locale, options.syntax())
    }

    pub(super) fn printer(&self, options: &Options, locale: Locale) -> Printer {
        self.with_names(self.plain_printer(options, locale), options)
    }

    /// With environments, a name is a variable that is looked up, and abbreviations would be taken for such.
    pub(super) fn derivation_printer(&self, options: &Options, locale: Locale) -> Printer {
        if options.flag("env") { self.plain_printer(options, locale) } else { self.printer(options, locale) }
    }

    pub(super) fn with_names(&self, printer: Printer, options: &Options) -> Printer {
        printer.abbreviating(Some(self.abbreviations()).filter(|all| all.are_wanted(options)).cloned(), options)
    }

    fn abbreviations(&self) -> &Rc<Abbreviations> {
        self.abbreviations.get_or_init(|| Abbreviations::of(&self.program).into())
    }
}

/// Writes out the abbreviation `name`, or one more level of it if it is recursive.
pub fn open_name(name: &str, options: &Options) -> Change {
    to("opened", options.get("opened").map_or(name.to_owned(), |opened| format!("{opened},{name}")))
}
