//! Builds Yew's virtual DOM by plain calls. `html!` expands to some 300 bytes of wasm an element, which the size
//! budget cannot afford; a call here is a tenth of that.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use yew::prelude::*;
pub use yew::virtual_dom::ListenerKind as On;
use yew::virtual_dom::{Listener, VList, VTag};

/// What to do on an event. `cast` gives the event its own type.
pub type Action = Callback<Event>;

pub fn cast<T: JsCast>(event: &Event) -> &T {
    event.unchecked_ref()
}

#[must_use]
pub struct El(Box<Parts>);

struct Parts {
    tag: VTag,
    classes: String,
    children: Vec<Html>,
}

/// An element from a selector such as `div.panel.reduction`.
#[inline(never)]
pub fn el(selector: &'static str) -> El {
    let (tag, classes) = selector.split_once('.').unwrap_or((selector, ""));
    El(Box::new(Parts { tag: VTag::new(tag), classes: classes.replace('.', " "), children: Vec::new() }))
}

/// Children with no element around them. With none, it is nothing at all.
pub fn group() -> El {
    el("")
}

impl El {
    #[inline(never)]
    pub fn class(mut self, class: &str) -> Self {
        if !class.is_empty() && !self.0.classes.is_empty() {
            self.0.classes.push(' ');
        }
        self.0.classes.push_str(class);
        self
    }

    pub fn class_if(self, holds: bool, class: &str) -> Self {
        self.class(if holds { class } else { "" })
    }

    #[inline(never)]
    pub fn attr(mut self, name: &'static str, value: &str) -> Self {
        self.0.tag.add_attribute(name, Rc::<str>::from(value));
        self
    }

    pub fn attr_if(self, holds: bool, name: &'static str, value: &str) -> Self {
        if holds { self.attr(name, value) } else { self }
    }

    /// A state of ARIA, which is written out as `true` or `false`.
    pub fn state(self, name: &'static str, holds: bool) -> Self {
        self.attr(name, if holds { "true" } else { "false" })
    }

    /// A whole number. Fractions of a pixel are not worth the code that formats them.
    #[inline(never)]
    pub fn number(self, name: &'static str, value: f64) -> Self {
        self.attr(name, &(value.round() as i64).to_string())
    }

    /// The name that a screen reader gives it.
    pub fn label(self, label: &str) -> Self {
        // A named section would be a landmark, and a page of widgets would have many of the same name.
        let is_section = self.0.tag.tag() == "section";
        self.attr("aria-label", label).attr_if(is_section, "role", "group")
    }

    /// Makes it a named group that the keyboard can reach, as anything that scrolls must be.
    pub fn scrolls(self, label: &str) -> Self {
        self.attr("tabindex", "0").attr("role", "group").label(label)
    }

    pub fn value(mut self, value: &str) -> Self {
        self.0.tag.set_value(value.to_owned());
        self
    }

    pub fn checked(mut self, checked: bool) -> Self {
        self.0.tag.set_checked(checked);
        self
    }

    /// Without keys, Yew matches lists from their ends: one that grows at its end is drawn anew.
    pub fn key(mut self, key: &str) -> Self {
        self.0.tag.key = Some(key.into());
        self
    }

    pub fn node_ref(mut self, node: &NodeRef) -> Self {
        self.0.tag.node_ref = node.clone();
        self
    }

    #[inline(never)]
    pub fn on(mut self, kind: On, action: Action) -> Self {
        self.0.tag.add_listener(Rc::new(Listens(kind, action)));
        self
    }

    pub fn on_click(self, action: Action) -> Self {
        self.on(On::onclick, action)
    }

    #[inline(never)]
    pub fn text(self, text: &str) -> Self {
        self.node(text.into())
    }

    #[inline(never)]
    pub fn child(self, child: Self) -> Self {
        self.node(child.into())
    }

    /// A child that may be absent. It keeps its place, so its siblings are not drawn anew.
    #[inline(never)]
    pub fn maybe(self, child: Option<Self>) -> Self {
        self.node(child.map(Html::from).unwrap_or_default())
    }

    /// A list of any length, which counts as one child.
    pub fn children(self, children: impl IntoIterator<Item = Self>) -> Self {
        self.list(&mut children.into_iter())
    }

    #[inline(never)]
    fn list(self, children: &mut dyn Iterator<Item = Self>) -> Self {
        self.node(VList::with_children(children.map(Html::from).collect(), None).into())
    }

    #[inline(never)]
    pub fn node(mut self, node: Html) -> Self {
        self.0.children.push(node);
        self
    }
}

impl From<El> for Html {
    #[inline(never)]
    fn from(element: El) -> Self {
        let Parts { mut tag, classes, mut children } = *element.0;
        // A group has no element to hold its key.
        let key = tag.key.clone().filter(|_| tag.tag().is_empty());
        let content = match children.len() {
            1 if key.is_none() => children.swap_remove(0),
            _ => VList::with_children(children, key).into(),
        };
        if tag.tag().is_empty() {
            return content;
        }
        if !classes.is_empty() {
            tag.add_attribute("class", classes);
        }
        if let Some(children) = tag.children_mut() {
            *children = content;
        }
        tag.into()
    }
}

struct Listens(On, Action);

impl Listener for Listens {
    fn kind(&self) -> On {
        self.0.clone()
    }

    fn handle(&self, event: Event) {
        self.1.emit(event);
    }

    fn passive(&self) -> bool {
        false
    }
}
