//! The attributes that any element may have. Few do, so they sit behind one pointer.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::{Collapsible, CowStr, Data, LabelTitle, Spelling};
use crate::invariant::certain;

/// The ids, names, classes and back-references of an element.
#[derive(Clone, Default)]
pub struct Attributes<'a>(Option<Box<Values<'a>>>);

/// All values in one list, in the order of their kinds, so that one allocation holds them.
#[derive(Clone, Default)]
struct Values<'a> {
    values: List<'a>,
    /// Where each kind ends.
    ends: [u32; 5],
    /// What a handler tells later stages. It makes no difference to writers or comparisons.
    data: SmallVec<[Arc<dyn Data>; 1]>,
    spelling: Option<Spelling>,
}

/// Most elements with attributes have just an id and a name. A `SmallVec` would hold those in
/// place too, but would make events invariant in their lifetime.
#[derive(Clone)]
enum List<'a> {
    Few([CowStr<'a>; 2]),
    Many(Vec<CowStr<'a>>),
}

impl Default for List<'_> {
    fn default() -> Self {
        List::Few(Default::default())
    }
}

impl<'a> List<'a> {
    /// The values, perhaps followed by unused places.
    #[inline]
    fn places(&self) -> &[CowStr<'a>] {
        match self {
            List::Few(few) => few,
            List::Many(many) => many,
        }
    }

    #[inline]
    fn insert(&mut self, place: usize, length: usize, value: CowStr<'a>) {
        match self {
            List::Few(few) if length < few.len() => {
                few[length] = value;
                few.swap(place, length);
            }
            List::Few(few) => {
                let mut many = Vec::with_capacity(2 * few.len());
                many.extend(std::mem::take(few));
                many.insert(place, value);
                *self = List::Many(many);
            }
            List::Many(many) => many.insert(place, value),
        }
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Id,
    Name,
    DuplicateName,
    Class,
    Backref,
}

const KINDS: [(Kind, &str); 5] = [
    (Kind::Id, "ids"),
    (Kind::Name, "names"),
    (Kind::DuplicateName, "duplicate_names"),
    (Kind::Class, "classes"),
    (Kind::Backref, "backrefs"),
];

impl<'a> Attributes<'a> {
    /// No attributes. This doesn't allocate.
    #[inline]
    pub const fn new() -> Self {
        Attributes(None)
    }

    /// Whether there are no attributes at all.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.as_ref().is_none_or(|all| all.ends[Kind::Backref as usize] == 0)
    }

    /// Whether there is no data either.
    #[inline]
    pub(crate) fn is_unallocated(&self) -> bool {
        self.0.is_none()
    }

    /// The identifiers that links can point at. The deferred pass makes them.
    #[inline]
    pub fn ids(&self) -> &[CowStr<'a>] {
        self.get(Kind::Id)
    }

    /// The reference names, such as the value of a directive's `:name:` option.
    #[inline]
    pub fn names(&self) -> &[CowStr<'a>] {
        self.get(Kind::Name)
    }

    /// The names that the element lost because another has them too.
    #[inline]
    pub fn duplicate_names(&self) -> &[CowStr<'a>] {
        self.get(Kind::DuplicateName)
    }

    /// The class names.
    #[inline]
    pub fn classes(&self) -> &[CowStr<'a>] {
        self.get(Kind::Class)
    }

    /// The ids of the references to a footnote or citation.
    #[inline]
    pub fn backrefs(&self) -> &[CowStr<'a>] {
        self.get(Kind::Backref)
    }

    /// How the element is written, if [`Options::as_written`](crate::Options::as_written) is set.
    ///
    /// It isn't a part of the document's tree, so comparisons and serde leave it out.
    #[inline]
    pub fn spelling(&self) -> Option<Spelling> {
        self.0.as_ref()?.spelling
    }

    /// These attributes with a spelling, for the writer [`rst`](crate::rst) to follow.
    #[must_use]
    pub fn with_spelling(mut self, spelling: Spelling) -> Self {
        self.0.get_or_insert_default().spelling = Some(spelling);
        self
    }

    /// Adds an identifier.
    pub fn push_id(&mut self, id: impl Into<CowStr<'a>>) {
        self.push(Kind::Id, id.into());
    }

    /// Adds a reference name.
    pub fn push_name(&mut self, name: impl Into<CowStr<'a>>) {
        self.push(Kind::Name, name.into());
    }

    /// Adds a class name.
    pub fn push_class(&mut self, class: impl Into<CowStr<'a>>) {
        self.push(Kind::Class, class.into());
    }

    /// These attributes with one more class name.
    #[must_use]
    pub fn with_class(mut self, class: impl Into<CowStr<'a>>) -> Self {
        self.push_class(class);
        self
    }

    /// These attributes for an element with a title. In a project, a reference to one of its
    /// [`names`](Self::names), or to a label before it, then shows this text.
    #[must_use]
    pub fn with_label_title(self, title: impl Into<String>) -> Self {
        self.with_data(LabelTitle(title.into()))
    }

    /// These attributes for a container or an admonition that a reader can fold away. The HTML
    /// writer makes it `<details>`, whose summary is its first child if that is a title or a rubric.
    ///
    /// ```
    /// use pulldown_rst::{Attributes, Event, Tag, html};
    ///
    /// let start = Event::Start(Tag::Container, Attributes::new().collapsible(false));
    /// let mut out = String::new();
    /// html::push_html(&mut out, [start, Event::start(Tag::Rubric), Event::Text("More".into())]);
    /// assert_eq!(out, "<details>\n<summary>More</summary>\n</details>\n");
    /// ```
    #[must_use]
    pub fn collapsible(self, is_open: bool) -> Self {
        self.with_data(Collapsible { is_open })
    }

    #[must_use]
    pub(crate) fn with_data(mut self, value: impl Data) -> Self {
        self.push_data(Arc::new(value));
        self
    }

    pub(crate) fn push_data(&mut self, value: Arc<dyn Data>) {
        self.0.get_or_insert_default().data.push(value);
    }

    /// The data of any type.
    #[inline]
    pub(crate) fn all_data(&self) -> &[Arc<dyn Data>] {
        self.0.as_ref().map_or(&[], |all| &all.data)
    }

    /// The data of one type, in the order in which it was added.
    #[inline]
    pub(crate) fn data<T: Data>(&self) -> impl Iterator<Item = &T> {
        self.all_data().iter().filter_map(|value| (&**value as &dyn Any).downcast_ref())
    }

    /// The first data of one type, to keep.
    #[cfg(feature = "pages")]
    pub(crate) fn shared_data<T: Data>(&self) -> Option<Arc<T>> {
        let found = self.all_data().iter().find(|value| (&***value as &dyn Any).is::<T>())?;
        (found.clone() as Arc<dyn Any + Send + Sync>).downcast().ok()
    }

    #[inline]
    pub(crate) fn has_data<T: Data>(&self) -> bool {
        self.data::<T>().next().is_some()
    }

    pub(crate) fn push_duplicate_name(&mut self, name: impl Into<CowStr<'a>>) {
        self.push(Kind::DuplicateName, name.into());
    }

    pub(crate) fn push_backref(&mut self, id: impl Into<CowStr<'a>>) {
        self.push(Kind::Backref, id.into());
    }

    /// Adds every value of `other` after those of its kind.
    pub(crate) fn extend(&mut self, other: &Self) {
        for (kind, _) in KINDS {
            other.get(kind).iter().for_each(|value| self.push(kind, value.clone()));
        }
        other.all_data().iter().for_each(|value| self.push_data(value.clone()));
    }

    /// A copy that keeps the classes alone.
    pub(crate) fn only_classes(&self) -> Self {
        self.classes().iter().cloned().fold(Self::new(), Self::with_class)
    }

    #[inline]
    pub(crate) fn has_only_classes(&self) -> bool {
        self.0.as_ref().is_none_or(|all| {
            let [.., before, classes, length] = all.ends;
            before == 0 && classes == length
        })
    }

    /// Copies whatever the attributes borrow.
    pub fn into_owned(self) -> Attributes<'static> {
        Attributes(self.0.map(|all| {
            let values = match all.values {
                List::Few(few) => List::Few(few.map(CowStr::into_owned)),
                List::Many(many) => List::Many(many.into_iter().map(CowStr::into_owned).collect()),
            };
            Box::new(Values { values, ends: all.ends, data: all.data, spelling: all.spelling })
        }))
    }

    fn lists(&self) -> impl Iterator<Item = (&'static str, &[CowStr<'a>])> {
        let lists = KINDS.iter().map(|&(kind, name)| (name, self.get(kind)));
        lists.filter(|(_, values)| !values.is_empty())
    }

    #[inline]
    fn get(&self, kind: Kind) -> &[CowStr<'a>] {
        let Some(all) = &self.0 else { return &[] };
        let start = (kind as usize).checked_sub(1).map_or(0, |before| all.ends[before]);
        let values = all.values.places().get(start as usize..all.ends[kind as usize] as usize);
        certain(values, "a kind ends after the last value")
    }

    fn push(&mut self, kind: Kind, value: CowStr<'a>) {
        let all = self.0.get_or_insert_default();
        let [.., length] = all.ends;
        all.values.insert(all.ends[kind as usize] as usize, length as usize, value);
        all.ends[kind as usize..].iter_mut().for_each(|end| *end = end.saturating_add(1));
    }
}

impl PartialEq for Attributes<'_> {
    fn eq(&self, other: &Self) -> bool {
        KINDS.iter().all(|&(kind, _)| self.get(kind) == other.get(kind))
    }
}

impl Eq for Attributes<'_> {}

impl fmt::Debug for Attributes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.lists()).finish()
    }
}

/// A map from the names of the methods, such as `classes`, to the lists that aren't empty.
#[cfg(feature = "serde")]
impl serde::Serialize for Attributes<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Some formats need the length first.
        serializer.collect_map(Vec::from_iter(self.lists()))
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Attributes<'_> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut lists = std::collections::BTreeMap::<String, Vec<_>>::deserialize(deserializer)?;
        let mut attributes = Attributes::new();
        for (kind, name) in KINDS {
            lists.remove(name).into_iter().flatten().for_each(|value| attributes.push(kind, value));
        }
        Ok(attributes)
    }
}
