//! The object that a directive names.

use std::rc::Rc;
use std::sync::Arc;

use crate::python::modules::members::{self, Member};
use crate::python::modules::show::is_builtin_class;
use crate::python::modules::{Class, Evaluate, Function, Module, NamedTypeKind, Object, Place};
use crate::python::modules::{accessor, bases, names, records};

use crate::sphinx::scope::dotted;

/// What an object is described as. The order is that of `groupwise`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Module,
    Exception,
    Class,
    Function,
    Decorator,
    Data,
    Method,
    Property,
    Attribute,
    Type,
}

impl Kind {
    pub const ALL: [Kind; 10] = [
        Kind::Module,
        Kind::Exception,
        Kind::Class,
        Kind::Function,
        Kind::Decorator,
        Kind::Data,
        Kind::Method,
        Kind::Property,
        Kind::Attribute,
        Kind::Type,
    ];

    /// The name of its directive, after `auto` or `py:`.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Module => "module",
            Kind::Exception => "exception",
            Kind::Class => "class",
            Kind::Function => "function",
            Kind::Decorator => "decorator",
            Kind::Data => "data",
            Kind::Method => "method",
            Kind::Property => "property",
            Kind::Attribute => "attribute",
            Kind::Type => "type",
        }
    }

    pub fn is_class(self) -> bool {
        matches!(self, Kind::Class | Kind::Exception)
    }

    pub fn is_variable(self) -> bool {
        matches!(self, Kind::Data | Kind::Attribute | Kind::Property)
    }

    fn is_of_class(self) -> bool {
        matches!(self, Kind::Method | Kind::Property | Kind::Attribute)
    }
}

/// An object under the name by which it is documented.
#[derive(Clone)]
pub struct Subject {
    pub kind: Kind,
    pub module: String,
    /// The dotted name within the module. It is empty for the module itself.
    pub name: String,
    pub member: Member,
    /// The class in which it was looked up.
    pub class: Option<Rc<Class>>,
}

/// The module and the class that a page is describing.
#[derive(Clone, Debug, Default)]
pub struct Position {
    pub module: String,
    pub class: String,
}

/// Where the search for a name ended.
pub struct Miss {
    /// The last object that was found. `None` if not even the top package was.
    pub owner: Option<Object>,
    pub name: String,
    /// How many parts of the name were found.
    pub depth: usize,
}

impl Subject {
    /// The member of `parent` as what it is.
    pub fn child(evaluator: &dyn Evaluate, parent: &Subject, member: Member) -> Subject {
        let class = parent.value().and_then(Object::as_class).cloned();
        let (module, name) = (parent.module.clone(), dotted(&[&parent.name, &member.name]));
        Subject { kind: kind_of(evaluator, &member, class.is_some()), module, name, member, class }
    }

    pub fn value(&self) -> Option<&Object> {
        self.member.value.as_ref()
    }

    pub fn full_name(&self) -> String {
        dotted(&[&self.module, &self.name])
    }

    /// Whether it is a class that is documented under another name than its own.
    pub fn is_alias(&self) -> bool {
        let own = match self.value() {
            Some(Object::Class(class)) => Some(&*class.identity.name),
            Some(Object::External(name)) => Some(&**name),
            _ => None,
        };
        self.kind.is_class()
            && own.and_then(|it| it.rsplit('.').next()).is_some_and(|it| self.member.name != it)
    }

    /// Where it is defined.
    pub fn place(&self) -> Option<Place> {
        self.value().and_then(Object::place).or_else(|| self.member.place.clone())
    }
}

fn kind_of(evaluator: &dyn Evaluate, member: &Member, is_in_class: bool) -> Kind {
    let either = |in_class, in_module| if is_in_class { in_class } else { in_module };
    match &member.value {
        Some(Object::Module(_)) if !is_in_class => Kind::Module,
        Some(Object::Class(it)) if bases::is_exception_class(evaluator, it) => Kind::Exception,
        Some(Object::Class(_)) => Kind::Class,
        Some(Object::External(it))
            if it.strip_prefix("builtins.").is_some_and(is_builtin_class) =>
        {
            Kind::Class
        }
        Some(Object::Function(_)) => either(Kind::Method, Kind::Function),
        Some(Object::Property(_)) => either(Kind::Property, Kind::Data),
        Some(Object::NamedType(it)) if matches!(it.kind, NamedTypeKind::Alias(..)) => Kind::Type,
        Some(Object::NamedType(_)) => Kind::Class,
        _ => either(Kind::Attribute, Kind::Data),
    }
}

/// The member of a module, a class or an instance.
pub fn member(evaluator: &dyn Evaluate, owner: &Object, name: &str) -> Option<Member> {
    let mut member = match owner {
        Object::Module(module) => members::of_module(evaluator, module, name)?,
        Object::Class(class) => class_member(evaluator, class, name)?,
        Object::Instance(it) => {
            let known = it.class.as_class().and_then(|it| class_member(evaluator, it, name));
            let value = evaluator.attribute(owner, name);
            let known = known.or_else(|| {
                value.is_some().then(|| Member { name: name.into(), ..Member::default() })
            })?;
            Member { value: value.or(known.value), ..known }
        }
        _ => return None,
    };
    member.value = member.value.map(|it| names::open(evaluator, it));
    Some(member)
}

