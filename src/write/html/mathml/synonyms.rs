//! The LaTeX of docutils and of real manuals that the converter lacks, in terms of what the converter has.

const MACROS: &[(&str, &str)] = &[
    ("boxed", r"\begin{array}{|c|}\hline{\displaystyle #1}\\\hline\end{array}"),
    ("centerdot", r"\mathbin{⬝}"),
    ("dotsb", r"\cdots"),
    ("dotsc", r"\ldots"),
    ("dotsi", r"\cdots"),
    ("dotsm", r"\cdots"),
    ("dotso", r"\ldots"),
    ("ensuremath", r"{#1}"),
    ("fourth", r"\text{⁗}"),
    ("hbox", r"\text"),
    ("iddots", "⋰"),
    ("intop", r"\int\limits"),
    ("mathbbm", r"\mathbb"),
    ("mathbfit", r"\boldsymbol"),
    ("mathbfsfit", r"\mathsf"),
    ("mathclap", r"{#1}"),
    ("mathdollar", r"\$"),
    ("mathds", r"\mathbb"),
    ("mathllap", r"{#1}"),
    ("mathrlap", r"{#1}"),
    ("mathsfbfit", r"\mathsf"),
    ("mathsfit", r"\mathsf"),
    ("mbox", r"\text"),
    ("nshortmid", r"\nmid"),
    ("nshortparallel", r"\nparallel"),
    ("ointop", r"\oint\limits"),
    ("plaintag", r"\qquad\mathrm{(#1)}"),
    ("pmb", r"\boldsymbol"),
    ("pod", r"\quad(#1)"),
    ("second", r"\text{″}"),
    ("shortmid", r"\mid"),
    ("shortparallel", r"\parallel"),
    ("smallfrown", r"\frown"),
    ("smallint", r"{\textstyle\int}"),
    ("smallsetminus", r"\setminus"),
    ("smallsmile", r"\smile"),
    ("smash", r"{#1}"),
    ("sphat", "\\text{\u{fdd0}}"),
    ("sptilde", r"\text{˜}"),
    ("substack", r"\begin{subarray}{c}#1\end{subarray}"),
    ("textcolor", r"{\color{#1}#2}"),
    ("textmd", r"\text"),
    ("textnormal", r"\text"),
    ("textup", r"\text"),
    ("thickapprox", r"\approx"),
    ("thicksim", r"\sim"),
    ("third", r"\text{‴}"),
    ("varinjlim", r"\mathop{\underrightarrow{\lim}}"),
    ("varliminf", r"\mathop{\underline{\lim}}"),
    ("varlimsup", r"\mathop{\overline{\lim}}"),
    ("varprojlim", r"\mathop{\underleftarrow{\lim}}"),
    ("varpropto", r"\propto"),
];

pub(super) fn macros() -> Vec<(String, String)> {
    MACROS.iter().map(|&(name, meaning)| (name.into(), meaning.into())).collect()
}

/// How many levels of nesting the macros add to those that are written.
pub(super) fn hidden_levels(tex: &str) -> usize {
    let nesting = ["boxed", "substack", "textcolor"];
    let commands = tex.split('\\').skip(1);
    3 * commands.filter(|rest| nesting.iter().any(|name| rest.starts_with(name))).count()
}

#[cfg(test)]
mod tests {
    use math_core::MathDisplay;

    use super::super::convert;
    use super::MACROS;

    #[test]
    fn every_macro_converts() {
        for (name, _) in MACROS {
            let tex = format!("\\{name}{{red}}{{x}}");
            assert_eq!(convert(&tex, MathDisplay::Inline).err(), None, "{name}");
        }
    }
}
