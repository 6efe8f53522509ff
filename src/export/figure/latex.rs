//! LaTeX for any engine, for an article or a beamer frame. All of its styles are macros that a document may define first.

use super::latex_text::{Font, escape};
use super::picture::{Picture, Shape, Style};
use super::split::Paper;
use super::{Block, Line, columns_of_lines, grows_upwards, highlighted, is_series, slides};
use crate::view::curve::{Point, Segment};
use crate::view::formula::{Class, Formula, Token};
use crate::view::proof::Inference;

/// A frame reads its body as an argument, where `#1` would have to be written `####1`. So no macro names a parameter:
/// each ends in a command that takes the argument which follows.
const MACROS: &[(&str, &str)] = &[
    ("size", r"\footnotesize"),
    ("code", r"\texttt"),
    ("keyword", r"\textbf"),
    ("numeral", r"\underline"),
    ("name", r"\textsc"),
    ("meta", r"\textit"),
    ("blank", r"\textbf"),
    ("redex", r"\colorbox[rgb]{1,.88,.75}"),
    ("culprit", r"\colorbox[rgb]{.97,.8,.82}"),
    ("rule", r"\mbox"),
    ("judgement", r"\mbox"),
    ("arrow", r"\hangindent2.4em\makebox[2.4em][l]"),
    ("beside", r"\hfill\allowbreak\quad\hspace*{\fill}"),
    ("fit", r"\afterassignment\PPshrink\toks0="),
    (
        "shrink",
        r"\sbox0{\the\toks0}%
  \ifdim\wd0>\linewidth\sbox0{\makebox[\linewidth]{\resizebox{\linewidth}{!}{\usebox0}}}\fi
  \ifdim\dimexpr\ht0+\dp0>.8\textheight\sbox0{\resizebox*{!}{.8\textheight}{\usebox0}}\fi\usebox0",
    ),
];

/// For a preamble that does not load xcolor.
const WITHOUT_COLOUR: &str =
    "\\ifdefined\\colorbox\\else\\providecommand{\\PPredex}{\\fbox}\\providecommand{\\PPculprit}{\\fbox}\\fi\n";

pub(crate) fn write(blocks: &[Block], with_bussproofs: bool, is_document: bool) -> String {
    let body = if is_series(blocks) { overlays(blocks, with_bussproofs) } else { figure(blocks, with_bussproofs) };
    let body = format!(
        "\\par\\begingroup\\PPsize\\frenchspacing\\raggedright\\parskip\\smallskipamount\\fboxsep1pt\n{body}\\endgroup\n"
    );
    let body = definitions(&body) + &body;
    let package = |block: &Block| match block {
        Block::Proof(_) => Some(if with_bussproofs { "bussproofs" } else { "ebproof" }),
        Block::Picture(_) => Some("tikz"),
        _ => None,
    };
    let mut packages = vec!["amssymb", "graphicx", "xcolor"];
    blocks.iter().filter_map(package).for_each(|package| _ = crate::base::index_or_push(&mut packages, package));
    let packages = format!("\\usepackage{{{}}}", packages.join(","));
    let (fonts, paper) = ("\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}", Paper::for_wide_proof(blocks));
    match (is_document, is_series(blocks)) {
        (false, true) => format!("% In the preamble: {packages}\n% These are overlays, for a beamer frame.\n{body}"),
        (false, false) => {
            format!("% In the preamble: {packages}\n{}{body}", paper.map_or("".into(), |_| Paper::advice("%")))
        }
        (true, true) => format!(
            "\\documentclass[aspectratio=169]{{beamer}}\n{fonts}\n{packages}\n\\beamertemplatenavigationsymbolsempty\n\
             \\newcommand{{\\PPsize}}{{\\normalsize}}\n\\begin{{document}}\n\\begin{{frame}}\n{body}\\end{{frame}}\n\\end{{document}}\n"
        ),
        (true, false) => format!(
            "\\documentclass[a4paper]{{article}}\n{fonts}\n\\usepackage[{}margin=15mm]{{geometry}}\n{packages}\n\
             \\pagestyle{{empty}}\n\\begin{{document}}\n{body}\\end{{document}}\n",
            paper.map(|Paper { width, height }| format!("papersize={{{width}pt,{height}pt}},")).unwrap_or_default()
        ),
    }
}

/// Those of the macros that `body` uses.
fn definitions(body: &str) -> String {
    let uses = |name: &str| name == "shrink" || body.contains(&format!("\\PP{name}"));
    let used = MACROS.iter().filter(|(name, _)| uses(name));
    let used: String = used.map(|(name, meaning)| format!("\\providecommand{{\\PP{name}}}{{{meaning}}}\n")).collect();
    if uses("redex") || uses("culprit") { format!("{WITHOUT_COLOUR}{used}") } else { used }
}

