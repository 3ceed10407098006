//! A few texts of 1 to 16 bytes: tries seeds until one multiply gives each its own slot.

use crate::error::Error;
use crate::layouts::job::{Job, assemble};
use crate::layouts::list::List;
use crate::layouts::range;
use phf_filter_runtime::internal::{
    Cell, Header, KeywordReader, Placement, Seeds, Words, flag, write,
};

use phf_filter_runtime::analysis::single_seed_probability;

/// A search that succeeds this often takes a few milliseconds, even unoptimised.
const LEAST_CHANCE: f64 = 1.0 / 20_000.0;
/// The search gives up after this many times its mean number of tries.
const PATIENCE: f64 = 16.0;

/// `None` if no seed keeps the keys apart.
pub(crate) fn image(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let reader = KeywordReader::new(job.keys.length_range(), job.options.ignore_case);
    let (count, KeywordReader { form, has_tiny_keys, .. }) = (job.keys.len(), reader);
    let read = |index| Some((reader.words(job.keys.bytes(index))?, job.keys.bytes(index).len()));
    let Some(keys) = (0..count).map(read).collect::<Option<Vec<_>>>() else { return Ok(None) };

    let fewest = (count..)
        .find(|&slots| single_seed_probability(count, slots) >= LEAST_CHANCE)
        .unwrap_or(count);
    // A power of two turns a multiply into a shift, which slots of one word can afford.
    let slots = if form == KeywordReader::WIDE || job.favours_size() {
        fewest
    } else {
        fewest.next_power_of_two()
    };
    let Some(seed) = search(reader, &keys, slots, job.salt) else { return Ok(None) };

    let ranged = range::text_flag(job.keys);
    let header = Header {
        flags: job.header().flags | ranged | if has_tiny_keys { flag::TINY_KEYS } else { 0 },
        placement: Placement::SingleSeed,
        cell: Cell::Keyword,
        bits: form,
        seed,
        slots: slots as u32,
        ..job.header()
    };
    let (cell_len, mut cells) = (reader.cell_len(), vec![0; reader.cell_len() * slots]);
    for (index, &(words, len)) in keys.iter().enumerate() {
        let cell = &mut cells[cell_len * reader.slot(words, len, Seeds::new(seed), slots as u32)..];
        write(cell, 0, 8, words.0);
        write(cell, 8, cell_len - 10, words.1);
        let number = if job.is_numbered() { job.number(index) as u8 } else { 0 };
        cell[cell_len - 2..cell_len].copy_from_slice(&[len as u8, number]);
    }
    let range = if ranged == 0 { Vec::new() } else { range::lengths(job.keys) };
    assemble(header, &[&cells, &range, &List::of(job).bytes]).map(Some)
}

fn search(reader: KeywordReader, keys: &[(Words, usize)], slots: usize, salt: u64) -> Option<u64> {
    let tries = (PATIENCE / single_seed_probability(keys.len(), slots)) as u64 + 64;
    // The last try that used each slot.
    let (marks, mut attempt) = (&mut vec![0; slots][..], 1);
    while attempt <= tries {
        let (seeds, mut placed) = (Seeds::new(salt.wrapping_add(attempt)), 0);
        while placed < keys.len() {
            let slot = reader.slot(keys[placed].0, keys[placed].1, seeds, slots as u32);
            if marks[slot] == attempt {
                break;
            }
            marks[slot] = attempt;
            placed += 1;
        }
        if placed == keys.len() {
            return Some(salt.wrapping_add(attempt));
        }
        attempt += 1;
    }
    None
}
