//! Links to trackers, prompts, change logs, diagrams and admonitions that fold.

use crate::manual::{Manual, listing};
use crate::sandbox::assert_has;

#[test]
fn roles_link_to_the_tracker() {
    let issues = Manual { conf: "issues_github_path = 'tea/pot'", ..listing("sphinx_issues") };
    for (role, path, text) in [
        (":issue:`7`", "tea/pot/issues/7", "#7"),
        (":issue:`#7`", "tea/pot/issues/7", "#7"),
        (":issue:`1, 2`", "tea/pot/issues/2", "#2"),
        (":pr:`cup/lid#8`", "cup/lid/pull/8", "cup/lid#8"),
        (":pr:`The fix <8>`", "tea/pot/pull/8", "The fix"),
        (":commit:`0123456789`", "tea/pot/commit/0123456789", "&#64;0123456"),
        (":user:`brewer`", "sponsors/brewer", "&#64;brewer"),
    ] {
        issues.rst(role).shows(&[&format!("<a href='https://github.com/{path}'>{text}</a>")]);
    }
    issues.md("{pypi}`tea`").shows(&["<a href='https://pypi.org/project/tea'>tea</a>"]);
}

#[test]
fn a_tracker_may_be_anywhere_but_must_be_known() {
    let conf = "issues_pr_uri = 'https://t.example/{group}/{project}/-/{pr}'\nissues_pr_prefix = '!'\n\
        issues_default_group_project = 'a/b/c'\nissues_uri = 'https://t.example/{issue}'";
    let issues = Manual { conf, ..listing("sphinx_issues") };
    issues
        .rst(":pr:`3` :issue:`4`")
        .shows(&["'https://t.example/a/b/c/-/3'>!3<", "'https://t.example/4'>#4<"]);
    issues.rst(":issue:`x/y#4`").reports(&["invalid-role-content x/y#4"]);
    listing("sphinx_issues").rst(":issue:`4`").reports(&["invalid-role-content 4"]);
}

#[test]
fn a_prompt_stands_before_each_command() {
    let prompt = |text| format!("<span class='prompt'>{text} </span>");
    let (dollar, hash, prompts) = (prompt("$"), prompt("#"), listing("sphinx-prompt"));
    prompts
        .rst(".. prompt:: bash\n\n   a \\\n     b\n   c")
        .shows(&[&format!("{dollar}a \\\n  b\n{dollar}c<")]);
    prompts
        .md("```{prompt} bash $,# auto\n$ a\nout\n# b\n```")
        .shows(&[&format!("{dollar}a\nout\n{hash}b<")]);
    prompts.rst(".. prompt:: text\n   :prompts: (tea) <\n\n   a").shows(&[&prompt("(tea) &lt;")]);
}

#[test]
fn earlier_changes_are_sorted_and_folded() {
    let text = ".. versionadded:: 1.9\n.. versionchanged:: 2.0.0\n.. deprecated:: 1.5\n.. versionchanged:: 1.10\n\n\
        Text.\n\n.. versionadded:: 2.1rc1";
    let outline = |conf| {
        let page = Manual { conf, ..listing("sphinxcontrib.log_cabinet") }.rst(text);
        let marked = page.html.replace("<details", " ( <").replace("</details>", " ) ");
        let words = marked.split([' ', '<', '>']).map(|word| word.trim_end_matches('.'));
        Vec::from_iter(words.filter(|it| it.starts_with(['1', '2', '(', ')']))).join(" ")
    };
    assert_eq!(outline("version = '2.0'"), "2.0.0 1.5 ( 1.10 1.9 ) 2.1rc1");
    assert_eq!(outline("log_cabinet_collapse_all = True"), "( 2.0.0 1.10 1.9 1.5 ) ( 2.1rc1 )");
}

#[test]
fn a_diagram_keeps_its_source_for_a_script() {
    let conf = "html_js_files = ['draw.js']";
    let mermaid = Manual { conf, ..listing("sphinxcontrib.mermaid") };
    mermaid.md("```{mermaid}\n:caption: The *way*\n:name: way\nA --> B\n```\n{ref}`way`").shows(&[
        "<figure class='diagram' id='way'><pre class='mermaid literal-block'>A --&gt; B</pre>",
        "<a href='#way'>The way</a>",
    ]);
    let graphviz = Manual { conf, ..listing("sphinx.ext.graphviz") };
    graphviz
        .rst(".. digraph:: g\n   :layout: neato\n\n   a -> b")
        .shows(&["'graphviz layout-neato literal-block'>digraph g {\na -&gt; b\n}<"]);
    graphviz.md("```{graphviz} tea.dot\n```").shows(&["'graphviz literal-block'>a -&gt; b"]);
    graphviz.rst(".. graphviz:: gone.dot").reports(&["unreadable-file gone.dot"]);
    graphviz.rst(".. graphviz::").reports(&["invalid-content graphviz"]);
}

#[test]
fn diagrams_that_nothing_draws_are_reported_once() {
    let page = listing("sphinxcontrib.mermaid").rst(".. mermaid::\n\n   A\n\n.. mermaid::\n\n   B");
    assert_has(&page.reports(&["omitted-content mermaid"]).html, ">B</pre>");
}

#[test]
fn an_admonition_can_fold() {
    listing("").rst(".. tip:: Hot.\n   :collapsible: closed\n\n.. admonition:: Own\n   :collapsible:\n\n   Cold.").shows(&[
        "<details class='admonition tip'><summary class='admonition-title'>Tip</summary><p>Hot.</p></details>",
        "open='open'><summary class='admonition-title'>Own</summary><p>Cold.</p></details>",
    ]);
    listing("").rst(".. tip:: Hot.\n   :collapsible: shut").reports(&["invalid-option shut"]);
}
