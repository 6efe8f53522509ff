//! A field that is read once the reader is done. Drawings meanwhile, as of a run that goes on, leave its text alone.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::component::component;
use crate::dom::{Action, El, On, el};
use crate::ui::uncorrected;

/// `attribute` is one more for the `input`.
pub fn patient_field(value: &str, attribute: (&'static str, &str), done: Action) -> El {
    component::<Field>(Props { value: value.to_owned(), attribute: (attribute.0, attribute.1.to_owned()), done })
}

#[derive(Properties, PartialEq)]
struct Props {
    value: String,
    attribute: (&'static str, String),
    done: Action,
}

#[function_component]
fn Field(Props { value, attribute, done }: &Props) -> Html {
    let input = use_node_ref();
    let show_value = {
        let (input, value) = (input.clone(), value.clone());
        move || input.cast::<HtmlInputElement>().into_iter().for_each(|input| input.set_value(&value))
    };
    let (done, restore) = (done.clone(), show_value.clone());
    use_effect_with(value.clone(), move |_| show_value());
    // What is accepted comes back as the value. What is refused must not seem to hold.
    let finish = Action::from(move |event| {
        done.emit(event);
        restore();
    });
    let field = el("input").node_ref(&input).attr("type", "text").attr(attribute.0, &attribute.1);
    uncorrected(field).on(On::onchange, finish).into()
}
