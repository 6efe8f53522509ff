//! The data of the Steps and Graph views, and the choices that the reader can make along a run.

use std::rc::Rc;

use super::Session;
use super::options::{Change, to};
use crate::base::int::Int;
use crate::base::locale::Locale;
use crate::languages::ProofStyle;
use crate::program::options::{Options, Read};
use crate::program::proof_style;
use crate::view::formula::{Formula, Marks};
use crate::view::graph::Drawing;
use crate::view::printer::BRIEF;
use crate::view::step::{Next, Room, StepView, TraceLine};
use crate::view::substitution::{self, Unfolding};
use crate::view::window::{Node, Window};
use crate::view::{message, plot};

/// The redexes that are listed for the reader to choose from. Any other can still be clicked in the term.
const MAX_LISTED_REDEXES: usize = 8;

/// A run up to the step that the reader is at.
pub struct Trace {
    pub step: Rc<StepView>,
    pub earlier: Vec<TraceLine>,
    pub arrow: &'static str,
    pub proof_style: ProofStyle,
    /// The equations of the next step's substitution, if the options ask for them.
    pub substitution: Option<Unfolding>,
    /// Where the reader has a choice of redex, the node of each and its text.
    pub redexes: Vec<(usize, Formula)>,
    pub random: Option<RandomStep>,
}

/// A next step that draws a number.
#[derive(Clone)]
pub struct RandomStep {
    /// The number of draws before it.
    index: u64,
    pub drawn: String,
    /// The results are below this. `None` if it does not fit in 64 bits.
    pub bound: Option<i64>,
}

impl Session {
    /// `opened` are the positions in the current term that the reader has unfolded.
    pub fn trace(&self, room: Room, opened: &[Vec<u8>], options: &Options, locale: Locale) -> Trace {
        let (printer, proof_style) = (self.printer(options, locale), proof_style(options));
        let step =
            StepView::new(&self.run.borrow(), options.number("step").unwrap_or(0), room, opened, proof_style, &printer);
        let next = if let Next::Step(detail) = &step.next { Some(detail) } else { None };
        let listed = step.redexes.iter().take(if step.redexes.len() > 1 { MAX_LISTED_REDEXES } else { 0 });
        Trace {
            earlier: step.earlier_lines(&printer),
            arrow: printer.semantics.arrows.step,
            proof_style,
            substitution: next
                .filter(|_| options.flag("substitution"))
                .and_then(|_| substitution::unfold(&step.moment, &printer)),
            redexes: listed.map(|&node| (node, printer.term(&step.term.nodes[node].term, BRIEF))).collect(),
            random: next.and_then(|next| next.draw.as_ref()).map(|draw| RandomStep {
                index: draw.index,
                drawn: draw.drawn.to_string(),
                bound: if let Int::Small(bound) = draw.below { Some(bound) } else { None },
            }),
            step: Rc::new(step),
        }
    }

    /// The size of the term along the run, as points from 0 to 1 on both axes, and the largest size.
    pub fn sizes(&self) -> (Vec<(f64, f64)>, u64) {
        plot::sizes(&self.run.borrow())
    }

    /// A sentence that lists the free variables of the subterm at `node`.
    pub fn free_variables(&self, node: &Node, options: &Options, locale: Locale) -> String {
        message::free_variables(&node.term, &self.printer(options, locale))
    }

    /// The subterm at `node`, in brief.
    pub fn quote(&self, node: &Node, options: &Options, locale: Locale) -> String {
        self.printer(options, locale).quote(&node.term)
    }

    pub fn graph(&self, options: &Options, locale: Locale) -> Drawing {
        Drawing::new(&self.program, &options.numbers("expanded"), &self.printer(options, locale))
    }
}

impl Trace {
    /// Fires the redex at `node` in place of the strategy's, and forgets the choices made after this step.
    pub fn fire(&self, node: usize, options: &Options) -> Vec<Change> {
        let step = &self.step;
        let follows_strategy = step.term.nodes.iter().position(|own| own.marks.has(Marks::REDEX)) == Some(node)
            && step.moment.before.setup.detours.get(step.count).is_none();
        let path: String = step.path_to(node).iter().map(|index| char::from(b'0' + index)).collect();
        let detours = with_choice("detours", step.count, (!follows_strategy).then_some(path), options);
        vec![detours, to("step", step.count + 1), ("beat", None)]
    }

    /// The earlier step that this one repeats.
    pub fn repeated(&self) -> Option<u64> {
        if let Next::End(end) = &self.step.next { end.same_as.as_ref().map(|line| line.count) } else { None }
    }
}

impl RandomStep {
    /// Makes `result` what is drawn here, and forgets the later choices. What is no number leaves it to the seed.
    pub fn choose(&self, result: &str, options: &Options) -> Change {
        let is_number = !result.is_empty() && result.bytes().all(|digit| digit.is_ascii_digit());
        with_choice("choices", self.index, is_number.then(|| result.to_owned()), options)
    }
}

/// An option of the form `number:value,…`, with its entries before `number`, and then `value`.
fn with_choice(name: &'static str, number: u64, value: Option<String>, options: &Options) -> Change {
    let is_earlier = |entry: &&str| {
        entry.split(':').next().and_then(|own| own.trim().parse::<u64>().ok()).is_some_and(|own| own < number)
    };
    let earlier = options.text(name).split(',').filter(is_earlier).map(String::from);
    let all = earlier.chain(value.map(|value| format!("{number}:{value}"))).collect::<Vec<_>>().join(",");
    (name, Some(all).filter(|all| !all.is_empty()))
}

/// For each node, a name that it keeps from one step to the next. Copies of one node of the source share theirs.
pub fn node_identities(window: &Window) -> impl Iterator<Item = String> {
    window.nodes.iter().map(|node| match node.term.origin() {
        0 => format!("t{}", node.term.identity()),
        origin => format!("s{origin}"),
    })
}
