//! The tabs.

mod alpha;
pub mod compare;
pub mod derivation;
mod explanation;
mod graph;
mod machine;
pub mod memory;
pub mod pointing;
pub mod sheet;
pub mod steps;
pub mod trace;

use petitpas::Options;
use petitpas::internal::Program;
use petitpas::internal::engine::Job;
use petitpas::internal::options::{self, Read};
use petitpas::internal::view::compare::Kind;

use crate::component::component;
use crate::dom::{El, el};
use crate::draw::text::sentence;
use crate::session::Session;
use crate::ui::{Change, Shown, Ui, to};

#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Steps,
    Derivation,
    Machine,
    Compare(Kind),
    Graph,
    Practice,
}

/// Where the reader is along a view.
#[derive(Clone, Copy, Default)]
pub struct Position {
    /// The option that holds it.
    pub option: &'static str,
    pub at: u64,
    pub last: u64,
    /// Whether `last` is the end, rather than as far as the work has got.
    pub is_complete: bool,
}

impl Position {
    pub fn moved_to(self, at: u64) -> Change {
        // A derivation is whole unless the option says otherwise.
        let is_default = if self.option == "reveal" { at >= self.last } else { at == 0 };
        if is_default { (self.option, None) } else { to(self.option, at) }
    }
}

impl View {
    pub fn available(options: &Options, program: &Program) -> Vec<Self> {
        let language = program.language;
        let kinds = Kind::available(language);
        let kind = kinds.iter().find(|kind| kind.id() == options.text("compare")).or(kinds.first());
        let has_machine = language.variants.iter().any(|variant| variant.semantics.machine.is_some());
        let views = [
            Some(Self::Steps),
            Some(Self::Derivation),
            has_machine.then_some(Self::Machine),
            kind.copied().map(Self::Compare),
            petitpas::internal::view::graph::applies(program).then_some(Self::Graph),
            Some(Self::Practice),
        ];
        let mut views: Vec<_> = views.into_iter().flatten().collect();
        let is_listed = |view: &Self| options::words(options.text("views")).any(|id| id == view.id());
        if views.iter().any(is_listed) {
            views.retain(is_listed);
        }
        views
    }

    pub fn chosen(options: &Options, program: &Program) -> Self {
        let available = Self::available(options, program);
        *available.iter().find(|view| view.id() == options.text("view")).or(available.first()).unwrap_or(&Self::Steps)
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Derivation => "derivation",
            Self::Machine => "machine",
            Self::Compare(_) => "compare",
            Self::Graph => "graph",
            Self::Practice => "practice",
        }
    }

    /// Its name, and the sign of what it shows.
    pub fn title(self, ui: &Ui) -> (&'static str, &'static str) {
        match self {
            Self::Steps => (ui.t("Steps", "Petits pas"), " →"),
            Self::Derivation => (ui.t("Derivation", "Dérivation"), " ⇓"),
            Self::Machine => (ui.t("Machine", "Machine"), ""),
            Self::Compare(_) => (ui.t("Compare", "Comparer"), ""),
            Self::Graph => (ui.t("Graph", "Graphe"), ""),
            Self::Practice => (ui.t("Practice", "Exercices"), ""),
        }
    }

    pub fn position(self, options: &Options, session: &Session) -> Option<Position> {
        let (option, last, is_complete) = match self {
            Self::Steps => ("step", session.run().count(), session.run().is_done()),
            Self::Derivation => {
                session.derivation_if(self).map(|tree| ("reveal", tree.clock().beats - 1, tree.end.is_some()))?
            }
            Self::Machine => {
                session.machine_if(self).map(|machine| ("transition", machine.count(), machine.is_done()))?
            }
            Self::Compare(Kind::Alpha) | Self::Graph | Self::Practice => return None,
            Self::Compare(kind) => ("step", session.comparison(kind).borrow().count(), !session.is_busy(self)),
        };
        let asked = options.number(option).unwrap_or(if self == Self::Derivation { last } else { 0 });
        Some(Position { option, at: asked.min(last), last, is_complete })
    }
}

pub fn draw(view: View, shown: &Shown) -> El {
    let shown = shown.clone();
    let refusal = match view {
        View::Derivation => shown.session.derivation().err(),
        View::Machine => shown.session.machine().err(),
        _ => None,
    };
    match (refusal, view) {
        (Some(refusal), _) => el("section.panel").child(el("p.note").child(sentence(&refusal.to_string()))),
        (_, View::Steps) => component::<steps::Steps>(shown),
        (_, View::Derivation) => component::<derivation::Derivation>(shown),
        (_, View::Machine) => component::<machine::Machine>(shown),
        (_, View::Compare(_)) => component::<compare::Compare>(shown),
        (_, View::Graph) => graph::graph(&shown),
        (_, View::Practice) => component::<crate::practice::Practice>(shown),
    }
}
