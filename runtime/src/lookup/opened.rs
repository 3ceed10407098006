//! The list of layouts, and opening an image as whichever it has.

use crate::image::error::OpenError;
use crate::image::header::{Cell, Header, flag};
use crate::image::sections::Sections;
use crate::image::shape::{Known, Shape, Unknown};
use crate::image::view::Image;
use crate::key::probe::Probe;
use crate::key::query::Key;
use crate::lookup::finder::Finder;
use crate::lookup::folding::{EMPTY_BUFFER, fold};
use crate::lookup::foldings::Foldings;
use crate::lookup::layout::{Found, Lookup, Open, Source};
use crate::portable::const_try;

macro_rules! layouts {
    ($($file:ident::$name:ident $(<$known:ident>)?: $cell:ident,)*) => {
        $(
            use crate::lookup::layouts::$file::$name;

            impl<'a> Open<'a> for $name<'a> {
                #[inline(always)]
                fn open<S: Known>(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
                    $name::open$(::<$known>)?(source, sections)
                }
            }
        )*

        /// One of the legal layouts.
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum Layout<'a> {
            $($name($name<'a>),)*
        }

        impl<'a> Layout<'a> {
            /// The layout, and the sections that follow its own.
            #[inline]
            pub(crate) const fn open(source: Source<'a>) -> Option<(Self, Sections<'a>)> {
                type S = Unknown;
                let cell = source.image.shape.cell_code();
                $(
                    // The layout tests that too, but in a constant each call costs a user's build.
                    if cell == Cell::$cell as u32 {
                        let mut sections = source.image.sections();
                        if let Some(layout) = $name::open$(::<$known>)?(source, &mut sections) {
                            return Some((Layout::$name(layout), sections));
                        }
                    }
                )*
                None
            }

            #[inline]
            pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
                match self {
                    $(Layout::$name(layout) => layout.const_find(probe),)*
                }
            }

            /// The lookup for keys of the type `K`, if the shape fits `S`.
            pub(crate) const fn finder<K: Key, S: Known, const HAS_CELLS: bool>(&self, shape: Shape) -> Finder {
                match self {
                    $(Layout::$name(_) => Finder::choose::<$name<'static>, K, S, HAS_CELLS>(shape),)*
                }
            }
        }

        impl Opened<'_> {
            #[inline]
            fn with_layout(&self, visit: &mut dyn FnMut(&dyn Fn(Probe<'_>) -> Found)) {
                match &self.layout {
                    $(Layout::$name(layout) => visit(&|probe| layout.find_for_builder(probe)),)*
                }
            }
        }
    };
}

// Each with its kind of cell. Those with `S` have slots, and compile only the placements that it allows.
layouts! {
    empty::Empty: Nothing,
    bare::Bare<S>: Nothing,
    fingerprints::Fingerprints<S>: Fingerprint,
    ribbon::Ribbon: Fingerprint,
    keywords::Keywords: Keyword,
    rows::Rows: Row,
    listed_texts::ListedTexts<S>: ListedText,
    text_cells::TextCells<S>: Text,
    listed_integers::ListedIntegers<S>: ListedInteger,
    offsets::Offsets<S>: Offset,
    progression::Progression: Presence,
    wide_integers::WideIntegers<S>: WideInteger,
    tuples::Tuples<S>: Parts,
}

/// An image with its layout.
#[derive(Clone, Copy, Debug)]
pub struct Opened<'a> {
    /// The header's fields.
    pub header: Header,
    /// The image and its seeds.
    pub source: Source<'a>,
    pub(crate) layout: Layout<'a>,
    /// Where the list of keys starts, if there is one.
    pub(crate) list_at: u32,
}

impl<'a> Opened<'a> {
    /// Checks an image, in constant time.
    #[inline]
    pub const fn new(bytes: &'a [u8]) -> Result<Self, OpenError> {
        let (image, header) = const_try!(Image::parse(bytes));
        let mut source = Source::new(image);
        let Some((layout, rest)) = Layout::open(source) else { return Err(OpenError::Damaged) };
        if let Layout::Progression(progression) = &layout {
            source.seeds = progression.seeds;
        }
        // A bitmap's lookup counts its slots in 64 bits.
        let slots = if matches!(layout, Layout::Progression(_)) { 0 } else { header.slots };
        if (slots | header.len) as u64 > usize::MAX as u64 {
            return Err(OpenError::TooLarge);
        }
        let list_at = rest.position();
        if header.version == 1 && !ends_as_version_1(&header, &layout, rest) {
            return Err(OpenError::Damaged);
        }
        if header.tag.is_folded() && Foldings::open(image).is_none() {
            return Err(OpenError::Damaged);
        }
        if header.has(flag::KEYED) && !cfg!(feature = "crypto") {
            return Err(OpenError::NeedsCrypto);
        }
        Ok(Opened { header, source, layout, list_at })
    }

    /// Passes `visit` this image's lookup, in the builder's form. Without `CAN_FOLD`, no folding is compiled.
    #[inline]
    #[allow(clippy::type_complexity)]
    pub fn with_lookup<const CAN_FOLD: bool>(
        &self,
        visit: &mut dyn FnMut(&dyn Fn(Probe<'_>) -> Found),
    ) {
        let image = self.source.image;
        if !CAN_FOLD || !image.shape.is_folded() {
            return self.with_layout(visit);
        }
        self.with_layout(&mut |find| {
            visit(&|probe| fold(image, probe, &mut { EMPTY_BUFFER }).map_or(Found::MISS, find))
        });
    }
}

/// Version 1 has no check byte, but a flipped flag moves where its sections end.
#[inline]
const fn ends_as_version_1(header: &Header, layout: &Layout<'_>, mut rest: Sections<'_>) -> bool {
    if rest.take_if(header.has(flag::LISTED), 4 * header.len as u64).is_none() {
        return false;
    }
    match layout {
        Layout::TextCells(cells) if header.has(flag::KEYED) => {
            cells.pool_starts_at(rest.position())
        }
        Layout::Tuples(_) => true,
        _ => rest.len() == 0 || header.has(flag::LISTED | flag::LONG_KEYS),
    }
}
