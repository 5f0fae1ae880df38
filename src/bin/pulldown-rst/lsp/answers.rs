//! The answer to each request.

use std::collections::HashMap;
use std::path::PathBuf;

use lsp_server::ErrorCode;
use lsp_types::request::{self as asked, Request};
use lsp_types::{self as lsp, ClientCapabilities, TextEdit};
use pulldown_rst::editor::{self, Target, View};
use pulldown_rst::lint::survey::real_path;
use pulldown_rst::project::Markup;
use pulldown_rst::{Document, format};
use serde_json::{Value, json};

use super::asking::{Asked, Refusal, Translator, about, at, buffer};
use super::buffers::Buffer;
use super::lines::Lines;
use super::publish::{Checked, Findings};
use super::workspace::Workspace;
use super::{terms, uri};

/// How many symbols a search gives.
const MOST_SYMBOLS: usize = 200;

/// What the editor can show.
#[derive(Clone, Copy)]
pub struct Abilities {
    markdown: bool,
    nested_symbols: bool,
}

impl Abilities {
    pub fn of(capabilities: &ClientCapabilities) -> Self {
        let text = capabilities.text_document.as_ref();
        let formats = text.and_then(|it| it.hover.as_ref()?.content_format.as_ref());
        let nested =
            text.and_then(|it| it.document_symbol.as_ref()?.hierarchical_document_symbol_support);
        Abilities {
            markdown: formats.is_some_and(|it| it.contains(&lsp::MarkupKind::Markdown)),
            nested_symbols: nested == Some(true),
        }
    }
}

pub fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": {"openClose": true, "change": lsp::TextDocumentSyncKind::INCREMENTAL, "save": true},
        "completionProvider": {"triggerCharacters": [":", "`", "|", "[", "<", "/", "#", "{", "(", "^"]},
        "definitionProvider": true,
        "referencesProvider": true,
        "hoverProvider": true,
        "renameProvider": {"prepareProvider": true},
        "codeActionProvider": {"codeActionKinds": [lsp::CodeActionKind::QUICKFIX]},
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "foldingRangeProvider": true,
        "documentLinkProvider": {},
        "documentFormattingProvider": true,
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
    })
}

type Answer<R> = Result<<R as Request>::Result, Refusal>;

pub fn answer(
    workspace: &mut Workspace<'_>,
    abilities: Abilities,
    method: &str,
    params: Value,
) -> Result<Value, Refusal> {
    fn with<R: Request>(
        params: Value,
        answer: impl FnOnce(R::Params) -> Answer<R>,
    ) -> Result<Value, Refusal> {
        Ok(serde_json::to_value(answer(serde_json::from_value(params)?)?)?)
    }
    use asked::*;
    workspace.settle();
    match method {
        Completion::METHOD => with::<Completion>(params, |it| {
            at(workspace, &it.text_document_position, |asked, offset| {
                Ok(Some(
                    terms::completions(editor::complete(asked.view, offset), &asked.lines).into(),
                ))
            })
        }),
        GotoDefinition::METHOD => with::<GotoDefinition>(params, |it| {
            at(workspace, &it.text_document_position_params, |asked, offset| {
                Ok(Some(asked.locations(&editor::definition(asked.view, offset)).into()))
            })
        }),
        References::METHOD => with::<References>(params, |it| {
            at(workspace, &it.text_document_position, |asked, offset| {
                let found = editor::references(asked.view, offset, it.context.include_declaration);
                Ok(Some(asked.locations(&found)))
            })
        }),
        HoverRequest::METHOD => with::<HoverRequest>(params, |it| {
            at(workspace, &it.text_document_position_params, |asked, offset| {
                let hover = editor::hover(asked.view, offset);
                Ok(hover.map(|hover| terms::hover(&hover, abilities.markdown, &asked.lines)))
            })
        }),
        PrepareRenameRequest::METHOD => with::<PrepareRenameRequest>(params, |it| {
            at(workspace, &it, |asked, offset| {
                let range = asked.lines.range(editor::renamable(asked.view, offset)?);
                Ok(Some(lsp::PrepareRenameResponse::Range(range)))
            })
        }),
        Rename::METHOD => with::<Rename>(params, |it| rename(workspace, &it)),
        CodeActionRequest::METHOD => {
            with::<CodeActionRequest>(params, |it| quick_fixes(workspace, &it))
        }
        DocumentSymbolRequest::METHOD => with::<DocumentSymbolRequest>(params, |it| {
            outline(workspace, &it.text_document.uri, abilities)
        }),
        WorkspaceSymbolRequest::METHOD => {
            with::<WorkspaceSymbolRequest>(params, |it| symbols(workspace, &it.query))
        }
        FoldingRangeRequest::METHOD => {
            with::<FoldingRangeRequest>(params, |it| folds(workspace, &it.text_document.uri))
        }
        DocumentLinkRequest::METHOD => {
            with::<DocumentLinkRequest>(params, |it| links(workspace, &it.text_document.uri))
        }
        Formatting::METHOD => {
            with::<Formatting>(params, |it| formatted(workspace, &it.text_document.uri))
        }
        _ => Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
    }
}

