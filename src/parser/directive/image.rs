//! `image` and `figure`.

use super::{Call, Held, Outcome, Shape, Standard, value};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{
    Align, Attributes, CowStr, Destination, Image, Loading, Span, Spanned, Tag, TagEnd,
};
use crate::parser::block::Context;
use crate::parser::host::ImageFile;
use crate::parser::input::Block;
use crate::parser::machine::Machine;
use crate::parser::syntax::{join_uri, link_block};
use crate::parser::tape::{Token, elements, inside};

const FIGURE_OPTIONS: &[&str] = &[
    "figclass", "figname", "figwidth", "align", "alt", "class", "height", "loading", "name",
    "scale", "target", "width",
];
const IMAGE_OPTIONS: &[&str] = FIGURE_OPTIONS.split_at(3).1;

pub(super) const IMAGE: Standard =
    Standard { shape: Shape::TEXT.options(IMAGE_OPTIONS), run: image };
pub(super) const FIGURE: Standard =
    Standard { shape: Shape::TEXT.options(FIGURE_OPTIONS).content(), run: figure };

fn image<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let is_inline = call.site.substitution.is_some();
    let align = call.get("align", if is_inline { value::vertical } else { value::horizontal })?;
    Picture::read(machine, call, align)?.add(machine, call.span);
    machine.flush_messages();
    Ok(())
}

fn figure<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let align = call.get("align", value::horizontal)?;
    let attributes = call.attributes_from("figclass", "figname")?;
    let given_width = call.get("figwidth", figure_width)?;
    let picture = Picture::read(machine, call, None)?;
    let width = given_width.and_then(|width| {
        let own = || image_file(machine, call, &picture.image.uri)?.size;
        width.or_else(|| own().map(|(width, _)| format!("{width}px").into()))
    });
    machine.tape.start_with(Tag::Figure { align, width }, attributes, call.span);
    let head_end = call.options.last().map_or(picture.image.span, |(_, part)| part.value.span).end;
    picture.add(machine, Span { end: head_end, ..call.span });
    machine.defer_messages();
    machine.hold(Held::Figure(Figure { span: call.span, lines: call.lines }));
    machine.push_body(call.content, Context::Nested);
    Ok(())
}

/// A width, or `None` for that of the image's file.
fn figure_width(text: &str) -> value::Converted<Option<CowStr<'static>>> {
    if text.eq_ignore_ascii_case("image") {
        return Ok(None);
    }
    let width = value::length_or_percentage(text)
        .map_err(|_| "a length such as `200px` or `20em`, a percentage, or `image`")?;
    let is_bare = width.ends_with(|c: char| c.is_ascii_digit());
    Ok(Some(if is_bare { format!("{width}px").into() } else { width }))
}

fn image_file<'a>(machine: &Machine<'a>, call: &Call<'_, 'a>, uri: &str) -> Option<ImageFile<'a>> {
    machine.options.loader.as_ref().and(call.site.host)?.image(uri, machine.input.source().id)
}

/// An image, and the link around it.
struct Picture<'a> {
    image: Box<Image<'a>>,
    attributes: Attributes<'a>,
    target: Option<Spanned<'a>>,
}

impl<'a> Picture<'a> {
    fn read(machine: &mut Machine<'a>, call: &Call<'_, 'a>, align: Option<Align>) -> Outcome<Self> {
        let Spanned { text: uri, span } = call.argument();
        let alt = call.option("alt").map(|alt| alt.value.text.clone());
        let mut image = Box::new(Image {
            span,
            alt: alt.or_else(|| call.site.substitution.clone()),
            width: call.get("width", value::length_or_percentage)?,
            height: call.get("height", value::length)?,
            scale: call.get("scale", value::percentage)?,
            align,
            loading: call.get("loading", |text| {
                value::keyword(text, Loading::from_keyword).ok_or("`embed`, `link` or `lazy`")
            })?,
            ..Image::new(uri.map(join_uri))
        });
        let attributes = call.attributes()?;
        call.get("target", value::text)?;
        crate::parser::trust::vet_image(&image, &machine.options)?;
        if image.loading == Some(Loading::Embed)
            && let Some(file) = image_file(machine, call, &image.uri)
        {
            machine.allowance.include(file.bytes.len(), span)?;
            image.data = Some(file.bytes.to_vec());
        }
        if image.scale.is_some() && (image.width.is_none() || image.height.is_none()) {
            image.natural_size = image_file(machine, call, &image.uri).and_then(|file| file.size);
            let has_size =
                image.natural_size.is_some() || image.width.is_some() || image.height.is_some();
            if !has_size && call.site.host.is_some() {
                let message = "this image isn't scaled, since its own size can't be read";
                let diagnostic = Diagnostic::new(Code::UnknownImageSize, span, message);
                machine.messages.push(diagnostic.with_hint("give it a `:width:` or a `:height:`"));
            }
        }
        let target = call.option("target").map(|target| target.value.clone());
        Ok(Picture { image, attributes, target })
    }

    fn add(self, machine: &mut Machine<'a>, whole: Span) {
        let is_linked = self.target.is_some();
        if let Some(Spanned { text, span }) = self.target {
            let destination = crate::parser::trust::vetted(
                link_block(text),
                span,
                &machine.options,
                &mut machine.messages,
            );
            let name = match &destination {
                Destination::Name(name) => name.clone(),
                _ => CowStr::default(),
            };
            let tag = Tag::Reference { destination, name, anonymous: false, span };
            machine.tape.start_tag(tag, whole);
        }
        machine.tape.leaf(Tag::Image(self.image), self.attributes, whole);
        if is_linked {
            machine.tape.end(TagEnd::Reference, whole);
        }
    }
}

/// An open figure whose content is being parsed.
pub(in crate::parser) struct Figure {
    span: Span,
    lines: Block,
}

impl Figure {
    /// Makes the first paragraph the caption, and what follows it the legend.
    pub fn finish(self, machine: &mut Machine<'_>, first: usize) {
        let tape = &mut machine.tape;
        let content = tape.tokens.split_off(first);
        let mut rest = &content[..];
        for element in elements(&content) {
            let (start, span) = (element[0], element[0].span());
            rest = &rest[element.len()..];
            if start.starts(TagEnd::Target) || start.starts(TagEnd::Pending) {
                tape.tokens.extend_from_slice(element);
                continue;
            }
            if start.starts(TagEnd::Paragraph) {
                tape.start(TagEnd::Caption, span);
                tape.tokens.extend_from_slice(inside(element));
                tape.end(TagEnd::Caption, span);
            } else if !(start.starts(TagEnd::Comment) && inside(element).is_empty()) {
                tape.end(TagEnd::Figure, self.span);
                let message = "a figure's content must begin with a paragraph, its caption";
                let diagnostic = Diagnostic::new(Code::InvalidContent, span, message)
                    .with_hint("for a legend without a caption, put an empty comment (`..`) first");
                return machine.reject(diagnostic, self.lines);
            }
            break;
        }
        if !rest.is_empty() {
            let is_own =
                |token: &&Token| token.is_start() && token.span().source == self.span.source;
            let start = rest.iter().find(is_own).map_or(self.span.end, |token| token.span().start);
            let span = Span { start, ..self.span };
            tape.start(TagEnd::Legend, span);
            tape.tokens.extend_from_slice(rest);
            tape.end(TagEnd::Legend, span);
        }
        tape.end(TagEnd::Figure, self.span);
    }
}
