//! Descriptions of key types, and the check that a table was built for the type it is opened as.

/// What a key type can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `&str`.
    Str,
    /// A string type that compares without regard to case.
    Caseless {
        /// Whether that covers every letter, and not only ASCII's.
        unicode: bool,
    },
    /// `&[u8]`.
    Bytes,
    /// `[u8; N]`.
    Array(usize),
    /// `char`.
    Char,
    /// `bool`.
    Bool,
    /// An integer type.
    Integer {
        /// Its width on this target.
        bits: u32,
        /// Whether it has negative values.
        signed: bool,
    },
    /// A slice of these integers, which are not `u8`.
    Slice(&'static Kind),
    /// A tuple of these fields.
    Tuple(&'static [Kind]),
}

/// The keys of a table, as its header describes them. For integers this depends on the values and
/// not on their type, which a macro cannot see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyTag {
    /// One of the constants below.
    pub class: u8,
    /// For integers, the bits of the widest. For texts, a code for their lengths, or zero if those
    /// are unknown. For tuples, a digest of which fields are text.
    pub detail: u8,
}

impl KeyTag {
    /// A table with no keys, which suits every type.
    pub const ANY: Self = Self::plain(0);
    /// Strings.
    pub const STR: Self = Self::plain(1);
    /// Byte strings.
    pub const BYTES: Self = Self::plain(2);
    /// Characters.
    pub const CHAR: Self = Self::plain(3);
    /// Booleans.
    pub const BOOL: Self = Self::plain(4);
    const NON_NEGATIVE: u8 = 5;
    const SOME_NEGATIVE: u8 = 6;
    /// Tuples, before [`KeyTag::with_field`] adds their fields.
    pub const TUPLE: Self = KeyTag { class: 7, detail: 1 };
    /// Slices of integers. Each is stored as a tuple of its length and its integers.
    pub const SLICE: Self = KeyTag { class: 7, detail: 255 };
    /// Strings in a table that ignores Unicode case.
    pub const FOLDED_STR: Self = Self::plain(8);
    /// Characters, likewise.
    pub const FOLDED_CHAR: Self = Self::plain(9);

    const fn plain(class: u8) -> Self {
        KeyTag { class, detail: 0 }
    }

    /// Integers of at most `bits` bits, not counting a sign.
    pub const fn integers(bits: u8, some_negative: bool) -> Self {
        let class = if some_negative { Self::SOME_NEGATIVE } else { Self::NON_NEGATIVE };
        KeyTag { class, detail: bits }
    }

    /// This class of texts, which all have the length `len`, if they share one.
    pub const fn with_length(self, len: Option<usize>) -> Self {
        let detail = match len {
            Some(len @ ..253) => len as u8 + 1,
            Some(_) => 254,
            None => 255,
        };
        KeyTag { class: self.class, detail }
    }

    /// This tag, with a code for its keys' least and greatest length if they are texts.
    pub const fn with_lengths(self, (shortest, longest): (usize, usize)) -> Self {
        match self.is_text() {
            true => self.with_length(if shortest == longest { Some(longest) } else { None }),
            false => self,
        }
    }

    /// Whether the keys are characters, folded or not.
    #[inline(always)]
    pub const fn is_char(self) -> bool {
        self.class == Self::CHAR.class || self.class == Self::FOLDED_CHAR.class
    }

    /// Whether the keys are strings or bytes, and not folded.
    pub const fn is_text(self) -> bool {
        self.class == Self::STR.class || self.class == Self::BYTES.class
    }

    /// Whether the table ignores Unicode case.
    #[inline(always)]
    pub const fn is_folded(self) -> bool {
        self.class == Self::FOLDED_STR.class || self.class == Self::FOLDED_CHAR.class
    }

    /// Whether the keys are tuples, or slices that are stored as tuples.
    pub const fn is_tuple(self) -> bool {
        self.class == Self::TUPLE.class
    }

    /// A tuple's tag with one more field, counting nested tuples' fields in order.
    pub const fn with_field(self, is_text: bool) -> Self {
        let detail = (self.detail as u32 * 2 + is_text as u32) % 251;
        KeyTag { class: self.class, detail: detail as u8 }
    }
}

