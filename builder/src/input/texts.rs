//! Texts that the builder was given, such as a map's values, end to end.

use crate::error::Error;
use crate::input::growth::make_room;
use crate::limits::{MAX_KEYS, MAX_TABLE_BYTES};

#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    pool: Vec<u8>,
    ends: Vec<u32>,
}

impl Texts {
    /// Gives its index.
    #[inline]
    pub(crate) fn push(&mut self, text: &str) -> Result<usize, Error> {
        if text.len() > MAX_TABLE_BYTES - self.pool.len() {
            return Err(Error::too_large("the length of all values in bytes", MAX_TABLE_BYTES));
        }
        make_room(&mut self.pool, text.len(), MAX_TABLE_BYTES)?;
        make_room(&mut self.ends, 1, MAX_KEYS)?;
        self.pool.extend_from_slice(text.as_bytes());
        self.ends.push(self.pool.len() as u32);
        Ok(self.ends.len() - 1)
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        std::str::from_utf8(&self.pool[start as usize..self.ends[index] as usize])
            .unwrap_or_default()
    }
}
