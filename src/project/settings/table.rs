//! From Python's values to the fields of [`Settings`].

use std::collections::BTreeMap;

use super::eval::{Data, Doubt, Heap, Kind, Lack, Value};
use super::{ExternalLink, Markup, OtherProject, Settings, ShownParents};

/// One setting of `conf.py`.
pub struct Setting {
    pub name: &'static str,
    /// What it takes, for messages.
    pub expected: &'static str,
    /// Sets the field, unless the value is of no use.
    pub set: for<'a> fn(&mut Settings, &mut Reader<'_, 'a>, &Value<'a>) -> Option<()>,
}

macro_rules! settings {
    ($($expected:literal, $read:ident: $($name:ident $(= $field:ident)?)*;)*) => {
        /// Of two names for one field, the later wins.
        pub const SETTINGS: &[Setting] = &[$($(Setting {
            name: stringify!($name),
            expected: $expected,
            set: |settings, reader, value| {
                settings!(@field settings $name $($field)?) = reader.$read(value)?;
                Some(())
            },
        },)*)*];
    };
    (@field $settings:ident $name:ident) => { $settings.$name };
    (@field $settings:ident $name:ident $field:ident) => { $settings.$field };
}

settings! {
    "a string", text: project author version release today today_fmt language
        master_doc = root_doc root_doc highlight_language math_eqref_format;
    "a string", text_with_gaps: rst_prolog rst_epilog;
    "a string", copyright: project_copyright = copyright copyright;
    "a string or None", optional_text: source_encoding default_role primary_domain manpages_url
        html_title html_logo html_favicon;
    "True or False", flag: smartquotes trim_footnote_reference_space trim_doctest_flags
        show_authors option_emphasise_placeholders numfig math_number_all math_numfig
        add_function_parentheses add_module_names toc_object_entries nitpicky todo_include_todos
        autosectionlabel_prefix_document;
    "a number", number: numfig_secnum_depth;
    "a number or None", optional_number: autosectionlabel_maxdepth;
    "a list of strings", texts: exclude_patterns include_patterns templates_path
        modindex_common_prefix suppress_warnings extensions intersphinx_disabled_reftypes
        html_static_path html_extra_path;
    "a list of files", files: html_css_files html_js_files;
    "a list of pairs of strings", text_pairs: nitpick_ignore nitpick_ignore_regex;
    "a string, a list or a dictionary", suffixes: source_suffix;
    "a dictionary of strings", number_formats: numfig_format;
    "`domain`, `hide` or `all`", shown_parents: toc_object_entries_show_parents;
    "a dictionary of (URL, caption)", external_links: extlinks;
    "a dictionary of (URL, inventory)", other_projects: intersphinx_mapping;
}

/// Reads one setting, and notes what it has to guess or leave out. A string is also taken for a
/// flag, a number or a list, as the command line gives them.
pub struct Reader<'h, 'a> {
    heap: &'h Heap<'a>,
    pub doubt: Option<Doubt>,
    /// An item was left out, though it is known.
    pub has_unusable_item: bool,
}

impl<'h, 'a> Reader<'h, 'a> {
    pub fn new(heap: &'h Heap<'a>) -> Self {
        Reader { heap, doubt: None, has_unusable_item: false }
    }

