//! Linking the pages of a project.

use pulldown_rst::project::{
    Inventory, InventoryEntry, ObjectType, Page, Project, Settings, Sources,
};
use pulldown_rst::{Attributes, BodyKind, Code, DirectiveSpec, Event, Options, Tag, TagEnd, html};

fn project(conf: &str, files: &[(&str, &str)]) -> Project {
    let (settings, diagnostics) = Settings::from_conf(conf, &[]);
    assert_eq!(diagnostics, []);
    Project::new(Sources::memory(files.iter().copied()), settings)
}

/// A page's links, each as `text -> destination`.
fn links(project: &Project, name: &str) -> Vec<String> {
    let (content, mut links, mut open) = (project.page(name).unwrap().read(), Vec::new(), None);
    for (event, _) in content.events() {
        match event {
            Event::Start(Tag::Reference { destination, .. }, _) => {
                let to = match &destination {
                    pulldown_rst::Destination::Id(id) => format!("#{id}"),
                    other => other.uri().unwrap().to_string(),
                };
                open = Some((String::new(), to));
            }
            Event::Text(text) => open.iter_mut().for_each(|(all, _)| all.push_str(&text)),
            Event::End(TagEnd::Reference) => {
                links.extend(open.take().map(|(text, to)| format!("{text} -> {to}")));
            }
            _ => {}
        }
    }
    links
}

fn text(project: &Project, name: &str) -> String {
    let content = project.page(name).unwrap().read();
    let pieces = content.events().map(|(event, _)| match event {
        Event::Text(text) => text.to_string(),
        Event::End(end) if !end.is_inline() => " ".into(),
        _ => String::new(),
    });
    Vec::from_iter(String::from_iter(pieces).split_whitespace()).join(" ")
}

fn codes(project: &Project, name: &str) -> Vec<Code> {
    project.page(name).unwrap().read().diagnostics().iter().map(|it| it.code).collect()
}

/// The links of a page with `references`, beside a page `api` with `definitions`.
#[track_caller]
fn resolved(conf: &str, definitions: &str, references: &str) -> Vec<String> {
    let api = format!(":orphan:\n\nAPI\n===\n\n{definitions}\n");
    let project = project(conf, &[("index.rst", references), ("api.rst", &api)]);
    assert_eq!((codes(&project, "index"), codes(&project, "api")), (vec![], vec![]));
    links(&project, "index")
}

#[test]
fn toctrees_give_the_order_the_numbers_and_the_lists() {
    let index = "Tea\n===\n\n.. toctree::\n   :numbered:\n   :glob:\n   :maxdepth: 2\n\n   \
                 ware/*\n   Shop <https://example.org>\n";
    let cups = "Cups\n====\n\nBig\n---\n\nHuge\n~~~~\n";
    let files = [("index.rst", index), ("ware/cups.rst", cups), ("ware/pots.rst", "Pots\n====")];
    let project = project("", &files);
    let expected = [
        "1. Cups -> ware/cups.html",
        "1.1. Big -> ware/cups.html#big",
        "2. Pots -> ware/pots.html",
        "Shop -> https://example.org",
    ];
    assert_eq!(links(&project, "index"), expected);
    let order = std::iter::successors(project.root(), |page| page.next()).map(Page::name);
    assert_eq!(Vec::from_iter(order), ["index", "ware/cups", "ware/pots"]);
    assert_eq!(project.page("ware/pots").unwrap().parent(), project.root());
}

#[test]
fn a_circle_of_toctrees_is_a_mistake_and_ends() {
    let page = |other| format!("Tea\n===\n\n.. toctree::\n   :numbered:\n\n   {other}\n");
    let project = project("", &[("index.rst", &page("cups")), ("cups.rst", &page("index"))]);
    assert_eq!(links(&project, "index"), ["1. Tea -> cups.html"]);
    assert!(codes(&project, "cups").contains(&Code::CircularToctree));
}

#[test]
fn the_standard_domain_has_sphinxs_anchors() {
    let definitions = ".. program:: brew\n.. option:: -t, --time=N\n.. envvar:: TEA\n\
                       .. glossary::\n\n   Green tea\n      Mild.\n\n\
                       .. math:: t = 3\n   :label: steep\n";
    let references = ":option:`brew --time` :envvar:`TEA` :term:`green tea` :eq:`steep` :any:`api`";
    let expected = [
        "brew --time -> api.html#cmdoption-brew-t",
        "TEA -> api.html#envvar-TEA",
        "green tea -> api.html#term-Green-tea",
        "(1) -> api.html#equation-steep",
        "API -> api.html",
    ];
    assert_eq!(resolved("", definitions, references), expected);
}

