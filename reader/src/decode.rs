//! Turns a file's bytes into UTF-8. The encoding is the one that a byte-order mark or the `encoding`
//! option names, else UTF-8. It is never guessed, and never overruled.

use crate::error::Error;
use crate::key_file::KeyFile;
use crate::text::{find, line_breaks};
use crate::{binary, misencoded};
use std::str;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16 {
        big_endian: bool,
    },
    Windows1252,
    #[cfg(feature = "formats")]
    Other(&'static encoding_rs::Encoding),
}

/// What bytes 0x80 to 0x9f stand for in windows-1252. The five unassigned ones stay as they are.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Labels mean what they do in the WHATWG Encoding Standard.
fn named(label: &str) -> Result<Encoding, Error> {
    match label.trim().to_ascii_lowercase().replace(['-', '_'], "").as_str() {
        "utf8" => return Ok(Encoding::Utf8),
        "utf16" | "utf16le" | "ucs2" | "unicode" => {
            return Ok(Encoding::Utf16 { big_endian: false });
        }
        "utf16be" => return Ok(Encoding::Utf16 { big_endian: true }),
        "latin1" | "l1" | "iso88591" | "windows1252" | "cp1252" | "ascii" | "usascii" => {
            return Ok(Encoding::Windows1252);
        }
        _ => {}
    }
    #[cfg(feature = "formats")]
    if let Some(other) = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
        let is_built_in = other.name().starts_with("UTF") || other == encoding_rs::WINDOWS_1252;
        return if is_built_in { named(other.name()) } else { Ok(Encoding::Other(other)) };
    }
    let others = if cfg!(feature = "formats") {
        "another label of the WHATWG Encoding Standard"
    } else {
        "enable the `formats` feature of phf_filter for every WHATWG encoding"
    };
    let reason =
        format!(r#"unknown encoding {label:?}; use "utf-8", "utf-16" or "latin1", or {others}"#);
    Err(Error::option("encoding", reason))
}

/// With `has_byte_keys`, a file that names no encoding is taken as it is.
pub(super) fn decode(
    file: &KeyFile,
    bytes: Vec<u8>,
    has_byte_keys: bool,
) -> Result<Vec<u8>, Error> {
    let declared = file.encoding.as_deref().map(named).transpose()?;
    let marked = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..]
            if declared != Some(Encoding::Utf8) || bytes[0] >= 0xfe || bytes[0] == 0 =>
        {
            return Err(file.malformed(1, "the file is UTF-32; save it as UTF-8"));
        }
        [0xef, 0xbb, 0xbf, ..] => Some(Encoding::Utf8),
        [0xff, 0xfe, ..] => Some(Encoding::Utf16 { big_endian: false }),
        [0xfe, 0xff, ..] => Some(Encoding::Utf16 { big_endian: true }),
        _ => None,
    };
    if marked.is_none() {
        check_unmarked(file, &bytes, declared)?;
    }
    let mut text = match marked.or(declared) {
        None | Some(Encoding::Utf8) => {
            let is_raw = has_byte_keys && (declared.is_none() || marked.is_some());
            check_utf8(file, &bytes, is_raw)?;
            bytes
        }
        Some(Encoding::Utf16 { big_endian }) => utf16(file, &bytes, big_endian)?.into_bytes(),
        Some(Encoding::Windows1252) => {
            let decode = |&byte: &u8| match byte {
                0x80..0xa0 => WINDOWS_1252[byte as usize - 0x80],
                _ => byte as char,
            };
            bytes.iter().map(decode).collect::<String>().into_bytes()
        }
        #[cfg(feature = "formats")]
        Some(Encoding::Other(encoding)) => other(file, &bytes, encoding)?.into_bytes(),
    };
    if let Some(at) = declared.is_none().then(|| find(&text, 0)).flatten() {
        let reason =
            r#"there is a NUL byte, as in a binary file; if it is meant, set `encoding = "utf-8"`"#;
        return Err(file.malformed(1 + line_breaks(&text[..at]), reason));
    }
    // DOS ends a file with a control character on a line of its own.
    if text.ends_with(b"\r\n\x1a") {
        text.pop();
    }
    Ok(text)
}

/// Refuses a binary file, and NUL bytes that only UTF-16 would explain.
fn check_unmarked(file: &KeyFile, bytes: &[u8], declared: Option<Encoding>) -> Result<(), Error> {
    let refuse = |reason: String| Err(file.malformed(1, reason));
    if let Some(reason) = binary::complaint(bytes) {
        return refuse(reason);
    }
    let is_utf8 = || str::from_utf8(bytes).is_ok();
    match declared {
        _ if !bytes.contains(&0) => Ok(()),
        Some(Encoding::Utf16 { .. }) => Ok(()),
        Some(Encoding::Utf8) if is_utf8() => Ok(()),
        _ => match misencoded::unmarked_utf16(bytes) {
            Some(seen) => refuse(format!(
                "the file looks like UTF-16 without a mark; set `encoding = {seen:?}`"
            )),
            None if binary::looks_binary(bytes) && !is_utf8() => {
                refuse("this is a binary file and not text; export its keys as text".to_owned())
            }
            None => Ok(()),
        },
    }
}

const MIXED: &str = "the file mixes encodings, so save it again in one";

fn check_utf8(file: &KeyFile, bytes: &[u8], is_raw: bool) -> Result<(), Error> {
    let Some(error) = (!is_raw).then(|| str::from_utf8(bytes).err()).flatten() else {
        return Ok(());
    };
    let is_mixed = bytes.starts_with(b"\xef\xbb\xbf") || misencoded::has_utf8_line(bytes);
    let fix =
        if is_mixed { MIXED } else { r#"name the file's encoding, such as `encoding = "latin1"`"# };
    let reason = format!(
        "this is not valid UTF-8; {fix}, or take the keys as bytes with `key_type = &[u8]`"
    );
    Err(file.malformed(1 + line_breaks(&bytes[..error.valid_up_to()]), reason))
}

fn utf16(file: &KeyFile, bytes: &[u8], big_endian: bool) -> Result<String, Error> {
    let appended = misencoded::appended_utf8(bytes, big_endian);
    let read = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    // An odd last byte becomes a lone surrogate, and so an error.
    let units = bytes[..appended.unwrap_or(bytes.len())].chunks(2);
    let mut text = String::new();
    let after = |text: &str, reason| file.malformed(1 + line_breaks(text.as_bytes()), reason);
    for char in char::decode_utf16(units.map(|unit| unit.try_into().map_or(0xd800, read))) {
        text.push(char.map_err(|_| after(&text, format!("this is not valid UTF-16; {MIXED}")))?);
    }
    match appended {
        Some(_) => Err(after(&text, format!("this line is UTF-8, after UTF-16; {MIXED}"))),
        None => Ok(text),
    }
}

#[cfg(feature = "formats")]
fn other(
    file: &KeyFile,
    bytes: &[u8],
    encoding: &'static encoding_rs::Encoding,
) -> Result<String, Error> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let most = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(most.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        encoding_rs::DecoderResult::InputEmpty => Ok(text),
        _ => {
            let reason =
                format!("this is not valid {}; name the file's `encoding`", encoding.name());
            Err(file.malformed(1 + line_breaks(text.as_bytes()), reason))
        }
    }
}
