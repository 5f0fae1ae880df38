//! From Python's values to the fields of [`Settings`].

use std::collections::BTreeMap;

use super::fields::{ExternalLink, Markup, OtherProject, Settings, ShownParents};
use crate::python::plain::{Conversion, FromPlain, Plain};

/// One setting of `conf.py`.
pub struct Setting {
    pub name: &'static str,
    /// What it takes, for messages.
    pub expected: &'static str,
    /// Sets the field, unless the value is of no use.
    pub set: fn(&mut Settings, &mut Conversion, &Plain) -> Option<()>,
}

macro_rules! settings {
    ($($expected:literal, $read:ident: $($name:ident $(= $field:ident)?)*;)*) => {
        /// Of two names for one field, the later wins.
        pub const SETTINGS: &[Setting] = &[$($(Setting {
            name: stringify!($name),
            expected: $expected,
            set: |settings, conversion, value| {
                settings!(@field settings $name $($field)?) = $read(conversion, value)?;
                Some(())
            },
        },)*)*];
    };
    (@field $settings:ident $name:ident) => { $settings.$name };
    (@field $settings:ident $name:ident $field:ident) => { $settings.$field };
}

settings! {
    "a string", any: project author version release today today_fmt language
        master_doc = root_doc root_doc highlight_language math_eqref_format rst_prolog rst_epilog;
    "a string", copyright: project_copyright = copyright copyright;
    "a string or None", optional_text: source_encoding default_role primary_domain manpages_url
        html_title html_logo html_favicon;
    "True or False", any: smartquotes trim_footnote_reference_space trim_doctest_flags
        show_authors option_emphasise_placeholders numfig math_number_all math_numfig
        add_function_parentheses add_module_names toc_object_entries nitpicky todo_include_todos
        autosectionlabel_prefix_document;
    "a number", any: numfig_secnum_depth intersphinx_cache_limit;
    "a number or None", optional_number: autosectionlabel_maxdepth;
    "a number or None", seconds: intersphinx_timeout;
    "a list of strings", any: exclude_patterns include_patterns templates_path
        modindex_common_prefix suppress_warnings extensions intersphinx_disabled_reftypes
        html_static_path html_extra_path;
    "a list of files", files: html_css_files html_js_files;
    "a list of pairs of strings", any: nitpick_ignore nitpick_ignore_regex;
    "a string, a list or a dictionary", suffixes: source_suffix;
    "a dictionary of strings", number_formats: numfig_format;
    "`domain`, `hide` or `all`", shown_parents: toc_object_entries_show_parents;
    "a dictionary of (URL, caption)", external_links: extlinks;
    "a dictionary of (URL, inventory)", other_projects: intersphinx_mapping;
}

fn any<T: FromPlain>(conversion: &mut Conversion, value: &Plain) -> Option<T> {
    conversion.to(value)
}

fn copyright(conversion: &mut Conversion, value: &Plain) -> Option<String> {
    match value {
        Plain::List(_) => conversion.to::<Vec<String>>(value).map(|lines| lines.join("; ")),
        _ => conversion.to(value),
    }
}

fn optional_text(conversion: &mut Conversion, value: &Plain) -> Option<Option<String>> {
    conversion.to::<Option<String>>(value).map(|text| text.filter(|it| !it.is_empty()))
}

fn optional_number(conversion: &mut Conversion, value: &Plain) -> Option<Option<u32>> {
    optional_text(conversion, value)?.map(|it| it.parse()).transpose().ok()
}

fn seconds(conversion: &mut Conversion, value: &Plain) -> Option<Option<u32>> {
    let seconds = optional_text(conversion, value)?.map(|it| it.parse::<f32>()).transpose().ok()?;
    Some(seconds.map(|it| it.ceil() as u32))
}

/// A file may come with the attributes of its element.
fn files(conversion: &mut Conversion, value: &Plain) -> Option<Vec<String>> {
    conversion.items(value, |it, file| match file {
        Plain::List(parts) => it.to(parts.first()?),
        _ => it.to(file),
    })
}

fn suffixes(conversion: &mut Conversion, value: &Plain) -> Option<Vec<(String, Markup)>> {
    let suffixes = match value {
        Plain::Dict(_) => conversion
            .entries(value, |it, ending, markup| suffix(ending, optional_text(it, markup)?)),
        _ => conversion.items(value, |it, ending| suffix(it.to(ending)?, None)),
    };
    Some(Vec::from_iter(suffixes?.into_iter().flatten())).filter(|it| !it.is_empty())
}

/// `Some(None)` is a kind of file that needs a parser in Python, such as a notebook.
fn suffix(ending: String, markup: Option<String>) -> Option<Option<(String, Markup)>> {
    let markup = match (markup.as_deref(), ending.as_str()) {
        (_, "") => return None,
        (Some("markdown" | "myst" | "myst-nb"), ".md" | ".markdown" | ".txt" | ".myst")
        | (None, ".md" | ".markdown") => Some(Markup::Markdown),
        (None, ".ipynb") => None,
        (Some("restructuredtext" | "rst") | None, _) => Some(Markup::ReStructuredText),
        _ => None,
    };
    Some(markup.map(|markup| (ending, markup)))
}

fn number_formats(conversion: &mut Conversion, value: &Plain) -> Option<BTreeMap<String, String>> {
    let mut formats = Settings::default().numfig_format;
    formats.append(&mut conversion.to(value)?);
    Some(formats)
}

fn shown_parents(_: &mut Conversion, value: &Plain) -> Option<ShownParents> {
    match value.as_str()? {
        "domain" => Some(ShownParents::Domain),
        "hide" => Some(ShownParents::Hide),
        "all" => Some(ShownParents::All),
        _ => None,
    }
}

fn external_links(
    conversion: &mut Conversion,
    value: &Plain,
) -> Option<BTreeMap<String, ExternalLink>> {
    let links = conversion.entries(value, |it, name, link| {
        let (url, caption): (String, Option<String>) = it.to(link)?;
        // Before Sphinx 4, a caption was what came before the target.
        let caption = caption.map(|it| if it.contains("%s") { it } else { it + "%s" });
        Some((name, ExternalLink { url, caption }))
    });
    links.map(BTreeMap::from_iter)
}

fn other_projects(conversion: &mut Conversion, value: &Plain) -> Option<Vec<OtherProject>> {
    conversion.entries(value, |it, name, project| {
        let (url, places): (String, Plain) = match project {
            Plain::List(_) => it.to(project)?,
            // Before Sphinx 8, a project could go without a name.
            _ => (name.clone(), project.clone()),
        };
        let places = if let Plain::List(_) = places { places } else { Plain::List(vec![places]) };
        let usual = format!("{}/objects.inv", url.trim_end_matches('/'));
        let places =
            it.items(&places, optional_text)?.into_iter().map(|it| it.unwrap_or(usual.clone()));
        let (places, is_url) = (Vec::from_iter(places), |place: &String| place.contains("://"));
        let prefers_urls = places.first().is_some_and(is_url);
        let (urls, inventories) = places.into_iter().partition(is_url);
        Some(OtherProject { urls, prefers_urls, ..OtherProject::new(name, url, inventories) })
    })
}
