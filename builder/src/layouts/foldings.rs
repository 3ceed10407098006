//! The last sections of a table that ignores Unicode case. They follow any layout.

use crate::error::{Error, bug};
use crate::input::case_data::Foldings;
use crate::input::folding::Folding;
use crate::input::keys::{Form, KeyList};
use crate::options::Options;
use phf_filter_runtime::internal::{
    FOLDED_CHUNK, Probe, digest_with, encode, folding_slot, remix, stand_in,
};

fn digest(key: &[u8]) -> u64 {
    key.chunks(FOLDED_CHUNK).fold(0, digest_with)
}

/// The keys of a table that stores none: each long one gives way to its digest.
pub(crate) fn with_stand_ins(
    folded: &KeyList,
    options: &Options,
) -> Result<Option<KeyList>, Error> {
    if folded.length_range().1 <= FOLDED_CHUNK {
        return Ok(None);
    }
    // The digest has no secret, so anyone could make a text that shares a member's.
    if options.secret.is_some() {
        let reason = format!(
            "with `hash = blake3` and `ignore_case = unicode`, only an exact table can have keys over {FOLDED_CHUNK} bytes; make it exact, or remove an option"
        );
        return Err(Error::option("hash", reason));
    }
    let mut keys = KeyList::new(folded.tag);
    for key in (0..folded.len()).map(|index| folded.bytes(index)) {
        match key.len() > FOLDED_CHUNK {
            true => keys.push(Probe::Text(&stand_in(digest(key))))?,
            false => keys.push(Probe::Text(key))?,
        }
    }
    Ok(Some(keys))
}

/// `keys` are those that the layout holds. A listed table must give back the declared ones.
pub(crate) fn sections(
    folding: &Folding,
    keys: &KeyList,
    is_listed: bool,
) -> Result<Vec<u8>, Error> {
    let (mut changed, mut long) = (Vec::new(), Vec::new());
    for index in 0..keys.len() {
        if keys.form == Form::Char {
            if is_listed && folding.declared.integer(index, false) != keys.integer(index, false) {
                changed.push((index as u32, encoded(&folding.declared, index)));
            }
            continue;
        }
        let (declared, key) = (folding.declared.bytes(index), keys.bytes(index));
        if is_listed && declared != key {
            changed.push((index as u32, declared.to_vec()));
        }
        if key.len() > FOLDED_CHUNK {
            long.push((digest(key) as u32, key.to_vec()));
        }
    }
    long.sort_by_key(|(digest, _)| *digest);
    let mut bytes =
        [table(&folding.needed, keys.form)?, directory(&changed), directory(&long)].concat();
    bytes.extend((bytes.len() as u32 + 4).to_le_bytes());
    Ok(bytes)
}

fn encoded(keys: &KeyList, index: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    keys.with_probe(index, |key| encode(key, &mut |piece, _| bytes.extend_from_slice(piece)));
    bytes
}

fn directory(texts: &[(u32, Vec<u8>)]) -> Vec<u8> {
    let (mut entries, mut pool) = ((texts.len() as u32).to_le_bytes().to_vec(), Vec::new());
    for (number, text) in texts {
        entries.extend((pool.len() as u64 | (*number as u64) << 32).to_le_bytes());
        pool.extend_from_slice(text);
    }
    entries.extend((pool.len() as u32).to_le_bytes());
    [entries, pool].concat()
}

fn table(foldings: &Foldings, form: Form) -> Result<Vec<u8>, Error> {
    let word = |text: &str| match form {
        Form::Char => text.chars().next().map_or(0, u64::from),
        _ => text.bytes().rev().fold(0, |word, byte| word << 8 | byte as u64),
    };
    let characters: Vec<u32> =
        foldings.iter().map(|(char, _)| word(&char.to_string()) as u32).collect();
    let (multiplier, slots) =
        place(&characters).ok_or_else(|| bug("its foldings have no slots"))?;
    let mut bytes = multiplier.to_le_bytes().to_vec();
    bytes.push(slots.len().ilog2() as u8);
    bytes.extend((foldings.len() as u16).to_le_bytes());
    bytes.extend(slots.iter().flat_map(|index| index.unwrap_or(0).to_le_bytes()));
    for (character, (char, folded)) in characters.iter().zip(foldings) {
        if folded.len() > 7 {
            return Err(bug(format_args!("the folding of {char:?} is too long")));
        }
        bytes.extend(character.to_le_bytes());
        bytes.extend((word(folded) | (folded.len() as u64) << 56).to_le_bytes());
    }
    Ok(bytes)
}

/// A multiplier that gives each character its own slot, and the index that each slot then has.
fn place(characters: &[u32]) -> Option<(u32, Vec<Option<u16>>)> {
    for bits in characters.len().ilog2() + 1..=20 {
        let mut slots = vec![None; 1 << bits];
        for multiplier in (1..=256).map(|attempt| remix(attempt) as u32 | 1) {
            let slot = |index: usize| folding_slot(characters[index], multiplier, bits);
            match (0..characters.len())
                .find(|&index| slots[slot(index)].replace(index as u16).is_some())
            {
                Some(collided) => (0..collided).for_each(|index| slots[slot(index)] = None),
                None => return Some((multiplier, slots)),
            }
        }
    }
    None
}
