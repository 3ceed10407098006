//! What the fields of keys hold, so that no key is built or opened as a type that cannot hold it.

use crate::input::keys::{Form, KeyList};
use phf_filter_runtime::internal::{Encoded, KeyTag, Kind, Probe, flatten};

/// The tag of each field of tuple keys, then their count. Slices have one, for all their integers. Empty for other keys.
pub(crate) fn stored_tags(keys: &KeyList) -> Vec<u8> {
    if keys.form != Form::Parts || keys.len() == 0 {
        return Vec::new();
    }
    let parts = |index| Encoded(keys.bytes(index)).map(Field::of);
    let mut fields: Vec<Field> = parts(0).take(255).collect();
    if keys.tag == KeyTag::SLICE {
        let integers = (0..keys.len()).flat_map(|index| parts(index).skip(1));
        fields = vec![integers.fold(Field::default(), Field::widened)];
    } else {
        for index in 1..keys.len() {
            fields
                .iter_mut()
                .zip(parts(index))
                .for_each(|(field, part)| *field = field.widened(part));
        }
    }
    let tags = fields.iter().map(|field| field.tag()).flat_map(|tag| [tag.class, tag.detail]);
    tags.chain([fields.len() as u8]).collect()
}

/// The values of one field.
#[derive(Clone, Copy, Default)]
struct Field {
    is_text: bool,
    /// The length that all texts share, if they do.
    len: Option<usize>,
    some_not_str: bool,
    some_not_char: bool,
    bits: u8,
    some_negative: bool,
}

impl Field {
    fn of(part: Probe<'_>) -> Self {
        match part {
            Probe::Text(text) => {
                let chars = std::str::from_utf8(text).map(|text| text.chars().take(2).count());
                Field {
                    is_text: true,
                    len: Some(text.len()),
                    some_not_str: chars.is_err(),
                    some_not_char: chars != Ok(1),
                    ..Field::default()
                }
            }
            Probe::Integer(integer) => {
                Field { bits: integer.bits(), some_negative: integer.negative, ..Field::default() }
            }
            Probe::Char(_) | Probe::Parts(_) => Field::default(),
        }
    }

    fn widened(self, other: Self) -> Self {
        Field {
            is_text: self.is_text,
            len: self.len.filter(|_| self.len == other.len),
            some_not_str: self.some_not_str | other.some_not_str,
            some_not_char: self.some_not_char | other.some_not_char,
            bits: self.bits.max(other.bits),
            some_negative: self.some_negative | other.some_negative,
        }
    }

    fn tag(self) -> KeyTag {
        match self {
            Field { is_text: false, .. } => KeyTag::integers(self.bits, self.some_negative),
            Field { some_not_str: true, .. } => KeyTag::BYTES.with_length(self.len),
            Field { some_not_char: true, .. } => KeyTag::STR.with_length(self.len),
            _ => KeyTag::CHAR.with_length(self.len),
        }
    }
}

/// The first key with bytes that do not fill an array of the type `kind`, and that array's length.
pub(crate) fn first_of_wrong_length(keys: &KeyList, kind: Kind) -> Option<(usize, usize)> {
    fn array_lengths(kind: Kind) -> Vec<Option<usize>> {
        match kind {
            Kind::Tuple(fields) => fields.iter().copied().flat_map(array_lengths).collect(),
            Kind::Array(len) => vec![Some(len)],
            _ => vec![None],
        }
    }
    let lengths = array_lengths(kind);
    lengths.iter().flatten().next()?;
    (0..keys.len()).find_map(|index| {
        let (mut lengths, mut missed) = (lengths.iter(), None);
        keys.with_probe(index, |key| {
            flatten(key, &mut |part| {
                if let (Some(&Some(len)), Probe::Text(text)) = (lengths.next(), part) {
                    missed = missed.or((text.len() != len).then_some(len));
                }
            })
        });
        Some((index, missed?))
    })
}
