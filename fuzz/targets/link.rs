//! Any fragment opens, survives being written again, and runs or is refused.
#![no_main]

use petitpas::Options;
use petitpas::internal::engine::{Fuel, Job};
use petitpas::internal::{Program, link};

libfuzzer_sys::fuzz_target!(|fragment: &str| {
    let (mut options, mut again) = (Options::default(), Options::default());
    link::decode(fragment, &mut options);
    assert_eq!(link::decode(&link::encode(&options), &mut again), []);
    assert_eq!(again, options);
    if let Ok(program) = Program::new(&options) {
        program.run().work(&mut Fuel(2000));
    }
});
