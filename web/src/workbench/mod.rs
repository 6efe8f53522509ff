//! The workbenches on the page: their one extra field, their controls, and what each of them shows.

mod denote;
mod hoare;
mod proof;
mod tape;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use petitpas::internal::Locale;
use petitpas::internal::engine::{Fuel, Job};
use petitpas::internal::options::Read;
use petitpas::internal::view::proof::Inference;
use petitpas::internal::view::summary::JUDGEMENT;
use petitpas::internal::workbench::brainfuck::End;
use petitpas::internal::workbench::rules::Detail;
use petitpas::internal::workbench::{self, Verdict, Workbench};
use petitpas::{Error, Options, say};

use crate::app::{Message, Move};
use crate::chrome::controls::{buttons, slider};
use crate::chrome::export::{Exportable, at_hand};
use crate::dom::{El, On, el, group};
use crate::draw::text::sentence;
use crate::ui::{Ui, button, code_field, to};
use crate::views::Position;

/// A workbench, and the options that it was set up from.
pub struct Bench {
    workbench: RefCell<Workbench>,
    options: Options,
    locale: Locale,
    /// With the number of its judgements.
    proof: OnceCell<Option<(Inference, u64)>>,
}

/// Sets the workbench up again if what it depends on has changed, and says whether it did. While the text is wrong,
/// the last good one stays. `None` if the language is no workbench.
pub fn refresh(bench: &mut Option<Rc<Bench>>, options: &Options, locale: Locale) -> Option<Result<bool, Error>> {
    bench.take_if(|bench| bench.options.language() != options.language());
    workbench::is_one(options.language()).then(|| {
        let is_current = |bench: &Rc<Bench>| {
            bench.locale == locale && workbench::INPUTS.iter().all(|name| bench.options.get(name) == options.get(name))
        };
        if bench.as_ref().is_some_and(is_current) {
            return Ok(false);
        }
        let mut options = options.clone();
        _ = options.set("locale", locale.id());
        let workbench = RefCell::new(Workbench::new(&options)?);
        *bench = Some(Rc::new(Bench { workbench, options, locale, proof: OnceCell::new() }));
        Ok(true)
    })
}

impl Bench {
    pub fn is_busy(&self) -> bool {
        !self.workbench.borrow().is_done()
    }

    pub fn work(&self, fuel: &mut Fuel) {
        self.workbench.borrow_mut().work(fuel);
    }

    /// Whether stepping uncovers a result, as opposed to running a program.
    pub fn is_revealed(&self) -> bool {
        !matches!(*self.workbench.borrow(), Workbench::Brainfuck(_))
    }

    /// The tape starts at its first step. A derivation or an unfolding is whole until the reader steps through it.
    pub fn position(&self, options: &Options) -> Option<Position> {
        let (option, last, default) = match &*self.workbench.borrow() {
            Workbench::Brainfuck(execution) => ("step", execution.last.count, 0),
            Workbench::Denote(denotation) => ("reveal", denotation.own.equations() as u64, u64::MAX),
            _ => ("reveal", self.counted_proof()?.1 - 1, u64::MAX),
        };
        Some(Position {
            option,
            at: options.number(option).unwrap_or(default).min(last),
            last,
            is_complete: !self.is_busy(),
        })
    }

    fn proof(&self) -> Option<&Inference> {
        self.counted_proof().map(|(proof, _)| proof)
    }

    fn counted_proof(&self) -> Option<&(Inference, u64)> {
        let write = || match &*self.workbench.borrow() {
            Workbench::Rules(search) => search.proof(Detail::SHOWN),
            Workbench::Hoare(verification) => Some(verification.proof(self.locale)),
            _ => None,
        };
        let counted = |proof| {
            let judgements = proof::written(&proof);
            (proof, judgements)
        };
        if self.is_busy() { None } else { self.proof.get_or_init(|| write().map(counted)).as_ref() }
    }
}

pub fn destination(position: Position, movement: Move, is_paused: bool) -> u64 {
    match movement {
        Move::Start => 0,
        Move::Back => position.at.saturating_sub(1),
        Move::Step | Move::Over => position.last.min(position.at + 1),
        Move::End if is_paused => position.last,
        Move::End => u64::MAX,
    }
}

