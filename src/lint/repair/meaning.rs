//! What a text means, in a form that can be compared with that of its repaired copy.
//!
//! No repair touches a letter or a digit. So both texts have the same words, and a word's number
//! names one place in both.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;
use std::ops::{ControlFlow, Range};

use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, Destination, Event, SourceId, Tag, TagEnd};
use crate::lint::finding::Finding;
use crate::resolve::Document;

/// What a word is to a reader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Plain,
    Comment,
    /// Code or a formula.
    Verbatim,
    /// A link that is written as markup, and not as a bare address.
    Hyperlink,
    CrossReference,
    /// Markup that has a diagnostic.
    Faulty,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Word {
    /// A digest of all the elements around it, with what they link to.
    pub setting: u64,
    pub kind: Kind,
    /// The words of the outermost inline element around it, if there is one.
    pub inline: Range<u32>,
}

/// A kind of mistake at a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mark {
    pub code: Code,
    /// `None` is anywhere outside the text, such as in a file that it includes.
    pub word: Option<usize>,
    /// One mistake may have several marks, which this keeps apart.
    group: u64,
}

/// The groups of findings, and of a document's diagnostics whether the rules want them or not.
const REPORTED: u64 = 0;
const UNREPORTED: u64 = 1;

/// The words of a text, what each has become, and its mistakes.
#[derive(Default)]
pub(in crate::lint) struct Meaning {
    /// The offset of each word.
    starts: Vec<u32>,
    pub(super) words: Vec<Word>,
    /// A digest of the words as they are typed.
    pub(super) typed: u64,
    /// A digest of all text that is shown, but for its white space.
    pub(super) shown: u64,
    /// The mistakes that nothing repairs.
    pub(super) marks: Vec<Mark>,
    pub(super) repairs: Vec<Finding>,
}

/// An element whose end is yet to come.
#[derive(Clone, Default)]
struct Open {
    word: Word,
    /// The bytes of the innermost block, if that is in the text itself.
    block: Range<usize>,
}

impl Meaning {
    /// That of a document's own text, without any finding.
    pub fn of(document: &Document<'_>) -> Self {
        let text = document.source(SourceId::MAIN).map_or("", |it| it.text());
        let (mut meaning, mut typed) = (Meaning::default(), DefaultHasher::new());
        for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
            meaning.starts.push((word.as_ptr().addr() - text.as_ptr().addr()) as u32);
            word.hash(&mut typed);
        }
        meaning.words = vec![Word::default(); meaning.starts.len()];
        let (mut open, mut shown) = (Vec::<Open>::new(), DefaultHasher::new());
        let _: ControlFlow<()> = document.events().visit(|event, span| {
            match event {
                Event::Start(tag, attributes) => {
                    let range = if span.source() == SourceId::MAIN { span.range() } else { 0..0 };
                    let parent = open.last().cloned().unwrap_or_default();
                    open.push(meaning.enter(parent, tag, attributes, range));
                }
                Event::End(_) => drop(open.pop()),
                Event::Text(text) => {
                    text.split_whitespace().for_each(|it| shown.write(it.as_bytes()))
                }
                Event::Diagnostic(diagnostic) => meaning.add_unreported(diagnostic),
                _ => {}
            }
            ControlFlow::Continue(())
        });
        Meaning { typed: typed.finish(), shown: shown.finish(), ..meaning }
    }

    /// Gives the words in `range` the setting of an element that begins.
    fn enter(
        &mut self,
        parent: Open,
        tag: &Tag<'_>,
        attributes: &Attributes<'_>,
        range: Range<usize>,
    ) -> Open {
        let Open { mut word, mut block } = parent;
        word.setting = setting(word.setting, tag, attributes);
        if word.kind == Kind::Plain {
            word.kind = kind(tag);
        }
        let words = self.words_in(range.clone());
        // A comment or a target may stand in a block, and an image in a line.
        let is_inline = tag.to_end().is_inline() || !word.inline.is_empty();
        if !is_inline {
            block = range;
        } else if range.start < block.start || block.end < range.end {
            // A substitution or a table of contents repeats it here.
            return Open { word, block };
        } else if word.inline.is_empty() {
            word.inline = words.start as u32..words.end as u32;
        }
        self.words[words].fill(word.clone());
        Open { word, block }
    }

    /// Takes a finding in the document.
    pub fn add(&mut self, finding: Finding) {
        if !finding.fix.is_empty() && finding.diagnostic.span.source() == SourceId::MAIN {
            self.repairs.push(finding);
        } else if finding.diagnostic.level >= Level::Warning {
            self.marks.push(self.mark(&finding.diagnostic));
        }
    }

    /// Takes a mistake that counts even if nobody wants to hear of it.
    pub fn add_unreported(&mut self, diagnostic: &Diagnostic) {
        if diagnostic.level >= Level::Warning {
            self.marks.push(Mark { group: UNREPORTED, ..self.mark(diagnostic) });
        }
    }

    /// Takes a mistake anywhere in a project, which this text may cause.
    #[cfg(all(feature = "config", feature = "project"))]
    pub fn add_elsewhere(&mut self, diagnostic: &Diagnostic) {
        let mut name = DefaultHasher::new();
        diagnostic.missing_name().hash(&mut name);
        if diagnostic.level >= Level::Warning {
            self.marks.push(Mark { code: diagnostic.code, word: None, group: name.finish() });
        }
    }

    pub(super) fn mark(&self, diagnostic: &Diagnostic) -> Mark {
        let Diagnostic { code, span, .. } = *diagnostic;
        let word = (span.source() == SourceId::MAIN).then(|| self.words_in(span.range()).start);
        Mark { code, word, group: REPORTED }
    }

    /// The numbers of the words that begin in these bytes.
    pub(super) fn words_in(&self, bytes: Range<usize>) -> Range<usize> {
        let number = |offset| self.starts.partition_point(|&start| (start as usize) < offset);
        number(bytes.start)..number(bytes.end.max(bytes.start))
    }
}

fn kind(tag: &Tag<'_>) -> Kind {
    match tag.to_end() {
        TagEnd::Comment => Kind::Comment,
        TagEnd::Problematic => Kind::Faulty,
        TagEnd::CrossReference => Kind::CrossReference,
        TagEnd::Reference if matches!(tag, Tag::Reference { name, anonymous, .. } if *anonymous || !name.is_empty()) => {
            Kind::Hyperlink
        }
        TagEnd::Literal | TagEnd::Code | TagEnd::Math => Kind::Verbatim,
        element if element.is_verbatim() => Kind::Verbatim,
        _ => Kind::Plain,
    }
}

/// The digest of an element within the one whose digest is `outer`.
///
/// Ids, numbers and the simplicity of a list are left out: they follow from other places.
fn setting(outer: u64, tag: &Tag<'_>, attributes: &Attributes<'_>) -> u64 {
    let mut digest = DefaultHasher::new();
    (outer, tag.to_end()).hash(&mut digest);
    attributes.classes().iter().for_each(|class| str::hash(class, &mut digest));
    if let Tag::Reference { destination, .. } = tag {
        discriminant(destination).hash(&mut digest);
        destination.uri().as_deref().hash(&mut digest);
        if let Destination::Id(id) = destination {
            str::hash(id, &mut digest);
        }
    } else if let Tag::CrossReference { role, target, .. } = tag {
        (&**role, &**target).hash(&mut digest);
    } else if let Tag::CodeBlock { language } | Tag::Code { language } = tag {
        language.as_deref().hash(&mut digest);
    }
    digest.finish()
}
