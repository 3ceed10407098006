//! Why a stored table cannot be used.

use core::fmt;

/// Why `from_bytes` or `verify` refused an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OpenError {
    /// The bytes end before the table does.
    Truncated,
    /// The bytes do not start with this library's magic number.
    Foreign,
    /// The image has this format version, which only a later release reads.
    NewerVersion(u8),
    /// The header contradicts itself.
    Damaged,
    /// The keys are of another kind than the type asked for, or do not fit it.
    WrongKeyType,
    /// The table is another structure, such as a filter that was opened as a perfect hash or as a set.
    WrongStructure,
    /// The table uses BLAKE3 and the `crypto` feature is off.
    NeedsCrypto,
    /// The bytes changed after the table was built.
    BadChecksum,
    /// The table has more keys or slots than a 16-bit target can count, or a `usize` value that does not fit.
    TooLarge,
    /// A map's values are of another type than the one asked for.
    WrongValueType,
}

impl OpenError {
    /// The error as a sentence, for a `panic!` in a constant.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::Truncated => "the table's image is cut short",
            Self::Foreign => "these bytes are not a phf_filter table",
            Self::NewerVersion(_) => "the table has a newer format; upgrade phf_filter",
            Self::Damaged => "the table's header is damaged",
            Self::WrongKeyType => {
                "the table's keys are not of the declared key type, or do not fit it"
            }
            Self::WrongStructure => "the table was built as another structure than it is opened as",
            Self::NeedsCrypto => "the table uses blake3; enable the `crypto` feature of phf_filter",
            Self::BadChecksum => "the table does not match its checksum",
            Self::TooLarge => {
                "the table has more keys or slots, or a larger `usize`, than this target can count"
            }
            Self::WrongValueType => "the map's values are not of the declared value type",
        }
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl core::error::Error for OpenError {}
