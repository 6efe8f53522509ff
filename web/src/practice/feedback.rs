//! What the student is told: the mistake with its place and its rule, and the hints.

use petitpas::session::{Card, CardKind, Feedback, Inference};
use yew::prelude::*;

use crate::draw::inference::{inference, side_condition};
use crate::draw::text::{formula, sentence};
use crate::ui::Ui;

pub fn feedback(feedback: &Feedback, ui: &Ui) -> Html {
    html! {
        <div class="feedback" part="feedback" aria-live="polite">
            if feedback.is_stale {
                <p class="aside">
                    { ui.t("The trace has changed: check it again.", "La trace a changé : vérifiez-la de nouveau.") }
                </p>
            }
            if let Some(reply) = &feedback.reply {
                <div class={classes!(feedback.is_stale.then_some("stale"))}>{ card(reply, ui) }</div>
            }
            if feedback.is_of_other_term {
                <p class="aside">
                    { ui.t(
                        "This trace starts from another term than the program above.",
                        "Cette trace part d’un autre terme que le programme ci-dessus.",
                    ) }
                </p>
            }
            for hint in &feedback.hints {
                { card(hint, ui) }
            }
        </div>
    }
}

fn card(card: &Card, ui: &Ui) -> Html {
    let (class, mistake) = match card.kind {
        CardKind::Right => ("right", None),
        CardKind::Hint => ("hint", None),
        CardKind::Mistake(id) => ("mistaken", Some(id)),
    };
    html! {
        <div class={classes!("card", class)} data-mistake={mistake}>
            <p><b>{ &card.title }</b>{ " " }{ sentence(&card.message) }</p>
            if let Some(place) = &card.place {
                <p class="place">{ formula(place) }</p>
            }
            if let Some(rules) = &card.rules {
                { cited_rules(rules, ui) }
            }
        </div>
    }
}

pub fn cited_rules(rules: &[Inference], ui: &Ui) -> Html {
    html! {
        <div class="cited" tabindex="0" role="group" aria-label={ui.t("The rule", "La règle")}>
            for rule in rules {
                <div>{ inference(rule) }{ side_condition(&rule.condition) }</div>
            }
        </div>
    }
}
