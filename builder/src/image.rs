//! Writes a table's image: the header, what the search found, and a cell for each key.

use crate::error::Error;
use crate::hashing::Hashable;
use crate::keys::Form;
use crate::limits::MAX_TABLE_BYTES;
use crate::options::Structure;
use crate::search::{Filling, Solution};
use crate::verify::parse;
use phf_filter_runtime::internal::{
    Cell, HEADER_LEN, Header, LONG, Layout, PADDING, POOLED, Placement, Sections, Words, encode,
    flag, read_packed, write, write_packed,
};

pub(crate) fn empty() -> Vec<u8> {
    let mut image = vec![0; Header::EMPTY.image_len as usize];
    Header::EMPTY.write(&mut image);
    image
}

/// What a table holds, wherever the search puts it.
pub(crate) struct Contents<'a> {
    keys: &'a Hashable<'a>,
    structure: Structure<'a>,
    pub(crate) cell: Cell,
    /// The width of a fingerprint or an offset.
    pub(crate) bits: u8,
    flags: u8,
    /// The least integer key.
    base: u128,
    pool: Vec<u8>,
    /// Where each listed key ends in the pool.
    ends: Vec<u32>,
    /// Where the bytes that each key's cell points to start in the pool. Empty if none does.
    pooled: Vec<u32>,
}

impl<'a> Contents<'a> {
    pub(crate) fn new(
        keys: &'a Hashable<'a>,
        structure: Structure<'a>,
        fingerprint: Option<u32>,
    ) -> Self {
        let (pool, ends, pooled) = Default::default();
        let mut contents = Contents {
            keys,
            structure,
            cell: Cell::Nothing,
            bits: 0,
            flags: 0,
            base: 0,
            pool,
            ends,
            pooled,
        };
        contents.set_flag(flag::IGNORE_CASE, keys.ignore_case);
        contents.set_flag(flag::ENDS_ONLY, keys.ends_only);
        contents.set_flag(flag::KEYED, keys.blake3_key().is_some());
        contents
            .set_flag(flag::NUMBERED, matches!(structure, Structure::Set | Structure::Numbered(_)));
        if let Structure::Set = structure {
            contents.list_keys();
        }
        contents.choose_cell(fingerprint);
        if keys.keys.form == Form::Text {
            let (mut tiny, mut long) = (0, 0);
            for len in keys.keys.lengths() {
                tiny += (len < 4) as usize;
                long += (len >= LONG) as usize;
            }
            contents.set_flag(flag::TINY_KEYS, tiny.min(keys.len() - tiny) > keys.len() / 16);
            contents.set_flag(flag::LONG_KEYS, long > 0 && contents.cell == Cell::Text);
        }
        if contents.cell == Cell::Parts || contents.flags & flag::LONG_KEYS != 0 {
            contents.pool_keys();
        }
        contents
    }

    fn set_flag(&mut self, flag: u8, on: bool) {
        self.flags |= if on { flag } else { 0 };
    }

    fn choose_cell(&mut self, fingerprint: Option<u32>) {
        (self.cell, self.bits) = match (fingerprint, self.keys.keys.form) {
            _ if matches!(self.structure, Structure::PerfectHash) => (Cell::Nothing, 0),
            (Some(bits), _) => (Cell::Fingerprint, bits as u8),
            (None, Form::Text) => (Cell::Text, 0),
            (None, Form::Parts) => (Cell::Parts, 0),
            (None, Form::Integer | Form::Char) => {
                let (least, greatest) = self.keys.keys.integer_range(self.keys.ignore_case);
                self.base = least;
                match (greatest.wrapping_sub(least) | 1).ilog2() {
                    top_bit @ ..64 => (Cell::Offset, (top_bit as u8 + 1).next_multiple_of(8)),
                    _ => (Cell::WideInteger, 0),
                }
            }
        };
    }

    /// Starts the pool with every key as it was declared.
    fn list_keys(&mut self) {
        let keys = self.keys.keys;
        self.flags |= flag::LISTED;
        for index in 0..keys.len() {
            match keys.form {
                Form::Text | Form::Parts => self.pool.extend_from_slice(keys.bytes(index)),
                _ => keys.with_probe(index, |key| {
                    encode(key, &mut |piece, _| self.pool.extend_from_slice(piece))
                }),
            }
            self.ends.push(self.pool.len() as u32);
        }
    }

    /// Pools the keys that do not fit a cell, sharing the listed copy where it will do.
    fn pool_keys(&mut self) {
        let lowered = self.keys.ignore_case && self.cell == Cell::Text;
        self.pooled = vec![0; self.keys.len()];
        for index in 0..self.keys.len() {
            let key = self.keys.keys.bytes(index);
            if self.cell == Cell::Text && key.len() < LONG {
                continue;
            }
            self.pooled[index] = match self.ends.get(index) {
                Some(end) if !(lowered && key.iter().any(u8::is_ascii_uppercase)) => {
                    end - key.len() as u32
                }
                _ => {
                    let start = self.pool.len();
                    self.pool.extend_from_slice(key);
                    if lowered {
                        self.pool[start..].make_ascii_lowercase();
                    }
                    start as u32
                }
            };
        }
    }

    /// Completes a search's header and lays it out, within the limit on a table's size.
    pub(crate) fn sections(&self, found: Header) -> Result<(Header, Sections), Error> {
        let (cell, bits) = match found.placement {
            Placement::Progression => (Cell::Presence, found.bits),
            _ => (self.cell, self.bits),
        };
        let header = Header {
            flags: found.flags | self.flags,
            len: self.keys.len() as u32,
            cell,
            bits,
            ..found
        };
        let rest = (self.pool.len() + PADDING) as u64;
        match header.sections() {
            Ok(sections) if sections.pool as u64 + rest <= MAX_TABLE_BYTES as u64 => {
                Ok((Header { image_len: sections.pool + rest as u32, ..header }, sections))
            }
            _ => Err(Error::too_large(
                format!("the size in bytes of a table with {} slots", header.slots),
                MAX_TABLE_BYTES,
            )),
        }
    }

