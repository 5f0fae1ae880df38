//! The requests and the changes of files, in their order.

use std::collections::VecDeque;
use std::net::IpAddr;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{io, mem, thread};

use tiny_http::{Request, Server};

use super::answers::{Answers, CHANGES};
use super::http::{self, Answer};
use super::watch::{Changes, Watch};
use crate::lock::lock;
use crate::outcome::Failure;

/// Saving a file takes several steps. They are over when none has come for this long.
const CALM: Duration = Duration::from_millis(10);
const LONGEST_UNREST: Duration = Duration::from_millis(300);

/// After this long, a page that waits for a change is told to ask again. It may have been closed.
const LONGEST_WAIT: Duration = Duration::from_secs(20);

enum Happening {
    Request(Box<Request>),
    /// `None` stands for any change at all.
    Change(Option<notify::Event>),
    End(io::Error),
}

pub struct Inbox {
    receiver: Receiver<Happening>,
    pub watch: Arc<Mutex<Watch>>,
    /// The requests that wait for their answer, as they do while files are changing.
    requests: VecDeque<Request>,
    /// The pages that wait for the next change, and since when.
    waiting: VecDeque<(Request, Instant)>,
}

impl Inbox {
    /// `own` is the address that the server listens on.
    pub fn new(server: Server, own: IpAddr) -> Result<Self, Failure> {
        let (sender, receiver) = mpsc::channel();
        let changed = sender.clone();
        let watch = Watch::new(move |event| _ = changed.send(Happening::Change(event)))?;
        thread::spawn(move || accept(&server, own, &sender));
        let (requests, waiting) = Default::default();
        Ok(Inbox { receiver, watch: Arc::new(Mutex::new(watch)), requests, waiting })
    }

    /// Tells the open pages to reload.
    pub fn wake_pages(&mut self) {
        self.waiting.drain(..).for_each(|(request, _)| Answer::text(200, "").send(request));
    }

    pub fn answer_until_change(&mut self, answers: &Answers<'_>) -> Result<Changes, Failure> {
        let mut changes = Changes::default();
        while changes.is_empty() {
            mem::take(&mut self.requests).into_iter().for_each(|it| self.answer(it, answers));
            while let Some((request, _)) =
                self.waiting.pop_front_if(|it| it.1.elapsed() > LONGEST_WAIT)
            {
                Answer::text(204, "").send(request);
            }
            self.receive(LONGEST_WAIT / 4, &mut changes)?;
        }
        let (start, mut last) = (Instant::now(), Instant::now());
        while let Some(rest) = CALM.checked_sub(last.elapsed()) {
            if self.receive(rest, &mut changes)? && start.elapsed() < LONGEST_UNREST {
                last = Instant::now();
            }
        }
        Ok(changes)
    }

    /// Waits for something to happen, and returns whether it is a change that matters.
    fn receive(&mut self, timeout: Duration, changes: &mut Changes) -> Result<bool, Failure> {
        match self.receiver.recv_timeout(timeout) {
            Ok(Happening::Request(request)) => self.requests.push_back(*request),
            Ok(Happening::Change(Some(event))) => {
                return Ok(lock(&self.watch).judge(&event, changes));
            }
            Ok(Happening::Change(None)) => changes.settings = true,
            Ok(Happening::End(error)) => {
                return Err(Failure::new(format!("can't take connections: {error}")));
            }
            Err(_) => {}
        }
        Ok(false)
    }

    fn answer(&mut self, request: Request, answers: &Answers<'_>) {
        let answer = match http::split_url(request.url()) {
            Some((address, query)) if address == CHANGES => {
                if query.strip_prefix('?') == Some(answers.version) {
                    return self.waiting.push_back((request, Instant::now()));
                }
                Answer::text(200, "")
            }
            Some((address, query)) => answers.get(request.url(), &address, query),
            None => Answer::text(400, ""),
        };
        answer.send(request);
    }
}

fn accept(server: &Server, own: IpAddr, sender: &Sender<Happening>) {
    loop {
        match server.recv() {
            Ok(request) if let Some(refusal) = http::refusal(&request, own) => {
                refusal.send(request)
            }
            Ok(request) => _ = sender.send(Happening::Request(Box::new(request))),
            Err(error) => return drop(sender.send(Happening::End(error))),
        }
    }
}
