//! The figures of the current program or workbench, in each format.

use petitpas::session::{FigureKind, Read, Text};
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

fn figures(loaded: &Loaded, options: &Options) -> Vec<FigureKind> {
    match loaded {
        Loaded::Nothing => Vec::new(),
        Loaded::Program(session) => session.figures(options),
        Loaded::Workbench(workbench) => workbench.figures().to_vec(),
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
    let figure = *figures.iter().find(|figure| figure.names().0 == *chosen_figure).unwrap_or(&figures[0]);
    let (format_id, _, format, ending) = FORMATS.into_iter().find(|own| own.0 == *chosen_format).unwrap_or(FORMATS[0]);

    // The page is redrawn often while a job goes on, and the text is only written again if that job bears on it.
    let progress = match loaded {
        Loaded::Program(session) => {
            let is_done = session.finish_for_export(figure, &ui.options);
            (is_done, session.position(session.view(&ui.options), &ui.options).map(|position| position.at))
        }
        _ => (!loaded.is_busy(&ui.options), None),
    };
    let text = use_memo((loaded.clone(), ui.options.clone(), ui.locale, figure, format_id, progress), |_| {
        let mut options = Options::clone(&ui.options);
        // This is refused, and so does nothing, for the formats that are not LaTeX.
        _ = options.set("package", format_id);
        let text = match loaded {
            Loaded::Program(session) => session.export(figure, format, &options, ui.locale),
            Loaded::Workbench(workbench) => workbench.export(figure, format, &options, ui.locale),
            Loaded::Nothing => None,
        };
        text.map(AttrValue::from)
    });

    let (id, title) = figure.names();
    // A workbench's own figure is named after it.
    let stem = match loaded {
        Loaded::Workbench(workbench) if figure == figures[0] => workbench.language().id,
        _ => id,
    };
    let download = {
        let (services, name, text) = (ui.services.clone(), format!("{stem}.{ending}"), text.clone());
        move |_| services.save(&name, text.as_deref().unwrap_or_default())
    };
    let entry = |(id, title): (&'static str, Text)| (id, title.get(ui.locale));
    let (title, extent) = (title.get(ui.locale), ui.t("Extent", "Étendue"));
    html! {
        <>
            <label>
                { "Figure" }
                <Menu label="Figure" chosen={id} onchange={move |event| chosen_figure.set(value_of(&event))}
                    entries={Menu::entries(figures.iter().map(|figure| entry(figure.names())))} />
            </label>
            if figure.extents().len() > 1 {
                <label>
                    { extent }
                    <Menu label={extent} chosen={figure.extent(&ui.options).names().0} onchange={ui.sets_to_value("extent")}
                        entries={Menu::entries(figure.extents().iter().map(|extent| entry(extent.names())))} />
                </label>
            }
            <label>
                { "Format" }
                <Menu label="Format" chosen={format_id} onchange={move |event| chosen_format.set(value_of(&event))}
                    entries={Menu::entries(FORMATS.map(|(id, title, ..)| (id, title.get(ui.locale))))} />
            </label>
            if matches!(format, Format::Latex | Format::Typst) {
                <Checkbox {ui} flag="document" label={ui.t("A whole document", "Un document complet")} />
            }
            if figure == FigureKind::Derivation && format != Format::Text {
                <Checkbox {ui} flag="split" label={ui.t("In parts that fit a page", "En parties qui tiennent sur une page")} />
            }
            if figure == FigureKind::Derivation && matches!(format, Format::Latex | Format::Typst) && !ui.options.flag("split") {
                <p class="aside">{ SHRINKS.get(ui.locale) }</p>
            }
            if matches!(figure, FigureKind::Trace | FigureKind::Compare) {
                <Checkbox {ui} flag="all-rules" label={ui.t("All the rules of each step", "Toutes les règles de chaque pas")} />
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

const SHRINKS: Text = Text(
    "A wide tree is shrunk to fit the line. To keep its type large, choose parts, or fold it and export what is shown.",
    "Un arbre large est réduit à la largeur de la ligne. Pour qu’il reste lisible, choisissez des parties, ou repliez-le \
     et exportez ce qui est affiché.",
);

const NOT_READY: Text = Text(
    "It is not ready yet: open its tab and let it finish, or continue it if it has stopped.",
    "Ce n’est pas encore prêt : ouvrez son onglet et laissez-le finir, ou continuez-le s’il est arrêté.",
);
