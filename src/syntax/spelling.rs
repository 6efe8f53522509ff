//! Other spellings of the symbols that the lexer knows: those of mathematics and of LaTeX.

use crate::base::pasted::Pasted;
use crate::base::source::Span;

/// A character, and the bytes of the text that it stands for.
pub(crate) struct SourceChar {
    pub char: char,
    pub span: Span,
}

pub(crate) fn respell(pasted: &Pasted) -> Vec<SourceChar> {
    let source = &pasted.text;
    let mut chars: Vec<SourceChar> = Vec::with_capacity(source.len());
    // For each open brace, whether it only belongs to a LaTeX font command.
    let mut braces = Vec::new();
    let mut start = 0;
    while let Some(char) = source[start..].chars().next() {
        let mut length = char.len_utf8();
        let mut buffer = [0; 4];
        let text = match char {
            // Only a plain space makes LaTeX's `\ `.
            '\\' if source[start + 1..].starts_with(' ')
                && !pasted.rest_of_source(&source[start + 1..]).starts_with(' ') =>
            {
                "λ"
            }
            '\\' => match latex(&source[start + 1..]) {
                Some((command, text)) => {
                    length += command;
                    if source[..start + length].ends_with('{') {
                        braces.push(true);
                    }
                    text
                }
                None => "λ",
            },
            '{' => {
                braces.push(false);
                "{"
            }
            '}' if braces.pop() == Some(true) => " ",
            _ => replacement(char).unwrap_or_else(|| ascii_variant(char).encode_utf8(&mut buffer)),
        };
        chars.extend(text.chars().map(|char| SourceChar { char, span: start..start + length }));
        start += length;
    }
    chars
}

/// What a typographic character is read as.
fn replacement(char: char) -> Option<&'static str> {
    Some(match char {
        // It only surrounds a formula.
        '$' => " ",
        '’' | '‘' | '′' | '´' | 'ʼ' => "'",
        '″' => "''",
        '→' | '⟶' | '↦' | '⇒' | '⟹' | '➔' | '➝' | '➞' | '➡' => "->",
        '·' | '⋅' | '✕' | '⊗' | '⋆' => "×",
        '⊕' => "+",
        '÷' | '∕' => "/",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '∧' => "&&",
        '∨' => "||",
        '¬' => " not ",
        '←' | '⟵' | '≔' | '≡' | '≜' | '≝' => ":=",
        '\u{2329}' | '\u{3008}' | '‹' => "⟨",
        '\u{232a}' | '\u{3009}' | '›' => "⟩",
        '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴' => "λ",
        '\u{2126}' | '𝛺' => "Ω",
        '□' | '◻' | '☐' => "[]",
        _ => return None,
    })
}

/// The ASCII character behind a mathematical one.
fn ascii_variant(char: char) -> char {
    let code = u32::from(char);
    let ascii = match code {
        0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            capital @ ..26 => u32::from('A') + capital,
            small => u32::from('a') + small - 26,
        },
        0x1d7ce..=0x1d7ff => u32::from('0') + (code - 0x1d7ce) % 10,
        0x210e => u32::from('h'),
        _ => code,
    };
    char::from_u32(ascii).unwrap_or(char)
}

/// The length and the meaning of the LaTeX command that follows a backslash.
fn latex(after: &str) -> Option<(usize, &'static str)> {
    if after.starts_with([',', ';', ':', '!', '\\']) {
        return Some((1, " "));
    } else if after.starts_with('/') {
        return Some((1, "||"));
    }
    let length = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
    let (command, rest) = after.split_at(length);
    let text = match command {
        "lambda" if !rest.starts_with(|c: char| c.is_ascii_digit()) => return Some((length, "λ")),
        "text" | "textbf" | "texttt" | "textit" | "textsf" | "mathtt" | "mathbf" | "mathit" | "mathrm" | "mathsf"
        | "underline" | "operatorname" => return rest.starts_with('{').then_some((length + 1, " ")),
        "" if rest.starts_with(' ') => " ",
        "left" | "right" | "quad" | "qquad" => " ",
        "to" | "rightarrow" | "longrightarrow" | "mapsto" | "Rightarrow" => "->",
        "gets" | "leftarrow" | "coloneqq" | "equiv" | "triangleq" => ":=",
        "oplus" => "+",
        "times" | "cdot" | "ast" => "×",
        "div" => "/",
        "mod" | "bmod" => " mod ",
        "le" | "leq" | "leqslant" => "<=",
        "ge" | "geq" | "geqslant" => ">=",
        "ne" | "neq" => "!=",
        "land" | "wedge" => "&&",
        "lor" | "vee" => "||",
        "neg" | "lnot" => " not ",
        "langle" => "⟨",
        "rangle" => "⟩",
        "square" | "Box" => "[]",
        "Omega" => " Ω ",
        _ => return None,
    };
    (!starts_abstraction(rest)).then_some((length, text))
}

/// `\times x. …` binds a variable named `times`.
fn starts_abstraction(rest: &str) -> bool {
    let rest = rest.trim_start_matches(|c: char| (c.is_alphanumeric() && c != 'λ') || "_' \t".contains(c));
    rest.starts_with(['.', '→']) || rest.starts_with("->")
}
