//! The values of a stored map: what can be given as one, and their block of bytes.

use crate::error::{Error, bug};
use crate::input::entries::Value;
use crate::input::texts::Texts;
use crate::layouts::task::check_size;
use crate::output::scalars::Scalars;
use crate::output::text_pool::TextPool;
use phf_filter_reader::Scalar;
use phf_filter_runtime::StoredValue;
use phf_filter_runtime::internal::{Header, Image, ReadValue, VALUES_HEAD, seal, write};

/// The hidden side of [`ValueFor`].
pub trait ToValue<V> {
    /// The value without its type.
    fn to_value(&self) -> Value;
}

/// What can be given as a value of a `StoredMap<_, V>`. This trait is sealed.
///
/// | `V` | given as |
/// | --- | --- |
/// | an integer, a float, `bool`, `char` | itself |
/// | `&str` | `&str`, `String`, `Box<str>`, `Cow<str>` |
/// | `&[u8]` | `&[u8]`, `[u8; N]`, `Vec<u8>` |
///
/// A reference to any of these will do too.
#[diagnostic::on_unimplemented(
    message = "a stored map cannot have values of the type `{Self}`",
    note = "use an integer, a float, `bool`, `char`, a string or bytes",
    note = "for any other type, use `build_set`, and a `Vec` that the set's positions index"
)]
pub trait ValueFor<V>: ToValue<V> {}
impl<V, T: ToValue<V>> ValueFor<V> for T {}

impl<V, T: ToValue<V> + ?Sized> ToValue<V> for &T {
    #[inline]
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

macro_rules! values {
    ($([$($generics:tt)*] $given:ty => $stored:ty, |$own:ident| $value:expr;)*) => {$(
        impl<$($generics)*> ToValue<$stored> for $given {
            #[inline]
            fn to_value(&self) -> Value {
                let $own = self;
                $value
            }
        }
    )*};
    ($($scalar:ident)*, |$own:ident| $bits:expr) => {
        values! { $([] $scalar => $scalar, |$own| Value::Scalar(Scalar { name: $scalar::NAME, bits: $bits });)* }
    };
}
values!(u128, |own| *own);
values!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize bool char, |own| *own as u128);
values!(f32 f64, |own| own.to_bits().into());
values! {
    [] str => &str, |own| Value::Text(own.to_owned());
    [] String => &str, |own| Value::Text(own.clone());
    [] Box<str> => &str, |own| Value::Text(own.to_string());
    [] std::borrow::Cow<'_, str> => &str, |own| Value::Text(own.to_string());
    [] [u8] => &[u8], |own| of_bytes(own);
    [] Vec<u8> => &[u8], |own| of_bytes(own);
    [const N: usize] [u8; N] => &[u8], |own| of_bytes(own);
}

/// As a text where it can be, so that it equals the same value from a file.
#[inline]
fn of_bytes(bytes: &[u8]) -> Value {
    String::from_utf8(bytes.to_vec())
        .map_or_else(|error| Value::Bytes(error.into_bytes()), Value::Text)
}

/// The bytes of each value, which must be texts. `given` has those from `entries`.
#[inline]
pub(crate) fn pool(values: &[Value], given: &Texts) -> Result<TextPool, Error> {
    let texts = values.iter().map(|value| match value {
        Value::Text(text) => Ok(text.as_bytes()),
        Value::Bytes(bytes) => Ok(&bytes[..]),
        Value::Expression(index) => Ok(given.get(*index).as_bytes()),
        Value::Scalar(_) => {
            Err(Error::option("value_type", "this map's values are texts; remove `value_type`"))
        }
    });
    TextPool::new(texts.collect::<Result<Vec<_>, _>>()?.into_iter())
}

/// Marks a set's image as a map's, and adds the block of its values.
#[inline]
pub(crate) fn append<V: StoredValue>(
    image: &mut Vec<u8>,
    values: &[Value],
    given: &Texts,
) -> Result<(), Error> {
    let header = *Image::open(image).map_err(bug)?.header();
    Header { has_values: true, ..header }.write(image);
    seal(image);
    let (start, mut head) = (image.len(), [0; VALUES_HEAD]);
    [head[0], head[1]] = V::CODE;
    let (first, second) = if V::CODE[1] == 0 {
        let texts = pool(values, given)?;
        [head[2], head[3]] = [texts.start_bits, texts.len_bits];
        write(&mut head, 12, 4, (VALUES_HEAD + texts.places.len()) as u64);
        (texts.places, texts.pool)
    } else {
        if matches!(V::NAME, "usize" | "isize") {
            head[2] = values.iter().map(needed_bits).max().unwrap_or(0);
        }
        match Scalars::of(values) {
            Some(Scalars { name, bytes, others }) if name == V::NAME && others.is_empty() => {
                (bytes, Vec::new())
            }
            None if values.is_empty() => Default::default(),
            _ => {
                let name = V::NAME;
                let reason = format!(
                    "this map's values are `{name}`; give each file `value_type::<{name}>()`, and pass other entries to `build_map`"
                );
                return Err(Error::option("value_type", reason));
            }
        }
    };
    let len = (VALUES_HEAD + first.len()) as u64 + second.len() as u64;
    check_size(start as u64 + len, header.slots as usize)?;
    write(&mut head, 4, 4, len);
    image.reserve_exact(len as usize);
    [&head[..], &first, &second].into_iter().for_each(|part| image.extend_from_slice(part));
    seal(&mut image[start..]);
    Ok(())
}

/// The width of the narrowest `usize` or `isize` that holds a value.
#[inline]
fn needed_bits(value: &Value) -> u8 {
    let Value::Scalar(Scalar { name, bits }) = *value else { return 0 };
    let magnitude = if (bits as i128) < 0 { !bits } else { bits };
    (128 - magnitude.leading_zeros()) as u8 + u8::from(name == "isize")
}
