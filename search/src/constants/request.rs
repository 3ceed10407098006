//! From the keys of one invocation to a checked image.

use crate::constants::keys::{ConstantKey, MOST_BYTES, MOST_CONSTANT_KEYS};
use crate::constants::placing::hash;
use crate::constants::table;
use crate::job::{Integers, Job, Structure, has_mixed_lengths};
use crate::layouts::{integer_rows, rows};
use crate::plan::INTEGER_ROW_BYTES;
use crate::prefixes;
use crate::writing::copy;
use phf_filter_runtime::internal::{Header, Image, Seeds, const_find, remix, seal};

/// A larger table is checked on keys spread evenly, as a lookup costs more here than placing a key.
const MOST_LOOKUPS: usize = 128;

/// An invocation with at least one key.
#[derive(Debug)]
pub struct Request<'a> {
    /// In source order.
    pub keys: &'a [ConstantKey<'a>],
    /// A line for each key, that says how and where it is written.
    pub places: &'a str,
    /// What is built.
    pub structure: Structure<'a>,
    /// `ignore_case = true`.
    pub ignore_case: bool,
    /// `prefixes = true`.
    pub prefixes: bool,
    /// The width of a fingerprint, or zero for an exact table.
    pub bits: u32,
    /// Selects the first hash function.
    pub salt: u64,
}

/// An image or a refusal, with room to spare.
#[derive(Debug)]
pub struct Draft<const ROOM: usize> {
    bytes: [u8; ROOM],
    /// The length of either.
    pub len: usize,
    is_refusal: bool,
}

impl<const ROOM: usize> Draft<ROOM> {
    /// Why there is no image. The expansion reports it, so that the error has no trace through here.
    #[inline]
    pub const fn refusal(&self) -> Option<&str> {
        if !self.is_refusal {
            return None;
        }
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(reason) => Some(reason),
            Err(_) => Some("duplicate key"),
        }
    }

    #[inline]
    const fn refusing(reason: &str) -> Self {
        let mut refusal = Draft { bytes: [0; ROOM], len: 0, is_refusal: true };
        refusal.push(reason.as_bytes());
        refusal
    }

    #[inline]
    const fn push(&mut self, text: &[u8]) {
        copy(&mut self.bytes, self.len, text);
        self.len += text.len();
    }
}

