//! Chooses the form of a table of rows from its keys' lengths.

use crate::hash::sample::Sample;
use crate::lookup::range::lengths_pay;
use crate::lookup::row_form::{MOST_IN_CACHE, MOST_IN_NEAREST_CACHE, PLACE_LEN, RowForm};

/// The most room that any sample's pieces can compare.
const MOST_ROOM: usize = 40;

/// The keys' lengths.
pub(crate) struct Survey {
    /// How many keys are longer than each length.
    longer: [u64; MOST_ROOM + 1],
    /// Their bytes.
    pub(crate) longer_bytes: [u64; MOST_ROOM + 1],
    pub(crate) count: u64,
    pub(crate) range: (usize, usize),
}

impl Survey {
    #[inline]
    pub(crate) const fn of(keys: &[&[u8]]) -> Self {
        let (mut longer, mut longer_bytes) = ([0; MOST_ROOM + 1], [0; MOST_ROOM + 1]);
        let (mut shortest, mut longest, mut rest) = (usize::MAX, 0, keys);
        while let [key, others @ ..] = rest {
            let len = key.len();
            shortest = if len < shortest { len } else { shortest };
            longest = if len > longest { len } else { longest };
            if len > 0 {
                let below = if len > MOST_ROOM { MOST_ROOM } else { len - 1 };
                longer[below] += 1;
                longer_bytes[below] += len as u64;
            }
            rest = others;
        }
        let mut len = MOST_ROOM;
        while len > 0 {
            longer[len - 1] += longer[len];
            longer_bytes[len - 1] += longer_bytes[len];
            len -= 1;
        }
        Survey { longer, longer_bytes, count: keys.len() as u64, range: (shortest, longest) }
    }

    /// The room for rows that are found by their ends, if the keys are many and nearly all fit one.
    ///
    /// Such a lookup branches on whether a text has 8 bytes. That pays past a core's own cache, or past the
    /// nearest one if other rows would branch on the length too.
    #[inline]
    pub(crate) const fn room_by_ends(&self) -> Option<usize> {
        let adds_a_branch = matches!(self.quickest_sample(), Sample::Quads)
            && !lengths_pay(self.range.0, self.range.1);
        let too_few = if adds_a_branch { MOST_IN_CACHE } else { MOST_IN_NEAREST_CACHE };
        match self.longer {
            _ if self.count <= too_few as u64 => None,
            longer if longer[7] == 0 => Some(7),
            longer if 16 * longer[15] <= self.count => Some(15),
            longer if 16 * longer[16] <= self.count => Some(16),
            longer if 16 * longer[23] <= self.count => Some(23),
            _ => None,
        }
    }

    /// With wide pieces, each query under 8 bytes costs a call. With narrow ones, each member past 20 does.
    #[inline]
    pub(crate) const fn quickest_sample(&self) -> Sample {
        match 2 * (self.count - self.longer[7]) < self.longer[20] + self.longer[12] / 8 {
            true => Sample::Words,
            false => Sample::Quads,
        }
    }

    /// The room that costs least, with time counted in bytes of the table.
    #[inline]
    pub(crate) const fn room(&self, form: RowForm) -> usize {
        /// A pooled key takes a wrong branch and a call.
        const POOLED_COST: u64 = 64;
        /// Room past three pieces has every member compared in five, unless it is padded.
        const FIVE_PIECES_COST: u64 = 4;
        let (mut best, mut least) = (0, u64::MAX);
        let mut room = if self.range.1 < PLACE_LEN { self.range.1 } else { PLACE_LEN };
        while room <= 5 * form.sample.width() {
            let form = RowForm { room, ..form };
            let has_five = room > 3 * form.sample.width() && !form.is_padded();
            let each = room as u64 + if has_five { FIVE_PIECES_COST } else { 0 };
            let cost =
                each * self.count + POOLED_COST * self.longer[room] + self.longer_bytes[room];
            if cost < least {
                (best, least) = (room, cost);
            }
            room += 1;
        }
        best
    }
}
