//! Text for LaTeX. It is ASCII, except for the accented letters that LaTeX reads by default.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Font {
    Code,
    Prose,
}

/// Each symbol, followed by its command in math mode, with amssymb.
const SYMBOLS: &str = "→ to ← leftarrow ↦ mapsto ↠ twoheadrightarrow ⇝ rightsquigarrow ↝ leadsto ↔ leftrightarrow \
    ↑ uparrow ↓ downarrow ⇑ Uparrow ⇓ Downarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ⟶ longrightarrow \
    ⟵ longleftarrow ⟷ longleftrightarrow ⟹ Longrightarrow ⟸ Longleftarrow ⟺ Longleftrightarrow ⟼ longmapsto \
    ↪ hookrightarrow ↩ hookleftarrow ⇀ rightharpoonup ↣ rightarrowtail ⇉ rightrightarrows ⇛ Rrightarrow ↛ nrightarrow \
    ⇏ nRightarrow ↗ nearrow ↘ searrow ⊸ multimap \
    ⊢ vdash ⊣ dashv ⊨ vDash ⊧ models ⊩ Vdash ⊬ nvdash ⊭ nvDash ⊤ top ⊥ bot ¬ neg ∧ wedge ∨ vee ∀ forall ∃ exists \
    ∄ nexists ⋀ bigwedge ⋁ bigvee ∴ therefore □ square ◇ Diamond ◊ lozenge ■ blacksquare ∎ blacksquare ✓ checkmark \
    ≤ leq ≥ geq ⩽ leqslant ⩾ geqslant ≠ neq ≈ approx ≡ equiv ≢ not\\equiv ∼ sim ≃ simeq ≅ cong ≜ triangleq ≐ doteq \
    ≺ prec ≻ succ ≼ preccurlyeq ≽ succcurlyeq ⪯ preceq ⪰ succeq ≪ ll ≫ gg ⟪ ll ⟫ gg ∝ propto ∣ mid ∤ nmid ∥ parallel \
    ‖ Vert ⊲ vartriangleleft ⊳ vartriangleright ◁ lhd ▷ rhd ▹ triangleright ◃ triangleleft ⋈ bowtie \
    ∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ⊊ subsetneq ⊈ nsubseteq ⊏ sqsubset ⊐ sqsupset \
    ⊑ sqsubseteq ⊒ sqsupseteq ∪ cup ∩ cap ⋃ bigcup ⋂ bigcap ⊔ sqcup ⊓ sqcap ⊎ uplus ∖ setminus ∅ varnothing \
    ⊕ oplus ⊖ ominus ⊗ otimes ⊘ oslash ⊙ odot × times ÷ div ± pm ∓ mp · cdot ⋅ cdot ∘ circ • bullet ∙ bullet ∗ ast \
    ⋆ star ★ bigstar ⋄ diamond ∑ Sigma ∏ Pi √ surd ∞ infty ∂ partial ∇ nabla ℓ ell ℘ wp ℵ aleph ♯ sharp ♭ flat \
    ‡ ddagger ⟨ langle ⟩ rangle ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⌜ ulcorner ⌝ urcorner ⋮ vdots … ldots ⋯ cdots \
    ⟦ mathopen{[\\![} ⟧ mathclose{]\\!]} ≔ mathrel{\\string:\\!=} ⩴ mathrel{\\string:\\string:\\!=} \
    ∷ mathrel{\\string:\\string:} \
    α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda μ mu \
    µ mu ν nu ξ xi ο mathit{o} π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega \
    Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega";

/// Each character, followed by what writes it outside math mode, in any font encoding.
const TEXT: &str = r"' \textquotesingle{} ’ ' ‘ {`} — \textemdash{} – \textendash{} − - \ \textbackslash{} ~ \textasciitilde{}
    ^ \textasciicircum{} ` {`} “ \textquotedblleft{} ” \textquotedblright{} « \UseTextSymbol{T1}{\guillemotleft}
    » \UseTextSymbol{T1}{\guillemotright} § \S{} ° \textdegree{} ′ \ensuremath{{}'} ″ \ensuremath{{}''}
    † \ensuremath{{}^\dagger}";

/// The capitals from A to Z of an alphabet, and its command.
const ALPHABETS: [(&str, &str); 3] = [
    ("𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ", "mathbb"),
    ("𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵", "mathcal"),
    ("ΑΒ  Ε  ΗΙ Κ ΜΝΟΡ   Τ   Χ Ζ", "mathrm"),
];

/// Small characters, the same in full size, and their command.
const SCRIPTS: [(&str, &str, &str); 2] = [
    ("₀₁₂₃₄₅₆₇₈₉₊₋ₐₑᵢⱼₖₗₘₙₚᵣₛₜᵥₓ", "0123456789+-aeijklmnprstvx", "textsubscript"),
    ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ", "0123456789+-in", "textsuperscript"),
];

pub(super) fn escape(text: &str, font: Font, out: &mut String) {
    for c in text.chars() {
        match c {
            // TeX would drop these spaces.
            ' ' if out.is_empty() || out.ends_with(' ') => *out += "\\ ",
            '\u{a0}' | '\u{202f}' => out.push('~'),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            // The default text fonts have other signs in these places.
            '<' | '>' | '|' if font == Font::Prose => *out += &format!("\\ensuremath{{{c}}}"),
            // Two of these would form a ligature.
            '<' | '>' | '-' | ',' if out.ends_with(c) => out.extend(['{', '}', c]),
            // These are active under some of babel's languages.
            ';' | ':' | '!' | '?' | '"' => *out += &format!("\\string{c}"),
            ' '..='}' if !"'\\^`".contains(c) => out.push(c),
            'À'..='ÿ' | 'œ' | 'Œ' if c.is_alphabetic() && !"ÐÞðþ".contains(c) => out.push(c),
            _ => *out += &command(c).unwrap_or_else(|| format!("[U+{:04X}]", u32::from(c))),
        }
    }
}

fn command(c: char) -> Option<String> {
    let look_up = |table: &'static str| {
        let mut words = table.split_whitespace();
        std::iter::from_fn(|| words.next().zip(words.next())).find(|(own, _)| own.starts_with(c)).map(|(_, name)| name)
    };
    let counterpart = |from: &str, to: &str| from.chars().zip(to.chars()).find(|&(own, _)| own == c).map(|(_, to)| to);
    let capital = |(capitals, command)| {
        Some(format!("\\ensuremath{{\\{command}{{{}}}}}", counterpart(capitals, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")?))
    };
    let script = |(small, full, command)| Some(format!("\\{command}{{{}}}", counterpart(small, full)?));
    (look_up(SYMBOLS).map(|name| format!("\\ensuremath{{\\{name}}}")))
        .or_else(|| look_up(TEXT).map(String::from))
        .or_else(|| ALPHABETS.into_iter().find_map(capital))
        .or_else(|| SCRIPTS.into_iter().find_map(script))
}

/// Every character that has a command.
#[cfg(test)]
pub(crate) fn known_characters() -> String {
    let tables = [SYMBOLS, TEXT].into_iter().flat_map(|table| table.split_whitespace().step_by(2));
    tables.chain(ALPHABETS.map(|(capitals, _)| capitals)).chain(SCRIPTS.map(|(small, ..)| small)).collect()
}
