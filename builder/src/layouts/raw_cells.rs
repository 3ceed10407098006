//! Many short texts: gates before the slots, whose 16 bytes hold a key as it is.

use crate::error::{Error, bug};
use crate::layouts::job::{Job, assemble};
use crate::layouts::list::position_bits;
use crate::search::two_level::{self, Shape};
use phf_filter_runtime::internal::{
    Cell, Header, Image, Placement, Placer, RawHead, class, flag, gate_bits, packed_len, scale,
    write, write_packed,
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
    let Ok(found) = two_level::search_briefly(&keys, shape, job.salt) else { return Ok(None) };
    let placed = assemble(found.header, &[&found.placement])?;
    let placed = Image::parse(&placed).map_err(bug)?.0;
    let placer = Placer::open(placed, &mut placed.sections())
        .ok_or_else(|| bug("its placement does not open"))?;

    let Header { slots, buckets, shards, seed, .. } = found.header;
    let bits = if job.header().has(flag::LISTED) { position_bits(slots as usize) } else { 0 };
    let (pilots, shard_slots) = found.placement.split_at(buckets as usize);
    let gates = &mut pilots.iter().map(|&pilot| pilot as u32 | !0xff).collect::<Vec<_>>()[..];
    let head = RawHead::new(job.is_numbered());
    let cells = &mut (head.pooled() as u128).to_le_bytes().repeat(slots as usize)[..];
    let (order, mut pool) = (&mut vec![0; packed_len(count as u64, bits) as usize][..], Vec::new());
    let (hashes, mut index) = (&keys.hash_each(seed, found.header.has(flag::REMIX))[..], 0);
    while index < count {
        let (key, slot) = (job.keys.bytes(index), placer.locate(hashes[index]).index);
        gates[scale(hashes[index], buckets).index] &= !gate_bits(hashes[index]);
        let (at, number) = (16 * slot, (job.number(index) as u64) << head.len_bits);
        if key.len() <= head.longest() {
            write(cells, at, head.width, number | key.len() as u64);
            cells[at + head.width..at + head.width + key.len()].copy_from_slice(key);
        } else {
            write(cells, at, head.width, number | head.pooled() as u64);
            write(cells, at + 4, 8, pool.len() as u64 | (key.len() as u64) << 32);
            pool.extend_from_slice(key);
        }
        write_packed(order, index, bits, slot as u64);
        index += 1;
    }
    let header = Header {
        flags: job.header().flags | found.header.flags,
        placement: Placement::Gated,
        cell: Cell::Raw,
        bits: bits as u8,
        seed,
        slots,
        buckets,
        shards,
        ..job.header()
    };
    let gates: Vec<[u8; 4]> = gates.iter().map(|gate| gate.to_le_bytes()).collect();
    assemble(header, &[cells, gates.as_flattened(), shard_slots, order, &pool]).map(Some)
}
