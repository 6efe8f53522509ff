//! Where the reader is, and how the run ends.

use petitpas::internal::engine::Outcome;
use petitpas::internal::limits::Limit;
use petitpas::internal::options::Read;
use petitpas::internal::view::step::verdict;
use petitpas::internal::view::summary::JUDGEMENT;
use petitpas::say;

use super::controls::Activity;
use crate::app::Message;
use crate::dom::{El, el, group};
use crate::draw::text::formula;
use crate::ui::{Shown, button, to};
use crate::views::{Position, View};

pub fn status(view: View, position: Position, activity: Activity, Shown { ui, session }: &Shown) -> El {
    let (locale, scribe) = (ui.locale, ui.scribe(&session.program));
    let (at, last) = (locale.number(position.at), locale.number(position.last));
    let (place, outcome) = match (view, session.derivation_if(view), session.machine_if(view)) {
        (_, Some(derivation), _) => {
            let is_whole = position.at == position.last;
            let place = match is_whole {
                true => locale.count(derivation.clock().judgements, JUDGEMENT),
                false => say!(locale, "stroke {at} of {last}", "trait {at} sur {last}"),
            };
            let end = derivation.end.as_ref().filter(|_| is_whole);
            (place, end.map(|end| end.outcome))
        }
        (_, _, Some(machine)) => {
            (say!(locale, "transition {at} of {last}", "transition {at} sur {last}"), machine.outcome())
        }
        (View::Steps, ..) => (say!(locale, "step {at} of {last}", "pas {at} sur {last}"), session.run().outcome()),
        _ => (say!(locale, "step {at} of {last}", "pas {at} sur {last}"), None),
    };
    // A lecture does not give the end away.
    let is_secret = ui.options.flag("present") && !(position.at == position.last && position.is_complete);
    let place = if is_secret { format!("{} {at}", place.split(' ').next().unwrap_or_default()) } else { place };
    let outcome = outcome.filter(|_| !is_secret);
    let ending = outcome.map(|outcome| {
        let (words, value) = verdict(outcome, || session.result(view), &scribe);
        group().text(" · ").child(el("span").class(outcome.id()).text(&words)).text(" ").child(formula(&value))
    });
    let is_busy = session.is_busy(view) || activity.is_searching;
    let progress = match () {
        () if !is_busy => "",
        () if activity.is_paused => ui.t(" so far · stopped", " pour l’instant · arrêté"),
        () if activity.is_searching => ui.t(" · searching…", " · recherche…"),
        () => ui.t(" so far · running…", " pour l’instant · calcul…"),
    };
    let action = match outcome {
        _ if is_busy && !activity.is_paused => {
            Some(button(ui.t("Stop", "Arrêter"), ui.on(|_| Some(Message::Pause(true)))))
        }
        _ if is_busy => Some(button(ui.t("Continue", "Continuer"), ui.on(|_| Some(Message::Pause(false))))),
        Some(Outcome::Limit(Limit::Steps(steps))) => {
            Some(ui.button(ui.t("Continue", "Continuer"), vec![to("max-steps", steps.saturating_mul(2).max(100))]))
        }
        _ => None,
    };
    // While the count runs, announcing it would drown all else.
    let text = el("p").attr("part", "status").attr("role", "status").state("aria-busy", is_busy);
    el("div.status").child(text.text(&(place + progress)).maybe(ending)).maybe(action)
}
