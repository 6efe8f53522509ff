//! Yew compiles its whole life cycle anew for each type of component, at some 4 kB of wasm a time. So every function
//! component runs inside one type, which is told apart by its key.

use std::any::Any;

use yew::functional::{FunctionProvider, Hook, HookContext};
use yew::prelude::*;
use yew::virtual_dom::VChild;

use crate::dom::{El, group};

/// A function component, as an element.
pub fn component<C: FunctionProvider<Properties: 'static>>(properties: C::Properties) -> El {
    erased(Erased {
        properties: Box::new(properties),
        run: |hooks, properties| properties.downcast_ref().map_or(Ok(Html::default()), |own| C::run(hooks, own)),
        are_equal: |a, b| a.downcast_ref::<C::Properties>() == b.downcast_ref(),
    })
}

#[inline(never)]
fn erased(function: Erased) -> El {
    let key = Some((function.run as usize).into());
    // A list of its own keeps the key from meeting that of a sibling.
    group().children([group().node(VChild::<Function>::new(function, key).into())])
}

#[derive(Properties)]
struct Erased {
    properties: Box<dyn Any>,
    run: fn(&mut HookContext, &dyn Any) -> HtmlResult,
    are_equal: fn(&dyn Any, &dyn Any) -> bool,
}

impl PartialEq for Erased {
    fn eq(&self, other: &Self) -> bool {
        (self.are_equal)(&*self.properties, &*other.properties)
    }
}

impl Hook for &Erased {
    type Output = HtmlResult;

    fn run(self, hooks: &mut HookContext) -> HtmlResult {
        (self.run)(hooks, &*self.properties)
    }
}

fn use_function(function: &Erased) -> impl Hook<Output = HtmlResult> {
    function
}

#[function_component]
fn Function(function: &Erased) -> HtmlResult {
    use_function(function)
}
