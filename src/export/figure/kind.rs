//! The figures that there are.

use super::Extent;
use crate::base::error::Error;
use crate::base::locale::Text;
use crate::program::options::{self, Options, Read};
use crate::say;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FigureKind {
    Trace,
    Tree,
    /// The proof of one step.
    Proof,
    /// One term, as a context and a redex.
    Context,
    Derivation,
    Machine,
    Compare,
    Graph,
    Rules,
    Equations,
    Plot,
    Translation,
    Tape,
}

impl FigureKind {
    /// The stem of its file's name, and its title.
    pub fn names(self) -> (&'static str, Text) {
        match self {
            Self::Trace => ("trace", Text("Trace", "Trace")),
            Self::Tree => ("tree", Text("Expression tree", "Arbre de l’expression")),
            Self::Proof => ("proof", Text("Proof of the step", "Preuve du pas")),
            Self::Context => ("context", Text("Context and redex", "Contexte et redex")),
            Self::Derivation => ("derivation", Text("Derivation", "Dérivation")),
            Self::Machine => ("machine", Text("Machine", "Machine")),
            Self::Compare => ("compare", Text("Comparison", "Comparaison")),
            Self::Graph => ("graph", Text("Reduction graph", "Graphe de réduction")),
            Self::Rules => ("rules", Text("Rule sheet", "Fiche des règles")),
            Self::Equations => ("equations", Text("Equations", "Équations")),
            Self::Plot => ("plot", Text("Plot", "Graphe")),
            Self::Translation => ("translation", Text("Translation to C", "Traduction en C")),
            Self::Tape => ("tape", Text("Tape", "Ruban")),
        }
    }

    /// The extents that differ for it.
    pub fn extents(self) -> &'static [Extent] {
        match self {
            Self::Trace | Self::Derivation | Self::Machine | Self::Compare | Self::Equations => {
                &[Extent::Whole, Extent::Shown, Extent::Series]
            }
            Self::Tree | Self::Proof | Self::Context | Self::Tape => &[Extent::Shown, Extent::Series],
            Self::Graph | Self::Rules | Self::Plot | Self::Translation => &[Extent::Whole],
        }
    }

    /// The extent that `options` ask for. Unless they say, a figure is whole if the reader has hidden none of it.
    pub fn extent(self, options: &Options) -> Extent {
        let hiding: &[_] = match self {
            Self::Derivation => &["reveal", "root", "folded"],
            Self::Equations => &["reveal"],
            _ => &[],
        };
        let hides =
            |name: &&str| !options.text(name).is_empty() && (*name != "root" || options.number(name) != Some(0));
        let asked = self.extents().iter().copied().find(|extent| extent.names().0 == options.text("extent"));
        asked.unwrap_or(if hiding.iter().any(hides) { Extent::Shown } else { self.extents()[0] })
    }

    /// The one of `others` that the option `figure` asks for in place of a command's own.
    pub(crate) fn asked_for(others: &[Self], options: &Options) -> Result<Option<Self>, Error> {
        let asked = options.text("figure");
        let found = others.iter().copied().find(|kind| kind.names().0 == asked);
        if found.is_some() || asked == "auto" {
            return Ok(found);
        }
        let ids: Vec<_> = std::iter::once("auto").chain(others.iter().map(|kind| kind.names().0)).collect();
        Err(Error::in_call(say!(
            options::locale(options),
            "This command has no figure `{asked}` for this program (it has: {}).",
            "Cette commande n’a pas de figure `{asked}` pour ce programme (elle a : {}).",
            ids.join(", ")
        )))
    }
}
