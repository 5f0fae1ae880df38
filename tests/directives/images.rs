use pulldown_rst::{Code, Level, Options};

use crate::{assert_errors, assert_mistakes, assert_trees, codes, tree, trusting};

#[test]
fn images() {
    assert_trees(
        &Options::default(),
        &[
            (
                r"
.. image:: maps/old
   town\ hall.png
   :alt: The *hall*
   :width: 50 %
   :height: 2.50cm
   :scale: 80%
   :align: Right
   :loading: lazy
   :class: map
   :name: hall
",
                r#"
<image align="right" alt="The *hall*" classes="map" height="2.5cm" ids="hall" loading="lazy" names="hall" scale="80" uri="maps/oldtown hall.png" width="50%">
"#,
            ),
            (
                "
.. image:: a.png
   :target: https://example.org/
.. image:: b.png
   :target: `Home page`_

.. _home page: index.html
",
                r#"
<reference refuri="https://example.org/">
    <image uri="a.png">
<reference name="Home page" refuri="index.html">
    <image uri="b.png">
<target ids="home-page" names="home\ page" refuri="index.html">
"#,
            ),
            (
                "
.. |star| image:: star.png
   :align: middle
",
                r#"
<substitution_definition names="star">
    <image align="middle" alt="star" uri="star.png">
"#,
            ),
        ],
    );
}

#[test]
fn figures() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. figure:: a.png
   :figwidth: 300
   :figclass: outer
   :figname: plan
   :class: inner
   :align: center

   The *caption*.

   The legend.
",
                r#"
<figure align="center" classes="outer" ids="plan" names="plan" width="300px">
    <image classes="inner" uri="a.png">
    <caption>
        The
        <emphasis>
            caption
        .
    <legend>
        <paragraph>
            The legend.
"#,
            ),
            (
                "
.. figure:: a.png

   ..

   Only a legend.
",
                r#"
<figure>
    <image uri="a.png">
    <legend>
        <paragraph>
            Only a legend.
"#,
            ),
            (
                "
.. figure:: a.png

   .. class:: small

   Caption.
",
                r#"
<figure>
    <image uri="a.png">
    <caption classes="small">
        Caption.
"#,
            ),
        ],
    );
}

#[test]
#[cfg(feature = "image-size")]
fn a_size_comes_from_the_file_if_it_may_be_read() {
    use pulldown_rst::{Document, Event, Tag};

    /// The header of a GIF file that is 40 pixels wide and 30 high.
    const FILES: &[(&str, &[u8])] = &[("dot.gif", b"GIF89a\x28\x00\x1e\x00\x00\x00\x00")];

    let input = ".. image:: dot.gif\n   :scale: 50";
    let document = Document::with_options(input, &trusting(FILES));
    let size = document.events().find_map(|event| match event {
        Event::Start(Tag::Image(image), _) => image.natural_size,
        _ => None,
    });
    assert_eq!(size, Some((40, 30)));
    assert_eq!(codes(input, &Options::default()), []);
    let verbose = crate::options(|options| options.report_level = Some(Level::Info));
    assert_eq!(codes(input, &verbose), [Code::UnknownImageSize]);

    let input = ".. figure:: dot.gif\n   :figwidth: image";
    assert!(tree(input, &trusting(FILES)).starts_with("<figure width=\"40px\">"));
    assert!(tree(input, &Options::default()).starts_with("<figure>"));
}

#[test]
#[cfg(feature = "image-size")]
fn a_file_is_found_as_a_browser_finds_it() {
    const FILES: &[(&str, &[u8])] = &[
        ("thé cup.svg", b"<svg width='20' height='10'/>"),
        ("100%25.svg", b"<svg width='30' height='10'/>"),
    ];
    for (uri, width) in [
        ("th%C3%A9%20cup.svg", 20),
        (r"thé\ cup.svg", 20),
        ("thé%20cup.svg?v=2#lid", 20),
        ("100%2525.svg", 30),
        ("100%25.svg", 30),
    ] {
        let figure = tree(&format!(".. figure:: {uri}\n   :figwidth: image"), &trusting(FILES));
        assert!(figure.starts_with(&format!("<figure width=\"{width}px\">")), "{uri}: {figure}");
    }
}

#[test]
fn scripts_need_trust() {
    assert_mistakes(
        &Options::default(),
        Level::Warning,
        &[
            (".. image:: Java Script:go()", Code::UnsafeUri, "Java Script:go()"),
            (".. figure:: data:image/svg+xml,a", Code::UnsafeUri, "data:image/svg+xml,a"),
        ],
    );
    let linked = ".. image:: a.png\n   :target: javascript:go()";
    assert_eq!(codes(linked, &Options::default()), [Code::UnsafeUri]);
    assert!(!tree(linked, &Options::default()).contains("go()"));
    assert_eq!(codes(linked, &trusting(&[])), []);
    assert_eq!(codes(".. image:: data:image/png;base64,AAAA", &Options::default()), []);
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. image:: a.png\n   :width: 3 kg", Code::InvalidOption, "3 kg"),
        (".. image:: a.png\n   :height: 50%", Code::InvalidOption, "50%"),
        (".. image:: a.png\n   :scale: -5", Code::InvalidOption, "-5"),
        (".. image:: a.png\n   :align: top", Code::InvalidOption, "top"),
        (".. image:: a.png\n   :loading: soon", Code::InvalidOption, "soon"),
        (".. image:: a.png\n   :target:", Code::InvalidOption, "target"),
        (".. figure:: a.png\n   :figwidth: wide", Code::InvalidOption, "wide"),
        (".. figure:: a.png\n\n   - item", Code::InvalidContent, "- item"),
    ]);
}

#[test]
fn an_unknown_target_leaves_only_a_link_to_its_diagnostic() {
    let input = ".. image:: a.png\n   :target: lost_";
    assert_eq!(codes(input, &Options::default()), [Code::UnknownTarget]);
    assert!(!crate::text(input, &Options::default()).contains("a.png"));
}
