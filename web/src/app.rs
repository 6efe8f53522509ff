//! One widget, which is also the whole app: its state is its options, and every event changes those.

mod edits;
mod files;
mod focus;
mod keys;
mod language;
mod layout;
pub mod lecture;
mod moves;
mod work;

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::file::callbacks::FileReader;
use gloo::timers::callback::{Interval, Timeout};
use petitpas::session::{
    Change, Direction, Locale, MAX_PAGE_BYTES, Move, OptionRole, Position, Read, SearchFor, View, encode_link, to,
};
use petitpas::{Error, Options, say};
use yew::prelude::*;

use crate::drafts::Typing;
use crate::loaded::Loaded;
use crate::services::Services;
use crate::ui::Ui;
use focus::Focus;
use lecture::Lecture;

#[derive(Properties, PartialEq)]
pub struct AppProps {
    pub options: Options,
    pub mistakes: Vec<Error>,
    /// The app has the whole page, with its keys and its storage. A widget keeps to itself.
    pub is_app: bool,
    pub services: Services,
    /// Is told where to send messages.
    pub on_create: Callback<html::Scope<App>>,
}

/// Changes options, and gives what was wrong with the changes.
type Update = Box<dyn FnOnce(&mut Options) -> Vec<Error>>;

pub enum Message {
    Set(Vec<Change>),
    /// The reader typed in the editor.
    Edit(String),
    /// A link, an example or a draft, with what was wrong in it.
    Open(Options, Vec<Error>),
    /// A change by a page's script.
    Update(Update),
    OpenFile(web_sys::File),
    /// A file's name, and its bytes if they could be read.
    FileRead(String, Option<Vec<u8>>),
    GoTo(u64),
    Move(Move),
    Search(SearchFor, Direction),
    Present(bool),
    Play,
    /// While playing, it is time for the next step.
    Tick,
    Pause(bool),
    /// It is time for the next slice of work.
    Work,
    /// Drawing a view has given the session more work.
    WorkAdded,
    /// The browser would not store the reader's work.
    NotStored,
    /// Something other than the options has changed.
    Redraw,
}

pub struct App {
    options: Rc<Options>,
    is_app: bool,
    /// The last program or workbench that could be read. If `error` is set, it is of an earlier text.
    loaded: Loaded,
    error: Option<Error>,
    /// What was wrong with a link or an attribute, and other remarks that last until the next event.
    notices: Vec<String>,
    typing: Typing,
    is_paused: bool,
    /// The bytes of memory at which the work next stops.
    memory_limit: usize,
    /// The bytes by which this widget's work has grown the memory.
    memory_taken: usize,
    /// Whether the reader has let a run go on that seems not to end.
    may_grow: bool,
    next_slice: Option<Timeout>,
    slices_since_drawing: u32,
    playing: Option<Interval>,
    file_reader: Option<FileReader>,
    /// Counts the drawings.
    revision: u64,
    lecture: Option<Lecture>,
    root: NodeRef,
    /// Where the focus was before the drawing that is under way.
    focus: Option<Focus>,
    listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = AppProps;

