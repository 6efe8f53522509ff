//! The implications that a Hoare derivation rests on.

use petitpas::internal::export::snippet;
use petitpas::internal::workbench::arithmetic::{Values, written};
use petitpas::internal::workbench::hoare::{Decision, Implication, Verification};
use petitpas::say;

use crate::dom::{El, el, group};
use crate::draw::text::formula;
use crate::ui::{Ui, aside, badge, panel};

pub fn implications(verification: &Verification, ui: &Ui) -> El {
    let run = |label: &str, values: &Values| {
        let mut options = verification.triple.run_from(values);
        _ = options.set("locale", ui.locale.id());
        let link = el("a").attr("href", &snippet::link(&options, &ui.services.home())).attr("target", "_blank");
        link.text(label).child(el("code").text(&format!("{{{}}}", written(values))))
    };
    let item = |(implication, decision): (&Implication, &Decision)| {
        let from = ui.t("Run the program from ", "Exécuter le programme depuis ");
        el("li")
            .child(badge(decision.text().0, decision.text().get(ui.locale)))
            .child(formula(&implication.formula(ui.locale)))
            .child(
                aside(&say!(ui.locale, "To show: {}. ", "À montrer : {}. ", implication.role.text().get(ui.locale)))
                    .maybe(decision.values().map(|values| run(from, values))),
            )
    };
    let none = ui.t("None is needed.", "Aucune n’est nécessaire.");
    let witness =
        ui.t("See the run that contradicts the triple, from ", "Voir l’exécution qui contredit le triplet, depuis ");
    panel(ui.t("Implications", "Implications"), group())
        .child(match verification.implications.is_empty() {
            true => aside(none),
            false => {
                el("ol.implications").children(verification.implications.iter().zip(&verification.decisions).map(item))
            }
        })
        .maybe(verification.witness().map(|found| el("p").child(run(witness, &found.start))))
}
