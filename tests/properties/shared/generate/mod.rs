//! Documents that are mostly valid, so that they reach what random text doesn't: nested blocks,
//! tables that line up, and names that are both defined and used.

mod block;
mod directive;
mod inline;

use arbitrary::{Arbitrary, Result, Unstructured};

use super::Case;

/// A [`Case`] whose texts are built from the constructs of the language.
#[derive(Clone, Debug)]
pub struct Generated(pub Case);

impl<'a> Arbitrary<'a> for Generated {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let settings = bytes.arbitrary()?;
        let mut author = Author { bytes, depth: 0 };
        let file = author.body();
        let mut text = String::new();
        while !author.bytes.is_empty() {
            text += &author.part();
        }
        Ok(Generated(Case { text, file, settings }))
    }
}

/// Turns bytes into choices. Once they run out, each choice is the first.
struct Author<'u, 'a> {
    bytes: &'u mut Unstructured<'a>,
    depth: usize,
}

impl Author<'_, '_> {
    fn below(&mut self, count: usize) -> usize {
        self.bytes.choose_index(count).unwrap_or(0)
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.below(values.len())]
    }

    /// From one to `most` results of `part`.
    fn several<T>(&mut self, most: usize, mut part: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..=self.below(most)).map(|_| part(self)).collect()
    }

    /// Replaces each placeholder of `template`.
    fn fill(&mut self, template: &str) -> String {
        let mut pieces = template.split('%');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (placeholder, rest) = piece.split_at(1);
            text += &match placeholder {
                "w" => self.word().to_owned(),
                "n" => self.name().to_owned(),
                "u" => self.uri().to_owned(),
                "r" => self.role().to_owned(),
                "m" => self.formula(),
                "i" => self.inline(),
                "b" => self.body(),
                _ => unreachable!("`%{placeholder}` is no placeholder"),
            };
            text += rest;
        }
        text
    }

    /// A part of the document's top level, now and then spoiled or saved in another way.
    fn part(&mut self) -> String {
        let mut text = if self.one_in(5) { self.title() } else { self.block() } + "\n\n";
        match self.below(16) {
            10 => return text.replace('\n', self.pick(&["\r\n", "\r", " \n", "\u{2028}"])),
            11 => return text.replace("   ", "\t"),
            // Events are handled in batches, whose edges should fall anywhere.
            12 => return text + &"word\n".repeat(self.below(140)) + "\n",
            13 => return text.repeat(3),
            14.. => {
                let at = text.floor_char_boundary(self.below(text.len()));
                let end = text.ceil_char_boundary(at + self.below(3));
                text.replace_range(at..end, self.pick(&["", " ", "\n", "\t", "\\", "é", "`", "|"]));
            }
            _ => {}
        }
        text
    }
}

/// `marker`, and then `text` with its further lines indented by `width`.
fn hang(marker: &str, width: usize, text: &str) -> String {
    marker.to_owned() + &text.replace('\n', &format!("\n{:width$}", ""))
}
