//! Any fragment opens, survives being written again, and runs or is refused.
#![no_main]

use petitpas::Options;
use petitpas::session::{Locale, Session, View, decode_link, encode_link};

libfuzzer_sys::fuzz_target!(|fragment: &str| {
    let (mut options, mut again) = (Options::default(), Options::default());
    decode_link(fragment, &mut options);
    assert_eq!(decode_link(&encode_link(&options), &mut again), []);
    assert_eq!(again, options);
    if let Ok(session) = Session::new(&options, Locale::En, None) {
        session.work(View::Steps, 2000);
    }
});
