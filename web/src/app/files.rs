//! Opening a file in the editor.

use gloo::file::File;
use gloo::file::callbacks::read_as_bytes;
use petitpas::say;
use petitpas::session::{MAX_SOURCE_BYTES, decode_file, guess_note, language_by_file_name, to};
use yew::prelude::*;

use super::{App, Message};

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
        // Clearing first keeps what was in the editor as a draft of its own.
        self.edit("");
        if let Some(language) = language_by_file_name(name) {
            self.change(vec![to("language", language.id)]);
        }
        let decoded = decode_file(&bytes);
        self.edit(&decoded.text);
        self.notices.extend(decoded.is_guess.then(|| guess_note(locale)));
    }
}