/// What a workbench takes beside its text.
pub fn field(ui: &Ui) -> Option<El> {
    let (name, label) = match ui.options.language().id {
        "rules" => ("goal", ui.t("Goal", "But")),
        "denote" => ("other", ui.t("Compare with", "Comparer à")),
        "brainfuck" => ("input", ui.t("Input", "Entrée")),
        _ => return None,
    };
    let value = ui.options.text(name);
    let is_fixed = ui.options.flag("readonly") || ui.options.flag("present");
    let field = code_field(value).attr_if(is_fixed, "readonly", "").on(On::oninput, ui.reads(name));
    (!is_fixed || !value.is_empty()).then(|| el("label.bench-field").text(label).child(field))
}

pub fn figures(bench: &Rc<Bench>, ui: &Ui) -> Vec<Exportable> {
    let (bench, language) = (bench.clone(), ui.options.language());
    let figure = Box::new(move || bench.workbench.borrow().figure(bench.locale).map(at_hand));
    vec![Exportable { id: language.id, title: language.grammar.title.get(ui.locale), figure }]
}

pub fn views(bench: &Rc<Bench>, is_playing: bool, is_paused: bool, ui: &Ui) -> El {
    let (workbench, position) = (bench.workbench.borrow(), bench.position(&ui.options));
    let (at, is_at_end) = position.map_or((0, true), |position| (position.at, position.at == position.last));
    let is_presenting = ui.options.flag("present");
    // A lecture does not give the end away.
    let verdict = workbench.verdict(ui.locale).filter(|_| is_at_end || !is_presenting);
    let controls = el("div.controls")
        .maybe(position.map(|position| buttons(position, false, is_playing, ui)))
        .maybe(position.filter(|_| !is_presenting).map(|position| el("div.slider").child(slider(position, ui))))
        .child(status(&workbench, position, verdict.as_ref(), is_paused, ui));
    let explanation =
        verdict.as_ref().map(|verdict| el("p.verdict").class(tone(verdict)).child(sentence(&verdict.explanation)));
    let content = match &*workbench {
        Workbench::Rules(_) => proof::panel(bench, ui),
        Workbench::Hoare(verification) => {
            group().child(proof::panel(bench, ui)).maybe(verdict.map(|_| hoare::implications(verification, ui)))
        }
        Workbench::Denote(denotation) => denote::panels(denotation, at as usize, ui),
        Workbench::Brainfuck(execution) => tape::panels(execution, at, ui),
    };
    el("div.views.bench").child(controls).maybe(explanation).child(content)
}

fn tone(verdict: &Verdict) -> &'static str {
    match verdict.outcome {
        "derived" | "proved" | "same" | "function" | "halted" => "value",
        "limit" | "undecided" => "limit",
        _ => "stuck",
    }
}

fn status(
    workbench: &Workbench,
    position: Option<Position>,
    verdict: Option<&Verdict>,
    is_paused: bool,
    ui: &Ui,
) -> El {
    let (locale, is_busy) = (ui.locale, !workbench.is_done());
    let place = position.map(|Position { at, last, .. }| match workbench {
        Workbench::Rules(search) if at == last => locale.count(search.size() as u64, JUDGEMENT),
        Workbench::Rules(_) | Workbench::Hoare(_) => {
            say!(locale, "judgement {} of {}", "jugement {} sur {}", locale.number(at + 1), locale.number(last + 1))
        }
        _ => say!(locale, "step {} of {}", "pas {} sur {}", locale.number(at), locale.number(last)),
    });
    let progress = is_busy.then(|| if is_paused { ui.t("stopped", "arrêté") } else { ui.t("running…", "calcul…") });
    let ending = verdict.map(|verdict| el("span").class(tone(verdict)).text(verdict.title.get(locale)));
    let has_both = place.is_some() && (is_busy || ending.is_some());
    let text = el("p").attr("part", "status").attr("role", "status").state("aria-busy", is_busy);
    let text = text.text(&place.unwrap_or_default()).text(if has_both { " · " } else { "" });

    let limit = match workbench {
        Workbench::Rules(search) if search.is_out_of_attempts() => Some(search.max_attempts),
        Workbench::Brainfuck(execution) if execution.end == Some(End::StepLimit) => Some(execution.max_steps),
        _ => None,
    };
    let go_on = ui.t("Continue", "Continuer");
    let action = match limit {
        Some(steps) => Some(ui.button(go_on, vec![to("max-steps", steps.saturating_mul(2).max(100))])),
        None => is_busy.then(|| {
            let label = if is_paused { go_on } else { ui.t("Stop", "Arrêter") };
            button(label, ui.on(move |_| Some(Message::Pause(!is_paused))))
        }),
    };
    el("div.status").child(text.text(progress.unwrap_or_default()).maybe(ending)).maybe(action)
}
