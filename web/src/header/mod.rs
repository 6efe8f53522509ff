//! The app's bar: the language, the examples, and what concerns the whole page.

mod export;
mod gallery;
mod settings;
mod share;

use petitpas::session::{Locale, Read, Text, languages, option_applies, to};
use yew::prelude::*;

use crate::app::lecture::present_button;
use crate::components::{Menu, Popover, Switch};
use crate::help::Help;
use crate::loaded::Loaded;
use crate::ui::Ui;
use export::Export;
use gallery::Gallery;
use settings::Settings;
use share::Share;

const NOTHING_TO_EXPORT: Text = Text(
    "There is nothing to export while the text in the editor cannot be read.",
    "Il n’y a rien à exporter tant que le texte de l’éditeur ne peut pas être lu.",
);

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub ui: Ui,
    pub loaded: Loaded,
    /// Whether what is loaded is of an earlier text.
    pub is_stale: bool,
}

#[function_component]
pub fn Header(HeaderProps { ui, loaded, is_stale }: &HeaderProps) -> Html {
    let (language, other_locale) = (ui.options.language(), ui.locale.pick(Locale::Fr, Locale::En));
    let languages = Menu::entries(languages().map(|language| (language.id, language.grammar.title.get(ui.locale))));
    let variants = Menu::entries(language.variants.iter().map(|variant| (variant.id, variant.title.get(ui.locale))));
    html! {
        <header>
            <h1>{ "petitpas" }</h1>
            <div class="choices">
                <Menu label={ui.t("Language", "Langage")} entries={languages} chosen={language.id}
                    onchange={ui.sets_to_value("language")} />
                if let Some(option) = language.variant_option {
                    <Menu
                        label={if option == "order" { ui.t("Order", "Ordre") } else { ui.t("Strategy", "Stratégie") }}
                        entries={variants}
                        chosen={ui.options.get(option).unwrap_or(language.variants[0].id).to_owned()}
                        onchange={ui.sets_to_value(option)} />
                }
                if option_applies("eta", &ui.options) {
                    <Switch class="eta" is_on={ui.options.flag("eta")} onclick={ui.toggles("eta")}>
                        { ui.t("with η", "avec η") }
                    </Switch>
                }
                <Popover label={ui.t("Examples", "Exemples")} class="gallery"><Gallery {ui} /></Popover>
                <Popover label="Options" class="settings"><Settings {ui} /></Popover>
            </div>
            <nav aria-label="Page">
                if !language.is_workbench() {
                    <Switch is_on={ui.options.flag("sheet")} onclick={ui.toggles("sheet")}>
                        { ui.t("Rules", "Règles") }
                    </Switch>
                }
                <Popover label={ui.t("Share", "Partager")} class="share"><Share {ui} /></Popover>
                <Popover label={ui.t("Export", "Exporter")} class="export">
                    if *is_stale || *loaded == Loaded::Nothing {
                        <p class="aside">{ NOTHING_TO_EXPORT.get(ui.locale) }</p>
                    } else {
                        <Export {ui} loaded={loaded.clone()} />
                    }
                </Popover>
                { present_button(ui) }
                <Help {ui} />
                <button lang={other_locale.id()} title={other_locale.pick("English", "Français")}
                    onclick={ui.sets([to("locale", other_locale.id())])}>
                    { other_locale.pick("EN", "FR") }
                </button>
            </nav>
        </header>
    }
}
