//! A set of many short texts: gates before the slots, whose 16 bytes hold a key as it is.

use crate::error::{Error, bug};
use crate::layouts::job::{Job, assemble};
use crate::layouts::list::position_bits;
use crate::search::gates;
use crate::search::two_level::{self, Shape};
use phf_filter_runtime::internal::raw_head::{LEN_BITS, LONGEST, POOLED, WIDTH};
use phf_filter_runtime::internal::{
    Cell, Header, Image, Placer, class, packed_len, write, write_packed,
};

/// `None` if no seed keeps the keys apart.
pub(crate) fn image(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let (mut keys, count) = (job.hashable(), job.keys.len());
    keys.spans = class::SHORT;
    // With three keys, a gate lets about 1 in 20 other texts through.
    let shape = Shape {
        slots: count + count / 64,
        buckets: count.div_ceil(3),
        skewed: false,
        unsharded_keys: Shape::UNSHARDED_KEYS,
    };
    let Ok(mut found) = two_level::search_briefly(&keys, shape, job.salt) else { return Ok(None) };
    let hashes = &gates::add(&mut found, &keys)[..];
    let placed = assemble(found.header, &[&found.placement])?;
    let placed = Image::parse(&placed).map_err(bug)?.0;
    let placer = Placer::open(placed, &mut placed.sections())
        .ok_or_else(|| bug("its placement does not open"))?;

    let slots = found.header.slots as usize;
    let bits = position_bits(slots);
    let cells = &mut (POOLED as u128).to_le_bytes().repeat(slots)[..];
    let order = &mut vec![0; packed_len(count as u64, bits) as usize][..];
    let (mut pool, mut index) = (Vec::new(), 0);
    while index < count {
        let (key, slot) = (job.keys.bytes(index), placer.locate(hashes[index]).index);
        let (at, position) = (16 * slot, (index as u64) << LEN_BITS);
        if key.len() <= LONGEST {
            write(cells, at, WIDTH, position | key.len() as u64);
            cells[at + WIDTH..at + WIDTH + key.len()].copy_from_slice(key);
        } else {
            write(cells, at, WIDTH, position | POOLED as u64);
            write(cells, at + 4, 8, pool.len() as u64 | (key.len() as u64) << 32);
            pool.extend_from_slice(key);
        }
        write_packed(order, index, bits, slot as u64);
        index += 1;
    }
    let header = Header {
        flags: job.header().flags | found.header.flags,
        len: count as u32,
        cell: Cell::Raw,
        bits: bits as u8,
        ..found.header
    };
    assemble(header, &[cells, &found.placement, order, &pool]).map(Some)
}
