//! `image` and `figure`.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{
    Align, Attributes, CowStr, Destination, Image, Loading, Span, Spanned, Tag, TagEnd,
};
use crate::parser::body::Context;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::held::Held;
use crate::parser::directive::value;
use crate::parser::messages::Outcome;
use crate::parser::syntax::{join_uri, link_block};
use crate::parser::trust::vet_image;

const FIGURE_OPTIONS: &[&str] = &[
    "figclass", "figname", "figwidth", "align", "alt", "class", "height", "loading", "name",
    "scale", "target", "width",
];
const IMAGE_OPTIONS: &[&str] = FIGURE_OPTIONS.split_at(3).1;

pub(super) const IMAGE: Standard =
    Standard { shape: Shape::TEXT.options(IMAGE_OPTIONS), run: image };
pub(super) const FIGURE: Standard =
    Standard { shape: Shape::TEXT.options(FIGURE_OPTIONS).content(), run: figure };

fn image<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let is_inline = call.site.substitution.is_some();
    let align = call.get("align", if is_inline { value::vertical } else { value::horizontal })?;
    Picture::read(call, out, align)?.add(out, call.span);
    out.flush_messages();
    Ok(())
}

fn figure<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let align = call.get("align", value::horizontal)?;
    let attributes = call.attributes_from("figclass", "figname")?;
    let given_width = call.get("figwidth", figure_width)?;
    let picture = Picture::read(call, out, None)?;
    let width = given_width.and_then(|width| {
        let own = || out.image_file(&picture.image.uri)?.size;
        width.or_else(|| own().map(|(width, _)| format!("{width}px").into()))
    });
    out.start(Tag::Figure { align, width }, attributes, call.span);
    let head_end = call.parts().map(|part| part.value.span.end).fold(call.span.start, u32::max);
    picture.add(out, Span { end: head_end, ..call.span });
    out.defer_messages();
    out.held_body(Held::Figure(call.span, call.lines), call.content, Context::Nested);
    Ok(())
}

/// A width, or `None` for that of the image's file.
pub(super) fn figure_width(text: &str) -> value::Converted<Option<CowStr<'static>>> {
    if text.eq_ignore_ascii_case("image") {
        return Ok(None);
    }
    let width = value::length_or_percentage(text)
        .map_err(|_| "a length such as `200px` or `20em`, a percentage, or `image`")?;
    let is_bare = width.ends_with(|c: char| c.is_ascii_digit());
    Ok(Some(if is_bare { format!("{width}px").into() } else { width }))
}

/// An image, and the link around it.
struct Picture<'a> {
    image: Box<Image<'a>>,
    attributes: Attributes<'a>,
    target: Option<Spanned<'a>>,
}

impl<'a> Picture<'a> {
    fn read(call: &Call<'a>, out: &mut Builder<'_, 'a>, align: Option<Align>) -> Outcome<Self> {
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
        vet_image(&image, out.options())?;
        if image.loading == Some(Loading::Embed)
            && let Some(file) = out.image_file(&image.uri)
        {
            out.allowance().include(file.bytes.len(), span)?;
            image.data = Some(file.bytes.to_vec());
        }
        if image.scale.is_some() && (image.width.is_none() || image.height.is_none()) {
            image.natural_size = out.image_file(&image.uri).and_then(|file| file.size);
            let has_size =
                image.natural_size.is_some() || image.width.is_some() || image.height.is_some();
            if !has_size && call.site.has_host {
                let message = "this image isn't scaled, since its own size can't be read";
                let diagnostic = Diagnostic::new(Code::UnknownImageSize, span, message);
                out.warn(diagnostic.with_hint("give it a `:width:` or a `:height:`"));
            }
        }
        let target = call.option("target").map(|target| target.value.clone());
        Ok(Picture { image, attributes, target })
    }

    fn add(self, out: &mut Builder<'_, 'a>, whole: Span) {
        let is_linked = self.target.is_some();
        if let Some(Spanned { text, span }) = self.target {
            let destination = out.vetted(link_block(Spanned { text, span }), span);
            let name = match &destination {
                Destination::Name(name) => name.clone(),
                _ => CowStr::default(),
            };
            let tag = Tag::Reference { destination, name, anonymous: false, span };
            out.start(tag, Attributes::new(), whole);
        }
        out.leaf(Tag::Image(self.image), self.attributes, whole);
        if is_linked {
            out.end(TagEnd::Reference, whole);
        }
    }
}
