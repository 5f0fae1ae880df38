//! A project as Markdown files that link to each other.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::Path;
use std::sync::Mutex;

use pulldown_rst::project::{Page, Project};
use pulldown_rst::{Destination, Event, Render, Tag, cmark};

use super::folder::Folder;
use super::{body, copies, run_all};
use crate::args::{ConvertArgs, DialectName, SettingsArgs, Writer};
use crate::files::{self, Reads};
use crate::outcome::{Failure, Status};
use crate::parallel::lock;
use crate::project::Request;
use crate::report::Mistakes;

/// The folder of the project that the command line asks to convert to Markdown, if it does.
pub fn project_folder(args: &ConvertArgs) -> Option<&Path> {
    let [folder] = args.paths.as_slice() else { return None };
    let is_project = match args.reading.syntax.dialect() {
        DialectName::Sphinx => folder.is_dir(),
        _ => folder.join("conf.py").is_file(),
    };
    (args.writer == Writer::Markdown && is_project).then_some(folder)
}

pub fn convert(args: &ConvertArgs, folder: &Path, out_dir: &Path) -> Result<Status, Failure> {
    let (reads, mistakes) = (Reads::default(), Mistakes::new(&args.report));
    let request = Request {
        folder,
        out_dir,
        extension: args.writer.extension(),
        settings: &SettingsArgs::default(),
        trust: &args.reading.trust,
        limits: &args.reading.limits,
        jobs: args.folders.jobs,
    };
    let project = request.open(&reads, &mistakes, &mut io::stderr())?;
    let (pages, threads) = (Vec::from_iter(project.pages()), args.folders.jobs);
    let anchors = Mutex::new(HashMap::<_, HashSet<_>>::new());
    run_all(&pages, threads, |page, _| {
        let found = linked_anchors(&project, *page);
        let anchors = &mut *lock(&anchors);
        found.into_iter().for_each(|(name, id)| _ = anchors.entry(name).or_default().insert(id));
        Ok(())
    });

    files::tidy_on_signals();
    let out = Folder::create(out_dir, reads)?;
    let writing = run_all(&pages, threads, |page, messages| {
        let (content, mut options) = (page.read(), cmark::Options::default());
        options.language = content.options().language;
        options.linked_ids = Some(lock(&anchors).remove(page.name()).unwrap_or_default());
        let mut writer = cmark::Writer::with_options(options);
        let mut report = mistakes.of_page(&content, messages);
        body::for_readers(&content, project.settings(), &mut report, |event, span| {
            writer.push(event, span)
        });
        out.write(page.address(), writer.finish().as_bytes())
    });
    let copies =
        copies::List::new(&project, out_dir, request.trust).finish(&mistakes, &mut io::stderr());
    let copying = run_all(&copies, threads, |it, say| it.run(&project, &out, &mistakes, say));
    Ok(writing.max(copying).max(mistakes.status(args.halt(), args.exit_status())))
}

/// The anchors that a page links to, each with the name of its page.
fn linked_anchors<'p>(project: &'p Project, page: Page<'p>) -> Vec<(&'p str, String)> {
    let (content, mut found) = (page.read(), Vec::new());
    let events = content.events().map(|(event, span)| {
        if let Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, _) = &event
            && let Some((path, anchor)) = uri.split_once('#')
            && let Some(target) = follow(project, page, path)
        {
            found.push((target.name(), unescape(anchor)));
        }
        (event, span)
    });
    let own = cmark::linked_ids(events);
    found.extend(own.into_iter().chain([body::NOTE.to_owned()]).map(|id| (page.name(), id)));
    found
}

/// The page that a relative URL on `page` leads to.
fn follow<'p>(project: &'p Project, page: Page<'p>, url: &str) -> Option<Page<'p>> {
    if url.is_empty() {
        return Some(page);
    }
    let (path, mut parts) = (unescape(url.strip_suffix(".md")?), Vec::new());
    parts.extend(page.name().split('/'));
    parts.pop();
    for part in path.split('/').filter(|part| *part != ".") {
        if part == ".." { _ = parts.pop()? } else { parts.push(part) }
    }
    project.page(&parts.join("/"))
}

fn unescape(url: &str) -> String {
    let (mut bytes, mut pieces) = (Vec::new(), url.split('%'));
    bytes.extend(pieces.next().into_iter().flat_map(str::bytes));
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
