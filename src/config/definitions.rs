//! The keys of the tables `directive` and `role`.

use toml::de::{DeTable, DeValue};

use super::entry::{Entry, entries, markup_name, suggestion};
use super::error::Mistake;
use crate::defined::{
    Definitions, DirectiveMeaning, ObjectKind, RoleMeaning, STANDARD_ROLES, Shape, Template,
    VARIABLES,
};
use crate::{AdmonitionKind, BodyKind, Extensions, Options, Tag, sphinx};

/// Each key that says what a name means, with the keys that may go with it.
type Kinds = &'static [(&'static str, &'static [&'static str])];

const ROLES: Kinds =
    &[("link", &["text", "class"]), ("style", &["text", "class"]), ("same-as", &[])];
const DIRECTIVES: Kinds = &[
    ("container", &["title", "options"]),
    ("admonition", &["title", "options"]),
    ("code", &["options"]),
    ("nothing", &[]),
    ("object", &["name", "index", "options"]),
    ("template", &["arguments", "options", "content"]),
    ("same-as", &["with"]),
];

/// A pattern is repeated at each use, so it is short.
const LONGEST_TEXT: usize = 1000;
const MOST_PLACES: usize = 4;

/// One name with its table.
struct Definition<'t> {
    name: String,
    /// The entry that says what it is.
    kind: Entry<'t>,
    keys: Vec<Entry<'t>>,
}

/// Reads the tables of our `table` that define names.
pub(super) fn read<'t>(table: &'t DeTable<'t>, all: &mut Definitions) -> Result<(), Mistake> {
    let list = |key, kinds| match entries(table).find(|entry| entry.key == key) {
        Some(entry) => entries(entry.table()?).map(|it| Definition::new(key, it, kinds)).collect(),
        None => Ok(Vec::new()),
    };
    let (directives, roles): (Vec<_>, Vec<_>) =
        (list("directive", DIRECTIVES)?, list("role", ROLES)?);
    for it in &directives {
        all.directives.push((it.name.clone(), it.shape()?, it.directive()?));
    }
    for it in &roles {
        all.roles.push((it.name.clone(), it.role()?));
    }
    let is_alias = |it: &&Definition| it.kind.key == "same-as";
    if directives.iter().chain(&roles).any(|it| is_alias(&it)) {
        let known = first_names(all);
        directives.iter().filter(is_alias).try_for_each(|it| it.check_directive(&known))?;
        roles.iter().filter(is_alias).try_for_each(|it| it.check_role(&known))?;
    }
    Ok(())
}

/// All that `same-as` may name.
fn first_names(all: &Definitions) -> Extensions {
    let mut options = Options::default();
    sphinx::configure(&mut options);
    #[cfg(feature = "pages")]
    crate::project::register_all_extensions(&mut options.extensions);
    all.define_first_names(&mut options.extensions);
    options.extensions
}

impl<'t> Definition<'t> {
    fn new(table: &str, entry: Entry<'t>, kinds: Kinds) -> Result<Self, Mistake> {
        let Mistake(place, _) = entry.wrong_key(String::new());
        let name = markup_name(table, entry.key, place)?.to_lowercase();
        let keys = Vec::from_iter(entries(entry.table()?));
        let names = Vec::from_iter(kinds.iter().map(|it| it.0));
        let found =
            kinds.iter().find_map(|it| Some((*keys.iter().find(|own| own.key == it.0)?, it.1)));
        let Some((kind, further)) = found else {
            let slip = keys.iter().find(|own| !kinds.iter().any(|it| it.1.contains(&own.key)));
            let message = format!("the {table} `{name}` needs one of `{}`", names.join("`, `"));
            return Err(slip.map_or_else(|| entry.wrong_key(message), |slip| slip.unknown(&names)));
        };
        match keys.iter().find(|own| own.key != kind.key && !further.contains(&own.key)) {
            Some(own) if kinds.iter().any(|it| it.0 == own.key || it.1.contains(&own.key)) => {
                Err(own.wrong_key(format!("`{}` doesn't go with `{}`", own.key, kind.key)))
            }
            Some(own) => Err(own.unknown(&[&[kind.key], further].concat())),
            None => Ok(Definition { name, kind, keys }),
        }
    }

