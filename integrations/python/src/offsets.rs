//! The library counts bytes of UTF-8, and Python counts characters.

const STRIDE: usize = 64;

/// Turns the byte offsets of one text into indices of its Python string.
pub struct Offsets {
    /// How many characters begin before each stride. It is empty for ASCII.
    marks: Vec<usize>,
}

impl Offsets {
    pub fn new(text: &str) -> Self {
        let mut marks = Vec::new();
        if !text.is_ascii() {
            marks.push(0);
            for stride in text.as_bytes().chunks(STRIDE) {
                marks.push(marks[marks.len() - 1] + characters(stride));
            }
        }
        Offsets { marks }
    }

    pub fn index(&self, text: &str, offset: usize) -> usize {
        let offset = offset.min(text.len());
        let rest = &text.as_bytes()[offset - offset % STRIDE..offset];
        self.marks.get(offset / STRIDE).map_or(offset, |mark| mark + characters(rest))
    }
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !matches!(byte, 0x80..0xc0)).count()
}
