//! A list of keys of one kind, packed so that millions are cheap to hold and to hash.

use crate::error::Error;
use crate::input::growth::make_room;
use crate::limits::{MAX_KEY_BYTES, MAX_KEYS, MAX_TABLE_BYTES};
use phf_filter_runtime::internal::{Encoded, Integer, KeyTag, Probe, encode, flatten};
use phf_filter_search::job::Integers;

/// Room for keys is checked this seldom, since macros run unoptimised.
const RESERVED_AT_ONCE: usize = 256;
const _: () = assert!(MAX_KEYS % RESERVED_AT_ONCE == 0);

/// How a list holds its keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Text,
    Integer,
    Char,
    Parts,
}

/// Keys in source order.
#[derive(Clone, Debug)]
pub(crate) struct KeyList {
    pub(crate) form: Form,
    /// For integers, only a stand-in: their tag depends on their values.
    pub(crate) tag: KeyTag,
    len: usize,
    /// Texts, or the encodings of tuples, end to end.
    pool: Vec<u8>,
    /// Where each key starts in the pool, then the pool's length.
    starts: Vec<u32>,
    /// How many texts are under 4 bytes.
    under_4: usize,
    length_range: (usize, usize),
    /// The low word of each integer or character.
    low_words: Vec<u64>,
    /// The high words, up to the last that is not zero.
    high_words: Vec<u64>,
    some_negative: bool,
}

