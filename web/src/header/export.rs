//! The figures of the current program or workbench, in each format.

use petitpas::session::{FigureKind, Text, View};
use petitpas::{Format, Options};
use yew::prelude::*;

use super::share::preview;
use crate::browser::value_of;
use crate::components::{Checkbox, CopyButton, Menu};
use crate::loaded::Loaded;
use crate::ui::Ui;

/// Each choice, with its title, its format and the ending of its file. A PNG is drawn from the SVG as it is saved.
const FORMATS: [(&str, Text, Format, &str); 6] = [
    ("ebproof", Text("LaTeX (ebproof)", "LaTeX (ebproof)"), Format::Latex, "tex"),
    ("bussproofs", Text("LaTeX (bussproofs)", "LaTeX (bussproofs)"), Format::Latex, "tex"),
    ("typst", Text("Typst", "Typst"), Format::Typst, "typ"),
    ("svg", Text("SVG", "SVG"), Format::Svg, "svg"),
    ("png", Text("PNG", "PNG"), Format::Svg, "png"),
    ("text", Text("Plain text", "Texte brut"), Format::Text, "txt"),
];

#[derive(Clone, Copy, PartialEq)]
struct Figure {
    /// The stem of its file's name.
    id: &'static str,
    title: Text,
    /// `None` for the one figure of a workbench.
    kind: Option<FigureKind>,
}

fn figures(loaded: &Loaded, options: &Options) -> Vec<Figure> {
    match loaded {
        Loaded::Nothing => Vec::new(),
        Loaded::Program(session) => {
            let figure = |kind: FigureKind| Figure { id: kind.names().0, title: kind.names().1, kind: Some(kind) };
            session.figures(session.view(options)).into_iter().map(figure).collect()
        }
        Loaded::Workbench(workbench) => {
            vec![Figure { id: workbench.language().id, title: workbench.language().grammar.title, kind: None }]
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct ExportProps {
    pub ui: Ui,
    pub loaded: Loaded,
}

#[function_component]
pub fn Export(ExportProps { ui, loaded }: &ExportProps) -> Html {
    let (chosen_figure, chosen_format) = (use_state(String::new), use_state(String::new));
    let figures = figures(loaded, &ui.options);
    let figure = *figures.iter().find(|figure| figure.id == *chosen_figure).unwrap_or(&figures[0]);
    let (format_id, _, format, ending) = FORMATS.into_iter().find(|own| own.0 == *chosen_format).unwrap_or(FORMATS[0]);

    // The page is redrawn often while a job goes on, and the text is only written again if that job bears on it.
    let progress = match (loaded, figure.kind) {
        (Loaded::Program(session), Some(kind)) => {
            (session.finish_for_export(kind), session.position(View::Steps, &ui.options).map(|position| position.at))
        }
        _ => (!loaded.is_busy(&ui.options), None),
    };
    let text = use_memo((loaded.clone(), ui.options.clone(), ui.locale, figure, format_id, progress), |_| {
        let mut options = Options::clone(&ui.options);
        // This is refused, and so does nothing, for the formats that are not LaTeX.
        _ = options.set("package", format_id);
        let text = match loaded {
            Loaded::Program(session) => session.export(figure.kind?, format, &options, ui.locale),
            Loaded::Workbench(workbench) => workbench.export(format, &options, ui.locale),
            Loaded::Nothing => None,
        };
        text.map(AttrValue::from)
    });

    let download = {
        let (services, name, text) = (ui.services.clone(), format!("{}.{ending}", figure.id), text.clone());
        move |_| services.save(&name, text.as_deref().unwrap_or_default())
    };
    let title = figure.title.get(ui.locale);
    html! {
        <>
            <label>
                { "Figure" }
                <Menu label="Figure" chosen={figure.id} onchange={move |event| chosen_figure.set(value_of(&event))}
                    entries={Menu::entries(figures.iter().map(|figure| (figure.id, figure.title.get(ui.locale))))} />
            </label>
            <label>
                { "Format" }
                <Menu label="Format" chosen={format_id} onchange={move |event| chosen_format.set(value_of(&event))}
                    entries={Menu::entries(FORMATS.map(|(id, title, ..)| (id, title.get(ui.locale))))} />
            </label>
            if matches!(format, Format::Latex | Format::Typst) {
                <Checkbox {ui} flag="document" label={ui.t("A whole document", "Un document complet")} />
            }
            if let Some(text) = &*text {
                if ending != "png" {
                    { preview(text, title) }
                }
                <div class="buttons">
                    if ending != "png" {
                        <CopyButton {ui} {title} {text} />
                    }
                    <button onclick={download}>{ ui.t("Download", "Télécharger") }</button>
                </div>
            } else {
                <p class="aside">{ NOT_READY.get(ui.locale) }</p>
            }
        </>
    }
}

const NOT_READY: Text = Text(
    "It is not ready yet: open its tab and let it finish, or continue it if it has stopped.",
    "Ce n’est pas encore prêt : ouvrez son onglet et laissez-le finir, ou continuez-le s’il est arrêté.",
);
