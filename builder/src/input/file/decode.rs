//! Turns a file's bytes into text whose lines end in `\n`. The encoding is the one that a
//! byte-order mark or the `encoding` option names, else UTF-8. It is never guessed.

use crate::error::Error;
use crate::input::file::key_file::KeyFile;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
    Latin1,
    Windows1252,
}

/// What bytes 0x80 to 0x9f stand for in windows-1252. The five unassigned ones stay as they are.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

fn named(name: &str) -> Result<Encoding, Error> {
    match name.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
        "utf8" => Ok(Encoding::Utf8),
        "utf16le" => Ok(Encoding::Utf16 { big_endian: false }),
        "utf16be" => Ok(Encoding::Utf16 { big_endian: true }),
        "latin1" | "iso88591" => Ok(Encoding::Latin1),
        "windows1252" | "cp1252" => Ok(Encoding::Windows1252),
        _ => {
            let valid = r#""utf-8", "utf-16le", "utf-16be", "latin1" or "windows-1252""#;
            Err(Error::option("encoding", format!("unknown encoding {name:?}; use {valid}")))
        }
    }
}

pub(super) fn decode(file: &KeyFile, mut bytes: Vec<u8>) -> Result<String, Error> {
    let declared = file.encoding.as_deref().map(named).transpose()?;
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(file.malformed(1, "the file is UTF-32; save it as UTF-8"));
        }
        [0xef, 0xbb, 0xbf, ..] => Encoding::Utf8,
        [0xff, 0xfe, ..] => Encoding::Utf16 { big_endian: false },
        [0xfe, 0xff, ..] => Encoding::Utf16 { big_endian: true },
        _ => declared.unwrap_or(Encoding::Utf8),
    };
    let after = |good: &str, reason: &str| {
        file.malformed(1 + with_newlines(good.to_owned()).matches('\n').count(), reason)
    };
    let text = match encoding {
        Encoding::Utf8 => String::from_utf8(bytes).map_err(|error| {
            let good = String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
            after(&good, r#"this is not valid UTF-8; name the file's encoding, such as `encoding = "latin1"` or `encoding = "windows-1252"`"#)
        })?,
        Encoding::Utf16 { big_endian } => {
            if big_endian {
                bytes.chunks_exact_mut(2).for_each(|unit| unit.swap(0, 1));
            }
            // An odd last byte becomes a lone surrogate, and so an error.
            let units = bytes.chunks(2).map(|unit| unit.try_into().map_or(0xd800, u16::from_le_bytes));
            let mut text = String::new();
            for char in char::decode_utf16(units) {
                text.push(char.map_err(|_| after(&text, "this is not valid UTF-16; save the file again as UTF-8"))?);
            }
            text
        }
        Encoding::Latin1 | Encoding::Windows1252 => {
            let decode = |&byte: &u8| match byte {
                0x80..0xa0 if encoding == Encoding::Windows1252 => WINDOWS_1252[byte as usize - 0x80],
                _ => byte as char,
            };
            bytes.iter().map(decode).collect()
        }
    };
    // UTF-16 without a mark can pass for UTF-8, with a NUL beside each letter.
    if let Some(at) = declared.is_none().then(|| text.find('\0')).flatten() {
        let reason = r#"there is a NUL byte; if the file is UTF-16, set `encoding = "utf-16le"` or `"utf-16be"`, and if the NUL is meant, `encoding = "utf-8"`"#;
        return Err(after(&text[..at], reason));
    }
    Ok(with_newlines(text))
}

/// Ends every line in `\n`, and drops the byte-order marks that start lines of joined files.
fn with_newlines(mut text: String) -> String {
    if text.as_bytes().contains(&b'\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.as_bytes().contains(&0xef) {
        text = text.trim_start_matches('\u{feff}').replace("\n\u{feff}", "\n");
    }
    text
}
