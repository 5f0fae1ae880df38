//! The loop: one event at a time, and diagnostics whenever none is waiting.
//!
//! So a burst of keystrokes costs one check, and an answer always knows of all edits before it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::Receiver;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{InitializeParams, LogMessageParams, MessageType};
use serde_json::{Value, json};

use super::answers::{self, Abilities};
use super::asking::Refusal;
use super::publish::Publisher;
use super::transport::{self, Event};
use super::uri;
use super::watch::Watch;
use super::workspace::Workspace;
use crate::outcome::{Failure, Status};

#[derive(Clone, Copy)]
enum Phase {
    Starting,
    Running(Abilities),
    ShutDown,
}

struct Server<'a> {
    workspace: Workspace<'a>,
    watch: Watch,
    publisher: Publisher,
    phase: Phase,
    /// Whether anything has changed since all diagnostics were published.
    is_stale: bool,
}

pub fn serve(
    workspace: Workspace<'_>,
    watch: Watch,
    events: &Receiver<Event>,
) -> Result<Status, Failure> {
    let (publisher, phase) = (Publisher::default(), Phase::Starting);
    let mut server = Server { workspace, watch, publisher, phase, is_stale: false };
    loop {
        let mut next = events.try_recv().ok();
        if next.is_none() || matches!(next, Some(Event::Closed)) {
            server.publish(&mut || {
                next = next.take().or_else(|| events.try_recv().ok());
                next.as_ref().is_some_and(|event| !matches!(event, Event::Closed))
            })?;
        }
        match next.or_else(|| events.recv().ok()).unwrap_or(Event::Closed) {
            Event::Message(Message::Request(request)) => transport::send(server.respond(request))?,
            Event::Message(Message::Notification(it)) if it.method == told::Exit::METHOD => {
                // The protocol asks for a failure if `shutdown` didn't come first.
                let is_orderly = matches!(server.phase, Phase::ShutDown);
                return Ok(server.end(if is_orderly { Status::Success } else { Status::Rejected }));
            }
            Event::Message(Message::Notification(notification)) => server.hear(notification)?,
            Event::Message(Message::Response(_)) => {}
            Event::Malformed(id, code, reason) => transport::refuse(&id, code, &reason)?,
            Event::Disk(paths) => {
                for path in paths {
                    server.watch.forget(&path);
                    server.workspace.touch(&path);
                }
                server.is_stale = true;
            }
            Event::Overflow => {
                server.workspace.reset();
                server.is_stale = true;
            }
            Event::Closed => return Ok(server.end(Status::Success)),
        }
    }
}

