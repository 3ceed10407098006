//! Names the files that are not text, whatever encoding is asked for.

use std::str;

/// Where each signature lies, and what it marks.
const SIGNATURES: [(usize, &[u8], &str); 18] = [
    (0, b"PK\x03\x04", "a zip archive"),
    (0, b"PK\x05\x06", "a zip archive"),
    (0, b"\x1f\x8b\x08", "a gzip archive"),
    (0, b"\xfd7zXZ\0", "an xz archive"),
    (0, b"\x28\xb5\x2f\xfd", "a zstd archive"),
    (4, b"1AY&SY", "a bzip2 archive"),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7z archive"),
    (0, b"Rar!\x1a\x07", "a rar archive"),
    (257, b"ustar", "a tar archive"),
    (0, b"\xd0\xcf\x11\xe0", "an xls workbook or another Office document"),
    (0, b"SQLite format 3\0", "an SQLite database"),
    (0, b"PAR1\x15", "a Parquet file"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"\x7fELF", "an ELF program"),
    (0, b"MZ\x90\0", "a Windows program"),
    (0, b"\x89PNG\r\n", "a PNG image"),
    (0, b"\xff\xd8\xff", "a JPEG image"),
    (0, b"GIF8", "a GIF image"),
];

/// What kind of binary file this is, and what to do, if it is a known one.
pub(super) fn complaint(bytes: &[u8]) -> Option<String> {
    let has = |at: usize, signature: &[u8]| bytes.get(at..at + signature.len()) == Some(signature);
    let mut name = SIGNATURES.iter().find(|(at, signature, _)| has(*at, signature))?.2;
    // A list of signatures is text.
    if !bytes.contains(&0) && str::from_utf8(bytes).is_ok() {
        return None;
    }
    // The names of a zip archive's members end it.
    let names = &bytes[bytes.len().saturating_sub(1 << 12)..];
    if has(0, b"PK") && (has(30, b"[Content_Types]") || names.windows(3).any(|name| name == b"xl/"))
    {
        name = "an xlsx workbook or another Office document (a zip file)";
    }
    let fix =
        if name.ends_with("archive") { "unpack it" } else { "export its keys as text or CSV" };
    Some(format!("this is {name}, which is binary and not text; {fix}"))
}

/// Whether the start has more control characters than text in any encoding of single bytes.
pub(super) fn looks_binary(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(1 << 12)];
    let controls = start.iter().filter(|byte| matches!(byte, 1..=8 | 14..=26 | 28..=31)).count();
    controls >= 4 && controls > start.len() / 32
}
