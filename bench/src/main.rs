//! `petitpas-bench SIDE LANGUAGE-OPTIONS < PROGRAM`: times one side on one program, and prints a line of JSON.
//! Each measurement has a process of its own, so that its peak memory is its own.

mod plain;

use std::hint::black_box;
use std::io::read_to_string;
use std::time::{Duration, Instant};

use lambda_calculus::{NOR, Var, abs, app};
use petitpas::Options;
use petitpas::internal::engine::Job;
use petitpas::internal::syntax::let_free::without_let;
use petitpas::internal::syntax::{Kind, Name, Term};
use petitpas::internal::{Program, link};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let mut options = Options::default();
    link::decode(arguments.get(2).map_or("", String::as_str), &mut options);
    options.set("program", &read_to_string(std::io::stdin())?)?;
    let program = Program::new(&options)?;
    let before = resident_kilobytes("VmHWM");
    let (milliseconds, work) = match arguments.get(1).map(String::as_str) {
        Some("lambda_calculus") => {
            let term = de_bruijn(&without_let(&program.term), &mut Vec::new());
            median(|| {
                let mut term = term.clone();
                (term.reduce(NOR, 0) as u64, term)
            })
        }
        Some("plain") => plain::on_a_large_stack(options, |run| median(|| (run(), ()))),
        _ => median(|| {
            let run = Program::new(&options).map(|program| program.run().finished());
            (run.as_ref().map_or(0, |run| run.count()), run)
        }),
    };
    let kilobytes = resident_kilobytes("VmHWM") - before;
    println!("{{\"ms\":{milliseconds},\"work\":{work},\"kB\":{kilobytes}}}");
    Ok(())
}

/// The median time of at least five runs and about a second, and the work of the last one. Freeing what a run gives
/// comes after its time.
fn median<T>(mut run: impl FnMut() -> (u64, T)) -> (f64, u64) {
    let (start, mut times, mut result) = (Instant::now(), Vec::new(), 0);
    while times.len() < 5 || start.elapsed() < Duration::from_secs(1) {
        let began = Instant::now();
        let (work, kept) = black_box(run());
        times.push(began.elapsed());
        result = work;
        drop(kept);
        // glibc only finishes freeing small blocks at the next large request, which would be in the next run.
        drop(black_box(Vec::<u8>::with_capacity(4096)));
    }
    times.sort();
    (times[times.len() / 2].as_secs_f64() * 1000.0, result)
}

fn resident_kilobytes(field: &str) -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find(|line| line.starts_with(field));
    line.and_then(|line| line.split_whitespace().nth(1)?.parse().ok()).unwrap_or(0)
}

fn de_bruijn(term: &Term, scope: &mut Vec<Name>) -> lambda_calculus::Term {
    match term.kind() {
        Kind::Var(x) => Var(1 + scope.iter().rev().position(|y| x == y).expect("a closed term")),
        Kind::App(t, u) => app(de_bruijn(t, scope), de_bruijn(u, scope)),
        Kind::Fun(x, t) => {
            scope.push(*x);
            let body = de_bruijn(t, scope);
            scope.pop();
            abs(body)
        }
        _ => panic!("not a pure term"),
    }
}