impl Kind {
    /// A tuple of these fields.
    ///
    /// # Panics
    /// If one cannot be a field. This runs in the compiler.
    pub const fn tuple(fields: &'static [Kind]) -> Self {
        let mut rest = fields;
        while let [field, others @ ..] = rest {
            assert!(
                !matches!(field, Kind::Caseless { .. }),
                "a tuple's field cannot have a caseless type; use `&str`, and `ignore_case` for the whole table"
            );
            assert!(
                !matches!(field, Kind::Slice(_)),
                "the only slice that a tuple's field can be is `&[u8]`"
            );
            rest = others;
        }
        Kind::Tuple(fields)
    }

    /// The tag of keys of this type. For integers, it is the tag of the key 0.
    pub const fn tag(self) -> KeyTag {
        match self {
            Kind::Integer { .. } => KeyTag::integers(0, false),
            Kind::Str | Kind::Caseless { .. } => KeyTag::STR,
            Kind::Bytes | Kind::Array(_) => KeyTag::BYTES,
            Kind::Char => KeyTag::CHAR,
            Kind::Bool => KeyTag::BOOL,
            Kind::Slice(_) => KeyTag::SLICE,
            Kind::Tuple(_) => self.append_fields(KeyTag::TUPLE),
        }
    }

    /// Whether a table with this tag answers correctly for this type.
    #[inline]
    pub const fn accepts(self, tag: KeyTag) -> bool {
        match self {
            _ if tag.class == KeyTag::ANY.class => true,
            Kind::Str | Kind::Bytes | Kind::Caseless { unicode: true }
                if tag.class == KeyTag::FOLDED_STR.class =>
            {
                true
            }
            Kind::Char if tag.class == KeyTag::FOLDED_CHAR.class => true,
            Kind::Integer { bits, signed } => {
                let sign_fits = tag.class == KeyTag::NON_NEGATIVE
                    || (signed && tag.class == KeyTag::SOME_NEGATIVE);
                sign_fits && tag.detail as u32 + signed as u32 <= bits
            }
            Kind::Str | Kind::Caseless { .. } => tag.class == KeyTag::STR.class,
            Kind::Bytes => tag.is_text(),
            Kind::Array(len) => {
                tag.class == KeyTag::BYTES.class
                    && (tag.detail == 0 || tag.detail == tag.with_length(Some(len)).detail)
            }
            _ => tag.class == self.tag().class && tag.detail == self.tag().detail,
        }
    }

    /// Checks a tuple's fields against their stored tags, and gives the tags that are left. A text
    /// field's tag has the narrowest class that holds its values, whatever type they had. A slice has one tag for all its integers.
    pub const fn accepts_fields(self, mut tags: &[u8]) -> Option<&[u8]> {
        if let Kind::Tuple(mut fields) = self {
            while let [field, rest @ ..] = fields {
                let Some(left) = field.accepts_fields(tags) else { return None };
                (fields, tags) = (rest, left);
            }
            return Some(tags);
        }
        if let Kind::Slice(element) = self {
            return element.accepts_fields(tags);
        }
        let &[class, detail, ref rest @ ..] = tags else { return Some(&[]) };
        let is_char = class == KeyTag::CHAR.class;
        let is_str = is_char || class == KeyTag::STR.class;
        let fits = match self {
            Kind::Char => is_char,
            Kind::Str => is_str,
            Kind::Bool => class == KeyTag::NON_NEGATIVE && detail <= 1,
            Kind::Bytes | Kind::Array(_) if is_str => {
                self.accepts(KeyTag { detail, ..KeyTag::BYTES })
            }
            _ => self.accepts(KeyTag { class, detail }),
        };
        if fits { Some(rest) } else { None }
    }

    const fn append_fields(self, mut tag: KeyTag) -> KeyTag {
        let Kind::Tuple(mut fields) = self else {
            return tag
                .with_field(matches!(self, Kind::Str | Kind::Bytes | Kind::Array(_) | Kind::Char));
        };
        while let [field, rest @ ..] = fields {
            tag = field.append_fields(tag);
            fields = rest;
        }
        tag
    }

    /// The kind of the field that `path` leads to through nested tuples, or of a slice's integers.
    pub const fn field(self, path: &[usize]) -> Self {
        match (self, path) {
            (Kind::Tuple(fields), [index, rest @ ..]) if *index < fields.len() => {
                fields[*index].field(rest)
            }
            (Kind::Slice(element), _) => *element,
            _ => self,
        }
    }
}
