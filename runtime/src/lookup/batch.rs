//! Many lookups at once.
//!
//! The plain version calls `find` for each key. What makes this one fast:
//! - A group of keys takes each step together, and each step asks for the memory that the next one
//!   needs, so cache misses overlap.
//! - Long texts are set aside without a branch and handled together, so no length is mispredicted.
//! - With AVX-512, a short text's words come from one masked load, and so does a comparison.

use crate::hash::slots::Spot;
use crate::hash::vector::prefetch;
use crate::hash::words::{LONG, LongText, Words};
use crate::image::shape::Unknown;
use crate::key::probe::Probe;
use crate::key::query::Query;
use crate::lookup::candidates::{GROUP, find_in_rows, with_text};
use crate::lookup::layout::Source;
use crate::lookup::layouts::fingerprints::Fingerprints;
use crate::lookup::layouts::offsets::Offsets;
use crate::lookup::layouts::progression::Progression;
use crate::lookup::layouts::text_cells::TextCells;
use crate::lookup::slots::{Slot, Slots};
use crate::portable::select;

/// A smaller table stays in a core's own cache, where prefetching only adds work.
const LARGE_BYTES: u32 = 1 << 20;

/// Visits the keys at these positions, which are long texts.
#[inline(always)]
fn for_each_long<K>(
    keys: &[impl Query<K>],
    positions: &[usize],
    mut visit: impl FnMut(usize, LongText<'_>),
) {
    for &index in positions {
        with_text(
            &keys[index],
            #[inline(always)]
            |text| {
                if let Some(text) = LongText::new(text) {
                    visit(index, text);
                }
            },
        );
    }
}

/// Answers whether the table claims each key, and returns `true`, if groups are quicker than a loop.
#[inline(always)]
pub(crate) fn find_in_groups<K, Q: Query<K>>(
    source: Source<'_>,
    keys: &[Q],
    answers: &mut [bool],
) -> bool {
    let Some(first) = keys.first().filter(|_| keys.len() >= 16) else { return false };
    let (sections, bytes) = (source.image.sections(), source.image.byte_len());
    let is_large = bytes > LARGE_BYTES;
    let fingerprints = || Fingerprints::open::<Unknown>(source, &mut { sections });
    // Every query for one key type has the same form of probe, so these fold to constants.
    if const { !Q::IS_TEXT } && first.with_probe(|probe| matches!(probe, Probe::Integer(_))) {
        return find_integers_in_groups(source, keys, answers);
    }
    if !first.with_probe(|probe| matches!(probe, Probe::Text(_))) {
        return false;
    }
    if find_in_rows(source, keys, answers) {
        return true;
    }
    // Long texts gain from being grouped only in a table far past the cache.
    let is_long = |key: &&Q| with_text(*key, |text| text.len() >= LONG);
    if bytes <= 4 * LARGE_BYTES && keys[..16].iter().filter(is_long).count() >= 8 {
        return false;
    }
    let exact = TextCells::open::<Unknown>(source, &mut { sections }).map(Texts::Exact);
    let Some(texts) = exact.or_else(|| fingerprints().map(Texts::Approximate)) else {
        return false;
    };
    if texts.slots().hasher.is_keyed() {
        return false;
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "avx512bw", target_feature = "avx512vl"))]
    if cfg!(target_feature = "avx512bw") {
        // SAFETY: the processor has the features.
        unsafe { texts.find_with_masked_loads(is_large, keys, answers) };
        return true;
    }
    texts.find_portably(is_large, keys, answers);
    true
}

