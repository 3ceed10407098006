//! The keyed hash: BLAKE3 reduces a key to two words, which the usual hash then takes. A search
//! can so try many seeds while it runs BLAKE3 once a key.

use crate::bytes::read;
use crate::format::words::Words;
use crate::key::encoding::encode;
use crate::key::probe::Probe;

/// The BLAKE3 key for a user's secret.
pub fn derive_key(secret: &[u8]) -> [u8; 32] {
    blake3::derive_key("phf_filter table key, format 1", secret)
}

/// The first 16 bytes of the keyed hash of a key's encoding.
pub fn digest(key: &[u8; 32], probe: Probe<'_>, ignore_case: bool) -> Words {
    let mut hasher = blake3::Hasher::new_keyed(key);
    encode(probe, &mut |piece, is_text| {
        if !(is_text && ignore_case) {
            hasher.update(piece);
            return;
        }
        for chunk in piece.chunks(64) {
            let lowered = &mut [0; 64][..chunk.len()];
            lowered.copy_from_slice(chunk);
            lowered.make_ascii_lowercase();
            hasher.update(lowered);
        }
    });
    let digest = hasher.finalize();
    Words(read(digest.as_bytes(), 0, 8), read(digest.as_bytes(), 8, 8))
}