/// In an article it runs over pages. A frame has no next page, so there it is shrunk as a whole.
fn figure(blocks: &[Block], with_bussproofs: bool) -> String {
    let content: String = blocks.iter().map(|own| block(own, with_bussproofs)).collect();
    format!("\\ifdefined\\frametitle{}\\fi\n{content}\\ifdefined\\frametitle{END_BOX}\\fi\n", begin_box(blocks))
}

/// The overlays are all of one height, so that what they share stays in its place.
fn overlays(blocks: &[Block], with_bussproofs: bool) -> String {
    let begin = begin_box(blocks);
    let overlay = |(number, slide): (usize, &[Block])| {
        let content: String = slide.iter().map(|own| block(own, with_bussproofs)).collect();
        let (above, below) = if grows_upwards(slide) { ("\\vss", "") } else { ("", "\\par\\vss") };
        format!("\\only<{number}>{{\\vbox to.8\\textheight{{{above}{begin}\n{content}{END_BOX}{below}}}}}%\n")
    };
    (1..).zip(slides(blocks)).map(overlay).collect()
}

/// Starts a box that is as wide as the text, or as the longest line.
fn begin_box(blocks: &[Block]) -> String {
    let widen = match columns_of_lines(blocks) * 53 / 100 {
        ..=20 => String::new(),
        ems => format!("\\ifdim\\linewidth<{ems}em\\linewidth{ems}em\\fi"),
    };
    format!("\\setbox2\\vbox\\bgroup{widen}\\hsize\\linewidth")
}

const END_BOX: &str = r"\egroup\PPfit{\box2}\par";

fn block(block: &Block, with_bussproofs: bool) -> String {
    match block {
        Block::Heading(title) => format!("\\medskip\\textbf{{{}}}\\par\\nopagebreak\n", prose(title)),
        // A lone line names the proof that follows it.
        Block::Lines(lines) if lines.len() == 1 => line(&lines[0]) + "\\nopagebreak\n",
        Block::Lines(lines) => lines.iter().map(|own| line(own) + "\n").collect(),
        Block::Columns(columns) => centred(&columns.iter().map(column).collect::<Vec<_>>().join("\\qquad\n")),
        Block::Proof(proof) if with_bussproofs => centred(&format!("{}\\DisplayProof", bussproofs(proof))),
        Block::Proof(proof) => centred(&format!("\\begin{{prooftree}}\n{}\\end{{prooftree}}", ebproof(proof))),
        Block::Picture(picture) => centred(&tikz(picture)),
        Block::Slide => String::new(),
    }
}

fn centred(content: &str) -> String {
    format!("{{\\centering\\PPfit{{%\n{content}}}\\par}}\\medskip\n")
}

/// One line may wrap like a paragraph; several are kept as they were laid out.
fn line(line: &Line) -> String {
    let beside = if line.rules.is_empty() { String::new() } else { format!("\\PPbeside{}", rule(&line.beside())) };
    format!("\\PParrow{{{}}}{}{beside}\\par", formula(&line.arrow), formula(&line.body))
}

fn column((title, lines): &(String, Vec<Line>)) -> String {
    let row = |line: &Line| match line.arrow.is_empty() && line.rules.is_empty() {
        true => format!("&\\multicolumn{{2}}{{@{{}}l@{{}}}}{{{}}}\\\\[2pt]\n", formula(&line.body)),
        false => format!("{}&{}&{}\\\\[2pt]\n", formula(&line.arrow), formula(&line.body), rule(&line.beside())),
    };
    format!(
        "\\begin{{tabular}}[t]{{@{{}}l@{{\\ }}l@{{\\quad}}l@{{}}}}\n&\\textbf{{{}}}\\\\[4pt]\n{}\\end{{tabular}}",
        prose(title),
        lines.iter().map(row).collect::<String>()
    )
}

fn rule(name: &Formula) -> String {
    format!("\\PPrule{{{}}}", formula(name))
}

fn beside_bar(proof: &Inference) -> String {
    let name = proof.label.as_ref().map(|name| rule(&name.formula()));
    let condition = (!proof.condition.is_empty()).then(|| formula(&proof.condition));
    name.into_iter().chain(condition).collect::<Vec<_>>().join("\\ ")
}

fn judgement(proof: &Inference) -> String {
    format!("\\PPjudgement{{{}}}", formula(&proof.conclusion))
}

fn ebproof(proof: &Inference) -> String {
    let premises: String = proof.premises.iter().map(ebproof).collect();
    match proof.has_bar() {
        true => {
            format!(
                "{premises}\\infer{{{}}}[{{{}}}]{{{}}}\n",
                proof.premises.len(),
                beside_bar(proof),
                judgement(proof)
            )
        }
        false => format!("\\hypo{{{}}}\n", judgement(proof)),
    }
}

