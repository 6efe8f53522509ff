//! The app's bar: the language, the examples, and what concerns the whole page.

use petitpas::internal::Locale;
use petitpas::internal::languages::LANGUAGES;
use petitpas::internal::options::Read;
use yew::prelude::*;

use super::popover::Popover;
use super::{gallery, settings};
use crate::app::Message;
use crate::ui::{Ui, menu, to};

pub fn header(ui: &Ui) -> Html {
    let language = ui.options.language();
    let choose = |name: &'static str| ui.send.reform(move |value: String| Message::Set(vec![to(name, value)]));
    let languages = LANGUAGES.iter().map(|language| (language.id, language.grammar.title.get(ui.locale)));
    let variants = language.variant_option.map(|option| {
        let label = if option == "order" { ui.t("Order", "Ordre") } else { ui.t("Strategy", "Stratégie") };
        let entries = language.variants.iter().map(|variant| (variant.id, variant.title.get(ui.locale)));
        menu(label, entries, ui.options.get(option).unwrap_or(language.variants[0].id), choose(option))
    });
    let panel = |draw: fn(&Ui) -> Html| {
        let ui = ui.clone();
        Callback::from(move |()| draw(&ui))
    };
    let other = ui.locale.pick(Locale::Fr, Locale::En);
    html! {
        <header>
            <h1>{ "petitpas" }</h1>
            <div class="choices">
                { menu(ui.t("Language", "Langage"), languages, language.id, choose("language")) }
                { for variants }
                <Popover label={ui.t("Examples", "Exemples")} class="gallery" content={panel(gallery::gallery)} />
                <Popover label={ui.t("Options", "Options")} class="settings" content={panel(settings::settings)} />
            </div>
            <nav aria-label={ui.t("Page", "Page")}>
                { ui.toggle(ui.t("Rules", "Règles"), "sheet") }
                <button lang={other.id()} title={other.pick("English", "Français")} onclick={ui.sets("locale", other.id())}>
                    { other.pick("EN", "FR") }
                </button>
            </nav>
        </header>
    }
}
