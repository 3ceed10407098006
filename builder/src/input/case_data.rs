//! Unicode's case foldings outside ASCII, from the `unicase` crate.

use std::collections::BTreeMap;
use std::sync::OnceLock;

/// No character from here on has a case.
pub(crate) const CASED_END: usize = 0x2_0000;

/// Characters that folding changes, in order, each with what it becomes.
pub(crate) type Foldings = Vec<(char, String)>;

/// The full foldings, which strings use.
pub(crate) fn full() -> &'static Foldings {
    static FULL: OnceLock<Foldings> = OnceLock::new();
    FULL.get_or_init(|| {
        let chars = ('\u{80}'..).take_while(|&char| (char as usize) < CASED_END);
        chars.filter_map(|char| Some((char, changed(char)?))).collect()
    })
}

#[cfg(feature = "unicode")]
fn changed(char: char) -> Option<String> {
    let mut buffer = [0; 4];
    let text = &*char.encode_utf8(&mut buffer);
    Some(unicase::UniCase::unicode(text).to_folded_case()).filter(|folded| folded != text)
}

/// Never called: the option is refused without its feature.
#[cfg(not(feature = "unicode"))]
fn changed(_: char) -> Option<String> {
    None
}

/// Foldings that join the same characters as the simple ones: those with one full folding.
pub(crate) fn simple() -> Foldings {
    let mut first_with = BTreeMap::new();
    let mut foldings = Vec::new();
    for (char, folded) in full() {
        let stand_in =
            folded.parse().unwrap_or_else(|_| *first_with.entry(folded).or_insert(*char));
        if stand_in != *char {
            foldings.push((*char, stand_in.to_string()));
        }
    }
    foldings
}
