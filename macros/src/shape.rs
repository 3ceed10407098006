//! What the keys have in common, and the checks that this agrees with the declared key type.
//!
//! A macro cannot see that type. So the expansion shows the compiler a sample literal and the
//! extreme integers, each at the place of the user's own token.

use crate::error::{Error, Result, at};
use crate::model::{Key, KeyValue, Wrapper};
use phf_filter_runtime::internal::{Integer, KeyTag, Kind};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Index, LitInt};

pub struct Shape {
    form: Form,
    /// The token that decided the form.
    span: Span,
    /// Whether the first key was written as a list, such as `&[1, 2]`.
    pub is_listed: bool,
}

enum Form {
    Str,
    Caseless(Box<Wrapper>),
    /// The length, while every key is an array of that length.
    Bytes(Option<usize>),
    Char,
    Bool,
    /// The suffix that any key had, and the widest keys below and from zero.
    Integer(Option<&'static str>, [Option<(Integer, Span)>; 2]),
    Tuple(Vec<Shape>),
    /// The shape of all their integers.
    Slice(Box<Shape>),
}

impl Shape {
    fn new(form: Form, span: Span) -> Self {
        Shape { form, span, is_listed: false }
    }

    /// The shape that `key_type` names.
    pub fn named(name: &str, span: Span) -> Option<Self> {
        let form = match name {
            "&str" | "&'staticstr" | "str" => Form::Str,
            "&[u8]" | "&'static[u8]" => Form::Bytes(None),
            "char" => Form::Char,
            "bool" => Form::Bool,
            _ => Form::Integer(Some(crate::model::integer_type(name)?), [None; 2]),
        };
        Some(Shape::new(form, span))
    }

    /// The shape of a file's keys when no `key_type` is given.
    pub fn text(span: Span) -> Self {
        Shape::new(Form::Str, span)
    }

    pub fn of(key: &Key) -> Self {
        let form = match &key.value {
            KeyValue::Str(_) => Form::Str,
            KeyValue::Caseless(_, wrapper) => Form::Caseless(wrapper.clone()),
            KeyValue::Bytes { bytes, is_array } => Form::Bytes(is_array.then_some(bytes.len())),
            KeyValue::Char(_) => Form::Char,
            KeyValue::Bool(_) => Form::Bool,
            KeyValue::Integer { .. } => Form::Integer(None, [None; 2]),
            // A constant has no say in the shape, and is never passed here.
            KeyValue::Constant(_) => Form::Str,
            KeyValue::Tuple(fields) => Form::Tuple(fields.0.iter().map(Shape::of).collect()),
            KeyValue::Slice(_) => {
                Form::Slice(Box::new(Shape::new(Form::Integer(None, [None; 2]), key.span)))
            }
        };
        Shape::new(form, key.span)
    }