#[test]
fn python_names_are_looked_up_from_the_module_and_by_their_end() {
    let definitions = ".. module:: tea\n.. class:: Pot\n\n   .. method:: pour(cup)\n";
    let references = ":meth:`~tea.Pot.pour` :meth:`.pour` :mod:`tea`\n\n\
                      .. currentmodule:: tea\n.. function:: brew(pot: Pot)\n";
    let expected = [
        "pour() -> api.html#tea.Pot.pour",
        "pour() -> api.html#tea.Pot.pour",
        "tea -> api.html#module-tea",
        "Pot -> api.html#tea.Pot",
    ];
    assert_eq!(resolved("", definitions, references), expected);
}

#[test]
fn the_other_domains_have_sphinxs_anchors() {
    let definitions = ".. c:struct:: Cup\n\n   .. c:union:: @size\n\n      .. c:member:: int ml\n\n\
                       .. js:function:: tea.pour(cup)\n\
                       .. rst:directive:: brew\n                   steep\n\n   \
                       .. rst:directive:option:: time\n";
    let references = ":c:member:`Cup.@size.ml` :js:func:`tea.pour` :rst:dir:`brew:time`";
    let expected = [
        "Cup.[anonymous].ml -> api.html#c.Cup.@size.ml",
        "tea.pour() -> api.html#tea.pour",
        "brew:time -> api.html#directive-option-brew-time",
    ];
    assert_eq!(resolved("", definitions, references), expected);
}

#[test]
fn figures_are_numbered_across_pages() {
    let table = |name| format!(".. _{name}:\n.. list-table:: Stock\n\n   * - Tea\n");
    let index = format!(
        "{}\n:numref:`b` :numref:`No. %s <a>`\n\n.. toctree::\n   :hidden:\n\n   b\n",
        table("a")
    );
    let project = project("numfig = True", &[("index.rst", &index), ("b.rst", &table("b"))]);
    assert_eq!(links(&project, "index"), ["Table 2 -> b.html#b", "No. 1 -> #a"]);
}

#[test]
fn a_label_with_the_name_of_its_title_is_the_sections_anchor() {
    let cups = "Cups\n====\n\n.. _big_ones:\n\nBig ones\n--------\n\n.. _v3:\n\nPart 3\n------\n";
    let project = project("", &[("index.rst", cups)]);
    let anchors = project.root().unwrap().outline().into_iter().map(|entry| entry.anchor);
    assert_eq!(Vec::from_iter(anchors), ["cups", "big-ones", "part-3"]);
}

#[test]
fn settings_shape_the_text() {
    let conf = "release = '2'\ndefault_role = 'strong'\nrst_epilog = '.. |t| replace:: tea'";
    let page = ":orphan:\n\n\"|t|\" -- |release|\n\n.. only:: latex\n\n   Print.\n\n\
                .. confval:: size\n   :type: ``int``\n   :default: 3\n\n   How big.\n";
    let project = project(conf, &[("index.rst", page)]);
    assert_eq!(text(&project, "index"), "“tea” – 2 size Type int Default 3 How big.");
}

#[test]
fn extensions_add_links() {
    let conf = "extensions = ['sphinx.ext.autosectionlabel', 'sphinx.ext.extlinks']\n\
                extlinks = {'item': ('https://example.org/%s', 'item %s')}";
    let references = ":ref:`api` :item:`7` :func:`tea.brew`";
    let expected = [
        "API -> api.html#api",
        "item 7 -> https://example.org/7",
        "tea.brew() -> api.html#tea.brew",
    ];
    assert_eq!(resolved(conf, ".. function:: tea.brew", references), expected);
}

#[test]
fn one_projects_inventory_links_another_to_it() {
    let theirs = project("", &[("index.rst", ".. function:: pour()")]).inventory().to_bytes();
    let entries = Inventory::from_bytes(&theirs).unwrap().entries;
    let is_pour = |it: &InventoryEntry| (&*it.name, &*it.uri) == ("pour", "index.html#pour");
    assert!(entries.iter().any(is_pour), "{entries:?}");

    let conf = "extensions = ['sphinx.ext.intersphinx']\n\
                intersphinx_mapping = {'tea': ('https://example.org/', 'tea.inv')}";
    let sources = Sources::memory([("index.rst", b":func:`pour`".to_vec()), ("tea.inv", theirs)]);
    let ours = Project::new(sources, Settings::from_conf(conf, &[]).0);
    assert_eq!(links(&ours, "index"), ["pour() -> https://example.org/index.html#pour"]);
}

