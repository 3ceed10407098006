//! From the keys of one invocation to a checked image.

use crate::constant::keys::{ConstantKey, MOST_BYTES, MOST_CONSTANT_KEYS};
use crate::constant::layouts::Job;
use crate::constant::search::hash;
use crate::constant::writer::Writer;
use crate::hash::seeds::{Seeds, remix};
use crate::image::checksum::seal;
use crate::image::header::{HEADER_LEN, Header, PADDING, flag};
use crate::key::kind::KeyTag;
use crate::lookup::opened::Opened;

/// A larger table is checked on keys spread evenly, as a lookup costs more here than placing a key.
const MOST_LOOKUPS: usize = 128;

/// An invocation with at least one key.
#[derive(Debug)]
pub struct Request<'a> {
    /// In source order.
    pub keys: &'a [ConstantKey<'a>],
    /// A line for each key, that says how and where it is written.
    pub places: &'a str,
    /// Each key's match arm, for a `phf_match!`.
    pub arms: &'a [u32],
    /// The header's flags that follow from the invocation.
    pub flags: u8,
    /// The width of a fingerprint, or zero for an exact table.
    pub bits: u8,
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
        let mut bytes = [0; ROOM];
        Writer { bytes: &mut bytes, len: 0 }.push_text(reason.as_bytes(), false);
        Draft { bytes, len: reason.len(), is_refusal: true }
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

    /// More bytes than the image can take.
    #[inline]
    pub const fn room(&self) -> usize {
        if self.is_too_large() {
            return 256;
        }
        (1 << 14) + 64 * self.keys.len() + 2 * self.text_len() as usize
    }

    #[inline]
    const fn is_too_large(&self) -> bool {
        self.keys.len() > MOST_CONSTANT_KEYS || self.text_len() > MOST_BYTES
    }

    #[inline]
    const fn ignores_case(&self) -> bool {
        self.flags & flag::IGNORE_CASE != 0
    }

    /// The keys' tag, and the range of their lengths.
    #[inline]
    const fn survey(&self) -> (KeyTag, (usize, usize)) {
        let (mut tag, mut shortest, mut longest, mut rest) =
            (self.keys[0].tag, usize::MAX, 0, self.keys);
        while let [key, others @ ..] = rest {
            // Bytes come after strings, and negative integers after the others.
            tag.class = if key.tag.class > tag.class { key.tag.class } else { tag.class };
            tag.detail = if key.tag.detail > tag.detail { key.tag.detail } else { tag.detail };
            let len = key.text.len();
            (shortest, longest) = (
                if len < shortest { len } else { shortest },
                if len > longest { len } else { longest },
            );
            rest = others;
        }
        (tag.with_lengths((shortest, longest)), (shortest, longest))
    }

    /// Hashes each key, and gives the positions of the first that is repeated.
    #[inline]
    const fn hash_each(&self, seeds: Seeds, hashes: &mut [u64]) -> Option<(usize, usize)> {
        let (mut table, mut index) = ([0; 2 * MOST_CONSTANT_KEYS], 0);
        while index < self.keys.len() {
            hashes[index] = hash(&self.keys[index], seeds, self.ignores_case());
            let mut at = (remix(hashes[index]) >> 32) as usize % (2 * MOST_CONSTANT_KEYS);
            while table[at] != 0 {
                let other = table[at] - 1;
                if hashes[other] == hashes[index]
                    && self.keys[other].equals(&self.keys[index], self.ignores_case())
                {
                    return Some((other, index));
                }
                at = (at + 1) % (2 * MOST_CONSTANT_KEYS);
            }
            (table[at], index) = (index + 1, index + 1);
        }
        None
    }

    #[inline]
    const fn refuse_duplicate<const ROOM: usize>(
        &self,
        first: usize,
        second: usize,
    ) -> Draft<ROOM> {
        let mut bytes = [0; ROOM];
        let mut message = Writer { bytes: &mut bytes, len: 0 };
        message.push_text(b"duplicate key: ", false);
        let (mut places, mut line) = (self.places.as_bytes(), 0);
        while let [byte, rest @ ..] = places {
            if *byte == b'\n' {
                message.push_text(if line == first { b" is the same as " } else { &[] }, false);
                line += 1;
            } else if line == first || line == second {
                message.push(1, *byte as u64);
            }
            places = rest;
        }
        message.push_text(if self.ignores_case() { b", ignoring case" } else { &[] }, false);
        message.push_text(b"; remove one", false);
        let len = message.len;
        Draft { bytes, len, is_refusal: true }
    }

    /// Searches, and writes the image. `ROOM` is [`room`](Self::room).
    #[inline]
    pub const fn draft<const ROOM: usize>(&self) -> Draft<ROOM> {
        let (tag, lengths) = self.survey();
        let is_text = self.keys[0].is_text();
        if self.ignores_case() && !is_text && tag.class != KeyTag::CHAR.class {
            return Draft::refusing("`ignore_case` means nothing for keys without text; remove it");
        }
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
        let (mut bytes, mut hashes) = ([0; ROOM], [0; MOST_CONSTANT_KEYS]);
        let mut seed = self.salt;
        if let Some((first, second)) = self.hash_each(Seeds::new(seed), &mut hashes) {
            return self.refuse_duplicate(first, second);
        }
        if self.bits != 0 {
            // The seed follows from the keys, so that different filters err independently.
            let mut index = 0;
            while index < self.keys.len() {
                (seed, index) = (seed.wrapping_add(hashes[index]), index + 1);
            }
            self.hash_each(Seeds::new(seed), &mut hashes);
        }
        let mut job = Job {
            keys: self.keys,
            arms: self.arms,
            hashes: &mut hashes,
            header: Header {
                tag,
                flags: self.flags,
                seed,
                len: self.keys.len() as u32,
                ..Header::EMPTY
            },
            out: Writer { bytes: &mut bytes, len: HEADER_LEN },
            lengths,
        };
        match self.bits {
            0 if is_text => job.texts(),
            0 => job.integers(),
            bits => job.fingerprints(bits),
        }
        let len = job.out.len + PADDING;
        Header { image_len: len as u32, ..job.header }.write(&mut bytes);
        Draft { bytes, len, is_refusal: false }
    }

    /// Seals the draft, whose length is `LEN`, and looks keys up in it.
    #[inline]
    pub const fn finish<const ROOM: usize, const LEN: usize>(
        &self,
        draft: &Draft<ROOM>,
    ) -> [u8; LEN] {
        const BUG: &str = "the finished table is wrong; this is a bug in phf_filter";
        let mut image = *draft.bytes.first_chunk().expect(BUG);
        seal(&mut image);
        let Ok(Opened { layout, .. }) = Opened::new(&image) else { panic!("{}", BUG) };
        let mut index = 0;
        while index < self.keys.len() {
            let found = layout.const_find(self.keys[index].probe(self.ignores_case()));
            let number = if self.arms.is_empty() { index as u32 } else { self.arms[index] };
            assert!(
                found.hit()
                    && (found.number() == number as usize || self.flags & flag::NUMBERED == 0),
                "{}",
                BUG
            );
            index += self.keys.len().div_ceil(MOST_LOOKUPS);
        }
        image
    }
}