    /// Takes in one more key, which must be of the same kind.
    pub fn include(&mut self, key: &Key) -> Result<()> {
        match (&mut self.form, &key.value) {
            (Form::Str, KeyValue::Str(_))
            | (Form::Char, KeyValue::Char(_))
            | (Form::Bool, KeyValue::Bool(_)) => {}
            (Form::Caseless(first), KeyValue::Caseless(_, wrapper))
                if first.name == wrapper.name => {}
            (Form::Bytes(len), KeyValue::Bytes { bytes, .. }) => {
                *len = len.filter(|&len| len == bytes.len())
            }
            (Form::Str, KeyValue::Bytes { .. }) => {
                (self.form, self.span) = (Form::Bytes(None), key.span)
            }
            (Form::Bytes(len), KeyValue::Str(_)) => *len = None,
            (Form::Tuple(shapes), KeyValue::Tuple(fields)) if shapes.len() == fields.0.len() => {
                return shapes
                    .iter_mut()
                    .zip(&fields.0)
                    .try_for_each(|(shape, field)| shape.include(field));
            }
            (Form::Slice(element), KeyValue::Slice(parts)) => {
                return parts.0[1..].iter().try_for_each(|number| element.include(number));
            }
            (Form::Integer(known, widest), KeyValue::Integer { integer, suffix }) => {
                match (*known, *suffix) {
                    (None, Some(_)) => (*known, self.span) = (*suffix, key.span),
                    (Some(known), Some(suffix)) if known != suffix => {
                        return Err(Error::new(
                            key.span,
                            format!(
                                "this key is `{suffix}`, but the keys before it are `{known}`; use one type"
                            ),
                        ));
                    }
                    _ => {}
                }
                let own_sign = &mut widest[usize::from(!integer.negative)];
                if own_sign.is_none_or(|(widest, _)| widest.bits() < integer.bits()) {
                    *own_sign = Some((*integer, key.span));
                }
                if matches!(widest, [Some(_), Some((greatest, _))] if greatest.bits() == 128) {
                    return Err(Error::new(
                        key.span,
                        "no integer type holds both this key and an earlier one; split the table",
                    ));
                }
            }
            _ => {
                let (found, expected) = (Shape::of(key).describe(), self.describe());
                return Err(Error::new(
                    key.span,
                    format!(
                        "this key is {found}, but the first is {expected}; use one kind of key"
                    ),
                ));
            }
        }
        Ok(())
    }

    fn describe(&self) -> String {
        match &self.form {
            Form::Str => "a string".to_owned(),
            Form::Caseless(wrapper) => format!("`{}`", wrapper.name),
            Form::Bytes(_) => "a byte string".to_owned(),
            Form::Char => "a character".to_owned(),
            Form::Bool => "a boolean".to_owned(),
            Form::Integer(..) => "an integer".to_owned(),
            Form::Slice(_) => "a slice of integers".to_owned(),
            Form::Tuple(fields) => format!("a tuple of {}", fields.len()),
        }
    }

    pub fn is_text(&self) -> bool {
        matches!(self.form, Form::Str | Form::Caseless(_) | Form::Bytes(_))
    }

    /// What to call such a key, if it cannot stand beside constants.
    pub fn literals_only(&self) -> Option<&'static str> {
        match self.form {
            Form::Tuple(_) => Some("a tuple key"),
            Form::Slice(_) => Some("a slice of integers"),
            Form::Caseless(_) => Some("a caseless key"),
            _ => None,
        }
    }

    /// What a file's keys are parsed as. `None` if no one type is known.
    pub fn kind(&self) -> Option<Kind> {
        Some(match self.form {
            Form::Str | Form::Caseless(_) => Kind::Str,
            Form::Bytes(_) => Kind::Bytes,
            Form::Char => Kind::Char,
            Form::Bool => Kind::Bool,
            // The target's own `usize` is checked when the table is opened.
            Form::Integer(Some(name), _) => Kind::Integer {
                bits: name[1..].parse().unwrap_or(64),
                signed: name.starts_with('i'),
            },
            Form::Integer(None, _) | Form::Tuple(_) | Form::Slice(_) => return None,
        })
    }

    /// Notes that a file adds keys, whose lengths are free.
    pub fn allow_any_length(&mut self) {
        if let Form::Bytes(len) = &mut self.form {
            *len = None;
        }
    }

    pub fn tag(&self) -> KeyTag {
        match self.form {
            Form::Slice(_) => KeyTag::SLICE,
            Form::Tuple(_) => self.append_fields(KeyTag::TUPLE),
            _ => self.kind().map_or(KeyTag::integers(0, false), Kind::tag),
        }
    }

    fn append_fields(&self, tag: KeyTag) -> KeyTag {
        match &self.form {
            Form::Tuple(fields) => fields.iter().fold(tag, |tag, field| field.append_fields(tag)),
            form => tag.with_field(!matches!(form, Form::Bool | Form::Integer(..))),
        }
    }

