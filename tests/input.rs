//! Files as people save them: byte-order marks, encodings, and inputs too large for the heap.

use std::borrow::Cow;

use pulldown_rst::decode;

const TEXT: &str = "Café\n====\n\nSmile 😀.\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn utf32(text: &str, unit: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(unit).collect()
}

fn wide_forms(text: &str) -> [(&'static str, Vec<u8>); 4] {
    [
        ("UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("UTF-32LE", utf32(text, u32::to_le_bytes)),
        ("UTF-32BE", utf32(text, u32::to_be_bytes)),
    ]
}

#[test]
fn a_byte_order_mark_decides() {
    let marked = format!("\u{feff}{TEXT}");
    for given in [None, Some("latin-1"), Some("utf-16")] {
        assert!(matches!(decode(marked.as_bytes(), given), Ok(Cow::Borrowed(TEXT))));
        for (name, bytes) in wide_forms(&marked) {
            assert_eq!(decode(&bytes, given).unwrap(), TEXT, "{name}");
        }
    }
}

#[test]
fn wide_text_without_a_mark_must_be_named() {
    for text in [TEXT, "Only ASCII\n"] {
        for (name, bytes) in wide_forms(text) {
            assert_eq!(decode(&bytes, None).unwrap_err().likely_encoding(), Some(name));
            assert_eq!(decode(&bytes, Some(name)).unwrap(), text);
        }
    }
    for text in ["", "a\0b \0 c", "\0\0\0\0\0\0\0\0\0\0\0\0"] {
        assert_eq!(decode(text.as_bytes(), None).unwrap(), text);
    }
}

#[test]
fn a_comment_names_the_encoding() {
    for head in [
        ".. -*- coding: latin-1 -*-\n",
        ".. -*- mode: rst; coding: iso-latin-1-dos -*-\r\n",
        "\r.. vim: set fileencoding=ISO_8859_1 :\r",
        "..\r\n   coding: latin1\r\n",
        "#!/usr/bin/env python\n# coding=L1\n",
    ] {
        let bytes = [head.as_bytes(), b"\xe9\x80"].concat();
        assert_eq!(decode(&bytes, None).unwrap(), format!("{head}é\u{80}"));
    }
    for head in ["Encoding: latin-1\n", "\n\n.. coding: latin-1\n", ".. note:: coding: l1\n"] {
        assert!(decode(&[head.as_bytes(), b"\xe9"].concat(), None).is_err(), "{head}");
    }
    for text in [".. coding: latin-1\n\né", ".. On coding: see below\n\né", ".. coding: utf-16\n"]
    {
        assert_eq!(decode(text.as_bytes(), None).unwrap(), text);
    }
}

#[test]
fn errors_name_the_line() {
    for (bytes, given, line, words) in [
        (&b"a\r\nb\rcaf\xe9 noir"[..], None, Some(3), "line 3 isn't UTF-8 text and looks like"),
        ("a\né".as_bytes(), Some("ascii"), Some(2), "isn't ASCII text and looks like UTF-8"),
        (b"\xff\xfea\0\n\0\0\xd8", None, Some(2), "isn't UTF-16LE text; the file may be damaged"),
        (b"\n.. coding: klingon\n\xe9", None, Some(2), "\"klingon\" named on line 2"),
        (b"", Some("klingon"), None, "\"klingon\" isn't"),
    ] {
        let error = decode(bytes, given).unwrap_err();
        assert_eq!(error.line(), line);
        assert!(error.to_string().contains(words), "{error}");
    }
    let long = [b"a", &b"\r\n".repeat(1 << 20)[..], b"\xff"].concat();
    assert_eq!(decode(&long, None).unwrap_err().line(), Some((1 << 20) + 1));
}

#[test]
#[cfg(feature = "encoding")]
fn legacy_encodings_have_pythons_names() {
    for (name, bytes, text) in [
        ("cp1252", &b"\x80"[..], "€"),
        ("Latin-9", b"\xa4", "€"),
        ("iso8859_2", b"\xb1", "ą"),
        ("koi8_r", b"\xc4\xc1", "да"),
        ("mac_roman", b"\x8e", "é"),
        ("shift_jis", b"\x93\xfa", "日"),
        ("euc_jp", b"\xc6\xfc", "日"),
        ("iso2022_jp", b"\x1b$BF|\x1b(B", "日"),
        ("cp936", b"\xc8\xd5", "日"),
        ("1252", b"\xe9", "é"),
        (" 'UTF 8' ", b"\xc3\xa9", "é"),
        ("ISO_8859-9:1989", b"\x80\xfd", "\u{80}ı"),
        ("437", b"\x82\xc4", "é─"),
        ("IBM850", b"\x9b", "ø"),
        ("cp037", b"\xc1\x25", "A\n"),
        ("sjis", b"\x81\x81\x60\xb1\x81\x60", "＝`ｱ〜"),
        ("cp932", b"\x81\x60", "～"),
        ("ujis", b"\xa1\xdd\x8f\xa2\xb7", "−~"),
        ("iso-2022-jp", b"\x1b$B!A\x1b(B", "〜"),
        ("big5", b"\xa1\x45", "•"),
        ("x-sjis", b"\x81\x60", "～"),
    ] {
        assert_eq!(decode(bytes, Some(name)).unwrap(), text, "{name}");
    }
    assert!(decode(b"\x81", Some("cp1252")).is_err());
    // The odd start puts a corrected sequence across the end of a piece.
    let waves = [b"a", &b"\x81\x60".repeat(600_000)[..]].concat();
    assert!(decode(&waves, Some("shift_jis")).unwrap() == format!("a{}", "〜".repeat(600_000)));
    let russian =
        b"\xcf\xf0\xe8\xe2\xe5\xf2, \xfd\xf2\xee \xef\xf0\xee\xf1\xf2\xee \xf2\xe5\xea\xf1\xf2.";
    assert_eq!(decode(russian, None).unwrap_err().likely_encoding(), Some("windows-1251"));
}

#[test]
#[cfg(not(feature = "encoding"))]
fn a_legacy_encoding_names_the_feature() {
    let error = decode(b"\x80", Some("cp1252")).unwrap_err();
    assert!(error.to_string().contains("feature `encoding`"));
}

#[cfg(feature = "mmap")]
mod source_file {
    use std::fs::{self, File};
    use std::io::ErrorKind;

    use pulldown_rst::{DecodeError, Limits, SourceFile};

    use super::*;

    #[test]
    fn small_and_large_inputs_read_alike() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("input.rst");
        // The odd length puts characters across the boundaries of pieces.
        for text in [String::new(), TEXT.into(), "😀😀😀a".repeat(400_000)] {
            let wide = utf16(&format!("\u{feff}{text}"), u16::to_le_bytes);
            for bytes in [text.as_bytes(), &wide] {
                fs::write(&path, bytes).unwrap();
                for file in [SourceFile::open(&path, None), SourceFile::from_reader(bytes, None)] {
                    let file = file.unwrap();
                    let before = file.text();
                    file.release();
                    assert!(before == text);
                }
            }
        }
    }

    #[test]
    fn the_text_outlasts_a_change_of_the_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("input.rst");
        // One length for each way of holding a file.
        for megabytes in [1, 5, 17] {
            let text = "Some text.\n\n".repeat((megabytes << 20) / 12);
            fs::write(&path, &text).unwrap();
            let file = SourceFile::open(&path, None).unwrap();
            fs::write(&path, b"\xff").unwrap();
            file.release();
            assert!(file.text() == text);
        }
    }

    #[test]
    #[allow(unsafe_code)]
    fn a_mapped_file_reads_like_a_copied_one() {
        let file = tempfile::NamedTempFile::new().unwrap();
        for count in [1, 5 << 20] {
            fs::write(&file, b"\xe9".repeat(count)).unwrap();
            // SAFETY: Only this test knows the file, and it drops the text before it writes again.
            let mapped = unsafe { SourceFile::map(&file, Some("latin-1")) }.unwrap();
            assert!(mapped.text() == "é".repeat(count));
        }
    }

    #[test]
    fn a_bad_byte_deep_in_a_large_input_is_found() {
        let bytes = [&b"123456789\n".repeat(500_000)[..], b"caf\xe9"].concat();
        let error = SourceFile::from_reader(&bytes[..], None).unwrap_err();
        assert_eq!(error.downcast::<DecodeError>().unwrap().line(), Some(500_001));
    }

    #[test]
    fn too_long_an_input_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("sparse.rst");
        File::create(&path).unwrap().set_len(Limits::INPUT_BYTES as u64 + 1).unwrap();
        assert_eq!(SourceFile::open(&path, None).unwrap_err().kind(), ErrorKind::FileTooLarge);
    }
}
