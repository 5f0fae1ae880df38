//! The known name that is nearest to a misspelt one, in a time that doesn't grow with the project.

use crate::text::similar::nearest;

/// Up to this many names, all are compared.
const FEW: usize = 1000;

/// How many names on each side of the misspelt one are compared, in each of the two orders.
const NEIGHBOURS: usize = 48;

/// A slip leaves either the start of a name or its end as it is, so what was meant is near it in
/// the order of the dictionary, or in that of the names read backwards.
#[derive(Debug)]
pub struct Nearby {
    forwards: Vec<Box<str>>,
    /// Positions in `forwards`.
    backwards: Vec<usize>,
}

impl Nearby {
    pub fn new<'n>(names: impl Iterator<Item = &'n str>) -> Self {
        let mut forwards = Vec::from_iter(names.map(Box::<str>::from));
        forwards.sort_unstable();
        forwards.dedup();
        let mut backwards =
            Vec::from_iter(0..if forwards.len() > FEW { forwards.len() } else { 0 });
        backwards
            .sort_unstable_by(|&a, &b| forwards[a].bytes().rev().cmp(forwards[b].bytes().rev()));
        Nearby { forwards, backwards }
    }

    pub fn nearest(&self, name: &str) -> Option<&str> {
        let Nearby { forwards, backwards } = self;
        if forwards.len() <= FEW {
            return nearest(name, forwards.iter().map(|it| &**it));
        }
        let around =
            |at: usize| at.saturating_sub(NEIGHBOURS)..(at + NEIGHBOURS).min(forwards.len());
        let by_start = around(forwards.partition_point(|it| **it < *name));
        let by_end =
            backwards.partition_point(|&it| forwards[it].bytes().rev().lt(name.bytes().rev()));
        let positions = by_start.chain(backwards[around(by_end)].iter().copied());
        nearest(name, positions.map(|at| &*forwards[at]))
    }
}

#[test]
fn a_slip_at_either_end_is_found_among_many_names() {
    let names = Vec::from_iter((0..5000).map(|n| format!("{}-label-{n}", ["tea", "pot"][n % 2])));
    let nearby = Nearby::new(names.iter().map(String::as_str));
    assert_eq!(nearby.nearest("xea-label-4242"), Some("tea-label-4242"));
    assert_eq!(nearby.nearest("pot-label-4243x"), Some("pot-label-4243"));
    assert_eq!(nearby.nearest("saucer"), None);
}
