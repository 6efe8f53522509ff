//! Turns text pasted from slides, PDFs, LaTeX and phones into the characters that the lexer knows.

use crate::base::source::Span;

/// A character, and the bytes of the source that it stands for.
pub(crate) struct SourceChar {
    pub char: char,
    pub span: Span,
}

pub(crate) fn normalise(source: &str) -> Vec<SourceChar> {
    let mut chars: Vec<SourceChar> = Vec::with_capacity(source.len());
    // For each open brace, whether it only belongs to a LaTeX font command.
    let mut braces = Vec::new();
    let mut start = 0;
    while let Some(char) = source[start..].chars().next() {
        let mut length = char.len_utf8();
        let mut buffer = [0; 4];
        let text = match char {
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
        let span = start..start + length;
        let accented = chars.last().and_then(|last| compose(last.char, char));
        match chars.last_mut() {
            Some(last) if accented.is_some() || char == '\u{332}' => {
                last.char = accented.unwrap_or(last.char);
                last.span.end = span.end;
            }
            _ => chars.extend(text.chars().map(|char| SourceChar { char, span: span.clone() })),
        }
        start += length;
    }
    chars
}

/// What a typographic character is read as.
fn replacement(char: char) -> Option<&'static str> {
    Some(match char {
        // Byte-order mark, zero-width and direction marks, soft hyphen, variation selectors, underline.
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}' => "",
        '\u{ad}' | '\u{fe00}'..='\u{fe0f}' | '\u{332}' => "",
        // Invisible function application and times, and the marks around a formula.
        '\u{2061}' | '\u{2062}' | '$' => " ",
        '−' | '–' | '‐' | '‑' | '‒' => "-",
        // Phones turn two hyphens into a dash.
        '—' => "--",
        '’' | '‘' | '′' | '´' | 'ʼ' => "'",
        '″' => "''",
        '→' | '⟶' | '↦' | '⇒' | '⟹' | '➔' | '➝' | '➞' | '➡' => "->",
        '∗' | '·' | '⋅' | '✕' | '⊗' => "×",
        '⊕' => "+",
        '÷' | '∕' => "/",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "!=",
        '∧' => "&&",
        '∨' => "||",
        '¬' => " not ",
        '←' | '≔' => ":=",
        '\u{2329}' | '\u{3008}' | '‹' => "⟨",
        '\u{232a}' | '\u{3009}' | '›' => "⟩",
        '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴' => "λ",
        '\u{2126}' | '𝛺' => "Ω",
        '□' => "[]",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => return None,
    })
}

/// The ASCII character behind a mathematical or full-width one.
fn ascii_variant(char: char) -> char {
    let code = u32::from(char);
    let ascii = match code {
        0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            capital @ ..26 => u32::from('A') + capital,
            small => u32::from('a') + small - 26,
        },
        0x1d7ce..=0x1d7ff => u32::from('0') + (code - 0x1d7ce) % 10,
        0xff01..=0xff5e => code - 0xfee0,
        0x210e => u32::from('h'),
        _ => code,
    };
    char::from_u32(ascii).unwrap_or(char)
}

/// PDFs and macOS write an accent after its letter; keyboards write the two as one.
fn compose(letter: char, accent: char) -> Option<char> {
    let (bare, accented) = match accent {
        '\u{300}' => ("aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        '\u{301}' => ("aeiouAEIOU", "áéíóúÁÉÍÓÚ"),
        '\u{302}' => ("aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        '\u{303}' => ("anoANO", "ãñõÃÑÕ"),
        '\u{308}' => ("aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        '\u{327}' => ("cC", "çÇ"),
        _ => return None,
    };
    accented.chars().nth(bare.find(letter)?)
}

/// The length and the meaning of the LaTeX command that follows a backslash.
fn latex(after: &str) -> Option<(usize, &'static str)> {
    if after.starts_with([',', ';', ':', '!', '\\']) {
        return Some((1, " "));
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
        "gets" | "leftarrow" | "coloneqq" => ":=",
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
