//! Asking for a fresh exercise.

use petitpas::internal::Locale;
use petitpas::internal::engine::rule::Label;
use petitpas::internal::limits::MAX_EXERCISE_STEPS;
use petitpas::internal::options::{Read, words};
use petitpas::internal::practice::fresh::{self, DEFAULT_LENGTH, known_rules};
use petitpas::{Error, Options};

use crate::app::Message;
use crate::chrome::popover::popover;
use crate::dom::{Action, El, On, el};
use crate::draw::text::label_name;
use crate::ui::{Shown, aside, button, to};

/// A seed that the page draws is short enough to write on a blackboard.
const SEEDS: f64 = 10_000.0;

/// Makes the program the one that the option `exercise` names, if it is set.
pub fn set_program(options: &mut Options, locale: Locale) -> Option<Error> {
    options.get("exercise")?;
    let mut wishes = options.clone();
    _ = wishes.set("locale", locale.id());
    fresh::program(&wishes).and_then(|program| options.set("program", &program)).err()
}

pub fn tools(shown: &Shown) -> El {
    let (ui, own) = (&shown.ui, shown.clone());
    el("div.fresh-tools").child(button(ui.t("New exercise", "Nouvel exercice"), generate(shown, true))).child(popover(
        ui.t("Customise", "Personnaliser"),
        "wishes",
        move || wishes(&own),
    ))
}

/// The rules that can be asked for, and the ids of those that are. Any others are left from another language or task.
fn rules(Shown { ui, session }: &Shown) -> (Vec<Label>, Vec<&'static str>) {
    let known = known_rules(&session.program, ui.options.text("task"));
    let wanted = known.iter().map(|label| label.id).filter(|id| words(ui.options.text("rules")).any(|own| own == *id));
    let wanted = wanted.collect();
    (known, wanted)
}

fn generate(shown: &Shown, draws_seed: bool) -> Action {
    let (locale, wanted) = (shown.ui.locale, rules(shown).1.join(","));
    shown.ui.on(move |_| {
        let wanted = wanted.clone();
        Some(Message::Update(Box::new(move |options| {
            if draws_seed || options.get("exercise").is_none() {
                _ = options.set("exercise", &((js_sys::Math::random() * SEEDS) as u64).to_string());
            }
            _ = options.set("rules", &wanted);
            if wanted.is_empty() {
                options.unset("rules");
            }
            set_program(options, locale).into_iter().collect()
        })))
    })
}

fn wishes(shown: &Shown) -> El {
    let (ui, (known, wanted)) = (&shown.ui, rules(shown));
    let number = |label, name: &'static str, value: &str| {
        let field = el("input").attr("type", "number").value(value).on(On::onchange, ui.reads(name));
        let field = if name == "length" {
            field.attr("min", "1").number("max", MAX_EXERCISE_STEPS as f64)
        } else {
            field.attr("min", "0").attr("placeholder", ui.t("any", "au hasard"))
        };
        el("label").text(label).child(field)
    };
    let rule = |label: &Label| {
        let is_on = wanted.contains(&label.id);
        let toggled = wanted.iter().copied().filter(|id| *id != label.id).chain((!is_on).then_some(label.id));
        ui.pressed("", is_on, vec![to("rules", toggled.collect::<Vec<_>>().join(","))]).child(label_name(*label))
    };
    let (length, is_stuck) =
        (ui.options.number("length").unwrap_or(DEFAULT_LENGTH), ui.options.text("ending") == "stuck");
    let uses = ui.t("Rules that it must use", "Règles à utiliser");
    el("div.wish-list")
        .child(number(ui.t("Seed", "Graine"), "exercise", ui.options.text("exercise")))
        .child(number(ui.t("Number of steps", "Nombre de pas"), "length", &length.to_string()))
        .child(ui.pressed(
            ui.t("Ends stuck", "Finit bloqué"),
            is_stuck,
            vec![("ending", (!is_stuck).then(|| "stuck".to_owned()))],
        ))
        .child(aside(uses))
        .child(el("div.switches").attr("role", "group").label(uses).children(known.iter().map(rule)))
        .child(button(ui.t("Generate", "Générer"), generate(shown, false)).class("primary closes"))
        .child(aside(ui.t(
            "The link to this page gives everyone the same exercise.",
            "Le lien de cette page donne à tous le même exercice.",
        )))
}