fn class_member(evaluator: &dyn Evaluate, class: &Rc<Class>, name: &str) -> Option<Member> {
    let mut member = members::of_class(evaluator, class, name);
    if name == "__init__" {
        let is_declared = |it: &Rc<Class>| {
            member.as_ref().and_then(|it| it.owner.as_ref()).is_some_and(|owner| owner.is(it))
        };
        let nearer = bases::lineage(evaluator, class).into_iter().take_while(|it| !is_declared(it));
        let generated = nearer
            .into_iter()
            .find_map(|it| Some((records::generated_init(evaluator, &it)?, Some(it))));
        // Every class has one, if only that of `object`.
        if let Some((init, owner)) =
            generated.or_else(|| member.is_none().then(|| (Rc::<Function>::default(), None)))
        {
            member = Some(Member {
                name: name.into(),
                value: Some(Object::Function(init)),
                owner,
                ..Member::default()
            });
        }
    }
    let mut member = member?;
    if let Some(owner) = &member.owner {
        member.value = member.value.and_then(|it| records::class_value(evaluator, owner, name, it));
    }
    Some(member)
}

fn of_module(module: Arc<Module>) -> Subject {
    let name = module.name.clone();
    let member = Member { value: Some(Object::Module(module)), ..Member::default() };
    Subject { kind: Kind::Module, module: name, name: String::new(), member, class: None }
}

/// Finds a full name. Its first `modules` parts are taken for modules wherever they can be.
fn walk(evaluator: &dyn Evaluate, full_name: &str, modules: usize) -> Result<Subject, Miss> {
    let mut parts = full_name.split('.');
    let top = parts.next().unwrap_or_default();
    let missing = Miss { owner: None, name: top.to_owned(), depth: 0 };
    let mut subject = of_module(evaluator.read(top).ok_or(missing)?);
    for (depth, part) in (1..).zip(parts) {
        let owner = subject.member.value.clone().unwrap_or_else(Object::unknown);
        let owner = accessor(evaluator, &owner).unwrap_or(owner);
        subject.member.value = Some(owner.clone());
        let path = dotted(&[&subject.full_name(), part]);
        let submodule = || evaluator.read(&path).filter(|_| subject.name.is_empty()).map(of_module);
        let attribute = || {
            let mut member = member(evaluator, &owner, part)?;
            if let Object::Module(module) = &owner {
                members::follow_import(evaluator, module, &mut member);
            }
            let child = Subject::child(evaluator, &subject, member);
            Some(if child.kind == Kind::Module {
                Subject { module: path.clone(), name: String::new(), ..child }
            } else {
                child
            })
        };
        let next = if depth < modules {
            submodule().or_else(attribute)
        } else {
            attribute().or_else(submodule)
        };
        subject = next.ok_or_else(|| Miss { owner: Some(owner), name: part.to_owned(), depth })?;
    }
    Ok(subject)
}

/// Finds an object by its full name, whatever it is.
pub fn find_any(evaluator: &dyn Evaluate, full_name: &str) -> Result<Subject, Miss> {
    walk(evaluator, full_name, full_name.matches('.').count())
}

/// The module, and the name within it, that a directive's argument most likely means.
pub fn reading(kind: Kind, written: &str, position: &Position) -> (String, String) {
    let parts = Vec::from_iter(written.split('.'));
    let inner = if kind.is_of_class() { 2 } else { 1 };
    match written.split_once("::") {
        Some((module, name)) => (module.to_owned(), name.to_owned()),
        None if kind == Kind::Module => (written.to_owned(), String::new()),
        None if parts.len() < inner => {
            (position.module.clone(), dotted(&[&position.class, written]))
        }
        None if parts.len() == inner => (position.module.clone(), written.to_owned()),
        None => (parts[..parts.len() - inner].join("."), parts[parts.len() - inner..].join(".")),
    }
}

/// Finds what a directive of this kind names.
pub fn find(
    evaluator: &dyn Evaluate,
    kind: Kind,
    written: &str,
    position: &Position,
) -> Result<Subject, Miss> {
    let attempt = |module: &str, name: &str| {
        walk(evaluator, &dotted(&[module, name]), module.split('.').count())
    };
    let (module, name) = reading(kind, written, position);
    let found = attempt(&module, &name).or_else(|first| {
        let others = [("", ""), (&*position.module, ""), (&position.module, &*position.class)];
        let mut others = others
            .into_iter()
            .filter(|it| kind != Kind::Module && (written.contains('.') || !it.0.is_empty()));
        let mut best = first;
        let found =
            others.find_map(|(module, class)| match attempt(module, &dotted(&[class, written])) {
                Ok(found) => Some(found),
                Err(miss) => {
                    if best.depth == 0 && miss.depth > module.split('.').count() {
                        best = miss;
                    }
                    None
                }
            });
        found.ok_or(best)
    })?;
    if (kind == Kind::Module) != found.name.is_empty() {
        let name = found.full_name();
        return Err(Miss { owner: found.member.value, name, depth: usize::MAX });
    }
    // A function of a class is shown as if the class were its module.
    match found
        .name
        .rsplit_once('.')
        .filter(|_| !kind.is_of_class() && !written.contains("::") && written.contains('.'))
    {
        Some((class, name)) => Ok(Subject {
            kind,
            module: dotted(&[&found.module, class]),
            name: name.to_owned(),
            ..found
        }),
        None => Ok(Subject { kind, ..found }),
    }
}