    fn get(&self, key: &str) -> Option<Entry<'t>> {
        self.keys.iter().copied().find(|entry| entry.key == key)
    }

    fn text(&self, key: &str) -> Result<Option<String>, Mistake> {
        self.get(key).map(text).transpose()
    }

    fn role(&self) -> Result<RoleMeaning, Mistake> {
        let value = text(self.kind)?;
        let text = self.get("text").map_or(Ok("%s".to_owned()), pattern)?;
        let classes = words(&self.text("class")?.unwrap_or_default());
        Ok(match self.kind.key {
            "link" => RoleMeaning::Link { url: pattern(self.kind)?, text, classes },
            "style" => {
                let styles = || STANDARD_ROLES.into_iter().chain([("plain", Tag::Inline)]);
                let (_, element) = styles().find(|it| it.0 == value).ok_or_else(|| {
                    let names = Vec::from_iter(styles().map(|it| it.0));
                    self.kind.wants(&format!("one of `{}`", names.join("`, `")))
                })?;
                RoleMeaning::Styled { element, text, classes }
            }
            _ => RoleMeaning::SameAs(value.to_lowercase()),
        })
    }

    fn directive(&self) -> Result<DirectiveMeaning, Mistake> {
        let (kind, title) = (self.kind, self.text("title")?);
        Ok(match kind.key {
            "container" => DirectiveMeaning::Container { classes: words(&text(kind)?), title },
            "admonition" => {
                let found = AdmonitionKind::from_keyword(&text(kind)?);
                let found = found.filter(|&it| it != AdmonitionKind::Generic);
                let kind =
                    found.ok_or_else(|| kind.wants("a kind such as `note`, `tip` or `warning`"))?;
                DirectiveMeaning::Admonition { kind, title }
            }
            "code" => DirectiveMeaning::Code(Some(text(kind)?).filter(|it| !it.is_empty())),
            "nothing" if matches!(kind.flag(), Ok(true)) => DirectiveMeaning::Nothing,
            "nothing" => return Err(kind.wants("`true`")),
            "object" => DirectiveMeaning::Object(ObjectKind {
                role: markup_name(kind.key, &text(kind)?, kind.value.span())?.to_lowercase(),
                name: self.get("name").map(|it| template(it, &["signature"])).transpose()?,
                index: self.text("index")?.unwrap_or_else(|| format!("single: %s ({})", self.name)),
            }),
            "template" => DirectiveMeaning::Template(template(kind, VARIABLES)?),
            _ => {
                let options = self.options()?.into_iter().map(|option| {
                    let value = if matches!(option.flag(), Ok(true)) {
                        String::new()
                    } else {
                        text(option)?
                    };
                    Ok((option.key.to_lowercase(), value))
                });
                let options = options.collect::<Result<_, Mistake>>()?;
                DirectiveMeaning::SameAs { other: text(kind)?.to_lowercase(), options }
            }
        })
    }

    /// The entries of `with`.
    fn options(&self) -> Result<Vec<Entry<'t>>, Mistake> {
        self.get("with").map_or(Ok(Vec::new()), |with| Ok(entries(with.table()?).collect()))
    }

    fn shape(&self) -> Result<Shape, Mistake> {
        let content = self.get("content").map(|entry| match &*text(entry)? {
            "markup" => Ok(BodyKind::Markup),
            "literal" => Ok(BodyKind::Literal),
            "none" => Ok(BodyKind::None),
            _ => Err(entry.wants("`markup`, `literal` or `none`")),
        });
        Ok(Shape {
            arguments: self.get("arguments").map(arguments).transpose()?,
            options: self.get("options").map(Entry::names).transpose()?,
            content: content.transpose()?,
        })
    }

    fn check_directive(&self, known: &Extensions) -> Result<(), Mistake> {
        let other = text(self.kind)?.to_lowercase();
        let Some(spec) = known.directive(&other) else {
            let otherwise = "a `template` can stand for any directive";
            return Err(self.no_such("directive", &other, known.directive_names(), otherwise));
        };
        let lacks = |option: &Entry| {
            spec.options.as_ref().is_some_and(|own| !own.contains(&option.key.to_lowercase()))
        };
        self.options()?.into_iter().find(lacks).map_or(Ok(()), |option| {
            Err(option.wrong_key(format!("`{other}` has no option `{}`", option.key)))
        })
    }

    fn check_role(&self, known: &Extensions) -> Result<(), Mistake> {
        let (other, standard) = (text(self.kind)?.to_lowercase(), STANDARD_ROLES.map(|it| it.0));
        if known.has_role(&other) || standard.contains(&&*other) {
            return Ok(());
        }
        let otherwise =
            "it takes a role of Sphinx, a standard one, or a `link` or `style` of this file";
        Err(self.no_such("role", &other, known.role_names().chain(standard), otherwise))
    }

    fn no_such<'k>(
        &self,
        noun: &str,
        name: &str,
        known: impl Iterator<Item = &'k str>,
        otherwise: &str,
    ) -> Mistake {
        let hint = suggestion(name, known).unwrap_or_else(|| otherwise.to_owned());
        Mistake(self.kind.value.span(), format!("`same-as` knows no {noun} `{name}`; {hint}"))
    }
}

fn string(entry: Entry<'_>) -> Result<&str, Mistake> {
    entry.value.get_ref().as_str().ok_or_else(|| entry.wants("a string"))
}

fn text(entry: Entry<'_>) -> Result<String, Mistake> {
    let text = string(entry)?;
    if text.len() > LONGEST_TEXT || text.matches("%s").count() > MOST_PLACES {
        return Err(entry.wants(&format!(
            "at most {LONGEST_TEXT} bytes, with `%s` at most {MOST_PLACES} times"
        )));
    }
    Ok(text.to_owned())
}

fn pattern(entry: Entry<'_>) -> Result<String, Mistake> {
    let text = Some(text(entry)?).filter(|text| text.contains("%s"));
    text.ok_or_else(|| entry.wants("a pattern in which `%s` stands for the role's text"))
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn template(entry: Entry<'_>, variables: &[&str]) -> Result<Template, Mistake> {
    Template::new(string(entry)?, variables)
        .map_err(|fault| Mistake(entry.value.span(), format!("this template is wrong: {fault}")))
}

/// A number, or the fewest and the most.
fn arguments(entry: Entry<'_>) -> Result<(u8, u8), Mistake> {
    let number = |value: &DeValue<'_>| {
        value.as_integer().and_then(|it| u8::from_str_radix(it.as_str(), it.radix()).ok())
    };
    let value = entry.value.get_ref();
    let range = match value.as_array().map(|items| &items[..]) {
        Some([fewest, most]) => number(fewest.get_ref()).zip(number(most.get_ref())),
        _ => number(value).map(|count| (count, count)),
    };
    let range = range.filter(|(fewest, most)| fewest <= most);
    range.ok_or_else(|| entry.wants("a number, or the fewest and the most, as in `[1, 3]`"))
}
