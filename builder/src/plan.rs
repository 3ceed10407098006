//! Chooses a layout and its size from the keys and the options, and runs its search.

use crate::error::Error;
use crate::hashing::Hashable;
use crate::image::{self, Contents};
use crate::keys::{Form, KeyList};
use crate::limits::MAX_SLOTS;
use crate::options::{Algorithm, Optimize, Options, Structure};
use crate::repeats::Distinct;
use crate::search::two_level::Shape;
use crate::search::{Solution, graph, lossy, progression, ribbon, single_seed, two_level};
use crate::verify::{self, Built};
use phf_filter_runtime::internal::{Cell, HEADER_LEN, Header, PADDING, fold, remix};

/// Builds a table, and checks every key against it.
pub fn build(
    distinct: &Distinct,
    options: &Options,
    structure: Structure<'_>,
) -> Result<Built, Error> {
    let keys = &distinct.keys;
    options.validate(structure)?;
    let bits = options.fingerprint_bits(keys.len())?;
    let spare = options.fnr.map_or(0, |fnr| most_denied(keys.len(), fnr));
    let plan = Plan { options, structure, bits, salt: salt(distinct, bits, spare) };
    let image = match keys.len() {
        0 => image::empty(),
        _ if spare > 0 => plan.image_denying(keys, spare)?,
        _ => plan.image(keys)?,
    };
    let built = verify::finish(image, keys, structure, spare, &options.workers)?;
    options.workers.report(keys.len(), keys.len());
    Ok(built)
}

/// The first seed. It follows from the keys and the rates, so that different filters err
/// independently and the same one is always built alike.
pub(crate) fn salt(distinct: &Distinct, bits: Option<u32>, spare: usize) -> u64 {
    remix(distinct.digest ^ remix((spare as u64) << 8 | bits.unwrap_or(0) as u64))
}

/// The largest count whose share of the keys is at most `fnr`.
fn most_denied(keys: usize, fnr: f64) -> usize {
    let estimate = (keys as f64 * fnr) as usize;
    (0..=estimate + 1).rev().find(|&count| count as f64 / keys as f64 <= fnr).unwrap_or(0)
}

/// The least count of slots at which the load is at most `load_factor`.
fn slots_at(keys: usize, load_factor: f64) -> Result<usize, Error> {
    let estimate = keys as f64 / load_factor;
    if estimate > MAX_SLOTS as f64 {
        let reason = format!(
            "this `load_factor` needs {estimate:.1e} slots, past the limit of {MAX_SLOTS}; raise it"
        );
        return Err(Error::option("load_factor", reason));
    }
    let slots = estimate as usize;
    Ok(if keys as f64 / slots as f64 <= load_factor { slots } else { slots + 1 })
}

struct Plan<'a> {
    options: &'a Options,
    structure: Structure<'a>,
    /// The fingerprint width of an approximate filter.
    bits: Option<u32>,
    salt: u64,
}

