//! The rows of the search's files, as arrays of JavaScript.

use crate::write::escape;

pub fn push_string(out: &mut String, text: &str) {
    out.push('"');
    escape::json(out, text);
    out.push('"');
}

pub fn push_row(out: &mut String, page: Option<u32>, texts: &[&str]) {
    out.push('[');
    if let Some(page) = page {
        out.extend([itoa::Buffer::new().format(page), ","]);
    }
    for text in texts {
        push_string(out, text);
        out.push(',');
    }
    out.pop();
    out.push_str("],\n");
}