#[test]
fn markdown_pages_and_citations_link_across_pages() {
    let index = "Tea\n===\n\n[LU]_\n\n.. toctree::\n\n   news\n   books\n";
    let news = "# News\n\nSee [the books](books.rst).";
    let files =
        [("index.rst", index), ("news.md", news), ("books.rst", "Books\n=====\n\n.. [LU] Old.")];
    let project = project("extensions = ['myst_parser']", &files);
    assert_eq!(links(&project, "news"), ["the books -> books.html"]);
    assert_eq!(links(&project, "index"), ["News -> news.html", "Books -> books.html"]);
    let mut html = String::new();
    pulldown_rst::html::push_html(
        &mut html,
        project.root().unwrap().read().events().map(|it| it.0),
    );
    assert!(html.contains(r#"href="books.html#lu""#), "{html}");
}

#[test]
fn a_reference_that_leads_nowhere_keeps_its_text_and_gets_a_hint() {
    let project =
        project("", &[("index.rst", ".. _brewing:\n\nTea\n===\n\n:ref:`brewng` :func:`x`")]);
    assert_eq!(text(&project, "index"), "Tea brewng x()");
    let [mistake] = &project.root().unwrap().read().diagnostics()[..] else { panic!() };
    assert_eq!(mistake.hint.as_deref(), Some("did you mean `brewing`?"));
}

#[test]
fn the_caller_chooses_the_addresses() {
    let sources = Sources::memory([("a/b.rst", ":doc:`/c`"), ("c.rst", "C\n=")]);
    let builder = Project::builder(sources, Settings::default());
    assert_eq!(
        links(&builder.addresses(|name| format!("{name}/")).build(), "a/b"),
        ["C -> ../../c/"]
    );
}

#[test]
fn a_title_style_that_only_a_condition_has_used_is_free_again() {
    let page = "Tea\n===\n\n.. only:: html\n\n   Draft\n   ^^^^^\n\nCups\n----\n\nBig\n^^^\n\nPots\n----\n";
    let project = project("", &[("index.rst", page)]);
    let levels = project.root().unwrap().outline().into_iter().map(|entry| entry.level);
    assert_eq!(Vec::from_iter(levels), [1, 2, 2, 3, 2]);
}

#[test]
fn quotation_marks_follow_the_region() {
    let project = project("language = 'de_CH'", &[("index.rst", "\"Tee\"")]);
    assert_eq!(text(&project, "index"), "«Tee»");
}

#[test]
fn an_embedder_adds_kinds_labels_and_roles() {
    let mut options = Options::default();
    let card = DirectiveSpec::new(BodyKind::None).arguments(1, 0).handler(|directive, out| {
        let title = &directive.arguments[0];
        let mut attributes = Attributes::new().with_label_title(&*title.text);
        attributes.push_name("card");
        out.start_with(Tag::Container, attributes).start(Tag::Paragraph).markup(title);
        Ok(())
    });
    options.extensions.add_directive("card", card);
    options.extensions.add_role_handler("lost", |role, out| {
        let (target, span) = (role.content.text.clone(), role.content.span);
        out.start(Tag::CrossReference { role: "lost".into(), target, explicit_title: false, span });
        Ok(())
    });
    let mut settings = Settings::default();
    settings.object_types.push(ObjectType::new("blend", "blend"));
    let files = [
        ("a/index.rst", ":ref:`card` :blend:`chai` :shop:`north` :shop:`south` :lost:`key`"),
        ("b.rst", ".. card:: Prices\n.. blend:: chai"),
    ];
    let project = Project::builder(Sources::memory(files), settings)
        .options(options)
        .resolve_role("shop", |name| (name == "north").then(|| "shops.html#north".to_owned()))
        .build();
    let expected = [
        "Prices -> ../b.html#card",
        "chai -> ../b.html#blend-chai",
        "north -> ../shops.html#north",
    ];
    assert_eq!(links(&project, "a/index"), expected);
    assert_eq!(codes(&project, "a/index"), [Code::UnknownReference; 2]);
}

#[test]
fn links_between_pages_are_internal() {
    let index =
        ":doc:`cups` `them <cups.rst>`__ `afar <https://example.org>`__\n\n.. toctree:: cups";
    let (project, mut out) =
        (project("", &[("index.rst", index), ("cups.rst", "Cups\n====")]), String::new());
    html::push_html(&mut out, project.root().unwrap().read().events().map(|it| it.0));
    assert_eq!(out.matches(r#"class="reference internal" href="cups.html""#).count(), 3, "{out}");
    assert_eq!(out.matches("reference external").count(), 1);
}