#[expect(clippy::mutable_key_type, reason = "a URI's hash is that of its text")]
fn rename(workspace: &mut Workspace<'_>, params: &lsp::RenameParams) -> Answer<asked::Rename> {
    at(workspace, &params.text_document_position, |asked, offset| {
        let edits = editor::rename(asked.view, offset, &params.new_name)?;
        let mut translator = Translator::new(asked.workspace, Some(asked.buffer));
        let mut changes = HashMap::<_, Vec<_>>::new();
        for (location, text) in &edits {
            let lsp::Location { uri, range } = translator.location(location).ok_or_else(|| {
                Refusal(
                    ErrorCode::RequestFailed,
                    "the name is also in a text that has no file".into(),
                )
            })?;
            changes.entry(uri).or_default().push(TextEdit::new(range, text.clone()));
        }
        Ok(Some(lsp::WorkspaceEdit::new(changes)))
    })
}

fn quick_fixes(
    workspace: &mut Workspace<'_>,
    params: &lsp::CodeActionParams,
) -> Answer<asked::CodeActionRequest> {
    let buffer = buffer(workspace, &params.text_document.uri)?;
    let mut all = Findings::new();
    let checked = Checked::new(workspace, vec![buffer.clone()]);
    let survey = checked.survey(workspace);
    for job in survey.jobs().iter().chain(survey.fragments()) {
        checked.run(workspace, &survey, job, &mut all);
    }
    // Editors mark the whole line of a diagnostic, so the cursor may be anywhere in it.
    let wanted = params.range.start.line..=params.range.end.line;
    let mut actions = Vec::new();
    let Some(found) = all.get(&buffer.key()) else { return Ok(Some(actions)) };
    let (text, lines) = found.text(Some(&buffer));
    for finding in found.findings.values() {
        let diagnostic = terms::diagnostic(&finding.diagnostic, &lines);
        if diagnostic.range.start.line > *wanted.end()
            || diagnostic.range.end.line < *wanted.start()
        {
            continue;
        }
        actions.extend(editor::quick_fixes(finding, text).into_iter().map(|fix| {
            let edits =
                fix.edits.into_iter().map(|(range, text)| TextEdit::new(lines.range(range), text));
            lsp::CodeActionOrCommand::CodeAction(lsp::CodeAction {
                title: fix.title,
                kind: Some(lsp::CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic.clone()]),
                edit: Some(lsp::WorkspaceEdit::new([(buffer.uri.clone(), edits.collect())].into())),
                is_preferred: Some(fix.is_certain),
                ..lsp::CodeAction::default()
            })
        }));
    }
    Ok(Some(actions))
}

fn outline(
    workspace: &mut Workspace<'_>,
    uri: &lsp::Uri,
    abilities: Abilities,
) -> Answer<asked::DocumentSymbolRequest> {
    about(workspace, uri, |Asked { view, lines, .. }| {
        let outline = editor::outline(view);
        let flat = |symbol: editor::Symbol| {
            let location = lsp::Location::new(uri.clone(), lines.range(symbol.whole.clone()));
            terms::flat_symbol(symbol, location)
        };
        Ok(Some(match abilities.nested_symbols {
            true => terms::nested_symbols(outline, lines).into(),
            false => Vec::from_iter(outline.into_iter().map(flat)).into(),
        }))
    })
}

