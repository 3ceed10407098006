//! The one place that says which layout suits which keys, and why.

use crate::job::{Job, Structure};
use phf_filter_runtime::internal::Layout;
use phf_filter_runtime::internal::keywords::MOST_IN_WORDS;

/// The most keywords. Up to here, one seed can place them all.
pub(crate) const MOST_KEYWORDS: usize = 64;
/// Past here, the entries of rows leave the nearest cache, and pilots are as quick.
const MOST_INTEGER_ROWS: usize = 1 << 13;
/// What rows of integers may take in any case. A constant's search must fit a 16-bit target's addresses.
pub(crate) const INTEGER_ROW_BYTES: usize = if usize::BITS < 32 { 1 << 14 } else { 1 << 15 };
/// Past here texts are listed, since that search runs on every core and in less memory.
const MOST_ROWS: u32 = 1 << 24;

/// The layouts to try.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The first of these that can hold the keys is taken. The last always can.
    pub layouts: &'static [Layout],
    /// This is taken in its place if it is smaller.
    pub rival: Option<Layout>,
}

impl Plan {
    /// A filter gets the layout of the set of its keys, or a smaller one.
    #[inline]
    pub const fn of(job: &Job<'_>) -> Self {
        let (layouts, rival): (&[Layout], _) = match job.fingerprint_bits {
            _ if matches!(job.structure, Structure::PerfectHash) => (&[Layout::Bare], None),
            None if matches!(job.structure, Structure::KeylessMap) => (&[Layout::Bare], None),
            Some(_) if matches!(job.structure, Structure::KeylessMap) => {
                (&[Layout::Fingerprints], None)
            }
            // With fewer keys, a ribbon's whole blocks of rows outweigh the pilots that it saves.
            Some(bits) if job.favours_size && !job.is_forced && job.header.len > 64 + 24 * bits => {
                (&[Layout::Ribbon], None)
            }
            Some(_) => (&[Layout::Fingerprints], None),
            None if job.header.tag.is_tuple() => (&[Layout::Tuples], None),
            None if job.header.tag.is_text() => (for_texts(job), None),
            None => for_integers(job),
        };
        Plan { layouts, rival }
    }
}

#[inline]
const fn for_texts(job: &Job<'_>) -> &'static [Layout] {
    let header = &job.header;
    // Only this layout works with every search, load factor and hash.
    if job.is_forced || header.is_keyed {
        return &[Layout::ListedTexts];
    }
    // A dozen short keys take less code as keywords than the list would save.
    let is_tiny = header.len <= 12 && header.shortest > 0 && header.longest <= MOST_IN_WORDS as u32;
    if (job.favours_size && !is_tiny) || header.len > MOST_ROWS {
        // Only a set must keep its keys' order, which costs each a position.
        return if header.is_listed { &[Layout::ListedTexts] } else { &[Layout::SlotTexts] };
    }
    match suits_keywords(job) {
        true => &[Layout::Keywords, Layout::Rows],
        false => &[Layout::Rows, Layout::ListedTexts],
    }
}

/// Where over a third of the keys are in the pool, rows are quicker even for a caller that does not branch.
#[inline]
const fn suits_keywords(job: &Job<'_>) -> bool {
    if job.count() > MOST_KEYWORDS || job.header.shortest == 0 || job.header.longest > 64 {
        return false;
    }
    let (mut covered, mut rest) = (0, job.texts);
    while let [text, others @ ..] = rest {
        (covered, rest) = (covered + (text.len() <= MOST_IN_WORDS) as usize, others);
    }
    3 * covered > 2 * job.count()
}

#[inline]
const fn for_integers(job: &Job<'_>) -> (&'static [Layout], Option<Layout>) {
    if job.extent.1 >> 64 != 0 {
        return (&[Layout::WideIntegers], None);
    }
    if job.is_forced || job.header.is_keyed {
        return (&[Layout::Offsets], None);
    }
    // A list has neither match arms nor lowered letters.
    let may_list = !matches!(job.structure, Structure::Numbered(_)) && !job.header.ignores_case;
    let rival = if job.favours_size && may_list { Some(Layout::ListedIntegers) } else { None };
    if job.favours_size || job.may_deny || job.count() > MOST_INTEGER_ROWS {
        return (&[Layout::Progression, Layout::Offsets], rival);
    }
    (&[Layout::Progression, Layout::IntegerRows, Layout::Offsets], None)
}

/// The most bytes that rows of integers may take: [`INTEGER_ROW_BYTES`], or twice what slots would.
#[inline]
pub(crate) const fn integer_row_bytes(job: &Job<'_>) -> u64 {
    let bits =
        offset_bits(job) * if job.header.is_listed { 2 } else { 1 } + 8 * job.number_bytes() as u32;
    let twice = 2 * job.header.len as u64 * bits as u64 / 8;
    if twice > INTEGER_ROW_BYTES as u64 { twice } else { INTEGER_ROW_BYTES as u64 }
}

/// The width of an integer's distance from the least, in whole bytes.
#[inline]
pub(crate) const fn offset_bits(job: &Job<'_>) -> u32 {
    ((job.extent.1 as u64 | 1).ilog2() + 1).next_multiple_of(8)
}

/// A progression needs no hash, so it wins with as many slots as take a hashed table's space.
#[inline]
pub(crate) const fn most_steps(job: &Job<'_>) -> u64 {
    let steps =
        128 + job.header.len as u64 * if job.is_numbered() { 2 } else { offset_bits(job) as u64 };
    if steps < 1 << 30 { steps } else { 1 << 30 }
}

/// The width of a progression's cells. A byte is quicker to test than a bit, and is spent where a set would
/// have as many slots.
#[inline]
pub(crate) const fn presence_bits(job: &Job<'_>, steps: u64) -> u16 {
    match steps {
        _ if steps == job.header.len as u64 => 0,
        ..512 if !job.favours_size && steps <= 128 + 2 * job.header.len as u64 => 8,
        _ => 1,
    }
}

/// Whether to test a query against the keys' range first.
///
/// That pays if nearly all queries fall on one side. Otherwise the test is mispredicted, and costs more than the
/// lookups that it saves. Queries are unknown, so this goes by the keys: texts whose range leaves out most
/// ordinary words, characters without ASCII, and numbers that lie close together far from zero.
#[inline]
pub(crate) const fn range_pays(job: &Job<'_>) -> bool {
    let (header, (least, span)) = (&job.header, job.extent);
    if header.tag.is_text() {
        header.shortest >= 9 || header.shortest == header.longest
    } else if header.tag.is_char() {
        least >= 0x80
    } else {
        least as i128 / 4 > span as i128
    }
}
