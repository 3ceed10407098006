//! A build from distinct keys to a checked image: plan, search, write and verify.

use crate::choosing;
use crate::error::{Error, bug};
use crate::input::fields::stored_tags;
use crate::input::keys::{Form, KeyList};
use crate::input::repeats::Distinct;
use crate::layouts::foldings;
use crate::layouts::task::{Task, check_size};
use crate::options::{CAN_FOLD, Options, Structure};
use crate::output::verify::{self, Built};
use phf_filter_runtime::internal::{Header, Image, KeyTag, Layout, PADDING};
use phf_filter_search::prefixes;

/// Builds a table, and checks every key against it.
pub fn build(
    distinct: &Distinct,
    options: &Options,
    structure: Structure<'_>,
) -> Result<Built, Error> {
    options.validate(structure)?;
    if options.prefixes && distinct.keys.form != Form::Text {
        return Err(Error::option("prefixes", prefixes::NEEDS_TEXT));
    }
    let bits = match structure {
        Structure::KeylessMap => options.keyless_bits(distinct.count())?,
        _ => options.fingerprint_bits(distinct.count())?,
    };
    let stores_keys = bits.is_none() && !structure.gives_slots();
    let stand_ins = match distinct.folding {
        Some(_) if CAN_FOLD && !stores_keys => foldings::with_stand_ins(&distinct.keys, options)?,
        _ => None,
    };
    let keys = stand_ins.as_ref().unwrap_or(&distinct.keys);
    let spare = options.fnr.map_or(0, |fnr| most_denied(keys.len(), fnr));
    let task = Task { keys, options, structure, bits, salt: distinct.salt(bits, spare) };
    let image = match keys.len() {
        0 => empty_image(),
        _ if spare > 0 => choosing::image_denying(&task, spare)?,
        _ => choosing::image(&task)?,
    };
    let last_sections = match &distinct.folding {
        Some(folding) if CAN_FOLD => {
            foldings::sections(folding, keys, matches!(structure, Structure::Set))?
        }
        _ => stored_tags(keys),
    };
    let tag = match (&distinct.folding, keys.form) {
        (None, _) => keys.tag(),
        (_, Form::Char) => KeyTag::FOLDED_CHAR,
        _ => KeyTag::FOLDED_STR,
    };
    let image = complete(image, &last_sections, tag, &distinct.keys)?;
    let built = verify::finish(image, &Task { keys: distinct.declared(), ..task }, spare)?;
    options.workers.report(keys.len(), keys.len());
    Ok(built)
}

/// Adds what does not depend on the layout.
fn complete(
    mut image: Vec<u8>,
    sections: &[u8],
    tag: KeyTag,
    keys: &KeyList,
) -> Result<Vec<u8>, Error> {
    let (mut header, len) = (*Image::open(&image).map_err(bug)?.header(), keys.len());
    if len > 0 {
        check_size((image.len() + sections.len()) as u64, header.slots as usize)?;
        image.truncate(image.len() - PADDING);
        image.extend_from_slice(sections);
        image.extend([0; PADDING]);
        if header.prefix_bits != 0 {
            let words = &mut image[prefixes::start(&header) as usize..];
            (0..len).for_each(|index| prefixes::add(&header, words, keys.bytes(index)));
        }
        // Longest matches need the lengths of the keys, and not of the digests that stand for long ones.
        if tag.is_folded() && matches!(header.layout, Layout::Fingerprints | Layout::Ribbon) {
            header.longest = keys.length_range().1 as u32;
        }
        // The layout's header counts only the keys that it was given.
        let (len, denied) = (len as u32, len as u32 - header.len);
        Header { tag, len, denied, image_len: image.len() as u32, ..header }.write(&mut image);
    }
    Ok(image)
}

fn empty_image() -> Vec<u8> {
    let mut image = vec![0; Header::EMPTY.image_len as usize];
    Header::EMPTY.write(&mut image);
    image
}

/// The largest count whose share of the keys is at most `fnr`.
fn most_denied(keys: usize, fnr: f64) -> usize {
    let estimate = (keys as f64 * fnr) as usize;
    (0..=estimate + 1).rev().find(|&count| count as f64 / keys as f64 <= fnr).unwrap_or(0)
}
