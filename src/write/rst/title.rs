//! The adornments of section titles.

use super::call::Call;
use super::lines::Lines;
use crate::event::Spelling;
use crate::text::width::width;

/// The characters in the order in which they are chosen, where the events have no spelling.
const CHARACTERS: &str = "=-~^\"'+*#`:._!$%&(),/;<>?@[]{}";

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    character: char,
    overlined: bool,
}

impl Style {
    pub fn of(spelling: Option<Spelling>) -> Option<Self> {
        let Spelling::Adornment { character, overlined } = spelling? else { return None };
        character.is_ascii_punctuation().then_some(Style { character, overlined })
    }

    /// Writes a title.
    pub fn write(self, text: &str, margin: usize, out: &mut Lines) {
        // A shorter line could be a bullet or another marker.
        let least = if self.overlined || text.len() < 3 { 4 } else { 1 };
        let adornment = self.character.to_string().repeat(width(text).max(least));
        if self.overlined {
            out.line(margin, &adornment);
        }
        out.line(margin, text);
        out.line(margin, &adornment);
    }

    pub fn transition(style: Option<Self>) -> String {
        style.map_or('-', |style| style.character).to_string().repeat(4)
    }
}

#[derive(Default)]
pub(super) struct Titles {
    /// How many sections are open.
    pub depth: usize,
    /// How many levels the document's own title and subtitle have taken.
    promoted: usize,
    /// The style of each level.
    styles: Vec<Style>,
    /// The deepest section whose number was generated.
    numbered: usize,
}

impl Titles {
    /// The style for the title of the innermost section, or of the document.
    pub fn style(&mut self, spelling: Option<Spelling>, is_numbered: bool) -> Style {
        self.promoted += usize::from(self.depth == 0);
        self.numbered = self.numbered.max(if is_numbered { self.depth } else { 0 });
        // A level can't be skipped, so a section without a title counts for nothing.
        if let Some(&known) = self.styles.get(self.promoted + self.depth - 1) {
            return known;
        }
        let all =
            |overlined| CHARACTERS.chars().map(move |character| Style { character, overlined });
        let usual = all(self.depth == 0).chain(all(true));
        let free =
            Style::of(spelling).into_iter().chain(usual).find(|it| !self.styles.contains(it));
        self.styles.extend(free);
        // With no style left, deeper sections become siblings of the deepest.
        self.styles[self.styles.len() - 1]
    }

    /// The directive that numbers the sections again.
    pub fn numbering(&self) -> Option<Call> {
        (self.numbered > 0).then(|| Call::new("sectnum", "").option("depth", Some(self.numbered)))
    }
}
