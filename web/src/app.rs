//! One widget, which is also the whole app: its state is its options, and every event changes those.

mod edits;
mod keys;
mod layout;
mod moves;
mod present;
mod reading;
mod work;

pub use edits::example_options;

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Interval;
use petitpas::internal::engine::search::{Direction, Search, Target};
use petitpas::internal::syntax::rubble;
use petitpas::internal::{Locale, link};
use petitpas::{Error, Options};
use yew::prelude::*;

use crate::browser::now;
use crate::services::Services;
use crate::session::Session;
use crate::slices::{FIRST_SLICE_MS, SLOW_TO_TYPE};
use crate::ui::{Change, Ui, to};
use crate::views::{Position, View};
use crate::workbench::Bench;

#[derive(Properties, PartialEq)]
pub struct Host {
    pub options: Options,
    pub mistakes: Vec<Error>,
    /// The app has the whole page, with its keys and its storage. A widget keeps to itself.
    pub is_app: bool,
    pub services: Services,
}

/// Changes options, and gives what was wrong with the changes.
type Update = Box<dyn FnOnce(&mut Options) -> Vec<Error>>;

pub enum Message {
    Set(Vec<Change>),
    /// The reader typed.
    Edit(String),
    /// A file or a long paste, perhaps with the id of its language.
    Replace(String, Option<&'static str>),
    /// A link, an example or a draft.
    Open(Options, Vec<Error>),
    Update(Update),
    GoTo(u64),
    Move(Move),
    Seek(Target, Direction),
    Present(bool),
    Play,
    Tick,
    Work,
    /// Drawing has asked for a part of a derivation that is not in memory.
    Wake,
    Pause(bool),
    Notice(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Start,
    Back,
    Step,
    Over,
    End,
}

pub struct App {
    options: Rc<Options>,
    services: Services,
    /// Of the last program that could be read.
    session: Option<Rc<Session>>,
    /// The next one, while it is being read, and the moves that wait for it.
    reading: Option<reading::Reading>,
    postponed: Vec<Message>,
    /// In its place, where the language is a workbench.
    bench: Option<Rc<Bench>>,
    /// Outdated sessions, whose memory is freed in slices.
    outdated: Vec<Rc<Session>>,
    error: Option<Error>,
    /// What was wrong with a link or an attribute, and other passing remarks.
    notices: Vec<String>,
    search: Option<Search>,
    is_paused: bool,
    /// How far the reader has let the memory grow for this program.
    memory_granted: usize,
    playing: Option<Interval>,
    agenda: work::Agenda,
    /// Counts the drawings.
    revision: u64,
    /// Whether the reader has just moved, so that the page may scroll to the redex.
    has_moved: bool,
    scrolling: Option<AnimationFrame>,
    root: NodeRef,
    listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = Host;

    fn create(context: &Context<Self>) -> Self {
        let mut app = Self {
            options: Rc::default(),
            services: context.props().services.clone(),
            session: None,
            reading: None,
            postponed: Vec::new(),
            bench: None,
            outdated: Vec::new(),
            error: None,
            notices: Vec::new(),
            search: None,
            is_paused: false,
            memory_granted: 0,
            playing: None,
            agenda: work::Agenda::default(),
            revision: 0,
            has_moved: false,
            scrolling: None,
            root: NodeRef::default(),
            listeners: Vec::new(),
        };
        rubble::allow(true);
        let Host { options, mistakes, is_app, .. } = context.props();
        app.open(options.clone(), mistakes, *is_app);
        app.work(context, FIRST_SLICE_MS);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        if matches!(message, Message::Wake) {
            self.schedule(context);
            return false;
        }
        if self.reading.is_some() && matches!(message, Message::GoTo(_) | Message::Move(_) | Message::Seek(..)) {
            self.postponed.push(message);
            return false;
        }
        let (is_app, started) = (context.props().is_app, now());
        let is_task_spent =
            matches!(&message, Message::Edit(text) | Message::Replace(text, _) if text.len() > SLOW_TO_TYPE);
        self.agenda.note(&message);
        if !matches!(message, Message::Work | Message::Tick | Message::Play) {
            (self.playing, self.search) = (self.playing.take().filter(|_| matches!(message, Message::Notice(_))), None);
            self.notices.clear();
        }
        match message {
            Message::Set(changes) => self.change(changes, is_app),
            Message::Edit(program) => self.edit(program, is_app),
            Message::Replace(program, language) => self.replace(program, language, is_app),
            Message::Open(options, mistakes) => self.open(options, &mistakes, is_app),
            Message::Update(update) => self.update_options(update),
            Message::GoTo(position) => self.go_to(position),
            Message::Move(movement) => self.step(movement),
            Message::Seek(target, direction) => self.seek(target, direction),
            Message::Present(is_on) => self.present(is_on),
            Message::Play => self.toggle_play(context),
            Message::Tick => self.tick(),
            Message::Pause(is_paused) => self.pause(is_paused),
            Message::Notice(notice) => self.notices.push(notice),
            Message::Work | Message::Wake => {}
        }
        let draws = !is_task_spent && self.proceed(context, started);
        if draws {
            self.revision += 1;
            crate::stages::lay_out_next();
        }
        self.say_if_preparing();
        self.schedule(context);
        draws
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.layout(&self.ui(context)).into()
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Host { is_app, services, .. } = context.props();
        if self.revision < layout::VIEWS_DRAWING {
            self.agenda.draw_again();
        }
        if is_first {
            let send = context.link().callback(|message| message);
            self.listeners.extend(keys::listen(&self.root, *is_app, send.clone()));
            self.listeners.extend(is_app.then(|| present::end_with_full_screen(send)));
        }
        if std::mem::take(&mut self.has_moved) && *is_app {
            let root = self.root.clone();
            self.scrolling = Some(request_animation_frame(move |_| layout::keep_redex_in_view(&root)));
        }
        let position = self.position().unwrap_or_default();
        services.changed(&link::encode(&self.options), position.at as f64, position.last as f64);
        self.schedule(context);
    }
}

impl App {
    fn ui(&self, context: &Context<Self>) -> Ui {
        Ui {
            options: self.options.clone(),
            locale: self.locale(),
            is_app: context.props().is_app,
            services: context.props().services.clone(),
            send: context.link().callback(|message| message),
            revision: self.revision,
        }
    }

    fn locale(&self) -> Locale {
        let page = || gloo::utils::document_element().get_attribute("lang").filter(|tag| !tag.is_empty());
        let tag = self
            .options
            .get("locale")
            .map(String::from)
            .or_else(page)
            .or_else(|| gloo::utils::window().navigator().language());
        Locale::for_tag(&tag.unwrap_or_default())
    }

    fn current_view(&self) -> View {
        self.session.as_ref().map_or(View::Steps, |session| View::chosen(&self.options, &session.program))
    }

    fn position(&self) -> Option<Position> {
        if let Some(bench) = &self.bench {
            return bench.position(&self.options);
        }
        self.current_view().position(&self.options, self.session.as_ref()?)
    }

    /// Changes options, and nothing else.
    fn set(&mut self, changes: Vec<Change>) {
        let options = Rc::make_mut(&mut self.options);
        for (name, value) in changes {
            match value {
                Some(value) => self.notices.extend(options.set(name, &value).err().map(|error| error.to_string())),
                None => options.unset(name),
            }
        }
    }

    fn set_program(&mut self, program: &str) {
        self.set(vec![to("program", program)]);
    }
}