    pub(crate) fn assemble(&self, solution: Solution) -> Result<Vec<u8>, Error> {
        let (header, sections) = self.sections(solution.header)?;
        let mut image = vec![0; header.image_len as usize];
        header.write(&mut image);
        let mut put =
            |at: u32, bytes: &[u8]| image[at as usize..][..bytes.len()].copy_from_slice(bytes);
        put(sections.placement, &solution.placement);
        put(sections.base, &self.base.to_le_bytes()[..(sections.secret - sections.base) as usize]);
        put(sections.secret, self.keys.blake3_key().map_or(&[], |key| key));
        put(sections.pool, &self.pool);
        for (index, &end) in self.ends.iter().enumerate() {
            write(&mut image, sections.ends as usize + 4 * index, 4, end as u64);
        }
        self.clear_cells(&mut image[HEADER_LEN..sections.placement as usize], &header, &sections);
        let layout = parse(&image)?;
        let may_collide = matches!(solution.filling, Filling::ByHashWithLosses);
        let fill = |image: &mut [u8], first, spots: &[u64]| {
            self.fill_cells(image, &layout, first, spots, may_collide)
        };
        match &solution.filling {
            _ if header.cell == Cell::Nothing => {}
            Filling::Done(cells) => image[HEADER_LEN..][..cells.len()].copy_from_slice(cells),
            Filling::BySlot(slots) => fill(&mut image, 0, slots),
            Filling::ByHash | Filling::ByHashWithLosses => {
                let locate = |image: &[u8], first, spots: &mut [u64]| {
                    self.locate(image, &layout, first, spots)
                };
                self.keys.workers.stream(self.keys.len(), &mut image[..], locate, fill);
            }
        }
        Ok(image)
    }

    /// Finds the slot of each key from `first` on, by the runtime's own lookup. Each word gets the
    /// slot in its low half and the fingerprint in its high one.
    fn locate(&self, image: &[u8], layout: &Layout, first: usize, spots: &mut [u64]) {
        let (view, header) = (layout.view(image), layout.header());
        self.keys.hash_into(header.seed, header.has(flag::REMIX), first, spots);
        let mut index = 0;
        while index < spots.len() {
            let spot = view.locate(spots[index]);
            spots[index] = spot.fingerprint(self.bits) << 32 | spot.index as u64;
            index += 1;
        }
    }

    fn clear_cells(&self, cells: &mut [u8], header: &Header, sections: &Sections) {
        // Zero would stand for a key. A copy of a member is safe, as that key looks elsewhere.
        if let Cell::Text | Cell::WideInteger | Cell::Parts = header.cell {
            self.write_cell(cells, header, sections, 0, 0);
            let mut filled = header.cell_bits() as usize / 8;
            while filled < cells.len() {
                cells.copy_within(..filled.min(cells.len() - filled), filled);
                filled *= 2;
            }
        }
    }

    fn fill_cells(
        &self,
        image: &mut [u8],
        layout: &Layout,
        first: usize,
        spots: &[u64],
        may_collide: bool,
    ) {
        let (header, sections) = (layout.header(), layout.sections());
        let (cells, numbers) =
            image[HEADER_LEN..].split_at_mut(sections.numbers as usize - HEADER_LEN);
        let mut index = first;
        while index < first + spots.len() {
            let spot = spots[index - first];
            let slot = spot as u32 as usize;
            // Of keys that collide, the greatest fingerprint stays: no place in the source is favoured.
            if !may_collide || spot >> 32 > read_packed(cells, slot, self.bits as u32) {
                self.write_cell(cells, header, sections, index, spot);
            }
            match self.structure {
                Structure::Set => write(numbers, 4 * slot, 4, index as u64),
                Structure::Numbered(given) => write(numbers, 4 * slot, 4, given[index] as u64),
                Structure::Filter | Structure::PerfectHash => {}
            }
            index += 1;
        }
    }

    #[inline(always)]
    fn write_cell(
        &self,
        cells: &mut [u8],
        header: &Header,
        sections: &Sections,
        index: usize,
        spot: u64,
    ) {
        let (keys, ignore_case) = (self.keys.keys, self.keys.ignore_case);
        let (slot, bits) = (spot as u32 as usize, header.bits as u32);
        let in_pool = || (sections.pool + self.pooled[index]) as u64;
        let words = match header.cell {
            Cell::Nothing => return,
            Cell::Presence => return write_packed(cells, slot, bits, 1),
            Cell::Fingerprint => return write_packed(cells, slot, bits, spot >> 32),
            Cell::Parts => return write(cells, 4 * slot, 4, in_pool()),
            Cell::Offset => {
                return write_packed(
                    cells,
                    slot,
                    bits,
                    keys.integer(index, ignore_case).wrapping_sub(self.base) as u64,
                );
            }
            Cell::WideInteger => Words::of_integer(keys.integer(index, false)),
            Cell::Text => match keys.bytes(index) {
                key if key.len() < LONG => {
                    Words::of_short_as(key, self.keys.ends_only, ignore_case)
                }
                key => Words(in_pool() | (key.len() as u64) << 32, POOLED),
            },
        };
        cells[16 * slot..16 * slot + 16]
            .copy_from_slice(&(words.0 as u128 | (words.1 as u128) << 64).to_le_bytes());
    }
}