impl Plan<'_> {
    /// The image of a table that holds every key.
    fn image(&self, keys: &KeyList) -> Result<Vec<u8>, Error> {
        let mut keys = Hashable::new(keys, self.options);
        // Only a comparison of lengths turns longer queries away, so the table must be exact.
        keys.ends_only = self.bits.is_none()
            && !matches!(self.structure, Structure::PerfectHash)
            && keys.keys.form == Form::Text
            && keys.keys.lengths().all(|len| len <= 8);
        let contents = Contents::new(&keys, self.structure, self.bits);
        let slots = self.options.load_factor.map(|load| slots_at(keys.len(), load)).transpose()?;
        // Refuse a table that is too large before any search takes memory for it.
        contents.sections(Header { slots: slots.unwrap_or(keys.len()) as u32, ..Header::EMPTY })?;

        contents.assemble(self.search(&keys, &contents, slots)?)
    }

    /// The smallest of three images: with every key, with `spare` of them free to collide, and
    /// without those.
    fn image_denying(&self, keys: &KeyList, spare: usize) -> Result<Vec<u8>, Error> {
        let rank = Hashable::unkeyed(keys, self.options).hash_all(fold(self.salt, self.salt));
        let mut ranked: Vec<(u64, usize)> = rank.iter().copied().zip(0..).collect();
        let first_kept = *ranked.select_nth_unstable(spare).1;
        let dropped = self.image(&keys.subset(|index| (rank[index], index) >= first_kept)?)?;

        let mut candidates = Vec::new();
        // A bitmap does not shrink with its keys, and a small table may not.
        if keys.len() < 4096
            || (self.bits.is_none() && matches!(keys.form, Form::Integer | Form::Char))
        {
            candidates.extend(self.image(keys).ok());
        }
        let is_default = self.options.algorithm.is_none()
            && self.options.load_factor.is_none()
            && self.options.optimize == Optimize::Speed;
        if let Some(bits) = self.bits.filter(|_| is_default) {
            let keys = Hashable::new(keys, self.options);
            if let Some(found) = lossy::search(&keys, bits, spare, self.salt) {
                candidates.push(Contents::new(&keys, self.structure, self.bits).assemble(found)?);
            }
        }
        let smallest = candidates.into_iter().min_by_key(Vec::len);
        Ok(smallest.filter(|image| image.len() <= dropped.len()).unwrap_or(dropped))
    }

    fn search(
        &self,
        keys: &Hashable<'_>,
        contents: &Contents<'_>,
        slots: Option<usize>,
    ) -> Result<Solution, Error> {
        let count = keys.len();
        match self.options.algorithm {
            Some(Algorithm::Graph) => {
                return graph::search(keys, slots.unwrap_or(count), self.salt);
            }
            Some(Algorithm::SingleSeed) => {
                let slots = slots.unwrap_or_else(|| single_seed::quick_slots(count));
                single_seed::check_hope(count, slots)?;
                // Filters count from their salt, so that they err independently.
                let first_seed =
                    if matches!(self.structure, Structure::PerfectHash) { 0 } else { self.salt };
                return single_seed::search(keys, slots, first_seed, true)
                    .ok_or_else(|| Error::out_of_attempts("single-seed"));
            }
            Some(Algorithm::TwoLevel) => {}
            None => {
                if let Some(solution) = self.shortcut(keys, contents, slots)? {
                    return Ok(solution);
                }
            }
        }
        two_level::search(keys, self.two_level_shape(count, contents.cell, slots), self.salt)
    }

    /// A layout that suits these keys better than two levels, if there is one.
    fn shortcut(
        &self,
        keys: &Hashable<'_>,
        contents: &Contents<'_>,
        slots: Option<usize>,
    ) -> Result<Option<Solution>, Error> {
        let (count, small) = (keys.len(), self.options.optimize == Optimize::Size);
        if slots.is_none() && contents.cell == Cell::Offset && keys.blake3_key().is_none() {
            // As many slots as take about the space of a hashed table.
            let slots_a_key = if matches!(self.structure, Structure::Filter) {
                contents.bits as usize
            } else {
                2
            };
            let most_slots = count.saturating_mul(slots_a_key).saturating_add(128).min(MAX_SLOTS);
            if let Some(solution) = progression::search(keys, most_slots, small) {
                return Ok(Some(solution));
            }
        }
        // Below this, a ribbon's whole blocks of rows outweigh the pilots that it saves.
        if let Some(bits) =
            self.bits.filter(|&bits| small && slots.is_none() && count > 64 + 24 * bits as usize)
        {
            return ribbon::search(keys, bits, self.salt).map(Some);
        }
        let is_exact = !matches!(contents.cell, Cell::Nothing | Cell::Fingerprint);
        // One seed saves a lookup a step, at the price of empty slots.
        let worth_empty_slots = match contents.cell {
            _ if small => false,
            Cell::Nothing => false,
            Cell::Fingerprint => count <= 16,
            _ => count <= 64,
        };
        let slots = slots.unwrap_or_else(|| {
            if worth_empty_slots { single_seed::quick_slots(count) } else { count }
        });
        // Only an exact table can do without the second round: no rate depends on its hash.
        Ok(single_seed::is_quick(count, slots)
            .then(|| single_seed::search(keys, slots, self.salt, !is_exact))
            .flatten())
    }

    /// Spare slots and small buckets make the search quick. Each table gets as many as its size
    /// allows.
    fn two_level_shape(&self, keys: usize, cell: Cell, slots: Option<usize>) -> Shape {
        let count = keys as f64;
        let small = self.options.optimize == Optimize::Size;
        let (spare_share, bucket_size) = match (cell, self.bits) {
            (Cell::Nothing, _) if small => {
                (0.0, 8.0 / (2.19 - OVERHEAD_BITS / count.max(10_000.0)))
            }
            (Cell::Nothing, _) => (0.0, 2.7),
            (_, Some(bits)) => fingerprint_sizing(count, bits as f64),
            _ if small => (0.0, 2.7),
            _ => (0.02, 2.5),
        };
        let is_exact = !matches!(cell, Cell::Nothing | Cell::Fingerprint);
        Shape {
            slots: slots.unwrap_or(keys + (count * spare_share) as usize),
            // Pilots weigh little beside whole keys, and a power of two turns a multiply into a shift.
            buckets: if is_exact && !small && slots.is_none() && keys <= Shape::UNSHARDED_KEYS {
                (keys / 3).next_power_of_two()
            } else {
                ((count / bucket_size) as usize).max(1)
            },
            skewed: small && cell == Cell::Nothing,
            // A bare hash does so little else that it feels the step for a shard most.
            unsharded_keys: Shape::UNSHARDED_KEYS
                * if cell == Cell::Nothing && !small { 8 } else { 1 },
        }
    }
}

const OVERHEAD_BITS: f64 = 8.0 * (HEADER_LEN + PADDING + 1) as f64;

/// The share of spare slots and the bucket size that keep a filter of 2,000 keys or more within
/// 2.9 bits a key beyond its fingerprints, or 3 above 8 bits.
fn fingerprint_sizing(keys: f64, bits: f64) -> (f64, f64) {
    let budget = if bits <= 8.0 { 2.89 } else { 2.99 } - OVERHEAD_BITS / keys.max(2000.0);
    let spare_bits = 0.16;
    (spare_bits / bits, 8.0 / (budget - spare_bits))
}