fn bussproofs(proof: &Inference) -> String {
    const ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
    let conclusion = judgement(proof);
    if !proof.has_bar() {
        return format!("\\AxiomC{{{conclusion}}}\n");
    }
    let (mut out, mut waiting) = (String::new(), 0);
    for premise in &proof.premises {
        // The package stops at five premises, so those before are gathered into one.
        if waiting == ARITIES.len() {
            out += "\\noLine\\QuinaryInfC{}\n";
            waiting = 1;
        }
        out += &bussproofs(premise);
        waiting += 1;
    }
    let none = if waiting == 0 { "\\AxiomC{}\n" } else { "" };
    format!("{out}{none}\\RightLabel{{{}}}\\{}InfC{{{conclusion}}}\n", beside_bar(proof), ARITIES[waiting.max(1) - 1])
}

/// The style `petitpas`, if the document has it, comes last, and so may change the others.
fn tikz(picture: &Picture) -> String {
    // TeX's lengths stop at about 5.7 metres.
    let scale = (20_000.0 / picture.width.max(picture.height)).min(1.0);
    let point = |(x, y): Point| format!("({:.1},{:.1})", x * scale / 10.0, y * scale / 10.0);
    let (mut colours, mut styles) = (String::new(), String::new());
    for Style { name, stroke, fill, width, dashes } in picture.styles() {
        let mut colour = |role: &str, hex: &str| {
            colours += &format!("\\providecolor{{PP{name}{role}}}{{HTML}}{{{}}}%\n", hex.to_uppercase());
            format!("{role}=PP{name}{role},")
        };
        let paint = colour("draw", stroke) + &fill.map(|fill| colour("fill", fill)).unwrap_or_default();
        let dashes = dashes.map(|(on, off)| format!(",dash pattern=on {}pt off {}pt", on / 2, off.div_ceil(2)));
        styles +=
            &format!("  PP{name}/.style={{{paint}line width={}pt{}}},\n", width / 2.0, dashes.unwrap_or_default());
    }
    let nodes = if scale < 1.0 { format!("scale={scale:.3},") } else { String::new() };
    let mut out = format!(
        "{colours}\\begin{{tikzpicture}}[x=.57em,y=-.57em,nodes={{{nodes}inner sep=0pt}},\n{styles}  petitpas/.try]\n"
    );
    for shape in &picture.shapes {
        out += &match shape {
            Shape::Box(area, style) => format!(
                "\\path[PP{},rounded corners={}pt] {} rectangle {};\n",
                style.name,
                (area.height / 5.0).min(2.5),
                point((area.x, area.y)),
                point((area.x + area.width, area.y + area.height))
            ),
            Shape::Curve(curve, style) => {
                let segment = |segment: &Segment| match *segment {
                    Segment::Line(to) => format!(" -- {}", point(to)),
                    Segment::Cubic([a, b, to]) => {
                        format!(" .. controls {} and {} .. {}", point(a), point(b), point(to))
                    }
                };
                let segments: String = curve.segments.iter().map(segment).collect();
                format!("\\path[PP{}] {}{segments};\n", style.name, point(curve.start))
            }
            Shape::Text(centre, text) => format!("\\node at {} {{\\strut {}}};\n", point(*centre), formula(text)),
        };
    }
    out + "\\end{tikzpicture}"
}

fn formula(formula: &Formula) -> String {
    let stretch = |(highlight, stretch): (Option<&str>, Formula)| match highlight {
        Some(name) => format!("\\PP{name}{{{}}}", words(&stretch.0)),
        None => words(&stretch.0),
    };
    let line = |line: &Formula| highlighted(line).map(stretch).collect::<String>();
    match &formula.lines()[..] {
        [only] => line(only),
        several => {
            let rows: Vec<_> = several.iter().map(line).collect();
            format!("\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{}\\end{{tabular}}", rows.join("\\\\\\relax\n"))
        }
    }
}

fn words(tokens: &[Token]) -> String {
    let font = |token: &Token| match token.class {
        Class::Prose | Class::Relation | Class::Subscript | Class::Meta | Class::Cell => Font::Prose,
        _ => Font::Code,
    };
    let in_one_font = |tokens: &[Token]| {
        let mut out = String::new();
        for token in tokens {
            let command = match token.class {
                Class::Subscript => Some("\\textsubscript{"),
                Class::Abbreviation => Some("\\PPname{"),
                Class::Meta | Class::Cell => Some("\\PPmeta{"),
                Class::Keyword => Some("\\PPkeyword{"),
                Class::Numeral => Some("\\PPnumeral{"),
                Class::Hole if token.text == "?" => Some("\\PPblank{"),
                _ => None,
            };
            out.extend(command);
            escape(&token.text, font(token), &mut out);
            out.extend(command.map(|_| '}'));
        }
        if font(&tokens[0]) == Font::Code && !out.is_empty() { format!("\\PPcode{{{out}}}") } else { out }
    };
    tokens.chunk_by(|a, b| font(a) == font(b)).map(in_one_font).collect()
}

fn prose(text: &str) -> String {
    formula(&Formula::of(text, Class::Prose))
}
