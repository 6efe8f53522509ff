//! The HTML that puts a program in a page. `home` is the URL of the folder that holds `petitpas.js`.

use crate::languages::WORKBENCHES;
use crate::program::link;
use crate::program::options::{Options, Read, locale};

pub fn link(options: &Options, home: &str) -> String {
    format!("{home}#{}", link::encode(options))
}

pub fn element(options: &Options, home: &str) -> String {
    format!("{}\n{}", script(home), bare_element(options))
}

pub fn code_block(options: &Options, home: &str) -> String {
    let class = options.get("language").map(|language| format!(" language-{language}")).unwrap_or_default();
    let attributes = attributes(options, "data-", &["program", "language"]);
    format!("{}\n<pre class=\"petitpas{class}\"{attributes}>{}</pre>", script(home), escape(options.text("program")))
}

pub fn frame(options: &Options, home: &str) -> String {
    let source = escape(&format!("{home}embed.html#{}", link::encode(options)));
    let height = frame_height(options);
    format!(
        "<iframe src=\"{source}\" title=\"petitpas\" width=\"100%\" height=\"{height}\" frameborder=\"0\"></iframe>"
    )
}

/// Without a script around it, a frame keeps its height. So it has room for the tallest step, in a page's column.
fn frame_height(options: &Options) -> usize {
    let program = options.text("program");
    let is_workbench = WORKBENCHES.iter().any(|workbench| workbench.id == options.text("language"));
    let figure = if program.chars().count() <= 40 && !is_workbench { 620 } else { 1000 };
    figure + 24 * program.lines().count().min(12)
}

/// A whole page, which can be presented. The caller appends the script.
pub fn page(options: &Options) -> String {
    let options = &mut options.clone();
    _ = options.set("present-button", "true");
    let language = options.get("locale").map(|_| format!(" lang=\"{}\"", locale(options).id())).unwrap_or_default();
    format!(
        "<!doctype html>\n<html{language}>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta name=\"color-scheme\" content=\"light dark\">\n<title>petitpas</title>\n{}\n",
        bare_element(options)
    )
}

/// Unlike `petitpas.js`, it loads from another origin whatever headers the server sends.
fn script(home: &str) -> String {
    format!("<script src=\"{}petitpas.standalone.js\" defer></script>", escape(home))
}

/// The program is an attribute, since Markdown would take the element's content for prose.
fn bare_element(options: &Options) -> String {
    format!("<petit-pas{}></petit-pas>", attributes(options, "", &[]))
}

fn attributes(options: &Options, prefix: &str, except: &[&str]) -> String {
    let kept = options.pairs().into_iter().filter(|(name, _)| !except.contains(name));
    kept.map(|(name, value)| format!(" {prefix}{name}=\"{}\"", hide_from_markdown(&escape(value)))).collect()
}

/// Even inside a tag, some Markdown tools act on line ends, tabs, escapes, code, links and formulas.
fn hide_from_markdown(html: &str) -> String {
    let hide = |html: String, sign: char| html.replace(sign, &format!("&#{};", u32::from(sign)));
    ['\n', '\t', '\\', '`', '[', '$'].into_iter().fold(html.to_owned(), hide)
}

/// For HTML and XML, in text and in quoted attributes.
pub(crate) fn escape(text: &str) -> String {
    let safe = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    // XML has no way to write these at all.
    safe.replace(|c: char| (c.is_control() && !matches!(c, '\n' | '\t')) || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}
