//! Versions 1 and 2 record the longest text only for keywords and rows.

use crate::format::header::Layout;
use crate::format::image::Image;
use crate::format::lists;
use crate::format::retired::header::POOLED_CELL;
use crate::format::words::{LONG, Words};

/// An approximate filter shows nothing of its keys' lengths. It is taken to have none past this.
const MOST_WITHOUT_KEYS: usize = 1024;

/// A length that no key of up to `query_len` bytes passes. It may take a look at every key.
#[inline(never)]
pub(crate) fn longest(image: &Image<'_>, query_len: usize) -> usize {
    let slots = 0..image.header.slots as usize;
    match image.header.layout {
        // Trying every length is then quicker than the look.
        _ if query_len as u64 <= u64::from(image.header.slots / 16)
            && query_len <= MOST_WITHOUT_KEYS =>
        {
            query_len
        }
        Layout::TextCells => {
            let cells =
                slots.map(|slot| Words::at(image.bytes, image.at.cells as usize + 16 * slot));
            let pooled = cells.filter(|cell| cell.1 == POOLED_CELL);
            pooled.fold(LONG - 1, |most, cell| most.max((cell.0 >> 32) as usize))
        }
        // With starts of one byte, a block of keys has under 256.
        Layout::ListedTexts | Layout::SlotTexts if image.list_form == 1 => u8::MAX.into(),
        Layout::ListedTexts | Layout::SlotTexts => slots
            .filter_map(|index| lists::text(image, index))
            .fold(0, |most, key| most.max(key.len())),
        Layout::Empty => 0,
        _ => MOST_WITHOUT_KEYS,
    }
}
