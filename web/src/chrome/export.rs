//! The figures of the current program, in each format.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use petitpas::Format;
use petitpas::internal::engine::{Fuel, Job};
use petitpas::internal::export::Figure;
use petitpas::internal::options::Read;
use petitpas::internal::pace::Paced;
use yew::prelude::*;

use super::popover::popover;
use super::share::{copy_button, preview};
use crate::browser::value_of;
use crate::component::component;
use crate::dom::{Action, El, el, group};
use crate::slices::Errand;
use crate::ui::{self, Shown, Ui, aside, menu};
use crate::views::View;

/// Something to export.
pub struct Exportable {
    /// The stem of its file's name.
    pub id: &'static str,
    pub title: &'static str,
    /// `None` while the work behind it goes on.
    pub figure: Box<dyn Fn() -> Option<Paced<Figure>>>,
}

/// For a figure that is too small to need slices.
pub fn at_hand(figure: Figure) -> Paced<Figure> {
    Paced::new(async { figure })
}

/// The figures of a run, with that of the current view first.
pub fn figures(shown: &Shown) -> Vec<Exportable> {
    let ui = &shown.ui;
    let entry = |id, title, figure: fn(&Shown) -> Option<Paced<Figure>>| {
        let shown = shown.clone();
        Exportable { id, title, figure: Box::new(move || figure(&shown)) }
    };
    let mut figures = vec![
        entry("trace", ui.t("Trace", "Trace"), |Shown { ui, session }| {
            Some(Figure::trace(
                &*ready(&session.run)?,
                ui.options.number("step").unwrap_or(0),
                ui.scribe(&session.program),
            ))
        }),
        entry("tree", ui.t("Expression tree", "Arbre de l’expression"), |Shown { ui, session }| {
            // One step can be drawn whether or not the run is over.
            _ = ready(&session.run);
            Some(Figure::tree(&session.run(), ui.options.number("step").unwrap_or(0), ui.scribe(&session.program)))
        }),
        entry("rules", ui.t("Rule sheet", "Fiche des règles"), |Shown { ui, session }| {
            Some(at_hand(Figure::sheet(
                &ui.scribe(&session.program),
                ui.proofs(&session.program),
                ui.options.flag("env"),
            )))
        }),
    ];
    let view = View::chosen(&ui.options, &shown.session.program);
    if !shown.session.program.semantics().big_steps.is_empty() {
        let derivation = entry("derivation", ui.t("Derivation", "Dérivation"), |Shown { ui, session }| {
            Some(Figure::derivation(&*ready(session.derivation().ok()?)?, ui.scribe(&session.program)))
        });
        figures.insert(usize::from(view != View::Derivation), derivation);
    }
    if shown.session.machine().is_ok() {
        let machine = entry("machine", ui.t("Machine", "Machine"), |Shown { ui, session }| {
            let (program, run) = session.machine().ok()?;
            Some(Figure::machine(&*ready(run)?, ui.scribe(program)))
        });
        figures.insert(if view == View::Machine { 0 } else { figures.len() - 1 }, machine);
    }
    figures
}

/// A job, if it is done after as much work as anything takes that fits on paper. A longer one is for its own tab.
fn ready<J: Job>(job: &RefCell<J>) -> Option<Ref<'_, J>> {
    job.borrow_mut().work(&mut Fuel(100_000));
    Some(job.borrow()).filter(|job| job.is_done())
}

/// The figures are listed only while the panel is open.
pub fn button(ui: &Ui, figures: impl Fn(&Ui) -> Vec<Exportable> + 'static) -> El {
    let owner = ui.clone();
    let panel = move || component::<Export>(Props { ui: owner.clone(), figures: figures(&owner) });
    popover(ui.t("Export", "Exporter"), "export", panel)
}

#[derive(Properties)]
struct Props {
    ui: Ui,
    figures: Vec<Exportable>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.ui == other.ui
    }
}

/// Each choice, with its title, its format and the ending of its file.
const FORMATS: [(&str, &str, Format, &str); 6] = [
    ("ebproof", "LaTeX (ebproof)", Format::Latex, "tex"),
    ("bussproofs", "LaTeX (bussproofs)", Format::Latex, "tex"),
    ("typst", "Typst", Format::Typst, "typ"),
    ("svg", "SVG", Format::Svg, "svg"),
    ("png", "PNG", Format::Svg, "png"),
    ("text", "", Format::Text, "txt"),
];

#[function_component]
fn Export(Props { ui, figures }: &Props) -> Html {
    let (figure, format) = (use_state(String::new), use_state(String::new));
    let (writing, redraw) = (use_mut_ref(Errand::new), use_force_update());
    let Some(chosen) = figures.iter().find(|entry| entry.id == *figure).or(figures.first()) else {
        return Html::default();
    };
    let (choice, _, written_as, ending) = FORMATS.into_iter().find(|(id, ..)| *id == *format).unwrap_or(FORMATS[0]);
    let labelled = |label, entries: &[(&str, &str)], chosen, state: UseStateHandle<String>| {
        el("label").text(label).child(menu(
            label,
            entries,
            chosen,
            Action::from(move |event| state.set(value_of(&event))),
        ))
    };
    let titles: Vec<_> = figures.iter().map(|entry| (entry.id, entry.title)).collect();
    let formats =
        FORMATS.map(|(id, title, ..)| (id, if title.is_empty() { ui.t("Plain text", "Texte brut") } else { title }));
    let has_documents = matches!(written_as, Format::Latex | Format::Typst);

    let write = |figure: Paced<Figure>| {
        let mut options = petitpas::Options::clone(&ui.options);
        _ = options.set("package", choice);
        _ = options.set("locale", ui.locale.id());
        Paced::new(async move { Rc::new(figure.await.paced_write(written_as, &options).await) })
    };
    let mut writing = writing.borrow_mut();
    writing.run((ui.revision, chosen.id, choice), || (chosen.figure)().map(write), redraw, ui);
    let result = writing.result.clone().map(|text| {
        let copied = text.clone();
        let copy = copy_button(Box::new(move || String::clone(&copied)), chosen.title, ui);
        let shown = (ending != "png").then(|| (preview(&text, chosen.title), copy));
        let (preview, copy) = shown.unzip();
        let (name, services) = (format!("{}.{ending}", chosen.id), ui.services.clone());
        let download = ui::button(ui.t("Download", "Télécharger"), Action::from(move |_| services.save(&name, &text)));
        group().maybe(preview).child(el("div.buttons").maybe(copy).child(download))
    });
    let waiting = || {
        if writing.is_under_way() {
            return aside(ui.t("Writing…", "Écriture…")).state("aria-busy", true);
        }
        aside(ui.t(
            "It is not ready yet: open its tab and let it finish, or continue it if it has stopped.",
            "Ce n’est pas encore prêt : ouvrez son onglet et laissez-le finir, ou continuez-le s’il est arrêté.",
        ))
    };
    group()
        .child(labelled(ui.t("Figure", "Figure"), &titles, chosen.id, figure))
        .child(labelled(ui.t("Format", "Format"), &formats, choice, format))
        .maybe(
            has_documents
                .then(|| super::settings::checkbox(ui.t("A whole document", "Un document complet"), "document", ui)),
        )
        .child(result.unwrap_or_else(waiting))
        .into()
}