fn symbols(workspace: &mut Workspace<'_>, query: &str) -> Answer<asked::WorkspaceSymbolRequest> {
    workspace.sources().iter().for_each(|real| workspace.read_manuals_for(real));
    workspace.find_lone();
    let mut found = Vec::new();
    for (_, manual) in &workspace.manuals {
        found.extend(editor::project_symbols(manual.project(), query, MOST_SYMBOLS));
    }
    for real in workspace.lone().iter().flat_map(|lone| lone.0.keys()) {
        let Some(file) = workspace.read(real).filter(|_| found.len() < MOST_SYMBOLS) else {
            continue;
        };
        let document = Document::with_options(&file.text, &workspace.options(Some(real)));
        found.extend(editor::symbols(&View::alone(&document), query));
    }
    let mut translator = Translator::new(workspace, None);
    let mut symbols = Vec::new();
    for symbol in &found {
        let Some(location) = translator.location(&symbol.location) else { continue };
        // A file beside a project may be a part of it too.
        let symbol = terms::flat_symbol(symbol.clone(), location);
        if !symbols.iter().any(|it: &lsp::SymbolInformation| {
            it.location == symbol.location && it.name == symbol.name
        }) {
            symbols.push(symbol);
        }
    }
    Ok(Some(lsp::WorkspaceSymbolResponse::Flat(symbols)))
}

fn folds(workspace: &mut Workspace<'_>, uri: &lsp::Uri) -> Answer<asked::FoldingRangeRequest> {
    about(workspace, uri, |Asked { view, lines, .. }| {
        let fold = |fold: editor::Fold| {
            let lsp::Range { start, end } = lines.range(fold.range);
            let kind = fold.is_comment.then_some(lsp::FoldingRangeKind::Comment);
            lsp::FoldingRange {
                start_line: start.line,
                end_line: end.line,
                kind,
                ..Default::default()
            }
        };
        Ok(Some(editor::folds(view).into_iter().map(fold).collect()))
    })
}

fn links(workspace: &mut Workspace<'_>, uri: &lsp::Uri) -> Answer<asked::DocumentLinkRequest> {
    about(workspace, uri, |Asked { workspace, view, lines, .. }| {
        let link = |link: editor::Link| {
            let target = match link.target {
                Target::Url(url) => uri::of_link(&url)?,
                Target::File(path) => workspace.uri_of(&real_path(&path))?,
                _ => return None,
            };
            Some(lsp::DocumentLink {
                range: lines.range(link.range),
                target: Some(target),
                tooltip: None,
                data: None,
            })
        };
        Ok(Some(editor::links(view).into_iter().filter_map(link).collect()))
    })
}

/// The lines that `fmt` would change.
fn formatted(workspace: &mut Workspace<'_>, uri: &lsp::Uri) -> Answer<asked::Formatting> {
    let Buffer { real, text: old, is_document, .. } = buffer(workspace, uri)?;
    let context = workspace.context(real.as_deref());
    let is_left_out = |real: &PathBuf| {
        context.config.excludes_from_fmt(real) || context.markup_of(real) == Some(Markup::Markdown)
    };
    if !is_document || real.as_ref().is_some_and(is_left_out) {
        return Ok(None);
    }
    let new =
        format::format(&old, &workspace.options(real.as_deref()), &context.config.format).text;
    let line = |number: usize| lsp::Position::new(number as u32, 0);
    let (diff, lines) = (similar::TextDiff::from_lines(old.as_str(), &new), Lines::new(&old));
    let changes = diff.ops().iter().filter(|it| it.tag() != similar::DiffTag::Equal);
    let edits = changes.map(|change| {
        let range = lsp::Range::new(line(change.old_range().start), line(change.old_range().end));
        TextEdit::new(
            lines.range(lines.offsets(range)),
            diff.new_slices()[change.new_range()].concat(),
        )
    });
    Ok(Some(edits.collect()))
}
