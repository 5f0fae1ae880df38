//! The answer for an address of the site.

use pulldown_rst::html::escape;
use pulldown_rst::site::{Options, Site};

use super::http::{self, Answer, HTML};
use super::state::State;
use crate::args::ReportArgs;
use crate::outcome::{counted, say};
use crate::report::Mistakes;

/// Where a page asks for the next change. Its query is the version of the site that it has.
pub const CHANGES: &str = "_site/changes";

const NOT_FOUND: &str = "404.html";

pub struct Answers<'a> {
    pub state: &'a State,
    pub site: &'a Site<'a>,
    pub report: &'a ReportArgs,
    /// The mistakes that belong to no page, as the terminal shows them.
    pub general: &'a [u8],
    pub version: &'a str,
}

impl Answers<'_> {
    /// `url` is as it was asked for, and `address` is its path.
    pub fn get(&self, url: &str, address: &str, query: &str) -> Answer {
        if let Some(answer) = self.file(address) {
            return answer;
        }
        if self.site.part(&format!("{address}/")).is_some() {
            let folder = format!("{}/{query}", &url[..url.len() - query.len()]);
            return Answer { header: Some(("Location", folder)), ..Answer::text(302, "") };
        }
        let Some(mut answer) = self.file(NOT_FOUND) else { return Answer::text(404, "") };
        // Here the site's top is the host's, wherever it will be published. The first base counts.
        if let Some(at) = memchr::memmem::find(&answer.body, b"<head>") {
            let at = at + "<head>".len();
            answer.body.splice(at..at, *b"<base href=\"/\">");
        }
        Answer { status: 404, ..answer }
    }

    fn file(&self, address: &str) -> Option<Answer> {
        let part = self.site.part(address)?;
        let path = part.paths().find(|&path| path == address).or(part.paths().next())?;
        let mut own = Vec::new();
        let body = match part.make() {
            Ok(made) => {
                Mistakes::new(self.report).of_part(&self.state.project, part, &made, &mut own);
                made.files.into_iter().find(|it| it.0 == path).map(|it| it.1)
            }
            Err(error) => {
                say(&mut own, &error.to_string());
                say(&mut std::io::stderr(), &format!("{path}: {error}"));
                self.with_earlier_template(path)
            }
        };
        let media_type = http::media_type(path);
        let (status, mut body) = body.map_or((500, Vec::new()), |body| (200, body));
        if media_type == HTML {
            let end = memchr::memmem::rfind(&body, b"</body>").unwrap_or(body.len());
            body.splice(end..end, self.additions(&own).into_bytes());
        } else if status != 200 {
            return Some(Answer::text(status, &String::from_utf8_lossy(&own)));
        }
        Some(Answer { status, media_type, header: None, body })
    }

    fn with_earlier_template(&self, path: &str) -> Option<Vec<u8>> {
        let mut options: Options = self.state.options.clone();
        options.template = self.state.earlier_template.clone();
        Site::new(&self.state.project, &options).get(path).ok()?
    }

    /// The script that reloads a page, and the box with its `own` mistakes and the general ones.
    fn additions(&self, own: &[u8]) -> String {
        let (version, script) = (self.version, include_str!("preview.js"));
        let mut html = format!("<script data-changes=\"/{CHANGES}?{version}\">{script}</script>\n");
        let urgent = [&self.state.obstacles(), own].concat();
        let all = String::from_utf8_lossy(&[&urgent, self.general].concat()).into_owned();
        if all.is_empty() {
            return html;
        }
        let (style, count) = (include_str!("preview.css"), counted(all.lines().count(), "message"));
        let open = if urgent.is_empty() { "" } else { " open" };
        html += &format!(
            "<style>{style}</style>\n<details id=\"preview-mistakes\" lang=\"en\"{open}><summary>{count}</summary>\n"
        );
        for line in all.lines() {
            html.push_str("<p>");
            escape(&mut html, line);
            html.push_str("</p>\n");
        }
        html + "</details>\n"
    }
}
