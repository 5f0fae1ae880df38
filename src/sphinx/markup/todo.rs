//! `todo` and `todolist`, of `sphinx.ext.todo`.

use super::admonition;
use crate::sphinx::config::Config;
use crate::sphinx::facts::Fact;
use crate::sphinx::parts::{Outcome, class, plain, unseen};
use crate::sphinx::registry::Registry;
use crate::text::words::Word;
use crate::{AdmonitionKind, Attributes, BodyKind, Directive, Expansion, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("todo", plain(BodyKind::Markup, admonition::OPTIONS), todo);
    registry.directive("todolist", plain(BodyKind::None, ""), list);
}

fn todo<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let fact = if config.todo_include_todos { Fact::Todo } else { Fact::Excluded };
    admonition::start(AdmonitionKind::Generic, class("todo").with_data(fact), directive, out)?;
    out.start(Tag::title()).text(config.words.get(Word::Todo)).end().body();
    Ok(())
}

fn list<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    unseen(directive, Attributes::new().with_data(Fact::TodoList), out);
    Ok(())
}
