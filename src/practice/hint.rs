//! The two hints for each question: first where to look, then what is there.

use super::derivation::{DerivationExercise, Question, without_environments};
use super::exercise::Answer;
use super::finding::{Cited, Place};
use super::reduction::{ReductionExercise, Stage};
use crate::base::locale::Text;
use crate::engine::attempt::Side;
use crate::engine::derivation::{Id, Judgement};
use crate::say;
use crate::term::rewrite::map_bottom_up;
use crate::term::{Shape, Term};
use crate::view::printer::Printer;
use crate::view::schema::metavariables;

pub(crate) struct Hint {
    pub message: String,
    pub place: Option<Place>,
    pub cited: Option<Cited>,
}

impl Hint {
    fn new(message: &str, cited: Option<Cited>) -> Self {
        Self { message: message.to_owned(), place: None, cited }
    }
}

impl ReductionExercise {
    pub(super) fn hint(&self, is_first: bool, printer: &Printer) -> Hint {
        let locale = printer.locale;
        let fixed = |text: Text, cited| Hint::new(text.get(locale), cited);
        match (self.stage, &self.step) {
            (Stage::Find, _) if is_first => fixed(
                Text(
                    "Start from the whole term, and go inwards only where an evaluation context allows.",
                    "Partez du terme entier, et n’entrez que là où un contexte d’évaluation le permet.",
                ),
                Some(Cited::Contexts),
            ),
            (_, Err(_)) => fixed(
                Text(
                    "There is no redex to reach. Does the term have the form of a result?",
                    "Il n’y a aucun redex à atteindre. Le terme a-t-il la forme d’un résultat ?",
                ),
                Some(Cited::Values),
            ),
            (Stage::Find, Ok(step)) => {
                let mut in_layers = step.frames.split_inclusive(|frame| frame.hole.is_empty());
                let Some(frame) = in_layers.nth(self.cells_entered).and_then(<[_]>::first) else {
                    return fixed(
                        Text("There is no need to go inwards at all.", "Il n’y a pas du tout à entrer."),
                        None,
                    );
                };
                let place = Some(Place::In(self.shown().1.clone(), frame.hole.to_vec()));
                Hint {
                    place,
                    ..Hint::new(&format!("{}.", frame.why.get(locale)), Some(Cited::SmallStep(frame.label.id)))
                }
            }
            (Stage::Name, Ok(step)) if is_first => {
                Hint::new(&say!(locale, "Here {}.", "Ici, {}.", step.axiom.why.get(locale)), None)
            }
            (Stage::Name, Ok(step)) => Hint::new(
                &say!(locale, "The redex has the form `{}`.", "Le redex est de la forme `{}`.", step.axiom.redex),
                None,
            ),
            (_, Ok(step)) if is_first => {
                let mut message = say!(
                    locale,
                    "Copy the context, and put the right side of the rule in place of the redex",
                    "Recopiez le contexte, et mettez le membre droit de la règle à la place du redex"
                );
                let known = metavariables(step.axiom, &step.redex, &Term::hole(), printer.style.grammar);
                // The hole stands for the result, which the next hint gives.
                let given = known.iter().flatten().filter(|(_, term)| term.shape() != Shape::Hole);
                for (index, (name, term)) in given.enumerate() {
                    let with = if index == 0 { locale.pick(" with", " avec") } else { "" };
                    message += &format!(",{with} `{name} = {}`", printer.quote(term));
                }
                message.push('.');
                Hint::new(&message, Some(Cited::SmallStep(step.axiom.label.id)))
            }
            (_, Ok(step)) => {
                let contractum = printer.quote(&step.contractum);
                Hint::new(&say!(locale, "The redex becomes `{contractum}`.", "Le redex devient `{contractum}`."), None)
            }
        }
    }
}

impl DerivationExercise {
    pub(super) fn hint(&self, is_first: bool, printer: &Printer) -> Hint {
        let locale = printer.locale;
        let cite = |id: Id| Some(Cited::BigStep(self.chosen[id].label.id));
        let (text, cited) = match (self.question, self.solution()) {
            (Question::Rule(_), _) if is_first => (
                Text(
                    "Look at the outermost construct of the term, then at what its first parts evaluate to.",
                    "Regardez la construction la plus extérieure du terme, puis ce que donnent ses premières parties.",
                ),
                None,
            ),
            (Question::Premise(id), _) if is_first => (
                Text(
                    "Match the rule with the judgement below, and with the results that you already have.",
                    "Faites correspondre la règle au jugement du dessous, et aux résultats déjà obtenus.",
                ),
                cite(self.parent_of(id)),
            ),
            (Question::Result(id), _) if is_first => (
                Text(
                    "The conclusion of the rule says where the result comes from.",
                    "La conclusion de la règle dit d’où vient le résultat.",
                ),
                cite(id),
            ),
            (Question::Rule(id), Some(Answer::Rule(_))) => {
                let premises = self.right_rule(id).map_or(0, |rule| rule.premises.len());
                let premises = locale.count(premises as u64, Text("premise", "prémisse"));
                let conclusion = self.right_rule(id).map_or("", |rule| rule.conclusion);
                let conclusion = conclusion.replace('⇓', printer.semantics.arrows.big);
                let message = say!(
                    locale,
                    "The rule has {premises}, and concludes `{conclusion}`.",
                    "La règle a {premises}, et conclut `{conclusion}`."
                );
                return Hint::new(&message, None);
            }
            (Question::Premise(id), _) => return outline(&self.key.judgements[id].goal.term, printer),
            (Question::Result(id), Some(Answer::Term(_))) => match &self.key.judgements[id] {
                Judgement { side: Some(Side::Computes { redex, .. }), .. } => {
                    let redex = printer.quote(redex);
                    return Hint::new(&say!(locale, "Work out `{redex}`.", "Calculez `{redex}`."), None);
                }
                own => return outline(own.concluded.as_ref().map_or(&own.goal.term, |done| &done.value), printer),
            },
            _ => (Text("Does any rule accept this?", "Une règle accepte-t-elle cela ?"), None),
        };
        Hint::new(text.get(locale), cited)
    }
}

/// The term with its leaves left blank.
fn outline(term: &Term, printer: &Printer) -> Hint {
    let is_blank = |node: &Term| node.size() == 1 && node.as_const().is_none_or(|constant| !constant.is_primitive());
    let form = printer
        .quote(&map_bottom_up(&without_environments(term), |node| if is_blank(&node) { Term::hole() } else { node }));
    let message = match term.size() {
        1 => say!(
            printer.locale,
            "It is a single number, constant or name.",
            "C’est un simple nombre, une constante ou un nom."
        ),
        _ => say!(printer.locale, "It has the form `{form}`.", "C’est de la forme `{form}`."),
    };
    Hint::new(&message, None)
}
