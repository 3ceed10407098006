//! A key's value, with the place where it was written.

use phf_filter_runtime::internal::{Integer, Parts, Probe, flatten};
use proc_macro2::{Span, TokenStream};

const INTEGER_TYPES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub struct Key {
    pub value: KeyValue,
    pub span: Span,
}

pub enum KeyValue {
    Str(String),
    /// A string in a type that ignores case.
    Caseless(String, Box<Wrapper>),
    /// `is_array` for `[1, 2]` and `*b"ab"`, which may also be keys of an array type.
    Bytes {
        bytes: Vec<u8>,
        is_array: bool,
    },
    Char(char),
    Bool(bool),
    Integer {
        integer: Integer,
        suffix: Option<&'static str>,
    },
    Tuple(Fields),
    /// A slice of integers: its length comes first.
    Slice(Fields),
    /// An expression that only the compiler can work out.
    Constant(TokenStream),
}

/// The caseless type around a string.
#[derive(Clone)]
pub struct Wrapper {
    pub name: &'static str,
    /// The function that was called, by the user's own path.
    pub constructor: TokenStream,
}

pub struct Fields(pub Vec<Key>);

impl Parts for Fields {
    fn each(&self, visit: &mut dyn FnMut(Probe<'_>)) {
        self.0.iter().for_each(|field| flatten(field.probe(), visit));
    }
}

impl Key {
    #[inline(always)]
    pub fn probe(&self) -> Probe<'_> {
        match &self.value {
            KeyValue::Str(text) | KeyValue::Caseless(text, _) => Probe::Text(text.as_bytes()),
            KeyValue::Bytes { bytes, .. } => Probe::Text(bytes),
            KeyValue::Char(char) => Probe::Char(*char),
            KeyValue::Bool(value) => {
                Probe::Integer(Integer { value: *value as u128, wide: false, negative: false })
            }
            KeyValue::Integer { integer, .. } => Probe::Integer(*integer),
            KeyValue::Tuple(fields) | KeyValue::Slice(fields) => Probe::Parts(fields),
            KeyValue::Constant(_) => Probe::Text(&[]),
        }
    }
}

pub fn integer_type(name: &str) -> Option<&'static str> {
    INTEGER_TYPES.into_iter().find(|&known| known == name)
}
