//! A project of a few files through `build`. The byte 0xFF stands between the files.

#![no_main]

use std::collections::BTreeSet;
use std::num::NonZero;

use libfuzzer_sys::fuzz_target;
use pulldown_rst::Options;
use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::site::{self, Site};

const FILES: [&str; 6] = ["index.rst", "conf.py", "a.rst", "b/c.md", "tea.py", "b/A.rst"];

fuzz_target!(|bytes: &[u8]| {
    let sources =
        Sources::memory(FILES.into_iter().zip(bytes.splitn(FILES.len(), |&it| it == 0xFF)));
    let Ok((settings, _)) = Settings::read(&sources, &[], &[]) else { return };
    let mut reading = Options::default();
    (reading.soft_breaks, reading.limits.repeated_bytes) = (bytes.len().is_multiple_of(2), 1 << 14);
    let project = Project::builder(sources, settings).options(reading).threads(1).build();
    let mut options = site::Options::default();
    options.threads = NonZero::new(1);

    for site in [Site::new(&project, &options), Site::markdown(&project, &options)] {
        let mut paths = BTreeSet::new();
        for part in site.parts() {
            for path in part.paths() {
                let is_inside = path.split('/').all(|it| !matches!(it, "" | "." | ".."));
                assert!(is_inside, "{path:?} leads out of the site");
                assert!(paths.insert(path.to_lowercase()), "two files are {path:?}");
            }
            let made = part.make().expect("the built-in template works");
            let Some(content) = &made.content else { continue };
            for diagnostic in &made.diagnostics {
                let source = content.source(diagnostic.span.source()).expect("it has a source");
                assert!(source.text().get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
            }
        }
    }
});
