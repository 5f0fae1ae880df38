//! The ids, names and classes that an element ends up with.

use crate::event::Attributes;
use crate::resolve::index::anchors::{AnchorId, Anchors, Role};
use crate::resolve::index::cursor::Cursor;
use crate::resolve::index::edits::{Change, Edit, Edits};
use crate::resolve::index::ids::push_number;

pub(super) struct Identities<'a> {
    anchors: &'a Anchors<'a>,
    /// Those of each `class` directive.
    classes: &'a [Vec<String>],
    id_prefix: &'a str,
    cursor: Cursor,
}

impl<'a> Identities<'a> {
    pub fn new(anchors: &'a Anchors<'a>, edits: &'a Edits<'a>, id_prefix: &'a str) -> Self {
        Identities { anchors, classes: &edits.classes, id_prefix, cursor: Cursor::default() }
    }

    /// The first anchor of the element that starts at `ordinal`.
    #[inline]
    pub fn anchor(&mut self, ordinal: u32) -> Option<AnchorId> {
        let found = self.cursor.find(&self.anchors.all, ordinal, |anchor| anchor.ordinal);
        found.map(|at| AnchorId(at as u32))
    }

    /// Joins an element's `own` ids, classes and data, its anchors from `first` on, and what it is given.
    #[inline]
    pub fn attributes(
        &self,
        own: &Attributes<'a>,
        first: Option<AnchorId>,
        edits: &[Edit],
    ) -> Attributes<'a> {
        let mut attributes = Attributes::new();
        for (position, id) in own.ids().iter().enumerate() {
            let number = edits.iter().find_map(|edit| match edit.change {
                Change::Renumber(at, number) if usize::from(at) == position => Some(number),
                _ => None,
            });
            let mut id = [self.id_prefix, id].concat();
            push_number(&mut id, number.unwrap_or(0));
            attributes.push_id(id);
        }
        own.all_data().iter().for_each(|value| attributes.push_data(value.clone()));
        if let Some(AnchorId(first)) = first {
            let all = &self.anchors.all[first as usize..];
            let count = all.iter().take_while(|anchor| anchor.ordinal == all[0].ordinal).count();
            (first..)
                .take(count)
                .for_each(|anchor| self.identify(AnchorId(anchor), &mut attributes));
        }
        // One kind after the other, since adding a value moves all those of later kinds.
        let adopted = edits.iter().filter_map(|edit| match edit.change {
            Change::Adopt(target) => Some(target),
            _ => None,
        });
        adopted.clone().for_each(|target| attributes.push_id(self.anchors.id(target)));
        adopted.for_each(|target| self.push_name(target, &mut attributes));
        own.classes().iter().for_each(|class| attributes.push_class(class.clone()));
        for edit in edits {
            if let Change::Classes(classes) = edit.change {
                let classes = &self.classes[classes as usize];
                classes.iter().for_each(|class| attributes.push_class(class.as_str()));
            }
        }
        attributes
    }

    /// Adds what an element has kept of one of its own anchors.
    pub fn identify(&self, id: AnchorId, attributes: &mut Attributes<'a>) {
        let anchor = &self.anchors[id];
        if anchor.role != Role::Moved {
            attributes.push_id(self.anchors.id(id));
            self.push_name(id, attributes);
        }
        if anchor.is_duplicate {
            attributes.push_duplicate_name(anchor.name);
        }
    }

    fn push_name(&self, id: AnchorId, attributes: &mut Attributes<'a>) {
        let anchor = &self.anchors[id];
        if !anchor.name.is_empty() && !anchor.is_duplicate {
            attributes.push_name(anchor.name);
        }
    }
}
