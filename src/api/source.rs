//! Where objects are defined: for the source pages of `viewcode`, and for editors.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashSet;

use super::subject::{self};
use crate::python::modules::{Definition, Evaluate, Evaluator, Modules, Object, Scope};
use crate::sphinx::scope::dotted;

/// A definition in the source page of a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceLink {
    pub module: String,
    /// The dotted name within the module.
    pub anchor: String,
}

/// The text of a module.
#[derive(Clone, Debug)]
pub struct SourcePage {
    pub text: Arc<str>,
    /// The anchor and the bytes of each class and function, in the order of their starts.
    pub blocks: Vec<(String, Range<usize>)>,
}

pub fn link(
    evaluator: &dyn Evaluate,
    module: &str,
    name: &str,
    follows_imports: bool,
) -> Option<SourceLink> {
    let subject = subject::find_any(evaluator, &dotted(&[module, name])).ok()?;
    let place = subject
        .value()
        .filter(|it| matches!(it, Object::Class(_) | Object::Function(_) | Object::Property(_)))?
        .place()?;
    let top =
        |name: &str| name.split('.').next().unwrap_or_default().trim_start_matches('_').to_owned();
    // What is merely inherited from another package is no reason to publish that package.
    let is_ours = top(&place.module.name) == top(&subject.module)
        || place.name == subject.name
            && !place.name.contains('.')
            && !evaluator.modules().is_standard(&place.module.name);
    let is_near = place.module.file.path.ends_with(".py")
        && (follows_imports || place.module.name == subject.module);
    let is_block = place.name.split('.').try_fold(&*place.module.scope, |scope, part| {
        let definition =
            &scope.get(part)?.bindings.iter().rfind(|it| is_definition(&it.what))?.what;
        Some(if let Definition::Class(class) = definition { &*class.scope } else { scope })
    });
    (is_ours && is_near && is_block.is_some())
        .then(|| SourceLink { module: place.module.name.clone(), anchor: place.name })
}

fn is_definition(definition: &Definition) -> bool {
    matches!(definition, Definition::Class(_) | Definition::Function(_))
}

pub fn page(modules: &Modules, name: &str) -> Option<SourcePage> {
    let module = modules.get(name)?;
    let mut blocks = Vec::new();
    add_blocks(&module.scope, "", &mut blocks);
    blocks.sort_by_key(|it| it.1.start);
    let mut seen = HashSet::new();
    blocks.retain(|it| seen.insert(it.0.clone()));
    Some(SourcePage { text: module.file.text.clone(), blocks })
}

fn add_blocks(scope: &Scope, prefix: &str, blocks: &mut Vec<(String, Range<usize>)>) {
    for entry in &scope.entries {
        let anchor = dotted(&[prefix, &entry.name]);
        // A block begins after the overloads, and at a property's getter.
        let is_overload = |it: &Definition| matches!(it, Definition::Function(it) if entry.overloads.iter().any(|other| Arc::ptr_eq(it, other)));
        let definitions = || entry.bindings.iter().filter(|it| is_definition(&it.what));
        let Some(first) =
            definitions().find(|it| !is_overload(&it.what)).or_else(|| definitions().next())
        else {
            continue;
        };
        for binding in definitions() {
            if let Definition::Class(class) = &binding.what {
                add_blocks(&class.scope, &anchor, blocks);
            }
        }
        blocks.push((anchor, first.range.clone()));
    }
}

/// The file that defines an object, and where its name is.
pub fn definition(modules: &Modules, full_name: &str) -> Option<(String, Range<usize>)> {
    let place = subject::find_any(&Evaluator::new(modules), full_name).ok()?.place()?;
    Some((place.module.file.path.clone(), place.range)).filter(|it| !it.0.is_empty())
}
