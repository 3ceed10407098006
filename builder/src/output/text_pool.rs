//! A text map's values: each distinct text once, and each key's place among them.

use crate::error::Error;
use crate::input::repeats::FastMap;
use crate::limits::{MAX_KEY_BYTES, MAX_TABLE_BYTES};
use phf_filter_runtime::internal::{Seeds, packed_len, remix, write_packed};

/// The arguments of the runtime's `TextValues::new`.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct TextPool {
    pub places: Vec<u8>,
    pub start_bits: u8,
    pub len_bits: u8,
    pub pool: Vec<u8>,
}

impl TextPool {
    /// The pool, if it is of strings.
    pub fn strings(&self) -> &str {
        std::str::from_utf8(&self.pool).unwrap_or_default()
    }

    /// The texts in the order of their keys.
    pub fn new<'a>(texts: impl Iterator<Item = &'a [u8]>) -> Result<Self, Error> {
        let (mut pool, mut spans, mut longest) = (Vec::new(), Vec::new(), 0);
        // By hash, which is quick unoptimised. Of two texts with one hash, only the first is shared.
        let mut starts = FastMap::default();
        for text in texts {
            if text.len() > MAX_KEY_BYTES {
                return Err(Error::too_large("a value's length in bytes", MAX_KEY_BYTES));
            }
            let hash = remix(Seeds::new(0).text(text, false));
            let mut start = *starts.entry(hash).or_insert(pool.len());
            if pool.get(start..start + text.len()) != Some(text) {
                start = pool.len();
                pool.extend_from_slice(text);
            }
            if pool.len() > MAX_TABLE_BYTES {
                return Err(Error::too_large("the length of all values in bytes", MAX_TABLE_BYTES));
            }
            spans.push((start as u64, text.len() as u64));
            longest = longest.max(text.len());
        }
        let [start_bits, len_bits] =
            [pool.len(), longest].map(|most| usize::BITS - most.leading_zeros());
        let bits = start_bits + len_bits;
        let mut places = vec![0; packed_len(spans.len() as u64, bits) as usize];
        for (index, (start, len)) in spans.into_iter().enumerate() {
            write_packed(&mut places, index, bits, start | len << start_bits);
        }
        Ok(TextPool { places, start_bits: start_bits as u8, len_bits: len_bits as u8, pool })
    }
}
