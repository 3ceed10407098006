//! Whichever placement an image has.

use crate::hash::slots::{Spot, scale};
use crate::image::header::Placement;
use crate::image::sections::Sections;
use crate::image::shape::{Known, Pattern};
use crate::image::view::Image;
use crate::lookup::placement::graph::Graph;
use crate::lookup::placement::skewed::Skewed;
use crate::lookup::placement::two_level::{Tagged, TwoLevel};
use crate::portable::some;

/// Whether a shape that fits `S` can have a placement. What this guards is otherwise not even compiled.
macro_rules! may_be {
    ($placement:ident) => {
        const { S::PATTERN.allows(Pattern::placed(Placement::$placement).with_or_without_shards()) }
    };
}

/// Sends any hash to one of an image's slots. Where a method takes an `S`, the image's shape fits that.
#[derive(Clone, Copy, Debug)]
pub struct Placer<'a> {
    /// Not zero.
    slots: u32,
    method: Method<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Method<'a> {
    SingleSeed,
    TwoLevel(TwoLevel<'a>),
    Gated(TwoLevel<'a>),
    Tagged(Tagged<'a>),
    Skewed(Skewed<'a>),
    Graph(Graph<'a>),
}

impl<'a> Placer<'a> {
    /// Takes the placement's sections. `None` unless the image has slots that a hash leads to.
    #[inline(always)]
    pub const fn open<S: Known>(image: Image<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let method = if may_be!(TwoLevel) && image.shape.is_placed(Placement::TwoLevel) {
            Method::TwoLevel(some!(TwoLevel::open(image, 1, sections)))
        } else if may_be!(Gated) && image.shape.is_placed(Placement::Gated) {
            Method::Gated(some!(TwoLevel::open(image, 4, sections)))
        } else if may_be!(Tagged) && image.shape.is_placed(Placement::Tagged) {
            Method::Tagged(some!(Tagged::open(image, sections)))
        } else if image.shape.is_placed(Placement::SingleSeed) {
            Method::SingleSeed
        } else if may_be!(Skewed) && image.shape.is_placed(Placement::Skewed) {
            Method::Skewed(some!(Skewed::open(image, sections)))
        } else if may_be!(Graph) && image.shape.is_placed(Placement::Graph) {
            Method::Graph(some!(Graph::open(image, sections)))
        } else {
            return None;
        };
        some!(sections.require(image.slots() != 0));
        Some(Placer { slots: image.slots(), method })
    }

    /// The slot for a finished hash, which is always below the number of slots.
    #[inline(always)]
    pub const fn locate<S: Known>(&self, hash: u64) -> Spot {
        match &self.method {
            Method::TwoLevel(two_level) | Method::Gated(two_level)
                if may_be!(TwoLevel) || may_be!(Gated) =>
            {
                two_level.locate(hash)
            }
            Method::Tagged(tagged) if may_be!(Tagged) => tagged.two_level.locate(hash),
            Method::Skewed(skewed) if may_be!(Skewed) => skewed.locate(hash),
            Method::Graph(graph) if may_be!(Graph) => graph.locate(hash, self.slots),
            _ => scale(hash, self.slots),
        }
    }

    /// Zero unless a gate or a tag shows that no key has this hash.
    #[inline(always)]
    pub(crate) const fn gate<S: Known>(&self, hash: u64) -> u32 {
        match &self.method {
            Method::Gated(gated) if may_be!(Gated) => gated.gate(hash),
            Method::Tagged(tagged) if may_be!(Tagged) => tagged.mismatch(hash),
            _ => 0,
        }
    }

    /// Calls `visit` with a placer whose method the compiler knows, if it is the usual one.
    #[inline(always)]
    pub(crate) fn specialised(&self, mut visit: impl FnMut(Self)) {
        match self.method {
            Method::TwoLevel(usual) => visit(Placer { method: Method::TwoLevel(usual), ..*self }),
            Method::Gated(usual) => visit(Placer { method: Method::Gated(usual), ..*self }),
            Method::Tagged(usual) => visit(Placer { method: Method::Tagged(usual), ..*self }),
            Method::SingleSeed => visit(Placer { method: Method::SingleSeed, ..*self }),
            _ => visit(*self),
        }
    }

    /// An address that `locate` will read, if it is worth asking for ahead.
    #[inline(always)]
    pub(crate) const fn distant_read(&self, hash: u64) -> Option<*const u8> {
        match &self.method {
            Method::TwoLevel(two_level) | Method::Gated(two_level) => two_level.distant_pilot(hash),
            _ => None,
        }
    }
}