    fn data<'v>(&mut self, value: &'v Value<'a>) -> &'v Data<'a> {
        self.doubt = Doubt::graver(self.doubt, value.doubt());
        &value.data
    }

    fn text_with_gaps(&mut self, value: &Value<'a>) -> Option<String> {
        match self.data(value) {
            Data::Text(text) | Data::Float(text) => {
                self.heap.spend_bytes(text.len()).map(|()| text.to_string())
            }
            Data::Int(number) => Some(number.to_string()),
            _ => None,
        }
    }

    pub fn text(&mut self, value: &Value<'a>) -> Option<String> {
        self.text_with_gaps(value).filter(|_| !value.has_gap())
    }

    fn copyright(&mut self, value: &Value<'a>) -> Option<String> {
        let text = match value.kind() {
            Some(_) => Some(self.texts(value)?.join("; ")),
            None => self.text(value),
        };
        self.doubt.take_if(|it| it.lack == Lack::Year);
        text
    }

    fn optional_text(&mut self, value: &Value<'a>) -> Option<Option<String>> {
        match self.data(value) {
            Data::None => Some(None),
            _ => self.text(value).map(|text| Some(text).filter(|it| !it.is_empty())),
        }
    }

    fn flag(&mut self, value: &Value<'a>) -> Option<bool> {
        match self.data(value) {
            Data::Text(text) => match text.to_ascii_lowercase().as_str() {
                "1" | "true" | "yes" | "on" => Some(true),
                "0" | "false" | "no" | "off" | "" => Some(false),
                _ => None,
            },
            _ => value.truth().filter(|_| value.is_data()),
        }
    }

    fn number(&mut self, value: &Value<'a>) -> Option<u32> {
        self.text(value)?.parse().ok()
    }

    fn optional_number(&mut self, value: &Value<'a>) -> Option<Option<u32>> {
        self.optional_text(value)?.map(|it| it.parse()).transpose().ok()
    }

    /// Reads the items that are of use.
    fn each<I, T>(&mut self, items: Vec<I>, read: impl Fn(&mut Self, &I) -> Option<T>) -> Vec<T> {
        let read = |item| {
            let result = read(self, item);
            self.has_unusable_item |= result.is_none() && self.doubt.is_none();
            result
        };
        items.iter().filter_map(read).collect()
    }

    fn items(&mut self, value: &Value<'a>) -> Option<Vec<Value<'a>>> {
        match self.data(value) {
            Data::Text(_) => {
                let text = self.text(value)?;
                let items = text.split(',').map(str::trim).filter(|it| !it.is_empty());
                items.map(|it| self.heap.text(it)).collect()
            }
            _ => self.heap.items(value),
        }
    }

    fn pair(&mut self, value: &Value<'a>) -> Option<[Value<'a>; 2]> {
        self.items(value)?.try_into().ok()
    }

    fn entries(&mut self, value: &Value<'a>) -> Option<Vec<[Value<'a>; 2]>> {
        self.data(value);
        self.heap.pairs(value).filter(|_| value.kind() == Some(Kind::Dict))
    }

    pub fn texts(&mut self, value: &Value<'a>) -> Option<Vec<String>> {
        self.items(value).map(|items| self.each(items, Self::text))
    }

    /// A file may come with the attributes of its element.
    fn files(&mut self, value: &Value<'a>) -> Option<Vec<String>> {
        let items = self.items(value)?;
        Some(self.each(items, |reader, item| match item.kind() {
            Some(_) => reader.items(item)?.first().and_then(|it| reader.text(it)),
            None => reader.text(item),
        }))
    }

    fn text_pairs(&mut self, value: &Value<'a>) -> Option<Vec<(String, String)>> {
        let items = self.items(value)?;
        Some(self.each(items, |reader, item| {
            let [first, second] = reader.pair(item)?;
            Some((reader.text(&first)?, reader.text(&second)?))
        }))
    }

    fn suffixes(&mut self, value: &Value<'a>) -> Option<Vec<(String, Markup)>> {
        let entries = match self.entries(value) {
            Some(entries) => entries,
            None => self.items(value)?.into_iter().map(|it| [it, Data::None.into()]).collect(),
        };
        let suffixes = self.each(entries, |reader, [suffix, markup]| {
            let suffix = reader.text(suffix).filter(|it| !it.is_empty())?;
            Some(match (reader.optional_text(markup)?.as_deref(), suffix.as_str()) {
                (Some("markdown" | "myst" | "myst-nb"), ".md" | ".markdown" | ".txt" | ".myst")
                | (None, ".md" | ".markdown") => Some((suffix, Markup::Markdown)),
                // Notebooks and the like need a parser that is written in Python.
                (None, ".ipynb") => None,
                (Some("restructuredtext" | "rst") | None, _) => {
                    Some((suffix, Markup::ReStructuredText))
                }
                _ => None,
            })
        });
        Some(suffixes.into_iter().flatten().collect::<Vec<_>>()).filter(|it| !it.is_empty())
    }

    fn number_formats(&mut self, value: &Value<'a>) -> Option<BTreeMap<String, String>> {
        let (entries, mut formats) = (self.entries(value)?, Settings::default().numfig_format);
        formats.extend(self.each(entries, |it, [kind, form]| it.text(kind).zip(it.text(form))));
        Some(formats)
    }

    fn shown_parents(&mut self, value: &Value<'a>) -> Option<ShownParents> {
        match self.text(value)?.as_str() {
            "domain" => Some(ShownParents::Domain),
            "hide" => Some(ShownParents::Hide),
            "all" => Some(ShownParents::All),
            _ => None,
        }
    }

    fn external_links(&mut self, value: &Value<'a>) -> Option<BTreeMap<String, ExternalLink>> {
        let entries = self.entries(value)?;
        let links = self.each(entries, |reader, [name, link]| {
            let [url, caption] = reader.pair(link)?;
            // Before Sphinx 4, a caption was what came before the target.
            let caption = match reader.data(&caption) {
                Data::None => None,
                _ => Some(reader.text(&caption)?),
            };
            let caption = caption.map(|it| if it.contains("%s") { it } else { it + "%s" });
            Some((reader.text(name)?, ExternalLink { url: reader.text(&url)?, caption }))
        });
        Some(links.into_iter().collect())
    }

    fn other_projects(&mut self, value: &Value<'a>) -> Option<Vec<OtherProject>> {
        let entries = self.entries(value)?;
        Some(self.each(entries, |reader, [name, project]| {
            // Before Sphinx 8, a project could go without a name.
            let [url, places] = match project.kind() {
                Some(_) => reader.pair(project)?,
                None => [name.clone(), project.clone()],
            };
            let places =
                if places.kind().is_some() { reader.items(&places)? } else { vec![places] };
            let places = reader.each(places, Self::optional_text).into_iter().flatten();
            let inventories = places.filter(|it| !it.contains("://")).collect();
            Some(OtherProject { name: reader.text(name)?, url: reader.text(&url)?, inventories })
        }))
    }
}
