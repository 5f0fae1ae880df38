//! The library's values in the protocol's terms.

use lsp_types as lsp;
use pulldown_rst::editor::{Completions, Hover, Kind, Symbol};
use pulldown_rst::{Diagnostic, Level};

use super::lines::Lines;

pub fn diagnostic(diagnostic: &Diagnostic, lines: &Lines<'_>) -> lsp::Diagnostic {
    let Diagnostic { code, level, span, message, hint, .. } = diagnostic;
    lsp::Diagnostic {
        range: lines.range(span.range()),
        severity: Some(match level {
            Level::Info => lsp::DiagnosticSeverity::INFORMATION,
            Level::Warning => lsp::DiagnosticSeverity::WARNING,
            Level::Error | Level::Severe => lsp::DiagnosticSeverity::ERROR,
        }),
        code: Some(lsp::NumberOrString::String(code.as_str().into())),
        source: Some("pulldown-rst".into()),
        message: hint.as_ref().map_or_else(|| message.clone(), |hint| format!("{message}; {hint}")),
        ..lsp::Diagnostic::default()
    }
}

pub fn completions(completions: Completions, lines: &Lines<'_>) -> lsp::CompletionList {
    use lsp::CompletionItemKind as Icon;
    let range = lines.range(completions.range);
    let items = completions.items.into_iter().enumerate().map(|(rank, item)| lsp::CompletionItem {
        kind: Some(match item.kind {
            Kind::Directive | Kind::Role => Icon::KEYWORD,
            Kind::Option => Icon::PROPERTY,
            Kind::Language => Icon::ENUM_MEMBER,
            Kind::Page | Kind::File => Icon::FILE,
            Kind::Folder => Icon::FOLDER,
            Kind::Substitution => Icon::CONSTANT,
            Kind::Module => Icon::MODULE,
            Kind::Class => Icon::CLASS,
            Kind::Function => Icon::FUNCTION,
            Kind::Object => Icon::VARIABLE,
            _ => Icon::REFERENCE,
        }),
        detail: item.detail,
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(lsp::TextEdit::new(range, item.text).into()),
        label: item.name,
        ..lsp::CompletionItem::default()
    });
    lsp::CompletionList { is_incomplete: completions.is_partial, items: items.collect() }
}

/// A hover as Markdown in which the author's text stays text, or as plain text.
pub fn hover(hover: &Hover, is_markdown: bool, lines: &Lines<'_>) -> lsp::Hover {
    let escaped = |text: &str| {
        let marks = text.chars().flat_map(|c| [c.is_ascii_punctuation().then_some('\\'), Some(c)]);
        String::from_iter(marks.flatten())
    };
    let heading = match (is_markdown, hover.is_code) {
        (false, _) => hover.heading.clone(),
        (true, false) => format!("**{}**", escaped(&hover.heading)),
        (true, true) => {
            let longest = hover.heading.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            format!("{0}\n{1}\n{0}", "`".repeat(3.max(longest + 1)), hover.heading)
        }
    };
    let paragraph =
        hover.paragraph.as_deref().map(|it| if is_markdown { escaped(it) } else { it.into() });
    let value = Vec::from_iter([Some(heading), paragraph].into_iter().flatten()).join("\n\n");
    let kind = if is_markdown { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
    let contents = lsp::HoverContents::Markup(lsp::MarkupContent { kind, value });
    lsp::Hover { contents, range: Some(lines.range(hover.range.clone())) }
}

fn symbol_kind(kind: Kind) -> lsp::SymbolKind {
    match kind {
        Kind::Section => lsp::SymbolKind::STRING,
        Kind::Page => lsp::SymbolKind::FILE,
        Kind::Module => lsp::SymbolKind::MODULE,
        Kind::Class => lsp::SymbolKind::CLASS,
        Kind::Function => lsp::SymbolKind::FUNCTION,
        Kind::Object => lsp::SymbolKind::VARIABLE,
        Kind::Substitution => lsp::SymbolKind::CONSTANT,
        _ => lsp::SymbolKind::KEY,
    }
}

#[expect(deprecated, reason = "the field must be given")]
pub fn flat_symbol(symbol: Symbol, location: lsp::Location) -> lsp::SymbolInformation {
    let (name, kind) = (symbol.name, symbol_kind(symbol.kind));
    lsp::SymbolInformation {
        name,
        kind,
        tags: None,
        deprecated: None,
        location,
        container_name: symbol.detail,
    }
}

/// An outline as a tree.
#[expect(deprecated, reason = "the field must be given")]
pub fn nested_symbols(outline: Vec<Symbol>, lines: &Lines<'_>) -> Vec<lsp::DocumentSymbol> {
    /// Editors refuse JSON that is nested much further.
    const DEEPEST: usize = 30;
    let mut top = Vec::new();
    for symbol in outline {
        let mut siblings: &mut Vec<lsp::DocumentSymbol> = &mut top;
        for _ in 0..symbol.depth.min(DEEPEST) {
            let Some(last) = siblings.len().checked_sub(1) else { break };
            siblings = siblings[last].children.get_or_insert_default();
        }
        siblings.push(lsp::DocumentSymbol {
            name: symbol.name,
            detail: symbol.detail,
            kind: symbol_kind(symbol.kind),
            tags: None,
            deprecated: None,
            range: lines.range(symbol.whole),
            selection_range: lines.range(symbol.location.range),
            children: None,
        });
    }
    top
}
