//! LaTeX for any engine. The output is ASCII, except for the accented letters that LaTeX reads by default.

use super::{Block, Line};
use crate::view::formula::{Class, Formula, Marks, Token};
use crate::view::proof::Inference;
use crate::view::tree::Tree;

/// Shrinks what is larger than the page.
const FIT: &str = r"\providecommand{\petitpasfit}[1]{\sbox0{#1}%
  \ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0>.9\textheight\sbox0{\resizebox*{!}{.9\textheight}{\usebox0}}\fi\usebox0}
";

pub(crate) fn write(blocks: &[Block], with_bussproofs: bool, is_document: bool) -> String {
    let mut packages = vec!["amssymb", "graphicx"];
    let mut body = format!("{FIT}\\begingroup\\footnotesize\\setlength{{\\parindent}}{{0pt}}\n");
    for block in blocks {
        let (package, text) = match block {
            Block::Heading(title) => {
                (None, format!("\\medskip\\textbf{{{}}}\\par\\nopagebreak\\smallskip\n", escape(title)))
            }
            // A lone line names the proof that follows it.
            Block::Lines(lines) if lines.len() == 1 => (None, line(&lines[0]) + "\\nopagebreak\\smallskip\n"),
            Block::Lines(lines) => (None, lines.iter().map(|own| line(own) + "\\smallskip\n").collect()),
            Block::Proof(proof) if with_bussproofs => {
                (Some("bussproofs"), centred(&format!("{}\\DisplayProof", bussproofs(proof))))
            }
            Block::Proof(proof) => {
                (Some("ebproof"), centred(&format!("\\begin{{prooftree}}\n{}\\end{{prooftree}}", ebproof(proof))))
            }
            Block::Tree(tree) => (Some("tikz"), centred(&tikz(tree))),
        };
        packages.extend(package.filter(|package| !packages.contains(package)));
        body += &text;
    }
    let packages = format!("\\usepackage{{{}}}", packages.join(","));
    let preamble = match is_document {
        false => format!("% In the preamble: {packages}\n"),
        true => format!(
            "\\documentclass[a4paper]{{article}}\n\\usepackage[T1]{{fontenc}}\n\\usepackage{{lmodern}}\n\
             \\usepackage[margin=15mm]{{geometry}}\n{packages}\n\\pagestyle{{empty}}\n\\begin{{document}}\n"
        ),
    };
    preamble + &body + "\\endgroup\n" + if is_document { "\\end{document}\n" } else { "" }
}

fn centred(content: &str) -> String {
    format!("{{\\centering\\petitpasfit{{%\n{content}}}\\par}}\\bigskip\n")
}

fn line(line: &Line) -> String {
    let rule =
        line.rule.as_ref().map(|rule| format!("\\hfill\\mbox{{{}}}", formula(&rule.formula()))).unwrap_or_default();
    // One line may wrap like a paragraph; several are kept as they were laid out.
    format!("\\hangindent2.4em\\makebox[2.4em][l]{{{}}}{}{rule}\\par", formula(&line.arrow), formula(&line.body))
}

fn ebproof(proof: &Inference) -> String {
    let (premises, conclusion): (String, _) =
        (proof.premises.iter().map(ebproof).collect(), formula(&proof.conclusion));
    match proof.has_bar() {
        true => format!(
            "{premises}\\infer{{{}}}[{{{}}}]{{\\mbox{{{conclusion}}}}}\n",
            proof.premises.len(),
            formula(&proof.beside_bar())
        ),
        false => format!("\\hypo{{\\mbox{{{conclusion}}}}}\n"),
    }
}

fn bussproofs(proof: &Inference) -> String {
    const ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
    let conclusion = formula(&proof.conclusion);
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
    format!(
        "{out}{none}\\RightLabel{{{}}}\\{}InfC{{{conclusion}}}\n",
        formula(&proof.beside_bar()),
        ARITIES[waiting.max(1) - 1]
    )
}

