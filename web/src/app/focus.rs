//! Keeps the keyboard's place when a drawing removes the control that had the focus.

use web_sys::Element;
use yew::NodeRef;

use crate::browser::{find, focus_without_scrolling};

/// Not fields, which would take the arrow keys and open a phone's keyboard.
const CONTROLS: &str = "button, [tabindex='0']";

/// The element that has the focus, then each of its ancestors in the widget.
pub struct Focus(Vec<Element>);

impl Focus {
    pub fn within(root: &NodeRef) -> Option<Self> {
        let focused = find(&root.cast::<Element>()?, ":focus");
        Some(Self(std::iter::successors(Some(focused?), |element| element.parent_element()).collect()))
    }

    /// If the focus is lost, gives it to the nearest control of the same class, or else to the nearest of any kind.
    pub fn restore(self) {
        let (Some(lost), Some(root)) = (self.0.first(), self.0.last()) else { return };
        if lost.is_connected() || find(root, ":focus").is_some() {
            return;
        }
        let class = lost.get_attribute("class").unwrap_or_default();
        let alike = class.split_whitespace().next().map(|class| format!("{}.{class}", lost.local_name()));
        let around = || self.0.iter().filter(|ancestor| ancestor.is_connected());
        let same = around().take(2).find_map(|ancestor| find(ancestor, alike.as_ref()?));
        if let Some(control) = same.or_else(|| around().find_map(|ancestor| find(ancestor, CONTROLS))) {
            focus_without_scrolling(&control);
        }
    }
}
