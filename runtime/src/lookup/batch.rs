//! Many lookups at once.
//!
//! The plain version calls `find` for each key. What makes this one fast:
//! - A group of keys takes each step together, and each step asks for the memory that the next one
//!   needs, so cache misses overlap.
//! - Long texts are set aside without a branch and handled together, so no length is mispredicted.
//! - With AVX-512, a short text's words come from one masked load, and so does a comparison.

use super::View;
use crate::header::{Cell, HEADER_LEN, flag};
use crate::key::{Probe, Query};
use crate::slots::{Spot, scale};
use crate::words::{LONG, LongText, Words};

const GROUP: usize = 64;
/// A smaller table stays in a core's own cache, where prefetching only adds work.
const LARGE_BYTES: u32 = 1 << 20;

#[inline(always)]
fn prefetch(_address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    crate::x86::prefetch(_address);
    #[cfg(target_arch = "aarch64")]
    // SAFETY: a prefetch has no effect but on the cache, and cannot fault.
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) _address as usize, options(nostack, nomem, preserves_flags));
    }
}

/// Calls `visit` with the bytes of a key that is known to be a text.
#[inline(always)]
fn with_text<K, R>(key: &impl Query<K>, visit: impl FnOnce(&[u8]) -> R) -> R {
    key.with_probe(
        #[inline(always)]
        |probe| visit(if let Probe::Text(text) = probe { text } else { &[] }),
    )
}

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

