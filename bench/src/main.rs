//! `petitpas-bench SIDE [OPTION=VALUE]... < PROGRAM`: times one side on one program, and prints a line of JSON.
//! Each measurement has a process of its own, so that its peak memory is its own.

use std::error::Error;
use std::hint::black_box;
use std::io::read_to_string;
use std::time::{Duration, Instant};

use lambda_calculus::{Classic, NOR};
use petitpas::{Command, Format, Options, Report};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let source = read_to_string(std::io::stdin())?;
    match arguments.next().as_deref() {
        Some("petitpas") => time_petitpas(&source, arguments),
        Some("lambda_calculus") => time_lambda_calculus(&source),
        _ => Err("the sides are petitpas and lambda_calculus".into()),
    }
}

fn time_petitpas(source: &str, settings: impl Iterator<Item = String>) -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    options.set("program", source)?;
    for setting in settings {
        let (name, value) = setting.split_once('=').ok_or("an option is written NAME=VALUE")?;
        options.set(name, value)?;
    }
    let before = peak_kilobytes();
    let (milliseconds, report) = median_time(|| Report::new(Command::Run, &options));
    let kilobytes = peak_kilobytes() - before;
    println!(r#"{{"ms":{milliseconds},"kB":{kilobytes},"run":{}}}"#, report?.to_string(Format::Json)?);
    Ok(())
}

fn time_lambda_calculus(source: &str) -> Result<(), Box<dyn Error>> {
    let term = lambda_calculus::parse(&without_let(source).ok_or("expected let … in …")?, Classic)?;
    let (milliseconds, (steps, _)) = median_time(|| {
        let mut term = term.clone();
        (term.reduce(NOR, 0), term)
    });
    println!(r#"{{"ms":{milliseconds},"steps":{steps}}}"#);
    Ok(())
}

/// Rewrites `let a = t; b = u in r` as `(\a.(\b.r) (u)) (t)`, since lambda_calculus reads only pure terms.
fn without_let(source: &str) -> Option<String> {
    let lines = source.lines().filter(|line| !line.starts_with("--"));
    let text = lines.collect::<Vec<_>>().join(" ").replace(r"\ ", r"\");
    let (definitions, body) = text.strip_prefix("let ")?.split_once(" in ")?;
    definitions.rsplit(';').try_fold(body.to_owned(), |body, definition| {
        let (name, value) = definition.split_once('=')?;
        Some(format!(r"(\{}.{body}) ({value})", name.trim()))
    })
}

/// The median time in milliseconds of at least three runs and half a second, and the last result.
/// Freeing a result is not timed.
fn median_time<T>(mut run: impl FnMut() -> T) -> (f64, T) {
    let (start, mut times) = (Instant::now(), Vec::new());
    loop {
        let began = Instant::now();
        let result = black_box(run());
        times.push(began.elapsed());
        if times.len() >= 3 && start.elapsed() >= Duration::from_millis(500) {
            times.sort();
            return (times[times.len() / 2].as_secs_f64() * 1000.0, result);
        }
        drop(result);
        // glibc only finishes freeing small blocks at the next large request, which would be in the next run.
        drop(black_box(Vec::<u8>::with_capacity(4096)));
    }
}

/// The peak resident size of this process. Only Linux tells it; elsewhere this is 0.
fn peak_kilobytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find(|line| line.starts_with("VmHWM"));
    line.and_then(|line| line.split_whitespace().nth(1)?.parse().ok()).unwrap_or(0)
}
