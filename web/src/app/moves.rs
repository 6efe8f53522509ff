//! Moving along a view: by a button, by a search, or by playing.

use gloo::timers::callback::Interval;
use petitpas::say;
use petitpas::session::{Direction, Move, SearchEnd, SearchFor, View, to};
use yew::prelude::*;

use super::{App, Message};
use crate::ui::{LAST_BEAT, beat};

const PLAY_MS: u32 = 900;

impl App {
    pub(super) fn go_to(&mut self, at: u64) {
        if let Some(position) = self.position() {
            self.set([position.moved_to(at), ("apart", None), ("beat", None)]);
        }
    }

    pub(super) fn step(&mut self, movement: Move) {
        let Some(position) = self.position() else { return };
        if let Some(columns) = self.loaded.session().and_then(|session| session.columns_after(movement, &self.options))
        {
            return self.set([columns]);
        }
        let has_next = position.at < position.last;
        let beat = beat(&self.options).filter(|_| self.current_view() == Some(View::Steps));
        match (movement, beat, self.loaded.session()) {
            (Move::Step, Some(beat @ ..LAST_BEAT), _) if has_next => self.set([to("beat", beat + 1)]),
            (Move::Back, Some(beat @ 1..), _) => self.set([to("beat", beat - 1)]),
            (Move::Back, Some(0), _) if position.at > 0 => {
                self.go_to(position.at - 1);
                self.set([to("beat", LAST_BEAT)]);
            }
            (Move::Over, _, Some(session)) if has_next => {
                match session.step_over(session.view(&self.options), position.at, &self.options) {
                    Some(at) => self.go_to(at),
                    None => self.is_paused = false,
                }
            }
            _ => {
                if let Some(at) = position.after(movement, self.is_stopped()) {
                    self.go_to(at);
                }
            }
        }
    }

    pub(super) fn search(&mut self, wanted: SearchFor, direction: Direction) {
        if let (Some(position), Some(session)) = (self.position(), self.loaded.session()) {
            session.search(position.at, wanted, direction);
            self.is_paused = false;
        }
    }

    pub(super) fn end_search(&mut self, end: SearchEnd) {
        match end {
            SearchEnd::Found(step) => self.go_to(step),
            SearchEnd::NotFound => self.notices.push(say!(
                self.locale(),
                "There is no such step in that direction.",
                "Il n’y a pas de tel pas dans cette direction."
            )),
        }
    }

    pub(super) fn toggle_play(&mut self, context: &Context<Self>) {
        if self.playing.take().is_some() {
            return;
        }
        let link = context.link().clone();
        self.playing = Some(Interval::new(PLAY_MS, move || link.send_message(Message::Tick)));
        match self.position() {
            Some(position) if position.at == position.last => self.go_to(0),
            _ => self.tick(),
        }
    }

    pub(super) fn tick(&mut self) {
        self.step(Move::Step);
        if self.position().is_none_or(|position| position.is_at_end()) {
            self.playing = None;
        }
    }
}
