//! Links. The samples are what released versions wrote, and must open for ever.

use crate::program::link::{decode, encode};
use crate::program::options::{Options, Read};
use proptest::prelude::*;

fn open(fragment: &str) -> (Options, Vec<String>) {
    let mut options = Options::default();
    let errors = decode(fragment, &mut options);
    (options, errors.iter().map(ToString::to_string).collect())
}

#[test]
fn version_1_links_open_whole() {
    for sample in include_str!("../../tests/samples/links-v1.txt").lines() {
        let (options, errors) = open(sample);
        assert_eq!((encode(&options).as_str(), errors.len()), (sample, 0));
        crate::program::Program::new(&options).unwrap();
    }
}

#[test]
fn links_written_by_hand_or_by_a_form_encoder_open() {
    for fragment in ["#program=1%20+%202", "program=1+%2B+2", "program=1 + 2"] {
        assert_eq!(open(fragment).0.text("program"), "1 + 2");
    }
    assert_eq!(open("program=1+2").0.text("program"), "1+2");
    assert_eq!(open("program=7 % 2 %zz %c3%A9 %ff %4").0.text("program"), "7 % 2 %zz é \u{fffd} %4");
}

#[test]
fn a_typed_plus_survives_what_the_browser_escapes() {
    let read = [
        ("(%CE%BBx.x+1)2", "(λx.x+1)2"),
        ("(%CE%BBx.x+x)(1+2)", "(λx.x+x)(1+2)"),
        ("1+2%3C4", "1+2<4"),
        ("7%2+1", "7%2+1"),
        // These are from form encoders.
        ("%28%CE%BBx.x+1%29+2", "(λx.x 1) 2"),
        ("%CE%BBx.x+x", "λx.x x"),
        ("1+%E2%8A%95+2", "1 ⊕ 2"),
        ("(fun+x+-%3E+x)+1", "(fun x -> x) 1"),
    ];
    for (written, program) in read {
        assert_eq!(open(&format!("#language=lambda&program={written}")).0.text("program"), program);
    }
}

#[test]
fn a_wrong_field_is_reported_and_the_rest_kept() {
    let (options, errors) = open("v=2&langage=fun&program=1&step=x&locale=fr");
    assert_eq!(options.pairs(), [("program", "1"), ("locale", "fr")]);
    assert_eq!(errors.len(), 3);
    assert!(errors[1].contains("La plus proche est `language`"));
}

proptest! {
    #![proptest_config(crate::tests::laws::config())]

    #[test]
    fn any_program_survives_a_link(program in "[ +%&=#λ\n(a-c0-2]{0,12}|\\PC{0,20}") {
        let mut options = Options::default();
        options.set("program", &program).unwrap();
        prop_assert_eq!(open(&encode(&options)), (options, Vec::new()));
    }
}
