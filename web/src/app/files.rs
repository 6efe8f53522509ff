//! Opening a file in the editor.

use std::rc::Rc;

use gloo::file::File;
use gloo::file::callbacks::read_as_bytes;
use petitpas::say;
use petitpas::session::{MAX_SOURCE_BYTES, decode_file, guess_note, language_by_file_name, to, unset_inapplicable};
use yew::prelude::*;

use super::{App, Message};
use crate::drafts;

/// A file in UTF-16 can be larger than its text, so only a much larger one is refused unread.
const MAX_FILE_BYTES: u64 = 4 * MAX_SOURCE_BYTES as u64;

impl App {
    pub(super) fn read_file(&mut self, file: web_sys::File, context: &Context<Self>) {
        let file = File::from(file);
        let (name, link) = (file.name(), context.link().clone());
        if file.size() > MAX_FILE_BYTES {
            return self.open_file(&name, None);
        }
        self.file_reader =
            Some(read_as_bytes(&file, move |bytes| link.send_message(Message::FileRead(name, bytes.ok()))));
    }

    /// Puts a file's text in the editor, in the language that its name ends for.
    pub(super) fn open_file(&mut self, name: &str, bytes: Option<Vec<u8>>) {
        let locale = self.locale();
        let Some(bytes) = bytes else {
            let name = name.replace('`', "'");
            return self.notices.push(say!(
                locale,
                "`{name}` cannot be read, or is longer than the limit of {} bytes.",
                "`{name}` est illisible, ou dépasse la limite de {} octets.",
                locale.number(MAX_SOURCE_BYTES as u64)
            ));
        };
        let decoded = decode_file(&bytes);
        self.set_program(&decoded.text);
        self.set(language_by_file_name(name).map(|language| to("language", language.id)));
        unset_inapplicable(Rc::make_mut(&mut self.options));
        self.go_back_to_start(&[]);
        self.load();
        if self.is_app && !drafts::add(&self.options) {
            self.report_not_stored();
        }
        self.notices.extend(decoded.is_guess.then(|| guess_note(locale)));
    }
}
