//! The conditions of `ifconfig`.

use super::fields::Settings;

impl Settings {
    /// Whether a Python expression over the settings is true, if that can be known.
    #[cfg(feature = "project")]
    pub(crate) fn holds(&self, expression: &str) -> Option<bool> {
        use std::borrow::Cow;

        use crate::python::plain::Plain;

        let lookup = |name: &str| {
            let text = |text: &str| Plain::Text(text.to_owned());
            let field = match name {
                _ if self.unknown.contains(name) => Plain::Unknown,
                "builder" => text("html"),
                "project" => text(&self.project),
                "author" => text(&self.author),
                "version" => text(&self.version),
                "release" => text(&self.release),
                "language" => text(&self.language),
                "extensions" => Plain::List(self.extensions.iter().map(|it| text(it)).collect()),
                "nitpicky" => Plain::Bool(self.nitpicky),
                "numfig" => Plain::Bool(self.numfig),
                "show_authors" => Plain::Bool(self.show_authors),
                "todo_include_todos" => Plain::Bool(self.todo_include_todos),
                _ => {
                    let stated = self.values.stated.get(name)?;
                    let is_sure = stated.doubt.is_none() && stated.excess.is_none();
                    return Some(Cow::Borrowed(
                        self.values.peek(name).filter(|_| is_sure).unwrap_or(&Plain::Unknown),
                    ));
                }
            };
            Some(Cow::Owned(field))
        };
        crate::python::conf::evaluate(expression, &lookup)?.truth()
    }

    /// Without Python's syntax, only the name of a setting can be read.
    #[cfg(not(feature = "project"))]
    pub(crate) fn holds(&self, expression: &str) -> Option<bool> {
        self.values.get(expression.trim())
    }
}
