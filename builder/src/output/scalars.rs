//! A map's numbers, characters or booleans as one string of bytes, so that they cost the compiler no token each.

use crate::input::entries::Value;

/// The arguments of the runtime's `scalars!`.
#[derive(Debug)]
pub struct Scalars {
    /// The name of their type.
    pub name: &'static str,
    /// Each value, little-endian.
    pub bytes: Vec<u8>,
    /// The positions of the values that are anything else. They have zeros in `bytes`.
    pub others: Vec<usize>,
}

impl Scalars {
    /// `None` unless some value is a scalar. The first one gives the type.
    pub fn of(values: &[Value]) -> Option<Self> {
        let first = values
            .iter()
            .find_map(|value| if let Value::Scalar(first) = value { Some(first) } else { None })?;
        let (width, mut others, mut index) = (first.width(), Vec::new(), 0);
        let mut bytes = vec![0; width * values.len()];
        while index < values.len() {
            match &values[index] {
                Value::Scalar(own) if own.name == first.name => {
                    bytes[width * index..][..width]
                        .copy_from_slice(&own.bits.to_le_bytes()[..width]);
                }
                _ => others.push(index),
            }
            index += 1;
        }
        Some(Scalars { name: first.name, bytes, others })
    }
}