fn tikz(tree: &Tree) -> String {
    let point = |x: f64, y: f64| format!("({},{})", x as i64, y as i64);
    let mut out =
        "\\begin{tikzpicture}[x=.5pt,y=-.5pt,every node/.style={draw,rounded corners=2pt,inner sep=2pt}]\n".to_owned();
    if let Some((area, _)) = tree.boxed {
        let (from, to) = (point(area.x, area.y), point(area.x + area.width, area.y + area.height));
        out += &format!("\\draw[orange!80!black,thick,fill=orange!10,rounded corners] {from} rectangle {to};\n");
    }
    for (node, parent) in tree.edges() {
        let style = if node.leads_to_hole { "blue!70!black,very thick" } else { "gray" };
        out += &format!("\\draw[{style}] {} -- {};\n", point(parent.x, parent.y), point(node.x, node.y));
    }
    for node in &tree.nodes {
        let fill = if node.marks.has(Marks::REDEX | Marks::STUCK) { "orange!25" } else { "blue!8" };
        let label: String = node.label.0.iter().map(word).collect();
        out += &format!("\\node[fill={fill}] at {} {{\\strut {label}}};\n", point(node.x, node.y));
    }
    out + "\\end{tikzpicture}"
}

fn formula(formula: &Formula) -> String {
    let is_marked = |token: &Token| token.marks.has(Marks::REDEX | Marks::CULPRIT) && !token.text.starts_with('\n');
    let stretch = |tokens: &[Token]| {
        let text: String = tokens.iter().map(word).collect();
        if is_marked(&tokens[0]) { format!("\\underline{{{text}}}") } else { text }
    };
    let text: String = formula.0.chunk_by(|a, b| is_marked(a) == is_marked(b)).map(stretch).collect();
    let has_lines = formula.0.iter().any(|token| token.class == Class::Newline);
    if has_lines { format!("\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{text}\\end{{tabular}}") } else { text }
}

fn word(token: &Token) -> String {
    let text = escape(&token.text);
    let code = || format!("\\texttt{{{}}}", text.replace(' ', "\\ "));
    match token.class {
        Class::Newline => format!("\\\\\\texttt{{{}}}", "~".repeat(token.text.len() - 1)),
        Class::Prose | Class::Relation => text,
        Class::Subscript => format!("\\textsubscript{{{text}}}"),
        Class::Abbreviation => format!("\\textsc{{{text}}}"),
        Class::Meta | Class::Cell => format!("\\textit{{{text}}}"),
        Class::Keyword => format!("\\textbf{{{}}}", code()),
        Class::Numeral => format!("\\underline{{{}}}", code()),
        _ => code(),
    }
}

/// Each symbol, followed by the name of its command in math mode.
const SYMBOLS: &str = "→ to ← leftarrow ↦ mapsto ↠ twoheadrightarrow ⇝ rightsquigarrow ⇓ Downarrow ⇒ Rightarrow \
    ⟹ Longrightarrow ↔ leftrightarrow ⊢ vdash ⊕ oplus × times ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ¬ neg ∧ wedge ∨ vee \
    ∀ forall ∃ exists ∈ in ⊤ top ⊥ bot □ square ∅ varnothing ⟨ langle ⟩ rangle ⟪ ll ⟫ gg ⋮ vdots … ldots · cdot \
    ℰ mathcal{E} ℛ mathcal{R} ℒ mathcal{L} 𝒜 mathcal{A} 𝒞 mathcal{C} 𝒟 mathcal{D} ⟦ mathopen{[\\![} \
    ⟧ mathclose{]\\!]} α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu \
    ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Π Pi Σ Sigma \
    Φ Phi Ψ Psi Ω Omega";

fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '\'' => out += "\\textquotesingle{}",
            '’' => out.push('\''),
            '—' => out += "---",
            '\u{a0}' => out.push('~'),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '~' => out += "\\textasciitilde{}",
            '^' => out += "\\textasciicircum{}",
            // Braces keep these from forming ligatures, and from being active under French babel.
            '<' | '>' | '-' | '`' | ',' | '[' | ']' => out.extend(['{', c, '}']),
            ';' | ':' | '!' | '?' | '"' => out += &format!("\\symbol{{{}}}", u32::from(c)),
            '₀'..='₉' => out += &format!("\\textsubscript{{{}}}", u32::from(c) - 0x2080),
            '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => {
                out += &format!("\\textsuperscript{{{}}}", "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().take_while(|&own| own != c).count());
            }
            '′' => out += "\\ensuremath{{}'}",
            '†' => out += "\\ensuremath{{}^\\dagger}",
            ' '..='}' | 'œ' | 'Œ' => out.push(c),
            'À'..='ÿ' if c.is_alphabetic() && !"ÐÞðþ".contains(c) => out.push(c),
            _ => match SYMBOLS.split(' ').skip_while(|word| !word.starts_with(c)).nth(1) {
                Some(command) => out += &format!("\\ensuremath{{\\{command}}}"),
                None => out += &format!("{{[}}U+{:04X}{{]}}", u32::from(c)),
            },
        }
    }
    out
}
