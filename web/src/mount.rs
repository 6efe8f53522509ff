//! Puts an app in the page, and takes it out.
//!
//! Yew never frees the element that it renders into, nor that element's listeners. So each app is drawn on a stage, and
//! a stage whose app has gone is kept for the next one.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::utils::document;
use wasm_bindgen::UnwrapThrowExt;
use web_sys::{Element, Node};
use yew::AppHandle;
use yew::html::Scope;
use yew::prelude::*;

use crate::app::{App, AppProps, Message};

thread_local!(static SPARE_STAGES: RefCell<Vec<Stage>> = RefCell::default());

pub struct Mounted {
    stage: Stage,
    inbox: Rc<RefCell<Inbox>>,
}

impl Mounted {
    /// The app replaces the children of `parent`. `props` is given their `on_create`.
    pub fn new(parent: &Node, props: impl FnOnce(Callback<Scope<App>>) -> AppProps) -> Self {
        let mut stage = SPARE_STAGES.with_borrow_mut(Vec::pop).unwrap_or_else(Stage::new);
        parent.set_text_content(None);
        _ = parent.append_child(&stage.root);
        let inbox = Rc::<RefCell<Inbox>>::default();
        let opened = Rc::downgrade(&inbox);
        let props = props(Callback::from(move |app| _ = opened.upgrade().map(|inbox| inbox.borrow_mut().open(app))));
        // With a key of its own, an app never inherits the state of the one before.
        stage.uses += 1;
        stage.show(html! { <App key={stage.uses} ..props /> });
        Self { stage, inbox }
    }

    pub fn send(&self, message: Message) {
        self.inbox.borrow_mut().send(message);
    }

    pub fn destroy(mut self) {
        self.stage.root.remove();
        self.stage.show(Html::default());
        SPARE_STAGES.with_borrow_mut(|spare| spare.push(self.stage));
    }
}

struct Stage {
    root: Element,
    scene: AppHandle<Scene>,
    uses: u64,
}

impl Stage {
    fn new() -> Self {
        let root = document().create_element("div").unwrap_throw();
        Self { scene: yew::Renderer::with_root(root.clone()).render(), root, uses: 0 }
    }

    fn show(&mut self, content: Html) {
        self.scene.update(SceneProps { content });
    }
}

#[derive(Default, Properties, PartialEq)]
struct SceneProps {
    content: Html,
}

#[function_component]
fn Scene(SceneProps { content }: &SceneProps) -> Html {
    content.clone()
}

/// Yew creates an app a little after it is asked to, and messages wait until then.
#[derive(Default)]
struct Inbox {
    app: Option<Scope<App>>,
    waiting: Vec<Message>,
}

impl Inbox {
    fn open(&mut self, app: Scope<App>) {
        self.waiting.drain(..).for_each(|message| app.send_message(message));
        self.app = Some(app);
    }

    fn send(&mut self, message: Message) {
        match &self.app {
            Some(app) => app.send_message(message),
            None => self.waiting.push(message),
        }
    }
}
