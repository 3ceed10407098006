//! A few texts: tries seeds until one multiply gives each its own slot.

use crate::job::Job;
use crate::list::List;
use crate::plan::{MOST_KEYWORDS, range_pays};
use crate::writing::{copy, from, image_len, sections};
use phf_filter_runtime::analysis::single_seed_probability;
use phf_filter_runtime::internal::keywords::{
    Keyword, MOST_IN_WORDS, ONE_WORD, POOLED, TWO_WORDS, slot,
};
use phf_filter_runtime::internal::{Hashed, Header, Layout, Placement, Seeds, Words, write};

const MOST_SLOTS: usize = 512;
/// The search gives up after this many times its mean number of tries.
const PATIENCE: f64 = 16.0;
/// Each byte of an empty slot's words. Zeros would match those of a text that is too short.
const FILLER: u64 = u64::MAX;

/// A seed that keeps the keys apart.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// All of it but the length of the image.
    pub header: Header,
    /// That length.
    pub len: u64,
    list: List,
}

/// The table gets enough slots for about `mean_tries`, which is at least 100. `None` if nothing that is hashed
/// tells the keys apart, or no seed does.
#[inline]
pub const fn design(job: &Job<'_>, mean_tries: u32) -> Option<Design> {
    let cell_bits = match job.header.longest as usize {
        ..=8 => ONE_WORD,
        9..=MOST_IN_WORDS => TWO_WORDS,
        _ => POOLED,
    };
    let mut header = Header {
        layout: Layout::Keywords,
        placement: Placement::SingleSeed,
        slots: slots_for(job, cell_bits, mean_tries) as u32,
        cell_bits,
        hashed: Hashed::Sample,
        is_ranged: range_pays(job),
        ..job.header
    };
    let mut all = [Words(0, 0); MOST_KEYWORDS];
    let hashed = all.split_at_mut(job.count()).0;
    if !tells_apart(job, &header, hashed) {
        header.hashed = Hashed::Words;
        if !tells_apart(job, &header, hashed) {
            return None;
        }
    }
    let Some(seed) = search(hashed, &header) else { return None };
    let (header, list) = (Header { seed, ..header }, List::if_listed(job));
    // A set's list is its pool too.
    let (mut tail, mut rest) = (list.len, job.texts);
    while let ([text, others @ ..], false) = (rest, header.is_listed) {
        (tail, rest) =
            (tail + if text.len() > MOST_IN_WORDS { text.len() as u64 } else { 0 }, others);
    }
    Some(Design { header, len: image_len(&header, tail), list })
}

#[inline]
const fn slots_for(job: &Job<'_>, cell_bits: u16, mean_tries: u32) -> usize {
    let (count, mut too_few, mut fewest) = (job.count(), job.count() - 1, MOST_SLOTS);
    while fewest - too_few > 1 {
        let middle = (too_few + fewest) / 2;
        match single_seed_probability(count, middle) * mean_tries as f64 >= 1.0 {
            true => fewest = middle,
            false => too_few = middle,
        }
    }
    // A power of two turns a multiply into a shift. Slots of two words can afford that only in a
    // sparse table: a full one is near the size of other libraries' already.
    let rounded = fewest.next_power_of_two();
    let is_dear = match cell_bits {
        TWO_WORDS => rounded < 2 * count,
        POOLED => rounded < 4 * count,
        _ => false,
    };
    if is_dear || job.favours_size { fewest } else { rounded }
}

/// Notes what is hashed of each key, and whether that differs for all.
#[inline]
const fn tells_apart(job: &Job<'_>, header: &Header, hashed: &mut [Words]) -> bool {
    let mut index = 0;
    while index < hashed.len() {
        let own = Keyword::read(header, job.texts[index]).hashed(header, job.texts[index].len());
        let mut earlier = 0;
        while earlier < index {
            if hashed[earlier].0 == own.0 && hashed[earlier].1 == own.1 {
                return false;
            }
            earlier += 1;
        }
        (hashed[index], index) = (own, index + 1);
    }
    true
}

#[inline]
const fn search(hashed: &[Words], header: &Header) -> Option<u64> {
    let tries =
        (PATIENCE / single_seed_probability(hashed.len(), header.slots as usize)) as u32 + 64;
    // The last try that used each slot.
    let (mut marks, mut attempt) = ([0; MOST_SLOTS], 1);
    while attempt <= tries {
        let seed = header.seed.wrapping_add(attempt as u64);
        let (seeds, mut rest) = (Seeds::new(seed), hashed);
        while let [own, others @ ..] = rest {
            let slot = slot(*own, seeds, header.slots);
            if marks[slot] == attempt {
                break;
            }
            (marks[slot], rest) = (attempt, others);
        }
        if rest.is_empty() {
            return Some(seed);
        }
        attempt += 1;
    }
    None
}

impl Design {
    /// Writes the sections.
    #[inline]
    pub const fn write(&self, job: &Job<'_>, zeros: &mut [u8]) {
        let (header, at) = (&self.header, sections(&self.header));
        let (cell_len, second_len) =
            (header.cell_bits as usize / 8, if header.cell_bits == ONE_WORD { 0 } else { 8 });
        let mut cell = at.cells as usize;
        while cell < at.placement as usize {
            write(zeros, cell, 8, FILLER);
            write(zeros, cell + 8, second_len, FILLER);
            cell += cell_len;
        }
        self.list.write(job, from(zeros, at.list));
        let (mut pooled, mut index) = (at.list as usize + self.list.texts_at as usize, 0);
        while index < job.count() {
            let (text, keyword) = (job.texts[index], Keyword::read(header, job.texts[index]));
            let slot =
                slot(keyword.hashed(header, text.len()), Seeds::new(header.seed), header.slots);
            let (cell, is_long) = (at.cells as usize + cell_len * slot, text.len() > MOST_IN_WORDS);
            write(zeros, cell, 8, keyword.words.0);
            write(zeros, cell + 8, second_len, keyword.words.1);
            if is_long {
                // So few keys and slots keep the image under 64 KiB.
                write(zeros, cell + 16, 2, pooled as u64);
                copy(zeros, pooled, text);
            }
            zeros[cell + cell_len - 2] = text.len() as u8;
            zeros[cell + cell_len - 1] =
                if job.is_numbered() { job.number(index) as u8 } else { 0 };
            pooled += if is_long || header.is_listed { text.len() } else { 0 };
            index += 1;
        }
    }
}
