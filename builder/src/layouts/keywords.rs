//! A few texts: tries seeds until one multiply gives each its own slot.

use crate::error::Error;
use crate::layouts::job::{Job, assemble};
use crate::layouts::list::List;
use crate::layouts::range;
use phf_filter_runtime::internal::{
    Cell, HEADER_LEN, Header, Keyword, KeywordReader, Placement, Seeds, keyword_flags,
    write_keyword,
};

use phf_filter_runtime::analysis::single_seed_probability;

/// A search that succeeds this often takes a few milliseconds, even unoptimised.
const LEAST_CHANCE: f64 = 1.0 / 20_000.0;
/// The search gives up after this many times its mean number of tries.
const PATIENCE: f64 = 16.0;

/// `None` if some key is empty or very long, or no seed keeps the keys apart.
pub(crate) fn image(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let texts: Vec<&[u8]> = (0..job.keys.len()).map(|index| job.keys.bytes(index)).collect();
    let reader = KeywordReader::new(&texts, job.keys.length_range(), job.options.ignore_case);
    let Some(reader) = reader else { return Ok(None) };
    let (count, form) = (texts.len(), reader.form);
    let keys: Option<Vec<Keyword>> = texts.iter().map(|text| reader.read(text)).collect();
    let Some(keys) = keys else { return Ok(None) };

    let fewest = (count..)
        .find(|&slots| single_seed_probability(count, slots) >= LEAST_CHANCE)
        .unwrap_or(count);
    // A power of two turns a multiply into a shift. Slots of two words can afford that only in a
    // sparse table: a full one is near the size of other libraries' already.
    let rounded = fewest.next_power_of_two();
    let is_dear = match form {
        KeywordReader::WIDE => rounded < 2 * count,
        KeywordReader::POOLED => rounded < 4 * count,
        _ => false,
    };
    let slots = if is_dear || job.favours_size() { fewest } else { rounded };
    let Some(seed) = search(&keys, slots, job.salt) else { return Ok(None) };

    let ranged = range::text_flag(job.keys);
    let header = Header {
        flags: job.header().flags | ranged | keyword_flags(reader),
        placement: Placement::SingleSeed,
        cell: Cell::Keyword,
        bits: form,
        seed,
        slots: slots as u32,
        ..job.header()
    };
    let cell_len = reader.cell_len();
    let mut cells = [vec![KeywordReader::FILLER; cell_len - 2], vec![0; 2]].concat().repeat(slots);
    let range = if ranged == 0 { Vec::new() } else { range::lengths(job.keys) };
    let (mut list, list_at) = (List::of(job), HEADER_LEN + cells.len() + range.len());
    for (index, (&Keyword { words, hashed }, text)) in keys.iter().zip(texts).enumerate() {
        let cell =
            &mut cells[cell_len * KeywordReader::slot(hashed, Seeds::new(seed), slots as u32)..];
        let start = (text.len() > KeywordReader::MOST_IN_WORDS)
            .then(|| list_at + list.pool(index, text, false) as usize);
        let number = if job.is_numbered() { job.number(index) as u8 } else { 0 };
        write_keyword(cell, reader, words, (text.len() as u8, number), start);
    }
    assemble(header, &[&cells, &range, &list.bytes]).map(Some)
}

fn search(keys: &[Keyword], slots: usize, salt: u64) -> Option<u64> {
    let tries = (PATIENCE / single_seed_probability(keys.len(), slots)) as u64 + 64;
    // The last try that used each slot.
    let (marks, mut attempt) = (&mut vec![0; slots][..], 1);
    while attempt <= tries {
        let (seeds, mut placed) = (Seeds::new(salt.wrapping_add(attempt)), 0);
        while placed < keys.len() {
            let slot = KeywordReader::slot(keys[placed].hashed, seeds, slots as u32);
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
