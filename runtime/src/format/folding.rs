//! Folds a query's case, so that a table's layout can look it up.
//!
//! The plain way builds a string of each character's folding. With no allocator, a text is folded
//! into a buffer, and one too long for that is known by a digest of its chunks. An exact table then
//! gives its own copy of the key, to look up instead; any other was built on the digest.

use crate::bytes::{u32_at, u64_at};
use crate::format::foldings::Foldings;
use crate::format::hash::{Seeds, remix};
use crate::format::header::Layout;
use crate::format::image::Image;
use crate::format::words::{HIGH_BITS, equal_texts};
use crate::key::probe::Probe;
use crate::portable::some;

/// The bytes of a chunk. A folded text is long if it has more.
pub const FOLDED_CHUNK: usize = 240;

/// A chunk, and room for the word that is stored at its end.
pub(crate) type Buffer = [u8; FOLDED_CHUNK + 8];
pub(crate) const EMPTY_BUFFER: Buffer = [0; FOLDED_CHUNK + 8];

/// A long text's digest after one more chunk. It starts at zero.
pub const fn digest_with(digest: u64, chunk: &[u8]) -> u64 {
    remix(Seeds::new(digest).text_by_call(chunk, true))
}

/// What stands for a long text in a table without keys. It is not UTF-8, so it equals no string.
pub const fn stand_in(digest: u64) -> [u8; 9] {
    let [a, b, c, d, e, f, g, h] = digest.to_le_bytes();
    [0xff, a, b, c, d, e, f, g, h]
}

/// The eight bytes from `at`, with zeros past the end.
#[inline(always)]
const fn word_at(text: &[u8], at: usize) -> u64 {
    let len = text.len();
    let (word, from) = if len >= 8 {
        let from = if at < len - 8 { at } else { len - 8 };
        (u64_at(text, from), from)
    } else if len >= 4 {
        (u32_at(text, 0) as u64 | (u32_at(text, len - 4) as u64) << (8 * (len - 4)), 0)
    } else {
        let (middle, last) = (len / 2, len - 1);
        (
            text[0] as u64
                | (text[middle] as u64) << (8 * middle)
                | (text[last] as u64) << (8 * last),
            0,
        )
    };
    word >> (8 * (at - from))
}

/// A text that is being folded. Bytes that are not UTF-8 stay so.
struct Chunks<'a> {
    foldings: &'a Foldings<'a>,
    text: &'a [u8],
    /// How much of the text has been read, and how much of the buffer is in use.
    at: usize,
    len: usize,
}

impl<'a> Chunks<'a> {
    #[inline(always)]
    const fn new(foldings: &'a Foldings<'a>, text: &'a [u8]) -> Self {
        Chunks { foldings, text, at: 0, len: 0 }
    }

    /// Folds until the text ends, or the buffer has more than a chunk.
    const fn fill(&mut self, buffer: &mut Buffer) {
        let (text, mut at, mut len) = (self.text, self.at, self.len);
        while at < text.len() && len <= FOLDED_CHUNK {
            macro_rules! put {
                ($word:expr) => {
                    if let Some(room) = buffer.split_at_mut(len).1.first_chunk_mut() {
                        *room = $word.to_le_bytes();
                    }
                };
            }
            macro_rules! fold {
                ($character:expr, $width:literal) => {{
                    let character = u32::from_le_bytes($character);
                    let folded = self.foldings.of(character, character as u64 | $width << 56);
                    put!(folded);
                    (at, len) = (at + $width, len + ((folded >> 56) & 7) as usize);
                }};
            }
            match *text.split_at(at).1 {
                [a @ 0xc0..0xe0, b, ..] => fold!([a, b, 0, 0], 2),
                [a @ 0xe0..0xf0, b, c, ..] => fold!([a, b, c, 0], 3),
                [a @ 0xf0..=0xff, b, c, d, ..] => fold!([a, b, c, d], 4),
                _ => {
                    // One byte, and the ASCII that follows it.
                    let word = word_at(text, at);
                    let run = (word & HIGH_BITS << 8).trailing_zeros() as usize / 8;
                    let run = if run < text.len() - at { run } else { text.len() - at };
                    put!(word);
                    (at, len) = (at + run, len + run);
                }
            }
        }
        (self.at, self.len) = (at, len);
    }

