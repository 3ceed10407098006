//! Exact texts as records end to end, and the entries that lead to each.

use crate::error::{Error, bug};
use crate::layouts::job::{Job, assemble, check_size};
use crate::layouts::range;
use crate::search::retrieval;
use phf_filter_runtime::internal::{
    Cell, Header, LONG_RECORD, NARROW_ENTRIES, Opened, Placement, RECORD_HEAD, RECORDS_AN_ANCHOR,
    class, flag, record_head, record_slack, write,
};

/// Entries of 3 bytes leave at least 4 bits to turn other texts away, up to this many bytes.
const MOST_FOR_NARROW_ENTRIES: usize = 1 << 20;

/// Fewer keys outside the preferred class would weigh less than quick code for them.
const FEWEST_FOR_QUICK_CODE: usize = 32;

/// `preferred` is a class of lengths. `None` if no seed keeps the keys apart, or some other text
/// would be found.
pub(crate) fn image(job: &Job<'_>, preferred: usize) -> Result<Option<Vec<u8>>, Error> {
    let (records, starts) = records(job)?;
    let mut keys = job.hashable();
    keys.spans = preferred;
    let Some(found) = retrieval::search(&keys, &starts, job.salt) else { return Ok(None) };

    // Wider entries are quicker to read, but weigh too much beside short keys.
    let is_narrow = records.len() <= MOST_FOR_NARROW_ENTRIES.min(21 * keys.len());
    let (values, width) = (&found.values[..], if is_narrow { 3 } else { 4 });
    let (entries, mut index) = (&mut vec![0; width * values.len()][..], 0);
    while index < values.len() {
        write(entries, width * index, width, values[index] as u64);
        index += 1;
    }
    let inlined = if preferred == class::SHORT { 1 } else { preferred }..=4 * preferred;
    let has_few_others = keys.len() - job.keys.count_of_lengths(inlined) < FEWEST_FOR_QUICK_CODE;
    let header = Header {
        flags: job.header().flags
            | range::text_flag(job.keys)
            | if has_few_others { flag::LITTLE_CODE } else { 0 },
        placement: Placement::Retrieval,
        cell: Cell::Record,
        bits: preferred as u8 | if is_narrow { NARROW_ENTRIES } else { 0 },
        seed: found.seed,
        slots: keys.len() as u32,
        buckets: values.len() as u32 / 2,
        shards: records.len() as u32,
        ..job.header()
    };
    let anchored = if header.has(flag::LISTED) { &starts[..] } else { &[] };
    let anchors: Vec<u8> =
        anchored.iter().step_by(RECORDS_AN_ANCHOR).flat_map(|start| start.to_le_bytes()).collect();
    let slack = vec![0; record_slack(preferred)];
    let image =
        assemble(header, &[&range::lengths(job.keys), entries, &records, &slack, &anchors])?;
    Ok(Opened::new(&image).map_err(bug)?.is_exact().then_some(image))
}

/// The records, and where each starts.
fn records(job: &Job<'_>) -> Result<(Vec<u8>, Vec<u32>), Error> {
    let (count, head) = (job.keys.len(), RECORD_HEAD + job.header().number_width() as usize);
    let most = job.keys.starts_and_pool().1.len()
        + head * count
        + 4 * job.keys.count_of_lengths(65..=usize::MAX);
    check_size(most as u64, count)?;
    let (mut bytes, mut all_starts) = (vec![0; most], vec![0; count]);
    let (records, starts, mut at, mut index) = (&mut bytes[..], &mut all_starts[..], 0, 0);
    while index < count {
        let key = job.keys.bytes(index);
        starts[index] = at as u32;
        write(records, at, head, record_head(key.len()) | (job.number(index) as u64) << 16);
        at += head;
        if key.len() >= LONG_RECORD as usize {
            write(records, at, 4, key.len() as u64);
            at += 4;
        }
        records[at..at + key.len()].copy_from_slice(key);
        at += key.len();
        index += 1;
    }
    bytes.truncate(at);
    Ok((bytes, all_starts))
}
