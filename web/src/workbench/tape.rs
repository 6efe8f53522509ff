//! Brainfuck beside its C, over the tape.

use std::ops::Range;

use petitpas::internal::limits::TAPE_CELLS;
use petitpas::internal::options::Read;
use petitpas::internal::workbench::brainfuck::{Execution, MEANINGS, PROLOGUE_LINES, State};
use petitpas::say;

use crate::dom::{El, el, group};
use crate::ui::{Ui, aside, panel, to};

/// How much is shown around the pointer, the next command and its line, and of the end of the output.
const CELLS: usize = 12;
const COMMANDS: usize = 200;
const LINES: usize = 20;
const LINES_IN_A_LECTURE: usize = 14;
const OUTPUT: usize = 2000;

pub fn panels(execution: &Execution, at: u64, ui: &Ui) -> El {
    let (state, code) = (execution.state(at), &execution.code);
    let selected = ui.options.number("selected").map(|command| command as usize).filter(|&own| own < code.0.len());
    let focus = selected.unwrap_or(state.next);
    // A command and its line are marked alike, and either selects both.
    let linked = |command: usize, element: El| {
        let is_selected = selected == Some(command);
        let select = if is_selected { ("selected", None) } else { to("selected", command) };
        let element = element.class_if(is_selected, "chosen").attr_if(command == state.next, "aria-current", "step");
        element.on_click(ui.changes(vec![select]))
    };
    let sign = |command: usize| code.0[command].sign.to_string();
    let commands =
        around(focus, COMMANDS, code.0.len()).map(|command| linked(command, el("span")).text(&sign(command)));
    let is_presenting = ui.options.flag("present");
    let shown = around(PROLOGUE_LINES + focus, if is_presenting { LINES_IN_A_LECTURE } else { LINES }, code.lines());
    let line = |line: usize| {
        let command = code.command_of(line).map(|_| line - PROLOGUE_LINES);
        let row = command.map_or_else(
            || el("div"),
            |command| linked(command, el("button")).state("aria-pressed", selected == Some(command)),
        );
        row.child(el("i").text(&(line + 1).to_string()))
            .child(el("b").text(&command.map(sign).unwrap_or_default()))
            .child(el("span").text(&code.line(line)))
    };
    let (first, last, all) = (shown.start + 1, shown.end, code.lines());
    let extent = say!(ui.locale, "lines {first} to {last} of {all}", "lignes {first} à {last} sur {all}");
    let c = panel(ui.t("Translation to C", "Traduction en C"), aside(&extent))
        .child(el("div.c-lines").scrolls("C").children(shown.map(line)));

    let meaning =
        |&(sign, c): &(char, &str)| el("li").child(el("code").child(el("b").text(&format!("{sign} "))).text(c));
    let output = String::from_utf8_lossy(&execution.output[state.written.saturating_sub(OUTPUT)..state.written]);
    let (cut, title) = (if state.written > OUTPUT { "…" } else { "" }, ui.t("Output", "Sortie"));
    let machine = el("div.views")
        .child(
            panel(ui.t("Tape", "Ruban"), group()).child(el("p.commands").children(commands)).child(cells(&state, ui)),
        )
        .child(panel(title, group()).child(el("pre.output").scrolls(title).text(cut).text(&output)))
        .maybe((ui.is_app && !is_presenting).then(|| {
            panel(ui.t("The eight commands", "Les huit commandes"), group())
                .child(el("ul").children(MEANINGS.iter().map(meaning)))
        }));
    el("div.bench-columns").child(machine).child(c)
}

fn cells(state: &State, ui: &Ui) -> El {
    let cell = |place: usize| {
        el("li")
            .attr_if(place == state.pointer, "aria-current", "location")
            .child(el("b").text(&usize::from(state.cells.get(place).copied().unwrap_or(0)).to_string()))
            .child(el("i").text(&place.to_string()))
    };
    el("ul.cells").label(ui.t("Cells", "Cases")).children(around(state.pointer, CELLS, TAPE_CELLS).map(cell))
}

/// So many of `0..length`, with `centre` among them. They move by half a page, so that steps do not shift them.
fn around(centre: usize, count: usize, length: usize) -> Range<usize> {
    let start = (centre.saturating_sub(count / 4) / (count / 2) * (count / 2)).min(length.saturating_sub(count));
    start..length.min(start + count)
}