    /// Statements that fail to compile unless the keys suit `key_type`, a `KeyType`. They name a
    /// key only if `may_name_keys`, since a library's metadata keeps them.
    pub fn checks(
        &self,
        support: &TokenStream,
        key_type: &TokenStream,
        may_name_keys: bool,
    ) -> TokenStream {
        let sample = self.sample(support, false);
        let mut checks = match self.form {
            Form::Caseless(_) => {
                quote_spanned!(at(self.span)=> #key_type.admits_result(|| #sample);)
            }
            Form::Bytes(_) if self.is_listed => {
                quote_spanned!(at(self.span)=> if false { #key_type.admits_list(#sample); })
            }
            _ => quote_spanned!(at(self.span)=> if false { #key_type.admits(#sample); }),
        };
        if matches!(self.form, Form::Str) {
            checks.extend(quote!(#key_type.infer("", |#key_type| #key_type.prefer());));
        }
        self.for_each_field(&mut Vec::new(), &mut |path, field| match field.form {
            Form::Bytes(Some(len)) if !path.is_empty() => {
                let path = path.iter().map(|&index| Index { index: index as u32, span: at(field.span) });
                checks.extend(quote_spanned! {at(field.span)=>
                    #key_type.field(|#key_type| #key_type #(.#path)*).is_declared_as_bytes([0u8; #len]);
                });
            }
            Form::Integer(_, widest) => {
                for (integer, span) in widest.into_iter().flatten() {
                    let (bits, negative) = (integer.bits(), integer.negative);
                    let message = misfit(integer, may_name_keys);
                    checks.extend(quote_spanned! {at(span)=>
                        if !#key_type.fits(&[#(#path),*], #bits, #negative) {
                            ::core::panic!(#message)
                        }
                    });
                }
            }
            _ => {}
        });
        checks
    }

    /// A literal of the keys' type that gives no key away.
    fn sample(&self, support: &TokenStream, is_field: bool) -> TokenStream {
        let span = at(self.span);
        match &self.form {
            Form::Str => quote_spanned!(span=> ""),
            Form::Caseless(wrapper) => {
                let constructor = &wrapper.constructor;
                quote_spanned!(span=> #constructor(""))
            }
            // An array in a tuple may be declared as a slice.
            Form::Bytes(Some(_)) if is_field => quote_spanned!(span=> #support::any_field()),
            Form::Bytes(Some(len)) => quote_spanned!(span=> [0u8; #len]),
            Form::Bytes(None) => quote_spanned!(span=> b"".as_slice()),
            Form::Char => quote_spanned!(span=> ' '),
            Form::Bool => quote_spanned!(span=> false),
            Form::Integer(suffix, _) => {
                let zero = LitInt::new(&format!("0{}", suffix.unwrap_or_default()), span);
                quote_spanned!(span=> #zero)
            }
            Form::Slice(element) => {
                let element = element.sample(support, true);
                quote_spanned!(span=> [#element].as_slice())
            }
            Form::Tuple(fields) => {
                let fields = fields.iter().map(|field| field.sample(support, true));
                quote_spanned!(span=> (#(#fields,)*))
            }
        }
    }

    /// Visits each shape that is not a tuple or a slice, with the path to it.
    fn for_each_field(&self, path: &mut Vec<usize>, visit: &mut dyn FnMut(&[usize], &Shape)) {
        let fields = match &self.form {
            Form::Tuple(fields) => fields,
            Form::Slice(element) => return visit(path, element),
            _ => return visit(path, self),
        };
        for (index, field) in fields.iter().enumerate() {
            path.push(index);
            field.for_each_field(path, visit);
            path.pop();
        }
    }
}

fn misfit(integer: Integer, may_name_key: bool) -> String {
    let (key, fix) = match integer.negative {
        true => ((integer.value as i128).to_string(), "a signed type that holds it"),
        false => (integer.value.to_string(), "a wider one"),
    };
    let key = if may_name_key { format!("the key {key}") } else { "this key".to_owned() };
    format!("{key} does not fit the declared key type; declare {fix}")
}