impl View<'_> {
    /// Answers whether the table claims each key.
    #[inline(always)]
    pub fn find_many<K, Q: Query<K>>(self, keys: &[Q], answers: &mut [bool]) {
        let header = self.header();
        let is_large = header.image_len > LARGE_BYTES;
        // Every query for one key type has the same kind of probe, so this folds to a constant.
        let (is_text, is_integer) = keys.first().map_or((false, false), |key| {
            key.with_probe(|probe| {
                (matches!(probe, Probe::Text(_)), matches!(probe, Probe::Integer(_)))
            })
        });
        // Long texts gain from being grouped only in a table far past the cache.
        let is_long = |key: &&Q| with_text(*key, |text| text.len() >= LONG);
        let gains_from_groups = || {
            header.image_len > 4 * LARGE_BYTES
                || keys.len() >= 16 && keys[..16].iter().filter(is_long).count() < 8
        };
        if is_text && self.layout.inline_lengths != 0 && gains_from_groups() {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            if crate::x86::has_masked_loads() {
                // SAFETY: the processor has the features, and the table is as required.
                return unsafe { self.find_texts_with_masked_loads(keys, answers) };
            }
            if is_large {
                // SAFETY: the table is direct, with texts or fingerprints.
                return unsafe { self.find_texts_portably(keys, answers) };
            }
        } else if is_integer && is_large && self.has_direct_integers() {
            // SAFETY: just checked.
            return unsafe { self.find_integers(keys, answers) };
        }
        for (key, answer) in keys.iter().zip(answers) {
            *answer = key.with_probe(
                #[inline(always)]
                |probe| self.find(probe).hit(),
            );
        }
    }

    /// # Safety
    /// As for `find_texts`, and the processor has these features.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "avx512bw,avx512vl")]
    unsafe fn find_texts_with_masked_loads<K, Q: Query<K>>(self, keys: &[Q], answers: &mut [bool]) {
        let (ends_only, ignore_case) =
            (self.header().has(flag::ENDS_ONLY), self.header().has(flag::IGNORE_CASE));
        let short_words = |text: &[u8]| crate::x86::short_words(text, ends_only, ignore_case);
        // SAFETY: by the contract; `find_texts` passes only places with the text's length.
        unsafe {
            self.find_texts(keys, answers, short_words, |text, other| {
                crate::x86::equals(text.bytes(), other, ignore_case)
            })
        }
    }

    /// # Safety
    /// As for `find_texts`.
    #[inline(never)]
    unsafe fn find_texts_portably<K, Q: Query<K>>(self, keys: &[Q], answers: &mut [bool]) {
        let ignore_case = self.header().has(flag::IGNORE_CASE);
        // SAFETY: by the contract; `find_texts` passes only places with the text's length.
        unsafe {
            self.find_texts(
                keys,
                answers,
                #[inline(always)]
                |text| self.short_words(&text[..text.len().min(LONG - 1)]),
                |text, other| text.equals(text.tail_quickly(ignore_case), other, ignore_case),
            )
        }
    }

    /// `short_words` gives a short text's words, and anything for a long one. `equals` compares a
    /// long text with as many bytes of the image.
    ///
    /// # Safety
    /// The table is direct, with texts or fingerprints.
    #[inline(always)]
    unsafe fn find_texts<K, Q: Query<K>>(
        self,
        keys: &[Q],
        answers: &mut [bool],
        short_words: impl Fn(&[u8]) -> Words,
        equals: impl Fn(LongText<'_>, *const u8) -> bool,
    ) {
        // A copy that no store can alias, so that the loops keep its fields in registers.
        let layout = *self.layout;
        let view = View { layout: &layout, ..self };
        let (ignore_case, is_exact) =
            (layout.header.has(flag::IGNORE_CASE), matches!(layout.header.cell, Cell::Text));
        let (mut words, mut spots) = ([Words(0, 0); GROUP], [Spot { index: 0, rest: 0 }; GROUP]);
        let mut long = [0; GROUP];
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
                        spots[index].rest = layout.seeds.words(words[index]);
                    },
                );
            }
            let long = &long[..long_count];
            let has_no_long_keys = is_exact && !layout.header.has(flag::LONG_KEYS);
            if !has_no_long_keys {
                for_each_long(
                    keys,
                    long,
                    #[inline(always)]
                    |index, text| {
                        spots[index].rest = layout.seeds.long_text(
                            text,
                            text.tail_quickly(ignore_case),
                            ignore_case,
                        );
                    },
                );
            }
            // SAFETY: the table is as the contract says, and each spot is one that it located.
            unsafe {
                view.locate_group(&mut spots[..keys.len()]);
                for ((answer, &spot), &words) in answers.iter_mut().zip(&spots).zip(&words) {
                    *answer = view.check_short(spot, words).hit();
                }
                if has_no_long_keys {
                    long.iter().for_each(|&index| answers[index] = false);
                } else if is_exact {
                    let pooled = |index: usize, text: LongText<'_>| {
                        view.pooled(spots[index].index, text.len())
                    };
                    for_each_long(
                        keys,
                        long,
                        #[inline(always)]
                        |index, text| {
                            if let Some((start, _)) = pooled(index, text) {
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
                            answers[index] =
                                pooled(index, text).is_some_and(|(start, is_candidate)| {
                                    is_candidate & equals(text, start)
                                });
                        },
                    );
                }
            }
        }
    }

    /// # Safety
    /// The table is direct, with offsets or fingerprints.
    #[inline(never)]
    unsafe fn find_integers<K, Q: Query<K>>(self, keys: &[Q], answers: &mut [bool]) {
        let mut spots = [Spot { index: 0, rest: 0 }; GROUP];
        for (keys, answers) in keys.chunks(GROUP).zip(answers.chunks_mut(GROUP)) {
            for (key, spot) in keys.iter().zip(&mut spots) {
                spot.rest = key.with_probe(|probe| self.layout.seeds.probe(probe, false));
            }
            // SAFETY: the table is direct.
            unsafe { self.locate_group(&mut spots[..keys.len()]) };
            for ((key, answer), &spot) in keys.iter().zip(answers).zip(&spots) {
                *answer = key.with_probe(|probe| match probe {
                    // SAFETY: the cells are as the contract says, and the table located the spot.
                    Probe::Integer(integer) => unsafe { self.check_integer(spot, integer).hit() },
                    _ => false,
                });
            }
        }
    }

    /// Turns each unfinished hash, held in `rest`, into its spot.
    ///
    /// # Safety
    /// The table is direct.
    #[inline(always)]
    unsafe fn locate_group(self, spots: &mut [Spot]) {
        let header = self.header();
        // SAFETY: by the contract.
        let locate = |spot: &Spot| unsafe { self.locate_direct(self.finish(spot.rest)) };
        if header.image_len <= LARGE_BYTES {
            return spots.iter_mut().for_each(|spot| *spot = locate(spot));
        }
        if header.buckets > LARGE_BYTES / 8 {
            let pilots = self.start.wrapping_add(self.layout.sections.placement as usize);
            spots.iter().for_each(|spot| {
                prefetch(pilots.wrapping_add(scale(self.finish(spot.rest), header.buckets).index))
            });
        }
        let cell_bits = header.cell_bits() as usize;
        for spot in spots {
            *spot = locate(spot);
            prefetch(self.start.wrapping_add(HEADER_LEN + spot.index.wrapping_mul(cell_bits) / 8));
        }
    }
}
