//! Chooses how rows are hashed and how wide they are, from their keys' lengths.

use phf_filter_runtime::internal::Hashed;

/// The most room that five pieces can compare.
const MOST_ROOM: usize = 40;
/// The least room that holds a key's place in the pool.
pub(crate) const PLACE_LEN: usize = 8;

/// The keys' lengths.
pub(crate) struct Survey {
    /// How many keys are longer than each length.
    longer: [u64; MOST_ROOM + 1],
    /// Their bytes.
    pub(crate) longer_bytes: [u64; MOST_ROOM + 1],
    count: u64,
}

impl Survey {
    #[inline]
    pub(crate) const fn of(keys: &[&[u8]]) -> Self {
        let (mut longer, mut longer_bytes, mut rest) =
            ([0; MOST_ROOM + 1], [0; MOST_ROOM + 1], keys);
        while let [key, others @ ..] = rest {
            let len = key.len();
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
        Survey { longer, longer_bytes, count: keys.len() as u64 }
    }

    /// With wide pieces, each query under 8 bytes costs a call. With narrow ones, each member past 20 does.
    #[inline]
    pub(crate) const fn quickest_pieces(&self) -> Hashed {
        match 2 * (self.count - self.longer[7]) < self.longer[20] + self.longer[12] / 8 {
            true => Hashed::ThreeWords,
            false => Hashed::ThreeQuads,
        }
    }

    /// The room that costs least with pieces of this width, with time counted in bytes of the table.
    #[inline]
    pub(crate) const fn room(&self, width: usize) -> usize {
        /// A pooled key takes a wrong branch and a call.
        const POOLED_COST: u64 = 64;
        /// Room past three pieces has every member compared in five.
        const FIVE_PIECES_COST: u64 = 4;
        let (mut best, mut least, mut room) = (0, u64::MAX, 0);
        while room <= 5 * width {
            let each = room as u64 + if room > 3 * width { FIVE_PIECES_COST } else { 0 };
            let cost =
                each * self.count + POOLED_COST * self.longer[room] + self.longer_bytes[room];
            if cost < least && (room >= PLACE_LEN || self.longer[room] == 0) {
                (best, least) = (room, cost);
            }
            room += 1;
        }
        best
    }
}