    /// The next chunk. Empty after the last.
    const fn next<'b>(&mut self, buffer: &'b mut Buffer) -> &'b [u8] {
        let (chunk, past) = buffer.split_at_mut(FOLDED_CHUNK);
        if let (Some(start), Some(past)) = (chunk.first_chunk_mut::<8>(), past.first_chunk()) {
            *start = *past;
        }
        self.len = self.len.saturating_sub(FOLDED_CHUNK);
        self.fill(buffer);
        buffer.split_at(if self.len < FOLDED_CHUNK { self.len } else { FOLDED_CHUNK }).0
    }

    /// The buffer has the first chunk.
    const fn digest(mut self, buffer: &mut Buffer) -> u64 {
        let mut digest = digest_with(0, buffer.split_at(FOLDED_CHUNK).0);
        while let chunk @ [_, ..] = self.next(buffer) {
            digest = digest_with(digest, chunk);
        }
        digest
    }

    const fn equal(mut self, mut key: &[u8], buffer: &mut Buffer) -> bool {
        while let chunk @ [_, ..] = self.next(buffer) {
            match key.split_at_checked(chunk.len()) {
                Some((start, rest)) if equal_texts(chunk, start, true) => key = rest,
                _ => return false,
            }
        }
        key.is_empty()
    }
}

/// Whether the table was built on the digests of its long keys.
#[inline(always)]
const fn has_no_keys(image: &Image<'_>) -> bool {
    matches!(image.header.layout, Layout::Bare | Layout::Fingerprints | Layout::Ribbon)
}

/// The text to look up in the layout. `None` if there is no such key.
pub(crate) const fn fold_text<'a>(
    image: &Image<'a>,
    text: &'a [u8],
    buffer: &'a mut Buffer,
) -> Option<&'a [u8]> {
    let foldings = some!(Foldings::open(image));
    let mut chunks = Chunks::new(&foldings, text);
    chunks.fill(buffer);
    if chunks.len <= FOLDED_CHUNK {
        return Some(buffer.split_at(chunks.len).0);
    }
    fold_long_text(image, text, (chunks.at, chunks.len), buffer)
}

#[cold]
const fn fold_long_text<'a>(
    image: &Image<'a>,
    text: &[u8],
    (at, len): (usize, usize),
    buffer: &'a mut Buffer,
) -> Option<&'a [u8]> {
    let foldings = some!(Foldings::open(image));
    let long_keys = some!(foldings.directories()).1;
    if long_keys.len() == 0 && !has_no_keys(image) {
        return None;
    }
    let digest = Chunks { foldings: &foldings, text, at, len }.digest(buffer);
    if has_no_keys(image) {
        let room = some!(buffer.first_chunk_mut());
        *room = stand_in(digest);
        return Some(room);
    }
    let mut skipped = 0;
    loop {
        let key = some!(long_keys.get(digest as u32, skipped));
        if Chunks::new(&foldings, text).equal(key, buffer) {
            return Some(key);
        }
        skipped += 1;
    }
}

/// The character to look up in the layout.
pub(crate) const fn fold_char(image: &Image<'_>, char: char) -> char {
    let Some(foldings) = Foldings::open(image) else { return char };
    match char::from_u32(foldings.of(char as u32, char as u64) as u32) {
        Some(folded) => folded,
        None => char,
    }
}

/// Either of the above, for any key.
#[inline]
pub(crate) const fn fold<'a>(
    image: &Image<'a>,
    probe: Probe<'a>,
    buffer: &'a mut Buffer,
) -> Option<Probe<'a>> {
    Some(match probe {
        Probe::Text(text) => Probe::Text(some!(fold_text(image, text, buffer))),
        Probe::Char(char) => Probe::Char(fold_char(image, char)),
        _ => probe,
    })
}