impl Request<'_> {
    #[inline]
    const fn text_len(&self) -> u64 {
        let (mut bytes, mut rest) = (0, self.keys);
        while let [key, others @ ..] = rest {
            (bytes, rest) = (bytes + key.text.len() as u64, others);
        }
        bytes
    }

    #[inline]
    const fn is_too_large(&self) -> bool {
        self.keys.len() > MOST_CONSTANT_KEYS || self.text_len() > MOST_BYTES
    }

    /// More bytes than the image can take.
    #[inline]
    pub const fn room(&self) -> usize {
        if self.is_too_large() {
            256
        } else {
            (if self.keys[0].tag.is_text() { 1 << 14 } else { INTEGER_ROW_BYTES })
                + 68 * self.keys.len()
                + self.text_len() as usize
        }
    }

    /// The memory that a search for rows needs.
    #[inline]
    pub const fn vertices(&self) -> usize {
        match self.keys[0].tag.is_text() {
            _ if self.is_too_large() => 0,
            true => rows::vertices_for(self.keys.len()),
            false => integer_rows::vertices_for(self.keys.len()),
        }
    }

    /// The header's fields that follow from the keys and the options.
    #[inline]
    const fn header(&self) -> Header {
        let (mut tag, mut shortest, mut longest, mut under_4, mut rest) =
            (self.keys[0].tag, usize::MAX, 0, 0, self.keys);
        while let [key, others @ ..] = rest {
            // Bytes come after strings, and negative integers after the others.
            tag.class = if key.tag.class > tag.class { key.tag.class } else { tag.class };
            tag.detail = if key.tag.detail > tag.detail { key.tag.detail } else { tag.detail };
            let len = key.text.len();
            shortest = if len < shortest { len } else { shortest };
            longest = if len > longest { len } else { longest };
            (under_4, rest) = (under_4 + (len < 4) as usize, others);
        }
        Header {
            tag: tag.with_lengths((shortest, longest)),
            seed: self.salt,
            len: self.keys.len() as u32,
            shortest: shortest as u32,
            longest: longest as u32,
            ignores_case: self.ignore_case,
            prefix_bits: if self.prefixes { prefixes::bits_for(self.keys.len()) } else { 0 },
            is_listed: matches!(self.structure, Structure::Set),
            has_mixed_lengths: has_mixed_lengths(under_4, self.keys.len()),
            ..Header::EMPTY
        }
    }

    /// The sum of the keys' hashes, or the positions of the first key that is repeated.
    #[inline]
    const fn sum_of_hashes<const N: usize>(&self, job: &Job<'_>) -> Result<u64, (usize, usize)> {
        // A table with two places a key, each for an index plus one.
        let (mut hashes, mut table, mut sum, mut index) = ([0; N], [[0; 2]; N], 0u64, 0);
        let seeds = Seeds::new(self.salt);
        while index < N {
            hashes[index] = hash(job, index, seeds);
            let mut at = (remix(hashes[index]) >> 32) as usize % (2 * N);
            while table[at / 2][at % 2] != 0 {
                let other = table[at / 2][at % 2] - 1;
                if hashes[other] == hashes[index]
                    && self.keys[other].equals(&self.keys[index], self.ignore_case)
                {
                    return Err((other, index));
                }
                at = (at + 1) % (2 * N);
            }
            (table[at / 2][at % 2], sum, index) =
                (index + 1, sum.wrapping_add(hashes[index]), index + 1);
        }
        Ok(sum)
    }

    #[inline]
    const fn refuse_duplicate<const ROOM: usize>(
        &self,
        first: usize,
        second: usize,
    ) -> Draft<ROOM> {
        let mut message = Draft::refusing("duplicate key: ");
        let (mut places, mut line) = (self.places.as_bytes(), 0);
        while let [byte, rest @ ..] = places {
            if *byte == b'\n' {
                message.push(if line == first { b" is the same as " } else { &[] });
                line += 1;
            } else if line == first || line == second {
                message.push(&[*byte]);
            }
            places = rest;
        }
        message.push(if self.ignore_case { b", ignoring case" } else { &[] });
        message.push(b"; remove one");
        message
    }

    /// Searches, and writes the image. The parameters are the number of keys, [`vertices`](Self::vertices) and
    /// [`room`](Self::room).
    #[inline]
    pub const fn draft<const N: usize, const VERTICES: usize, const ROOM: usize>(
        &self,
    ) -> Draft<ROOM> {
        if self.is_too_large() {
            return Draft::refusing(match usize::BITS {
                16 => {
                    "on a 16-bit target, a table with constants can have up to 128 keys and 2 KiB of them; write literals"
                }
                _ => {
                    "a table with constants can have up to 128 KiB of keys; write literals, or use the `builder` feature in a build script"
                }
            });
        }
        let header = self.header();
        if self.ignore_case && !header.tag.is_text() && !header.tag.is_char() {
            return Draft::refusing("`ignore_case` means nothing for keys without text; remove it");
        }
        if self.prefixes && !header.tag.is_text() {
            return Draft::refusing(prefixes::NEEDS_TEXT);
        }
        self.draft_within_limits::<N, VERTICES, ROOM>(header)
    }

    /// Apart, since its arrays would pass a 16-bit target's memory if there were too many keys.
    #[inline]
    const fn draft_within_limits<const N: usize, const VERTICES: usize, const ROOM: usize>(
        &self,
        header: Header,
    ) -> Draft<ROOM> {
        let (mut texts, mut low, mut high, mut some_negative) =
            ([b"".as_slice(); N], [0; N], [0; N], false);
        let mut index = 0;
        while index < N {
            let key = &self.keys[index];
            (texts[index], low[index], high[index]) =
                (key.text, key.value as u64, (key.value >> 64) as u64);
            (some_negative, index) = (some_negative | key.negative, index + 1);
        }
        let is_text = header.tag.is_text();
        let integers =
            Integers { low: if is_text { &[] } else { &low }, high: &high, some_negative };
        let mut job = Job {
            header,
            texts: if is_text { &texts } else { &[] },
            integers,
            extent: integers.extent(self.ignore_case),
            structure: self.structure,
            fingerprint_bits: if self.bits == 0 { None } else { Some(self.bits) },
            favours_size: false,
            may_deny: false,
            is_forced: false,
        };
        // The seed follows from the keys, so that different filters err independently.
        job.header.seed = match self.sum_of_hashes::<N>(&job) {
            Ok(sum) => self.salt.wrapping_add(sum),
            Err((first, second)) => return self.refuse_duplicate(first, second),
        };
        let mut bytes = [0; ROOM];
        let len = table::write::<N, VERTICES>(&job, &mut bytes);
        Draft { bytes, len, is_refusal: false }
    }

    /// Seals the draft, whose length is `LEN`, and looks keys up in it.
    #[inline]
    pub const fn finish<const ROOM: usize, const LEN: usize>(
        &self,
        draft: &Draft<ROOM>,
    ) -> [u8; LEN] {
        const BUG: &str = "the finished table is wrong; this is a bug in phf_filter";
        let mut bytes = *draft.bytes.first_chunk().expect(BUG);
        seal(&mut bytes);
        let Ok(image) = Image::open(&bytes) else { panic!("{}", BUG) };
        let mut index = 0;
        while index < self.keys.len() {
            let found = const_find(&image, self.keys[index].probe(self.ignore_case));
            let is_right = match self.structure {
                Structure::Set => found.number() == index as u64,
                Structure::Numbered(arms) => found.number() == arms[index] as u64,
                _ => found.is_hit(),
            };
            assert!(is_right, "{}", BUG);
            index += self.keys.len().div_ceil(MOST_LOOKUPS);
        }
        bytes
    }
}