impl KeyList {
    /// An empty list of texts (`STR` or `BYTES`), characters, booleans, integers or tuples.
    pub(crate) fn new(tag: KeyTag) -> Self {
        let form = match tag {
            KeyTag::STR | KeyTag::BYTES | KeyTag::ANY => Form::Text,
            KeyTag::CHAR => Form::Char,
            _ if tag.is_tuple() => Form::Parts,
            _ => Form::Integer,
        };
        let (pool, low_words, high_words) = Default::default();
        KeyList {
            form,
            tag,
            len: 0,
            pool,
            starts: vec![0],
            under_4: 0,
            length_range: (usize::MAX, 0),
            low_words,
            high_words,
            some_negative: false,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Makes room for more keys, unless they would pass the limit.
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Error> {
        if more > MAX_KEYS - self.len {
            return Err(Error::too_large("the number of keys", MAX_KEYS));
        }
        match self.form {
            Form::Text | Form::Parts => make_room(&mut self.starts, more, MAX_KEYS + 1)?,
            Form::Integer | Form::Char => make_room(&mut self.low_words, more, MAX_KEYS)?,
        }
        Ok(())
    }

    /// Adds a key of the list's kind.
    #[inline(always)]
    pub(crate) fn push(&mut self, key: Probe<'_>) -> Result<(), Error> {
        if self.len % RESERVED_AT_ONCE == 0 {
            self.reserve(RESERVED_AT_ONCE)?;
        }
        match key {
            Probe::Text(text) => {
                let (len, (shortest, longest)) = (text.len(), self.length_range);
                self.make_room_in_pool(len)?;
                self.under_4 += (len < 4) as usize;
                if len < shortest || len > longest {
                    self.length_range = (shortest.min(len), longest.max(len));
                }
                self.pool.extend_from_slice(text);
                self.starts.push(self.pool.len() as u32);
            }
            Probe::Parts(_) => {
                let mut len = 0;
                encode(key, &mut |piece, _| len += piece.len());
                self.make_room_in_pool(len)?;
                encode(key, &mut |piece, _| self.pool.extend_from_slice(piece));
                self.starts.push(self.pool.len() as u32);
            }
            Probe::Char(char) => self.low_words.push(char as u64),
            Probe::Integer(Integer { value, negative, .. }) => {
                if value >> 64 != 0 {
                    let missing = self.len + 1 - self.high_words.len();
                    make_room(&mut self.high_words, missing, MAX_KEYS)?;
                    self.high_words.resize(self.len, 0);
                    self.high_words.push((value >> 64) as u64);
                    self.some_negative |= negative;
                }
                self.low_words.push(value as u64);
            }
        }
        self.len += 1;
        Ok(())
    }

    #[inline(always)]
    fn make_room_in_pool(&mut self, bytes: usize) -> Result<(), Error> {
        if bytes > MAX_KEY_BYTES {
            Err(Error::too_large("the key's length in bytes", MAX_KEY_BYTES))
        } else if self.pool.len() + bytes > MAX_TABLE_BYTES {
            Err(Error::too_large("the length of all keys in bytes", MAX_TABLE_BYTES))
        } else {
            make_room(&mut self.pool, bytes, MAX_TABLE_BYTES)
        }
    }

    /// The bytes of a text, or the encoding of a tuple.
    #[inline(always)]
    pub(crate) fn bytes(&self, index: usize) -> &[u8] {
        let starts: &[u32] = &self.starts;
        &self.pool[starts[index] as usize..starts[index + 1] as usize]
    }

    pub(crate) fn count_under_4(&self) -> usize {
        self.under_4
    }

    /// Where each text starts and then the last one's end, and the texts end to end.
    pub(crate) fn starts_and_pool(&self) -> (&[u32], &[u8]) {
        (&self.starts, &self.pool)
    }

    /// The least and the greatest length of a text.
    pub(crate) fn length_range(&self) -> (usize, usize) {
        self.length_range
    }

    /// The value of an integer or a character, as it is hashed and compared.
    #[inline(always)]
    pub(crate) fn integer(&self, index: usize, ignore_case: bool) -> u128 {
        self.integers().get(index, ignore_case)
    }

    /// Empty unless the keys are integers or characters.
    #[inline(always)]
    pub(crate) fn integers(&self) -> Integers<'_> {
        Integers { low: &self.low_words, high: &self.high_words, some_negative: self.some_negative }
    }

    /// Lends a key to `visit`, as a lookup would see it.
    #[inline(always)]
    pub(crate) fn with_probe<R>(&self, index: usize, visit: impl FnOnce(Probe<'_>) -> R) -> R {
        let encoded;
        visit(match self.form {
            Form::Text => Probe::Text(self.bytes(index)),
            Form::Parts => {
                encoded = Encoded(self.bytes(index));
                Probe::Parts(&encoded)
            }
            Form::Char => {
                Probe::Char(char::from_u32(self.low_words[index] as u32).unwrap_or_default())
            }
            Form::Integer => Probe::Integer(self.signed(self.integer(index, false))),
        })
    }

    #[inline(always)]
    fn signed(&self, value: u128) -> Integer {
        Integer { value, wide: true, negative: self.some_negative && (value as i128) < 0 }
    }

    /// What the header says of these keys.
    pub(crate) fn tag(&self) -> KeyTag {
        if self.form != Form::Integer || self.tag == KeyTag::BOOL {
            return self.tag.with_lengths(self.length_range);
        }
        let (least, span) = self.integers().extent(false);
        let bits = |value| self.signed(value).bits();
        KeyTag::integers(bits(least).max(bits(least.wrapping_add(span))), self.some_negative)
    }

    /// Whether any key has letters for `ignore_case` to fold.
    pub(crate) fn has_text(&self) -> bool {
        match self.form {
            Form::Parts if self.len > 0 => {
                Encoded(self.bytes(0)).any(|part| matches!(part, Probe::Text(_)))
            }
            form => form != Form::Integer,
        }
    }

    /// Bytes that are equal exactly when the keys are.
    pub(crate) fn identity(&self, index: usize, ignore_case: bool) -> Vec<u8> {
        let mut identity = Vec::new();
        self.with_probe(index, |key| {
            encode(key, &mut |piece, is_text| {
                let lowered = |byte: &u8| {
                    if is_text && ignore_case { byte.to_ascii_lowercase() } else { *byte }
                };
                identity.extend(piece.iter().map(lowered));
            });
        });
        identity
    }

    /// The keys at the positions that `keep` accepts.
    pub(crate) fn subset(&self, keep: impl Fn(usize) -> bool) -> Result<Self, Error> {
        let mut subset = KeyList::new(self.tag);
        for index in (0..self.len).filter(|&index| keep(index)) {
            self.with_probe(index, |key| subset.push(key))?;
        }
        Ok(subset)
    }

    /// A key as Rust source. A character in a tuple shows as a string.
    pub(crate) fn describe(&self, index: usize) -> String {
        let parts = self.describe_parts(index);
        match self.form {
            _ if self.tag == KeyTag::SLICE => format!("&[{}]", parts[1..].join(", ")),
            Form::Parts => format!("({})", parts.join(", ")),
            _ => parts.concat(),
        }
    }

    /// Each part of a key as Rust source. A slice's first part is its length.
    pub(crate) fn describe_parts(&self, index: usize) -> Vec<String> {
        let mut parts = Vec::new();
        self.with_probe(index, |key| match key {
            Probe::Char(char) => parts.push(format!("{char:?}")),
            _ => flatten(key, &mut |part| parts.push(self.describe_part(part))),
        });
        parts
    }

    fn describe_part(&self, part: Probe<'_>) -> String {
        match part {
            Probe::Text(text) => match std::str::from_utf8(text) {
                Ok(text) if self.tag != KeyTag::BYTES => format!("{text:?}"),
                _ => format!("b\"{}\"", text.escape_ascii()),
            },
            Probe::Integer(integer) if self.tag == KeyTag::BOOL => (integer.value != 0).to_string(),
            Probe::Integer(integer) if integer.negative => (integer.value as i128).to_string(),
            Probe::Integer(integer) => integer.value.to_string(),
            Probe::Char(_) | Probe::Parts(_) => String::new(),
        }
    }
}
