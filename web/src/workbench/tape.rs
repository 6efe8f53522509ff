//! Brainfuck beside its C, over the tape.

use petitpas::say;
use petitpas::session::{BRAINFUCK_MEANINGS, CLine, TapeView, WorkbenchSession};
use yew::prelude::*;

use crate::components::Panel;
use crate::ui::Ui;

/// The lines of C that are shown.
const LINES: usize = 20;
const LINES_IN_A_LECTURE: usize = 14;

/// After `at` steps.
pub fn panels(workbench: &WorkbenchSession, at: u64, ui: &Ui) -> Option<Html> {
    let tape = workbench.tape(at, if ui.is_presenting() { LINES_IN_A_LECTURE } else { LINES }, &ui.options)?;
    let (first, last, all) = (tape.lines.first()?.number, tape.lines.last()?.number, tape.total_lines);
    let extent = say!(ui.locale, "lines {first} to {last} of {all}", "lignes {first} à {last} sur {all}");
    let output = ui.t("Output", "Sortie");
    Some(html! {
        <div class="bench-columns">
            <div class="views">
                <Panel title={ui.t("Tape", "Ruban")}>
                    <p class="commands">
                        { for tape.commands.iter().map(|&(index, sign)| command(index, sign, &tape, ui)) }
                    </p>
                    <ul class="cells" aria-label={ui.t("Cells", "Cases")}>
                        for &(index, content) in &tape.cells {
                            <li aria-current={(index == tape.pointer).then_some("location")}>
                                <b>{ content }</b><i>{ index }</i>
                            </li>
                        }
                    </ul>
                </Panel>
                <Panel title={output}>
                    <pre class="output" tabindex="0" role="group" aria-label={output}>{ &tape.output }</pre>
                </Panel>
                if ui.is_app && !ui.is_presenting() {
                    <Panel title={ui.t("The eight commands", "Les huit commandes")}>
                        <ul>
                            for (sign, c) in BRAINFUCK_MEANINGS {
                                <li><code><b>{ format!("{sign} ") }</b>{ c }</code></li>
                            }
                        </ul>
                    </Panel>
                }
            </div>
            <Panel title={ui.t("Translation to C", "Traduction en C")} tools={html! { <p class="aside">{ extent }</p> }}>
                <div class="c-lines" tabindex="0" role="group" aria-label="C">
                    { for tape.lines.iter().map(|line| c_line(line, &tape, ui)) }
                </div>
            </Panel>
        </div>
    })
}

/// A command and its line of C are marked alike, and a click on either selects both.
fn marks(command: usize, tape: &TapeView, ui: &Ui) -> (Classes, Option<&'static str>, Callback<MouseEvent>) {
    let is_selected = tape.selected == Some(command);
    let select = ui.sets([("selected", (!is_selected).then(|| command.to_string()))]);
    (classes!(is_selected.then_some("chosen")), (command == tape.next).then_some("step"), select)
}

fn command(index: usize, sign: char, tape: &TapeView, ui: &Ui) -> Html {
    let (class, current, onclick) = marks(index, tape, ui);
    html! { <span {class} aria-current={current} {onclick}>{ sign }</span> }
}

fn c_line(line: &CLine, tape: &TapeView, ui: &Ui) -> Html {
    let Some((index, sign)) = line.command else {
        return html! { <div><i>{ line.number }</i><b></b><span>{ &line.text }</span></div> };
    };
    let (class, current, onclick) = marks(index, tape, ui);
    html! {
        <button {class} aria-current={current} aria-pressed={(tape.selected == Some(index)).to_string()} {onclick}>
            <i>{ line.number }</i><b>{ sign }</b><span>{ &line.text }</span>
        </button>
    }
}
