//! The directive and the role `index`.

use crate::sphinx::config::Config;
use crate::sphinx::entries;
use crate::sphinx::facts::Fact;
use crate::sphinx::parts::{Outcome, argument, class, headed, split_role, unseen, without_mark};
use crate::sphinx::registry::Registry;
use crate::{Attributes, BodyKind, Destination, Directive, Expansion, RoleUse, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("index", headed(BodyKind::None, "name"), directive);
    registry.role("index", role);
}

fn directive<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let indexed = Fact::Indexed(entries::parse(&argument(directive).text));
    unseen(directive, Attributes::new().with_data(indexed), out);
    if let Some(name) = directive.option("name").filter(|name| !name.text.is_empty()) {
        let (name, span) = (name.to_name(), name.span);
        out.start(Tag::Target { name, destination: Destination::Implied, span });
    }
    Ok(())
}

/// Either a word that is its own entry, or `text <entry>`.
fn role<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let (entries, shown) = match split_role(role) {
        (Some(title), entry) => (entries::parse(&entry.text.replace('\n', " ")), title),
        (None, word) => {
            let main = without_mark(&word, '!');
            let (mark, shown) = main.map_or(("", word), |rest| ("!", rest));
            (entries::parse(&format!("{mark}single: {}", shown.text.replace('\n', " "))), shown)
        }
    };
    out.start_with(Tag::Inline, class("index").with_data(Fact::Indexed(entries))).written(shown);
    Ok(())
}
