//! `sphinx_prompt`: commands with a prompt before each, which isn't copied with them.

use crate::event::Prompt;
use crate::sphinx::parts::{Outcome, class, plain};
use crate::{BodyKind, Code, Diagnostic, Directive, Expansion, Extensions, Tag};

/// How long the prompts may be, since each line repeats one and may try all.
const LONGEST: usize = 200;

pub fn register(extensions: &mut Extensions) {
    let spec = plain(BodyKind::Literal, "language modifiers prompts").arguments(0, 3);
    extensions.add_directive("prompt", spec.handler(prompt));
}

fn prompt<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let part = |name, place| directive.option(name).or(directive.arguments.get(place));
    let language = part("language", 0).map_or("text".into(), |it| it.text.clone());
    let prompts = match part("prompts", 1) {
        Some(given) if given.text.len() > LONGEST => {
            let message = format!("the prompts are longer than the limit of {LONGEST} bytes");
            return Err(Diagnostic::new(Code::LimitExceeded, given.span, message).into());
        }
        Some(given) => &given.text,
        None => usual_prompt(&language),
    };
    let modifiers = part("modifiers", 2).map_or("", |it| &it.text);
    let is_typed = modifiers.split(',').any(|modifier| modifier.trim() == "auto");

    out.start_with(Tag::CodeBlock { language: Some(language.clone()) }, class("commands"));
    let mut goes_on = false;
    for (index, line) in out.lines().into_iter().enumerate() {
        if index > 0 {
            out.text("\n");
        }
        let prompt = match is_typed {
            true => prompts.split(',').find(|it| !it.is_empty() && line.text.starts_with(it)),
            false => Some(prompts).filter(|it| !it.is_empty() && !goes_on && !line.text.is_empty()),
        };
        goes_on = line.text.ends_with('\\') && matches!(&*language, "bash" | "python");
        let Some(prompt) = prompt else {
            out.written(line);
            continue;
        };
        out.start_with(Tag::Inline, class("prompt").with_data(Prompt));
        out.text(format!("{prompt} ")).end();
        let rest = if is_typed { &line.text[prompt.len()..] } else { &line.text };
        let rest = rest.strip_prefix(' ').filter(|_| is_typed).unwrap_or(rest);
        out.written(line.slice(line.text.len() - rest.len()..line.text.len()));
    }
    Ok(())
}

fn usual_prompt(language: &str) -> &'static str {
    match language {
        "bash" => "$",
        "batch" => "C:\\>",
        "powershell" => "PS C:\\>",
        _ => "",
    }
}
