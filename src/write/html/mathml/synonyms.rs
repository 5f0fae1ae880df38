//! The LaTeX that docutils documents and the converter lacks, in terms of what the converter has.

const MACROS: &[(&str, &str)] = &[
    ("Arrowvert", r"\Vert"),
    ("arrowvert", r"\vert"),
    ("boxed", r"\begin{array}{|c|}\hline{\displaystyle #1}\\\hline\end{array}"),
    ("bracevert", r"\vert"),
    ("centerdot", r"\mathbin{⬝}"),
    ("dotsb", r"\cdots"),
    ("dotsc", r"\ldots"),
    ("dotsi", r"\cdots"),
    ("dotsm", r"\cdots"),
    ("dotso", r"\ldots"),
    ("fourth", r"\text{⁗}"),
    ("hbox", r"\text"),
    ("iddots", "⋰"),
    ("intop", r"\int\limits"),
    ("mathbfit", r"\boldsymbol"),
    ("mathbfsfit", r"\mathsf"),
    ("mathdollar", r"\$"),
    ("mathsfbfit", r"\mathsf"),
    ("mathsfit", r"\mathsf"),
    ("mbox", r"\text"),
    ("nshortmid", r"\nmid"),
    ("nshortparallel", r"\nparallel"),
    ("ointop", r"\oint\limits"),
    ("pmb", r"\boldsymbol"),
    ("pod", r"\quad(#1)"),
    ("second", r"\text{″}"),
    ("shortmid", r"\mid"),
    ("shortparallel", r"\parallel"),
    ("smallfrown", r"\frown"),
    ("smallint", r"{\textstyle\int}"),
    ("smallsetminus", r"\setminus"),
    ("smallsmile", r"\smile"),
    ("sphat", "\\text{\u{fdd0}}"),
    ("sptilde", r"\text{˜}"),
    ("textnormal", r"\text"),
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
    3 * tex.matches("\\boxed").count()
}

#[cfg(test)]
mod tests {
    use math_core::MathDisplay;

    use super::super::convert;
    use super::MACROS;

    #[test]
    fn every_macro_converts() {
        for (name, _) in MACROS {
            assert_eq!(convert(&format!("\\{name}{{x}}"), MathDisplay::Inline).err(), None);
        }
    }
}
