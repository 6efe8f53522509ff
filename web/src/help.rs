//! What a first visitor needs: the words, the marks and the keys.

use petitpas::session::{Read, Text};
use yew::prelude::*;

use crate::components::{Popover, Row};
use crate::draw::text::sentence;
use crate::ui::{Ui, UiProps};

pub const CORE: Text = Text(
    "The term without its shorthands, as the rules see it.",
    "Le terme sans ses raccourcis d’écriture, tel que les règles le voient.",
);

pub const CONSTRUCTORS: Text = Text(
    "The term as a value of an interpreter's syntax type.",
    "Le terme comme valeur du type de syntaxe d’un interpréteur.",
);

/// The classes of a mark, a sample to show it on, and what it means.
#[rustfmt::skip]
const MARKS: [(&str, &str, Text); 8] = [
    ("redex", "1 + 2", Text(
        "The redex: the part that the next step rewrites. Its rule is the “next rule”.",
        "Le redex : la partie que le prochain pas réécrit. Sa règle est la «\u{a0}règle suivante\u{a0}».",
    )),
    ("context", "3 * □", Text(
        "The context `E`: all the rest, with a hole where the redex is.",
        "Le contexte `E` : tout le reste, avec un trou à la place du redex.",
    )),
    ("fresh", "3", Text(
        "What the last step produced, by the rule that is written on the arrow.",
        "Ce que le dernier pas a produit, par la règle écrite sur la flèche.",
    )),
    ("replaced", "x", Text("A variable that the next step replaces.", "Une variable que le prochain pas remplace.")),
    ("free", "y", Text("A free variable: nothing binds it.", "Une variable libre : rien ne la lie.")),
    ("stuck", "3 4", Text(
        "Stuck: it is not a value, and no rule applies.",
        "Bloqué : ce n’est pas une valeur, et aucune règle ne s’applique.",
    )),
    ("abbreviation", "fact", Text(
        "A name that stands for a longer term. A click opens it.",
        "Un nom qui tient lieu d’un terme plus long. Un clic l’ouvre.",
    )),
    ("folded", "…", Text("A folded part. In the current term, a click opens it.", "Une partie repliée. Dans le terme courant, un clic l’ouvre.")),
];

const APPLICATION: Text = Text(
    "In a tree, an application: the function on the left, its argument on the right.",
    "Dans un arbre, une application : la fonction à gauche, son argument à droite.",
);

#[function_component]
pub fn Help(UiProps { ui }: &UiProps) -> Html {
    html! { <Popover label={ui.t("Help", "Aide")} class="help"><Topics {ui} /></Popover> }
}

#[function_component]
fn Topics(UiProps { ui }: &UiProps) -> Html {
    let language = ui.options.language();
    let word = |title, meaning: Text| html! { <Row {title} class="word">{ sentence(meaning.get(ui.locale)) }</Row> };
    let steps = Text(
        "Small steps: the program is rewritten, one rule at a time, until no rule applies.",
        "Le programme est réécrit, une règle à la fois, jusqu’à ce qu’aucune ne s’applique.",
    );
    let derivation = Text(
        "Big steps: `e ⇓ v` says that `e` evaluates to `v`. What is over a bar justifies what is under it.",
        "Grands pas : `e ⇓ v` dit que `e` s’évalue en `v`. Ce qui est sur une barre justifie ce qui est dessous.",
    );
    let keys = Text(
        "`→` and `←` step forwards and back; `Home` and `End` go to either end.",
        "`→` et `←` avancent et reculent ; `Début` et `Fin` mènent aux deux bouts.",
    );
    html! {
        <dl tabindex="0">
            { word(language.grammar.title.get(ui.locale), language.summary) }
            if !language.is_workbench() {
                { word(ui.t("Steps", "Petits pas"), steps) }
                for (class, text, meaning) in MARKS {
                    <div>
                        <dt>{ sample(class, text) }</dt>
                        <dd>{ sentence(meaning.get(ui.locale)) }</dd>
                    </div>
                }
                { word("@", APPLICATION) }
                if !language.sugar.is_empty() {
                    { word(ui.t("Core", "Sans sucre"), CORE) }
                }
                { word(ui.t("Derivation", "Dérivation"), derivation) }
            }
            { word(ui.t("Keys", "Touches"), keys) }
        </dl>
    }
}

fn sample(class: &'static str, text: &'static str) -> Html {
    let tag = if matches!(class, "redex" | "stuck") { "mark" } else { "span" };
    html! { <span class="formula"><@{tag} {class}>{ text }</@></span> }
}

/// The three colours in a line, for the foot of the tree.
pub fn colour_key(has_application: bool, ui: &Ui) -> Html {
    html! {
        <p class="colour-key aside">
            <span><i class="of-redex"></i>{ ui.t("redex: rewritten next", "redex : à réécrire") }</span>
            <span><i class="of-context"></i>{ ui.t("context", "contexte") }</span>
            <span><i class="of-result"></i>{ ui.t("just produced", "dernier résultat") }</span>
            if has_application {
                <span title={APPLICATION.get(ui.locale)}><code>{ "@" }</code>{ " application" }</span>
            }
        </p>
    }
}