/// The layouts whose texts are looked up in groups.
#[derive(Clone, Copy)]
enum Texts<'a> {
    Exact(TextCells<'a>),
    Approximate(Fingerprints<'a>),
}

impl<'a> Texts<'a> {
    #[inline(always)]
    fn slots(self) -> Slots<'a> {
        match self {
            Texts::Exact(layout) => layout.slots,
            Texts::Approximate(layout) => layout.slots,
        }
    }

    /// # Safety
    /// The processor has these features.
    #[cfg(all(target_arch = "x86_64", target_feature = "avx512bw", target_feature = "avx512vl"))]
    #[target_feature(enable = "avx512bw,avx512vl")]
    unsafe fn find_with_masked_loads<K, Q: Query<K>>(
        self,
        is_large: bool,
        keys: &[Q],
        answers: &mut [bool],
    ) {
        use crate::hash::masked;
        let hasher = self.slots().hasher;
        let form = hasher.shape.word_form();
        let ignore_case = hasher.ignores_case();
        self.find(
            is_large,
            keys,
            answers,
            |text| masked::short_words(text, form, ignore_case),
            // SAFETY: `find` passes only places with the text's length.
            |text, other| unsafe { masked::equals(text.bytes(), other, ignore_case) },
        );
    }

    #[inline(never)]
    fn find_portably<K, Q: Query<K>>(self, is_large: bool, keys: &[Q], answers: &mut [bool]) {
        let hasher = self.slots().hasher;
        let ignore_case = hasher.ignores_case();
        self.find(
            is_large,
            keys,
            answers,
            #[inline(always)]
            |text| hasher.short_words(&text[..text.len().min(LONG - 1)]),
            // SAFETY: `find` passes only places with the text's length.
            |text, other| unsafe {
                text.equals(text.tail_quickly(ignore_case), other, ignore_case)
            },
        );
    }

    /// `short_words` gives a short text's words, and anything for a long one. `equals` compares a
    /// long text with as many bytes of the image.
    #[inline(always)]
    fn find<K, Q: Query<K>>(
        self,
        is_large: bool,
        keys: &[Q],
        answers: &mut [bool],
        short_words: impl Fn(&[u8]) -> Words,
        equals: impl Fn(LongText<'_>, *const u8) -> bool,
    ) {
        // A copy that no store can alias, so that the loops keep its fields in registers.
        let slots = self.slots();
        let (seeds, ignore_case) = (slots.hasher.seeds, slots.hasher.ignores_case());
        let has_no_long_keys = matches!(self, Texts::Exact(cells) if !cells.has_long_keys());
        let (mut words, mut spots) = ([Words(0, 0); GROUP], [Spot { index: 0, rest: 0 }; GROUP]);
        let (mut long, mut is_admitted) = ([0; GROUP], [false; GROUP]);
        for (keys, answers) in keys.chunks(GROUP).zip(answers.chunks_mut(GROUP)) {
            let mut long_count = 0;
            for (index, key) in keys.iter().enumerate().take(GROUP) {
                with_text(
                    key,
                    #[inline(always)]
                    |text| {
                        long[long_count % GROUP] = index;
                        long_count += usize::from(text.len() >= LONG);
                        words[index] = short_words(text);
                        spots[index].rest = seeds.words(words[index]);
                    },
                );
            }
            let long = &long[..long_count];
            if !has_no_long_keys {
                for_each_long(
                    keys,
                    long,
                    #[inline(always)]
                    |index, text| {
                        let tail = text.tail_quickly(ignore_case);
                        spots[index].rest = seeds.long_text(text, tail, ignore_case);
                    },
                );
            }
            let slot = locate_group(&slots, is_large, &mut spots[..keys.len()], answers);
            let cells = match self {
                Texts::Exact(cells) => cells,
                Texts::Approximate(layout) => {
                    for (index, answer) in answers.iter_mut().enumerate() {
                        *answer = layout.check(slot(index)).hit();
                    }
                    continue;
                }
            };
            for (index, (answer, &words)) in answers.iter_mut().zip(&words).enumerate() {
                is_admitted[index] = *answer;
                *answer &= TextCells::check_short(slot(index), words).hit();
            }
            if has_no_long_keys {
                long.iter().for_each(|&index| answers[index] = false);
                continue;
            }
            for_each_long(
                keys,
                long,
                #[inline(always)]
                |index, text| {
                    if let Some((start, _)) = cells.pooled(slot(index), text.len()) {
                        prefetch(start);
                        prefetch(start.wrapping_add(text.len() - 1));
                    }
                },
            );
            for_each_long(
                keys,
                long,
                #[inline(always)]
                |index, text| {
                    answers[index] = cells.pooled(slot(index), text.len()).is_some_and(
                        |(start, is_candidate)| {
                            is_candidate & is_admitted[index] & equals(text, start)
                        },
                    );
                },
            );
        }
    }
}

/// `find_in_groups` for keys that are integers.
#[inline(always)]
pub fn find_integers_in_groups<K, Q: Query<K>>(
    source: Source<'_>,
    keys: &[Q],
    answers: &mut [bool],
) -> bool {
    let sections = source.image.sections();
    let is_large = source.image.byte_len() > LARGE_BYTES;
    if let Some(layout) = Progression::open(source, &mut { sections }) {
        for (key, answer) in keys.iter().zip(answers) {
            *answer = key.with_probe(|key| layout.const_find(key).hit());
        }
        return true;
    }
    if let Some(layout) = Offsets::open::<Unknown>(source, &mut { sections }) {
        return find_integers(layout.slots, is_large, keys, answers, |slot, key| {
            layout.check(slot, key).hit()
        });
    }
    Fingerprints::open::<Unknown>(source, &mut { sections }).is_some_and(|layout| {
        find_integers(layout.slots, is_large, keys, answers, |slot, _| layout.check(slot).hit())
    })
}

/// Returns `false`, with no answers, if the table is keyed.
#[inline(never)]
fn find_integers<K, Q: Query<K>>(
    slots: Slots<'_>,
    is_large: bool,
    keys: &[Q],
    answers: &mut [bool],
    check: impl Fn(Slot<'_>, Probe<'_>) -> bool,
) -> bool {
    if slots.hasher.is_keyed() {
        return false;
    }
    let mut spots = [Spot { index: 0, rest: 0 }; GROUP];
    for (keys, answers) in keys.chunks(GROUP).zip(answers.chunks_mut(GROUP)) {
        for (key, spot) in keys.iter().zip(&mut spots) {
            spot.rest = key.with_probe(|probe| slots.hasher.seeds.probe(probe, false));
        }
        let slot = locate_group(&slots, is_large, &mut spots[..keys.len()], answers);
        for (index, (key, answer)) in keys.iter().zip(answers).enumerate() {
            *answer &= key.with_probe(|probe| check(slot(index), probe));
        }
    }
    true
}

/// Locates each unfinished hash, held in `rest`, and notes whether any gate `admits` it. The result
/// gives the slot for each position.
#[inline(always)]
fn locate_group<'a>(
    slots: &'a Slots<'a>,
    is_large: bool,
    spots: &'a mut [Spot],
    admits: &mut [bool],
) -> impl Fn(usize) -> Slot<'a> + use<'a> {
    locate_each::<()>(*slots, is_large, spots, admits);
    // SAFETY: each spot was just located.
    move |index| unsafe { slots.at_spot(spots[index]) }
}

/// One copy for every kind of query. Generic, so that only a crate that uses batches compiles it.
#[inline(never)]
#[allow(clippy::extra_unused_type_parameters)]
fn locate_each<T>(slots: Slots<'_>, is_large: bool, spots: &mut [Spot], admits: &mut [bool]) {
    assert!(spots.len() == admits.len());
    if slots.placer.distant_read(0).is_some() {
        let reads =
            spots.iter().map(|spot| slots.placer.distant_read(slots.hasher.finish(spot.rest)));
        reads.flatten().for_each(prefetch);
    }
    slots.placer.specialised(
        #[inline(always)]
        |placer| {
            for (spot, admits) in spots.iter_mut().zip(&mut *admits) {
                let hash = slots.hasher.finish(spot.rest);
                (*spot, *admits) =
                    (placer.locate::<Unknown>(hash), placer.gate::<Unknown>(hash) == 0);
                // The first cell stays in the cache, and does not hold a key that a gate refused.
                spot.index = select(*admits, spot.index, 0);
            }
        },
    );
    if is_large {
        // SAFETY: each spot was just located.
        spots.iter().for_each(|&spot| prefetch(unsafe { slots.at_spot(spot) }.address()));
    }
}
