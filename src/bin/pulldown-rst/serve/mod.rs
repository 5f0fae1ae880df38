//! `serve`: the site from memory, as its files are now.
//!
//! One thread takes requests and changes in their order, so no answer is older than a change that
//! came before its request. A change only updates the project: a page is rendered when it is asked
//! for, and the terminal's mistakes are found on the side.

mod answers;
mod http;
mod inbox;
mod state;
mod terminal;
mod watch;

use std::io::{self, Write};
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::SystemTime;

use pulldown_rst::site::Site;

use self::answers::Answers;
use self::inbox::Inbox;
use self::state::State;
use self::terminal::Terminal;
use crate::args::ServeArgs;
use crate::lock::lock;
use crate::outcome::{Failure, Status};
use crate::project::{self, Purpose, Request};
use crate::report::{Mistakes, Topic};

pub fn run(args: &ServeArgs) -> Result<Status, Failure> {
    let (server, address) = http::listen(args.host, args.port)?;
    let mut inbox = Inbox::new(server, address.ip())?;
    let watch = inbox.watch.clone();
    args.site.template.iter().for_each(|path| lock(&watch).note(path, Purpose::Template));
    let (mut request, observer) =
        (Request::of_site(&args.site, args.out_dir.as_deref()), watch.clone());
    request.observer = Some(Arc::new(move |path, purpose| lock(&observer).note(path, purpose)));

    // Few pages are ever looked at, and parsing one again is quick. Kept pages would leave holes in
    // memory as edits replace them.
    request.memory_budget = Some(0);

    let mut state = State::open(&args.site, &request)?;
    announce(address);
    let mut terminal = Terminal::default();
    terminal.unchecked.extend(state.project.pages().map(|page| page.name().to_owned()));
    // A page that an earlier run has served is out of date too.
    let (start, mut count) =
        (SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros(), 0_u64);
    let (mut is_changed, mut paths) = (true, None);
    loop {
        let site = Site::new(&state.project, &state.options);
        let new_paths = Topic::new(Vec::from_iter(site.parts().flat_map(|part| part.paths())));
        is_changed |= paths.replace(new_paths) != Some(new_paths);
        if is_changed {
            count += 1;
            inbox.wake_pages();
        }
        let general = general_messages(&state, &site, args);
        terminal.show_general([state.obstacles(), general.clone()].concat());
        let (version, report) = (&format!("{start}-{count}"), &args.site.report);
        let answers = Answers { state: &state, site: &site, report, general: &general, version };
        let stop = AtomicBool::new(false);
        let changes = thread::scope(|scope| {
            if is_changed || !terminal.unchecked.is_empty() {
                scope.spawn(|| terminal.check(&state.project, report, &stop));
            }
            let changes = inbox.answer_until_change(&answers);
            stop.store(true, Ordering::Relaxed);
            changes
        })?;
        drop(site);
        if changes.settings {
            lock(&watch).renew();
        }
        let affected = state.update(&changes, &args.site, &request);
        is_changed = changes.settings
            || changes.template
            || changes.has_known_source
            || !affected.is_empty();
        terminal.unchecked.extend(affected);
    }
}

fn announce(mut address: SocketAddr) {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    // The preview is of use even if nobody reads this.
    let _ = writeln!(io::stdout(), "http://{address}");
}

/// The messages that belong to no page.
fn general_messages(state: &State, site: &Site<'_>, args: &ServeArgs) -> Vec<u8> {
    let (project, mistakes) = (&state.project, Mistakes::new(&args.site.report));
    let mut messages = state.settings_messages.clone();
    mistakes.of_problems(project, project.problems(), &mut messages);
    mistakes.of_problems(project, site.problems(), &mut messages);
    project::review(project, &args.site.settings, true, &mistakes, &mut messages);
    messages
}