impl Server<'_> {
    fn end(self, status: Status) -> Status {
        // One thread would take long to free what many have read.
        std::mem::forget(self);
        status
    }

    /// Runs `work`. After a fault of ours in it, all that was read is read anew.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let outcome = catch_unwind(AssertUnwindSafe(|| work(self))).ok();
        if outcome.is_none() {
            self.workspace.reset();
        }
        outcome
    }

    /// Brings the diagnostics up to date, until `is_awaited` says that other work has come.
    fn publish(&mut self, is_awaited: &mut dyn FnMut() -> bool) -> Result<(), Failure> {
        if !self.is_stale || !matches!(self.phase, Phase::Running(_)) {
            return Ok(());
        }
        let outcome = self.guarded(|Server { workspace, watch, publisher, .. }| {
            // A new folder is watched before it is read, so that no change falls in between.
            workspace.take_folders().iter().for_each(|folder| watch.add(folder));
            workspace.settle();
            workspace.take_folders().iter().for_each(|folder| watch.add(folder));
            publisher.publish(workspace, is_awaited)
        });
        self.is_stale = matches!(outcome, Some(Ok(false)));
        match outcome {
            Some(outcome) => outcome.map(drop),
            None => log("a fault in pulldown-rst kept the diagnostics from being updated".into()),
        }
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code, reason: &str| Err(Refusal(code, reason.into()));
        let outcome = match (self.phase, &*method) {
            (Phase::Starting, Initialize::METHOD) => self.initialize(params),
            (Phase::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server is shut down"),
            (_, Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "the server is initialized already")
            }
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running(abilities), method) => {
                let outcome = self.guarded(|Server { workspace, watch, .. }| {
                    let outcome = answers::answer(workspace, abilities, method, params);
                    workspace.take_folders().iter().for_each(|folder| watch.add(folder));
                    outcome
                });
                outcome.unwrap_or_else(|| {
                    refuse(ErrorCode::InternalError, "pulldown-rst has a fault here")
                })
            }
        };
        match outcome {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, reason)) => Response::new_err(id, code as i32, reason),
        }
    }

    fn initialize(&mut self, params: Value) -> Result<Value, Refusal> {
        let params: InitializeParams = serde_json::from_value(params)?;
        #[expect(deprecated, reason = "some editors give nothing else")]
        let root =
            params.root_uri.as_ref().and_then(uri::path_of).or(params.root_path.map(Into::into));
        let folders = params.workspace_folders.iter().flatten();
        let folders = Vec::from_iter(folders.filter_map(|folder| uri::path_of(&folder.uri)));
        self.workspace
            .change_folders(if folders.is_empty() { Vec::from_iter(root) } else { folders }, &[]);
        self.phase = Phase::Running(Abilities::of(&params.capabilities));
        let info = json!({"name": "pulldown-rst", "version": env!("CARGO_PKG_VERSION")});
        Ok(json!({"capabilities": answers::capabilities(), "serverInfo": info}))
    }

    fn hear(&mut self, Notification { method, params }: Notification) -> Result<(), Failure> {
        if !matches!(self.phase, Phase::Running(_)) {
            return Ok(());
        }
        match self.guarded(|server| change(&mut server.workspace, &method, params)) {
            Some(Ok(has_changed)) => self.is_stale |= has_changed,
            Some(Err(error)) => log(format!("`{method}` is passed over: {error}"))?,
            None => log(format!("pulldown-rst has a fault in `{method}`"))?,
        }
        Ok(())
    }
}

/// Tells the workspace what the editor has told. Returns whether that is a change.
fn change(workspace: &mut Workspace<'_>, method: &str, params: Value) -> serde_json::Result<bool> {
    fn read<N: told::Notification>(params: Value) -> serde_json::Result<N::Params> {
        serde_json::from_value(params)
    }
    match method {
        told::DidOpenTextDocument::METHOD => {
            workspace.open(read::<told::DidOpenTextDocument>(params)?.text_document);
        }
        told::DidChangeTextDocument::METHOD => {
            workspace.edit(read::<told::DidChangeTextDocument>(params)?)
        }
        told::DidCloseTextDocument::METHOD => {
            workspace.close(&read::<told::DidCloseTextDocument>(params)?.text_document.uri);
        }
        told::DidSaveTextDocument::METHOD => {
            let saved = read::<told::DidSaveTextDocument>(params)?.text_document.uri;
            uri::path_of(&saved).iter().for_each(|path| workspace.touch(path));
        }
        told::DidChangeWatchedFiles::METHOD => {
            let changes = read::<told::DidChangeWatchedFiles>(params)?.changes;
            changes
                .iter()
                .filter_map(|it| uri::path_of(&it.uri))
                .for_each(|path| workspace.touch(&path));
        }
        told::DidChangeWorkspaceFolders::METHOD => {
            let event = read::<told::DidChangeWorkspaceFolders>(params)?.event;
            let [added, removed] = [event.added, event.removed].map(|folders| {
                Vec::from_iter(folders.iter().filter_map(|it| uri::path_of(&it.uri)))
            });
            workspace.change_folders(added, &removed);
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn log(message: String) -> Result<(), Failure> {
    transport::notify::<told::LogMessage>(LogMessageParams { typ: MessageType::ERROR, message })
}
