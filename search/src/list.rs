//! Writes keys by position, as they were declared.

use crate::job::Job;
use crate::writing::{copy, write_wide};
use phf_filter_runtime::internal::{
    INTEGER_LIST, INTEGER_LIST_HEAD, low_bits, packed_len, text_block_bits, text_list_parts, write,
    write_packed,
};

/// An integer among others that span over 64 bits is listed as a tuple encodes it: a tag and 16 bytes.
const ENCODED_LEN: usize = 17;

/// The form of a list.
#[derive(Clone, Copy, Debug)]
pub struct List {
    /// The bytes of the whole.
    pub len: u64,
    /// Where the first text starts in it. The others follow without gaps.
    pub texts_at: u64,
    /// Its first byte, or zero if there is no list.
    form: u8,
    /// For integers: the least, the width of an entry, and their count.
    base: u128,
    bits: u32,
    entries: u32,
}

impl List {
    pub(crate) const NONE: Self =
        List { len: 0, texts_at: 0, form: 0, base: 0, bits: 0, entries: 0 };

    /// An empty one unless the job is a set.
    #[inline]
    pub const fn if_listed(job: &Job<'_>) -> Self {
        if job.header.is_listed { Self::of(job) } else { Self::NONE }
    }

    /// The smallest form for the job's keys.
    #[inline]
    pub const fn of(job: &Job<'_>) -> Self {
        match job.integers.extent(false) {
            (base, span) if job.texts.is_empty() && span >> 64 == 0 => {
                Self::of_integers(job, base, span as u64)
            }
            _ => Self::of_texts(job),
        }
    }

    #[inline]
    const fn of_texts(job: &Job<'_>) -> Self {
        // The bytes so far in the block for each width, and in all.
        let (mut small, mut large, mut all, mut width, mut index) = (0, 0, 0, 1, 0);
        while index < job.count() {
            let len = text_len(job, index) as u64;
            small = if index % (1 << text_block_bits(1)) == 0 { len } else { small + len };
            large = if index % (1 << text_block_bits(2)) == 0 { len } else { large + len };
            if large >> 16 != 0 {
                width = 4;
            } else if small >> 8 != 0 && width == 1 {
                width = 2;
            }
            (all, index) = (all + len, index + 1);
        }
        let texts_at = text_list_parts(job.header.len, width).1;
        List { len: texts_at + all, texts_at, form: width, ..Self::NONE }
    }

    #[inline]
    const fn of_integers(job: &Job<'_>, base: u128, span: u64) -> Self {
        // A load covers 57 bits at any offset.
        let bits = if span >> 57 == 0 { 64 - span.leading_zeros() } else { 64 };
        let (count, mut runs, mut index) = (job.header.len, 0, 0);
        while index < job.count() {
            (runs, index) = (runs + starts_a_run(job, index) as u32, index + 1);
        }
        let (each, in_runs) =
            (packed_len(count as u64, bits), runs_len(job) + packed_len(runs as u64, bits));
        let (form, entries, len) = if in_runs < each {
            (INTEGER_LIST[1], runs, in_runs)
        } else {
            (INTEGER_LIST[0], count, each)
        };
        List { len: INTEGER_LIST_HEAD as u64 + len, texts_at: 0, form, base, bits, entries }
    }

    /// Writes the list to the start of `zeros`.
    #[inline]
    pub const fn write(&self, job: &Job<'_>, zeros: &mut [u8]) {
        match self.form {
            0 => return,
            1..=4 => self.write_texts(job, zeros),
            _ => self.write_integers(job, zeros),
        }
        zeros[0] = self.form;
    }

    #[inline]
    const fn write_texts(&self, job: &Job<'_>, zeros: &mut [u8]) {
        let (width, block_bits) = (self.form as usize, text_block_bits(self.form));
        let bases_at = text_list_parts(job.header.len, self.form).0 as usize;
        let (mut start, mut index) = (0, 0);
        while index < job.count() {
            if index % (1 << block_bits) == 0 {
                write(zeros, bases_at + 4 * (index >> block_bits), 4, start as u64);
            }
            let at = self.texts_at as usize + start;
            if job.texts.is_empty() {
                let value = job.integers.get(index, false);
                let is_negative = job.integers.some_negative && (value as i128) < 0;
                zeros[at] = if is_negative { 32 + 16 } else { 16 };
                write_wide(zeros, at + 1, if is_negative { !value } else { value });
            } else {
                copy(zeros, at, job.texts[index]);
            }
            (start, index) = (start + text_len(job, index), index + 1);
            write(zeros, 1 + width * index, width, start as u64);
        }
    }

    #[inline]
    const fn write_integers(&self, job: &Job<'_>, zeros: &mut [u8]) {
        zeros[1] = self.bits as u8;
        write(zeros, 2, 4, self.entries as u64);
        write_wide(zeros, 6, self.base);
        let has_runs = self.form == INTEGER_LIST[1];
        let rest = zeros.split_at_mut(INTEGER_LIST_HEAD as usize).1;
        let (runs, entries) = rest.split_at_mut(if has_runs { runs_len(job) as usize } else { 0 });
        let (mut written, mut index) = (0, 0);
        while index < job.count() {
            if has_runs && index % 32 == 0 {
                write(runs, index / 4 + 4, 4, written as u64);
            }
            if !has_runs || starts_a_run(job, index) {
                let distance = job.integers.get(index, false).wrapping_sub(self.base) as u64;
                write_packed(
                    entries,
                    written,
                    self.bits,
                    distance.wrapping_sub(index as u64) & low_bits(self.bits),
                );
                if has_runs {
                    runs[index / 32 * 8 + index % 32 / 8] |= 1 << (index % 8);
                }
                written += 1;
            }
            index += 1;
        }
    }
}

#[inline(always)]
const fn text_len(job: &Job<'_>, index: usize) -> usize {
    if job.texts.is_empty() { ENCODED_LEN } else { job.texts[index].len() }
}

#[inline(always)]
const fn starts_a_run(job: &Job<'_>, index: usize) -> bool {
    index == 0 || job.integers.low[index] != job.integers.low[index - 1].wrapping_add(1)
}

#[inline]
const fn runs_len(job: &Job<'_>) -> u64 {
    8 * job.header.len.div_ceil(32) as u64
}
