//! Keys that are slices of integers, written out so that a set can hand them back.

use crate::input::repeats::Distinct;
use phf_filter_runtime::internal::KeyTag;

/// Two lists of numbers, as Rust source.
#[derive(Debug)]
pub struct Slices {
    /// The keys, end to end.
    pub integers: Vec<String>,
    /// Where each key starts, and then where the last ends.
    pub starts: Vec<String>,
}

impl Slices {
    /// `None` for other keys.
    pub fn of(Distinct { keys, .. }: &Distinct) -> Option<Self> {
        (keys.tag == KeyTag::SLICE).then(|| {
            let (mut integers, mut starts) = (Vec::new(), vec!["0".to_owned()]);
            for index in 0..keys.len() {
                integers.extend(keys.describe_parts(index).drain(1..));
                starts.push(integers.len().to_string());
            }
            Slices { integers, starts }
        })
    }
}
