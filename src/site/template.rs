//! The template that makes a whole page of a body.

use std::fmt;
use std::sync::{Arc, LazyLock};

use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, Value};

const BASE: &str = "base.html";

/// Steps for one page. The built-in template takes a few hundred.
const FUEL: u64 = 10_000_000;

/// A [minijinja](https://docs.rs/minijinja) template for the pages of a site. Cloning is cheap.
///
/// The default is the built-in one, which others can extend as `base.html`. `docs/site.md` lists
/// its blocks and the variables.
///
/// ```
/// use pulldown_rst::site::{Options, Template};
///
/// let mut options = Options::default();
/// options.template = Template::new("page.html", "<title>{{ page.title }}</title>{{ page.body }}")?;
/// assert!(Template::new("page.html", "{% if %}").is_err());
/// # Ok::<(), pulldown_rst::site::TemplateError>(())
/// ```
#[derive(Clone)]
pub struct Template {
    templates: Arc<Environment<'static>>,
    name: String,
}

impl Template {
    /// Compiles `text`. Messages call it `name`.
    ///
    /// # Errors
    ///
    /// If its syntax is wrong.
    pub fn new(name: &str, text: &str) -> Result<Self, TemplateError> {
        // A file called `base.html` can extend ours too.
        let name = if name == BASE { format!("./{BASE}") } else { name.to_owned() };
        let mut templates = Environment::clone(&Self::default().templates);
        templates.add_template_owned(name.clone(), text.to_owned()).map_err(TemplateError::new)?;
        Ok(Template { templates: Arc::new(templates), name })
    }

    /// Whether it is the caller's, and so may use any variable.
    pub(super) fn is_custom(&self) -> bool {
        self.name != BASE
    }

    /// `length` is about that of the result, which then needn't be moved as it grows.
    pub(super) fn render(&self, variables: Value, length: usize) -> Result<Vec<u8>, TemplateError> {
        let mut out = Vec::with_capacity(length);
        let template = self.templates.get_template(&self.name).map_err(TemplateError::new)?;
        template.render_captured_to(variables, &mut out).map_err(TemplateError::new)?;
        Ok(out)
    }
}

impl Default for Template {
    fn default() -> Self {
        static BUILT_IN: LazyLock<Arc<Environment<'static>>> =
            LazyLock::new(|| Arc::new(environment().expect("the built-in template is sound")));
        Template { templates: BUILT_IN.clone(), name: BASE.to_owned() }
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.name).finish()
    }
}

fn environment() -> Result<Environment<'static>, minijinja::Error> {
    let mut templates = Environment::new();
    templates.set_syntax(SyntaxConfig::builder().keep_trailing_newline(true).build()?);
    templates.set_fuel(Some(FUEL));
    templates.set_auto_escape_callback(|_| AutoEscape::Html);
    // The usual escaping spells out each `/` of a URL.
    templates.set_formatter(|out, state, value| match value.as_str() {
        Some(text) if value.is_safe() || !text.contains(['<', '>', '&', '"', '\'']) => {
            Ok(out.write_str(text)?)
        }
        _ => minijinja::escape_formatter(out, state, value),
    });
    templates.add_template(BASE, include_str!("theme/page.html"))?;
    Ok(templates)
}

/// A mistake in a [`Template`], with its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplateError(String);

impl TemplateError {
    fn new(error: minijinja::Error) -> Self {
        TemplateError(error.to_string())
    }
}

impl fmt::Display for TemplateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the template has a mistake: {}", self.0)
    }
}

impl std::error::Error for TemplateError {}
