//! The table of options, and what must agree with it.

use super::support::message;
use crate::program::option_table::{OPTIONS, Role};
use crate::program::options::Options;

#[test]
fn wrong_options_name_the_nearest_right_one() {
    let refusal = |name, value| Options::default().set(name, value).unwrap_err().to_string();
    assert!(refusal("maxsteps", "1").contains("nearest is `max-steps`"));
    assert!(refusal("language", "miniml").contains("nearest is `mini-ml`"));
    assert!(refusal("seed", "-1").contains("whole number"));
    assert_eq!(
        message("strategy=name", "1"),
        "The option `strategy` does not apply to `mini-ml`. It is for `lambda`. The nearest here is `order`."
    );
}

#[test]
fn the_manual_describes_every_option() {
    let manual = [
        include_str!("../../docs/options.md"),
        include_str!("../../docs/practice.md"),
        include_str!("../../docs/workbenches.md"),
    ]
    .concat();
    let missing: Vec<_> =
        OPTIONS.iter().map(|spec| spec.name).filter(|name| !manual.contains(&format!("`{name}`"))).collect();
    assert_eq!(missing, [""; 0]);
}

/// An option that is unset leaves no trace, so one may be added. Removing or reordering these would lose a part of stored drafts, or the progress that is stored under these keys.
#[test]
fn stored_formats_hold_the_options_of_version_1() {
    let names = |role: Role| role.options().collect::<Vec<_>>().join(" ");
    assert_eq!(
        names(Role::Draft),
        "language strategy order eta naive env bindings seed max-steps program goal input other"
    );
    assert_eq!(names(Role::Exercise), "language strategy order eta naive env bindings program task");
}
