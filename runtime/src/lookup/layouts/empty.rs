//! A table with no keys, which serves every structure.

use crate::image::header::Placement;
use crate::image::sections::Sections;
use crate::image::shape::Known;
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Lookup, Source};

use core::marker::PhantomData;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Empty<'a>(PhantomData<&'a [u8]>);

impl<'a> Empty<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, _: &mut Sections<'a>) -> Option<Self> {
        let image = source.image;
        let is_empty = image.shape.is_placed(Placement::Empty) && image.slots() | image.len() == 0;
        if is_empty { Some(Empty(PhantomData)) } else { None }
    }

    #[inline]
    pub(crate) const fn const_find(&self, _: Probe<'_>) -> Found {
        Found::MISS
    }
}

impl<'a> Lookup<'a> for Empty<'a> {
    #[inline(always)]
    fn find<S: Known>(&self, _: Probe<'_>) -> Found {
        Found::MISS
    }
}
