//! Tuples as a sequence of parts, and the stored encoding of that sequence.
//!
//! Each part is a tag byte and a body, so that `("ab", "c")` is not `("a", "bc")`:
//!
//! | tag | body |
//! | --- | --- |
//! | n = 0 to 16 | an integer of n bytes |
//! | 32 + n | the complement of a negative integer, in n bytes |
//! | 64 + n | a text of n < 191 bytes |
//! | 255 | a 4-byte length, then the text |

use crate::bytes::read;
use crate::key::probe::{Integer, Parts, Probe, flatten};

const NEGATIVE: u8 = 32;
const TEXT: u8 = 64;
const LONG_TEXT: u8 = 255;

/// Passes a key's encoding to `write` in pieces, each with whether it is text.
#[inline]
pub fn encode(key: Probe<'_>, write: &mut dyn FnMut(&[u8], bool)) {
    flatten(key, &mut |part| match part {
        Probe::Text(text) => {
            if text.len() < (LONG_TEXT - TEXT) as usize {
                write(&[TEXT + text.len() as u8], false);
            } else {
                write(&[LONG_TEXT], false);
                write(&u32::try_from(text.len()).unwrap_or(u32::MAX).to_le_bytes(), false);
            }
            write(text, true);
        }
        Probe::Integer(Integer { value, negative, .. }) => {
            let (base, body) = if negative { (NEGATIVE, !value) } else { (0, value) };
            let len = 16 - body.leading_zeros() as usize / 8;
            write(&[base + len as u8], false);
            write(&body.to_le_bytes()[..len], false);
        }
        Probe::Char(_) | Probe::Parts(_) => {}
    });
}

/// Whether `stored` starts with the encoding of `key`.
#[inline]
pub(crate) fn starts_with(mut stored: &[u8], key: Probe<'_>, ignore_case: bool) -> bool {
    let mut equal = true;
    encode(key, &mut |piece, is_text| match stored.split_at_checked(piece.len()) {
        Some((own, rest)) => {
            equal &=
                if is_text && ignore_case { own.eq_ignore_ascii_case(piece) } else { own == piece };
            stored = rest;
        }
        None => equal = false,
    });
    equal
}

/// Encoded parts, read one at a time. Iteration ends at the first one that is cut short.
#[derive(Clone, Copy, Debug)]
pub struct Encoded<'a>(pub &'a [u8]);

impl<'a> Iterator for Encoded<'a> {
    type Item = Probe<'a>;

    #[inline]
    fn next(&mut self) -> Option<Probe<'a>> {
        let (&tag, rest) = self.0.split_first()?;
        let (len, rest) = match tag {
            LONG_TEXT => (read(rest, 0, 4) as usize, rest.get(4..)?),
            TEXT.. => ((tag - TEXT) as usize, rest),
            _ => ((tag % NEGATIVE) as usize, rest),
        };
        let body;
        (body, self.0) = rest.split_at_checked(len)?;
        if tag >= TEXT {
            return Some(Probe::Text(body));
        }
        let bits = read(body, 0, 8) as u128 | (read(body, 8, 8) as u128) << 64;
        let negative = tag >= NEGATIVE;
        let value = if negative { !bits } else { bits };
        Some(Probe::Integer(Integer { value, wide: true, negative }))
    }
}

impl Parts for Encoded<'_> {
    fn each(&self, visit: &mut dyn FnMut(Probe<'_>)) {
        self.for_each(visit);
    }
}
