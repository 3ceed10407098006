//! Folds keys for `ignore_case = unicode`, and finds the foldings that their table must carry.

use crate::error::Error;
use crate::input::case_data::{self, CASED_END, Foldings};
use crate::input::keys::{Form, KeyList};
use phf_filter_runtime::internal::{KeyTag, Probe};

/// What a table of folded keys needs besides them.
#[derive(Debug)]
pub(crate) struct Folding {
    pub(crate) declared: KeyList,
    /// Those whose result is in some key. Not empty.
    pub(crate) needed: Foldings,
}

/// The keys with every character folded but ASCII's, and the foldings that they need. `None` if they
/// need none, so that ignoring ASCII case gives the same answers.
pub(crate) fn fold(keys: &KeyList) -> Result<Option<(KeyList, Foldings)>, Error> {
    let foldings = match keys.tag {
        _ if keys.len() == 0 => return Ok(None),
        KeyTag::STR => case_data::full().clone(),
        KeyTag::CHAR => case_data::simple(),
        _ => {
            let reason = "`ignore_case = unicode` is for strings and characters; for other keys, use `ignore_case = true`";
            return Err(Error::option("ignore_case", reason));
        }
    };
    let by_code = &mut vec![None; CASED_END][..];
    foldings.iter().for_each(|(char, folded)| by_code[*char as usize] = Some(folded.as_str()));

    // Every folded key, with a line break after each.
    let (mut folded, mut all) = (KeyList::new(keys.tag), String::new());
    for index in 0..keys.len() {
        let start = all.len();
        let mut push = |char: char| match by_code.get(char as usize) {
            Some(Some(folded)) => all.push_str(folded),
            _ => all.push(char),
        };
        if keys.form == Form::Char {
            push(char::from_u32(keys.integer(index, false) as u32).unwrap_or_default());
            folded.push(Probe::Char(all[start..].parse().unwrap_or_default()))?;
        } else {
            match std::str::from_utf8(keys.bytes(index)).unwrap_or_default() {
                key if key.is_ascii() => all.push_str(key),
                key => key.chars().for_each(push),
            }
            folded.push(Probe::Text(&all.as_bytes()[start..]))?;
        }
        all.push('\n');
    }
    all.make_ascii_lowercase();

    let occurs = &mut vec![false; char::MAX as usize + 1][..];
    all.chars().for_each(|char| occurs[char as usize] = true);
    let is_needed = |(_, folded): &(char, String)| {
        folded.chars().all(|char| occurs[char as usize])
            && (folded.chars().count() == 1 || all.contains(folded))
    };
    let needed: Foldings = foldings.into_iter().filter(is_needed).collect();
    Ok((!needed.is_empty()).then_some((folded, needed)))
}
