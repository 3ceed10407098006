//! The checksum over a whole image, which only `verify` reads.

use crate::bytes::{read, write};
use crate::format::hash::{Seeds, remix};
use crate::format::header::CHECKSUM_AT;

/// The hash of everything after the checksum, seeded with everything before it.
const fn checksum(image: &[u8]) -> u64 {
    let body = image.split_at(CHECKSUM_AT + 4).1;
    remix(Seeds::new(read(image, 0, CHECKSUM_AT)).text(body, false)) >> 32
}

/// Stores the checksum of a finished image.
pub const fn seal(image: &mut [u8]) {
    let sum = checksum(image);
    write(image, CHECKSUM_AT, 4, sum);
}

/// The checksum that an image carries.
pub const fn stored_checksum(image: &[u8]) -> u64 {
    read(image, CHECKSUM_AT, 4)
}

/// Whether a parsed image still matches its checksum.
pub(crate) const fn is_sealed(image: &[u8]) -> bool {
    stored_checksum(image) == checksum(image)
}