    fn create(context: &Context<Self>) -> Self {
        let AppProps { options, mistakes, is_app, .. } = context.props();
        let mut app = Self {
            options: Rc::default(),
            is_app: *is_app,
            loaded: Loaded::Nothing,
            error: None,
            notices: Vec::new(),
            typing: Typing::default(),
            is_paused: false,
            memory_limit: MAX_PAGE_BYTES,
            memory_taken: 0,
            may_grow: false,
            next_slice: None,
            slices_since_drawing: 0,
            playing: None,
            file_reader: None,
            revision: 0,
            lecture: None,
            root: NodeRef::default(),
            focus: None,
            listeners: Vec::new(),
        };
        app.open(options.clone(), mistakes);
        app.work_one_slice(context);
        context.props().on_create.emit(context.link().clone());
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        if !matches!(message, Message::Work | Message::WorkAdded | Message::Tick | Message::Play) {
            self.interrupt();
        }
        match message {
            Message::GoTo(_) | Message::Move(_) | Message::Search(..) | Message::Play | Message::Tick => {
                layout::hold_height(&self.root, true);
            }
            Message::Work | Message::WorkAdded | Message::Pause(_) => {}
            _ => layout::hold_height(&self.root, false),
        }
        let is_background = matches!(message, Message::Work);
        match message {
            Message::Set(changes) => self.change(changes),
            Message::Edit(program) => self.edit(&program),
            Message::Open(options, mistakes) => self.open(options, &mistakes),
            Message::Update(update) => self.update_options(update),
            Message::OpenFile(file) => self.read_file(file, context),
            Message::FileRead(name, bytes) => self.open_file(&name, bytes),
            Message::GoTo(position) => self.go_to(position),
            Message::Move(movement) => self.step(movement),
            Message::Search(wanted, direction) => self.search(wanted, direction),
            Message::Present(is_on) => self.present(is_on, context),
            Message::Play => self.toggle_play(context),
            Message::Tick => self.tick(),
            Message::Pause(is_paused) => self.pause(is_paused),
            Message::WorkAdded => {
                self.schedule_slice(context);
                return false;
            }
            Message::NotStored => self.report_not_stored(),
            Message::Work | Message::Redraw => {}
        }
        // A small program is done within this slice, and so is never drawn as running.
        let has_news = self.work_one_slice(context);
        let redraws = has_news || !is_background;
        if redraws {
            (self.revision, self.slices_since_drawing) = (self.revision + 1, 0);
            self.focus = Focus::within(&self.root);
        }
        redraws
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.layout(&Ui {
            options: self.options.clone(),
            locale: self.locale(),
            is_app: self.is_app,
            services: context.props().services.clone(),
            send: context.link().callback(|message| message),
            revision: self.revision,
        })
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            let send = context.link().callback(|message| message);
            self.listeners.extend(keys::listen(&self.root, self.is_app, send));
            self.listeners.extend(lecture::keep_keys_after_clicks(&self.root));
        }
        if let Some(focus) = self.focus.take() {
            focus.restore();
        }
        let Position { at, last, .. } = self.position().unwrap_or_default();
        context.props().services.changed(&encode_link(&self.options), at as f64, last as f64);
    }
}

impl App {
    /// Whatever the reader does ends the playing, the search and the notices.
    fn interrupt(&mut self) {
        self.playing = None;
        self.notices.clear();
        if let Some(session) = self.loaded.session() {
            session.cancel_search();
        }
    }

    fn locale(&self) -> Locale {
        locale_of(&self.options)
    }

    fn report_not_stored(&mut self) {
        self.notices.push(say!(
            self.locale(),
            "This browser's storage is full or turned off, so your work is not saved. Copy it before you close the tab.",
            "Le stockage de ce navigateur est plein ou désactivé : votre travail n’est pas enregistré. Copiez-le avant \
             de fermer l’onglet."
        ));
    }

    fn current_view(&self) -> Option<View> {
        self.loaded.session().map(|session| session.view(&self.options))
    }

    fn position(&self) -> Option<Position> {
        self.loaded.position(&self.options)
    }

    /// Changes options, and nothing else.
    fn set(&mut self, changes: impl IntoIterator<Item = Change>) {
        let was_compact = self.is_compact_by_itself();
        let options = Rc::make_mut(&mut self.options);
        for (name, value) in changes {
            match value {
                Some(value) => self.notices.extend(options.set(name, &value).err().map(|error| error.to_string())),
                None => options.unset(name),
            }
        }
        // Options that point into a derivation mean its exact form, unless they say otherwise.
        if let Some((was_compact, _)) = was_compact.zip(self.is_compact_by_itself()).filter(|(was, is)| was != is) {
            self.set([to("compact", if was_compact { "on" } else { "off" })]);
        }
    }

    /// `None` if no derivation is on show, or if the options choose its form.
    fn is_compact_by_itself(&self) -> Option<bool> {
        let is_open = self.options.text("compact") == "auto" && self.current_view() == Some(View::Derivation);
        self.loaded.session().filter(|_| is_open).map(|session| session.is_compact(&self.options))
    }

    fn unset(&mut self, role: OptionRole) {
        self.set(role.options().map(|name| (name, None)));
    }
}

/// The option's, or else the page's, or else the browser's.
fn locale_of(options: &Options) -> Locale {
    let of_page = || gloo::utils::document_element().get_attribute("lang").filter(|tag| !tag.is_empty());
    let of_browser = || gloo::utils::window().navigator().language();
    let tag = options.get("locale").map(String::from).or_else(of_page).or_else(of_browser);
    Locale::for_tag(&tag.unwrap_or_default())
}
