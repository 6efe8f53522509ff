//! Moving along a view: by a button, by a search, or by playing.

use gloo::timers::callback::Interval;
use petitpas::internal::engine::Fuel;
use petitpas::internal::engine::search::{Direction, Progress, Search, Target};
use petitpas::say;
use yew::prelude::*;

use super::{App, Message, Move};
use crate::session::Session;
use crate::ui::{LAST_BEAT, beat, to};
use crate::views::View;

const PLAY_MS: u32 = 900;

impl App {
    pub(super) fn advance_search(&mut self, session: &Session, fuel: &mut Fuel) {
        match self.search.as_mut().map(|search| search.work(&session.run(), fuel)) {
            None | Some(Progress::Searching) => return,
            Some(Progress::Found(step)) => self.go_to(step),
            Some(Progress::NotFound) => {
                self.notices.push(say!(
                    self.locale(),
                    "There is no such step in that direction.",
                    "Il n’y a pas de tel pas dans cette direction."
                ));
            }
        }
        self.search = None;
    }

    pub(super) fn go_to(&mut self, at: u64) {
        if let Some(position) = self.position() {
            self.set(vec![position.moved_to(at), ("apart", None), ("beat", None)]);
            self.has_moved = true;
        }
    }

    pub(super) fn step(&mut self, movement: Move) {
        if let Some(position) = self.position().filter(|_| self.bench.is_some()) {
            return self.go_to(crate::workbench::destination(position, movement, self.is_paused));
        }
        let (Some(position), Some(session)) = (self.position(), self.session.clone()) else { return };
        let beat = beat(&self.options).filter(|_| self.current_view() == View::Steps);
        match (movement, self.current_view()) {
            (Move::Step, _) if beat.is_some_and(|beat| beat < LAST_BEAT) && position.at < position.last => {
                self.set(vec![to("beat", beat.unwrap_or(0) + 1)]);
            }
            (Move::Back, _) if beat.is_some_and(|beat| beat > 0) => self.set(vec![to("beat", beat.unwrap_or(1) - 1)]),
            (Move::Back, _) if beat.is_some() && position.at > 0 => {
                self.go_to(position.at - 1);
                self.set(vec![to("beat", LAST_BEAT)]);
            }
            (Move::Start, _) => self.go_to(0),
            (Move::Back, _) => self.go_to(position.at.saturating_sub(1)),
            (Move::End, _) => self.go_to(if self.is_paused { position.last } else { u64::MAX }),
            (_, _) if position.at >= position.last => {}
            (Move::Over, View::Steps) => {
                let target = Target::end_of_call(&session.run().moment(position.at));
                self.seek(target, Direction::Forward);
            }
            (Move::Over, View::Derivation) => {
                self.go_to(crate::views::derivation::after_current(&session, position.at))
            }
            (Move::Step | Move::Over, _) => self.go_to(position.at + 1),
        }
    }

    pub(super) fn seek(&mut self, target: Target, direction: Direction) {
        if let (Some(position), Some(session)) = (self.position(), &self.session) {
            self.search = Some(Search::new(&session.run(), position.at, target, direction));
            self.is_paused = false;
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
        if self.position().is_none_or(|position| position.at == position.last && position.is_complete) {
            self.playing = None;
        }
    }
}
