//! The separators that a file could have, judged by the shape that each gives its first rows.

use crate::column::Column;
use crate::error::Error;
use crate::key_file::KeyFile;
use crate::table::header::Start;
use crate::table::rows::{Dialect, Row, WHITE_SPACE};
use crate::table::sample::{Look, first_rows, is_hosts_file, window};
use crate::text::Text;

/// Takes off the `sep=;` line that spreadsheets may put first.
pub(super) fn declared(text: &mut Text<'_>) -> Option<u8> {
    let mut rest = *text;
    let line = rest.next_line();
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    let (name, [separator @ (..=b'!' | b'#'..0x80), padding @ ..]) = line.split_at_checked(4)?
    else {
        return None;
    };
    let is_padding = |byte: &u8| b"\",; \t".contains(byte);
    (name.eq_ignore_ascii_case(b"sep=") && padding.iter().all(is_padding)).then(|| {
        *text = rest;
        *separator
    })
}

/// How many rows a separator splits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    Some,
    Most,
    Every,
    /// Every row, into as many fields.
    Regular,
}

/// What one separator makes of the first rows.
struct Shape<'a> {
    separator: u8,
    /// From the header on.
    rows: Vec<Row<'a>>,
    /// Whether there is a header that it does not split, or a title.
    starts_whole: bool,
    fit: Fit,
    splits: usize,
    has_names: bool,
    /// Whether the numbered columns exist, and some row has a key.
    has_columns: bool,
}

impl<'a> Shape<'a> {
    fn of(file: &'a KeyFile, text: Text<'a>, separator: u8) -> Self {
        let dialect = Dialect::new(file, separator);
        let mut rows = first_rows(file, text, dialect);
        let start = Start { file, text, dialect, rows: &rows };
        let starts_whole =
            file.has_header() && rows.first().is_some_and(|row| row.fields.len() == 1);
        let named = (!file.names().is_empty()).then(|| start.named()).flatten();
        let has_names = named.is_some();
        if let Some(top) = named {
            rows.splice(..top.first, top.header);
        } else if file.has_header() {
            rows.drain(..start.likely_header());
        }
        let splits = rows.iter().filter(|row| row.fields.len() > 1).count();
        // A marker within a cell may have cut its row short, so the tabs are counted as they are written too.
        let tabs = |row: &Row<'_>| row.written().iter().filter(|&&byte| byte == b'\t').count();
        let is_regular = rows.iter().all(|row| row.fields.len() == rows[0].fields.len())
            || (separator == b'\t' && rows.iter().all(|row| tabs(row) == tabs(&rows[0])));
        let fit = match splits {
            0 => Fit::None,
            _ if 2 * splits <= rows.len() => Fit::Some,
            _ if splits < rows.len() => Fit::Most,
            _ if is_regular => Fit::Regular,
            _ => Fit::Every,
        };
        let has_columns = file.columns().all(|column| match column {
            Column::Number(number) => rows.iter().any(|row| !row.field(number - 1).is_empty()),
            Column::From(number) => rows.iter().any(|row| row.extent >= *number),
            Column::Name(_) => true,
        });
        Shape { separator, rows, starts_whole, fit, splits, has_names, has_columns }
    }

    fn split_rows(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| row.extent > 1)
    }

    /// Whether it reads as punctuation: a space always follows, or it is within brackets.
    fn is_prose(&self) -> bool {
        let is_spaced = |row: &Row<'_>| row.fields[1].follows_space;
        self.separator != b'\t'
            && self.splits > 0
            && (self.split_rows().all(is_spaced) || self.is_bracketed())
    }

    fn is_bracketed(&self) -> bool {
        let is_open = |row: &Row<'_>| row.field(0).contains(&b'(') && !row.field(0).contains(&b')');
        self.split_rows().next().is_some() && self.split_rows().all(is_open)
    }

    /// Whether tabs come in runs of uneven length, as they do to align columns.
    fn only_aligns(&self) -> bool {
        let has_run = |row: &Row<'_>| (1..row.extent).any(|index| row.field(index).is_empty());
        self.separator == b'\t'
            && (!self.has_columns || self.fit != Fit::Regular && self.rows.iter().any(has_run))
    }

    /// Whether, on a screen, the second filled field of most rows starts at one tab stop.
    fn is_aligned(&self) -> bool {
        let stop = |row: &Row<'_>, width: usize| {
            let tabs = (1..row.extent).find(|&index| !row.field(index).is_empty());
            row.field(0).len() / width + tabs.unwrap_or(0)
        };
        let rows_at = |one: &Row<'_>, width| {
            self.split_rows().filter(|other| stop(other, width) == stop(one, width)).count()
        };
        let is_usual = |row| [8, 4].iter().any(|&width| 2 * rows_at(row, width) > self.splits);
        !self.has_spaced_start() && self.split_rows().any(is_usual)
    }

    /// Whether white space would cut the first field of a row that this splits.
    fn has_spaced_start(&self) -> bool {
        self.split_rows().any(|row| row.field(0).contains(&b' '))
    }

    /// Whether some row has several filled fields from this one on.
    fn has_several_from(&self, index: usize) -> bool {
        self.rows.iter().any(|row| {
            (index..row.extent).filter(|&index| !row.field(index).is_empty()).count() > 1
        })
    }

    fn fit_as_table(&self) -> Fit {
        if self.only_aligns() { self.fit.min(Fit::Most) } else { self.fit }
    }

    /// Greater for a likelier separator. A wrong one tears quoted fields, and misses the header.
    fn rank(&self) -> impl Ord + use<> {
        let (fit, fields) = (self.fit_as_table(), self.rows.iter().flat_map(|row| &row.fields));
        let quoted = fields.filter(|field| field.is_quoted && fit >= Fit::Most).count();
        (quoted, fit >= Fit::Most && !self.is_prose(), fit, !self.starts_whole)
    }
}

/// The plausible separators, likeliest first. There is at least one.
pub(super) fn plausible(file: &KeyFile, text: Text<'_>) -> Vec<u8> {
    let (usual, window) = (file.usual_separator(), window(text));
    let present = [b',', b'\t', b';'].into_iter().filter(|separator| window.contains(separator));
    let mut shapes: Vec<Shape<'_>> =
        present.map(|separator| Shape::of(file, text, separator)).collect();
    let spaced = usual.is_none().then(|| Shape::of(file, text, WHITE_SPACE));
    // One that leaves every line whole.
    let whole = usual.into_iter().chain(*b"\t;,|").find(|separator| !window.contains(separator));

    if !file.names().is_empty() {
        let is_table = |shape: &Shape<'_>| shape.has_names && shape.rows[0].fields.len() > 1;
        let has_table = shapes.iter().any(|shape| is_table(shape) && shape.fit >= Fit::Most);
        if let Some(whole) =
            whole.filter(|&whole| !has_table && Shape::of(file, text, whole).has_names)
        {
            // The header is one name, so only the usual separator can mean anything, unless it is prose.
            let is_meant = |shape: &&Shape<'_>| {
                Some(shape.separator) == usual
                    && (!shape.is_prose() || shape.split_rows().next().is_none())
            };
            return vec![shapes.iter().find(is_meant).map_or(whole, |shape| shape.separator)];
        }
        if shapes.iter().chain(&spaced).any(is_table) {
            shapes.retain(is_table);
            if let (false, Some(shape)) = (
                spaced.as_ref().is_some_and(is_table),
                shapes.iter().max_by_key(|shape| shape.rank()),
            ) {
                return vec![shape.separator];
            }
        }
    }
    if usual == Some(b'\t')
        && shapes.iter().any(|shape| shape.separator == b'\t' && shape.fit >= Fit::Most)
    {
        return vec![b'\t'];
    }
    let needs_only_first = file.needs_only_first();
    // However few rows it splits, a separator in the header is plausible.
    let is_in_header = |shape: &&Shape<'_>| {
        file.has_header() && !shape.starts_whole && shape.fit == Fit::Some && !shape.is_prose()
    };
    let in_header = shapes
        .iter()
        .find(is_in_header)
        .map(|shape| shape.separator)
        .filter(|&own| Some(own) != usual);
    let had_usual =
        shapes.iter().any(|shape| Some(shape.separator) == usual && shape.is_bracketed());
    shapes.retain(|shape| {
        shape.fit >= if usual.is_some() { Fit::Most } else { Fit::Some }
            && !(needs_only_first && shape.is_bracketed())
    });
    let best = shapes.iter().map(Shape::rank).max();
    shapes.retain(|shape| Some(shape.rank()) == best);
    let mut separators: Vec<u8> = shapes.iter().map(|shape| shape.separator).collect();

    match (shapes.first(), usual, spaced) {
        (None, Some(usual), _) => in_header
            .into_iter()
            .chain([whole.filter(|_| had_usual && needs_only_first).unwrap_or(usual)])
            .collect(),
        (Some(shape), Some(usual), _) => {
            if needs_only_first
                && shape.is_prose()
                && (shape.separator != usual || shape.starts_whole)
            {
                separators.truncate(if file.column.is_some() { separators.len() } else { 0 });
                separators.push(whole.unwrap_or(usual));
            }
            separators
        }
        (best, None, spaced) => {
            let (keeps_others, keeps_spaces) =
                spaced.as_ref().map_or((true, false), |spaced| against_spaces(file, best, spaced));
            separators.retain(|_| keeps_others);
            if keeps_spaces {
                separators.insert(0, WHITE_SPACE);
            }
            // Names of several words, in a list of one column.
            let is_list = |spaced: &Shape<'_>| {
                spaced.fit < Fit::Every && Look::of_column(&spaced.rows, 0) == Some(Look::Words)
            };
            let is_stray = |shape: &Shape<'_>| {
                shape.fit < Fit::Every && (shape.is_prose() || shape.starts_whole)
            };
            if needs_only_first && best.map_or(spaced.as_ref().is_some_and(is_list), is_stray) {
                separators.extend(whole);
            }
            separators
        }
    }
}

/// Whether the best of the other separators is plausible, and whether white space is.
fn against_spaces(file: &KeyFile, other: Option<&Shape<'_>>, spaced: &Shape<'_>) -> (bool, bool) {
    let Some(other) = other else { return (false, true) };
    let fit = other.fit_as_table();
    if is_hosts_file(&spaced.rows) {
        // Host names are seldom capitalised, as the names of places beside addresses are.
        let is_name =
            |row: &Row<'_>| row.field(1).contains(&b' ') && row.field(1)[0].is_ascii_uppercase();
        return (fit >= Fit::Every && other.rows.iter().any(is_name), true);
    }
    // Several keys in a row are asked for, and only white space gives any.
    if let (Some(Column::From(first)), b'\t') = (&file.column, other.separator) {
        if spaced.has_several_from(first - 1)
            && !other.has_several_from(first - 1)
            && !other.has_spaced_start()
        {
            return (false, true);
        }
    }
    if fit >= Fit::Every {
        // The rest of a line may well have punctuation.
        let is_late = |row: &Row<'_>| row.field(0).contains(&b' ');
        let takes_rest = matches!(file.value_column, Some(Column::From(_)));
        return (true, takes_rest && other.is_prose() && other.rows.iter().all(is_late));
    }
    match spaced.fit {
        Fit::Regular => (false, true),
        _ if other.only_aligns() => (other.has_columns && !other.is_aligned(), true),
        _ if spaced.splits <= other.splits => (true, false),
        _ => (fit == Fit::Most, true),
    }
}

/// Punctuation that is seldom a separator, but has the shape of one here.
pub(super) fn suspected(file: &KeyFile, text: Text<'_>, chosen: u8) -> Option<u8> {
    let window = window(text);
    if chosen != WHITE_SPACE && window.contains(&chosen) {
        return None;
    }
    let fit = if chosen == WHITE_SPACE { Shape::of(file, text, chosen).fit } else { Fit::None };
    let is_unsplit = fit < Fit::Every;
    let needs_more = !file.needs_only_first();
    let is_likely = |&separator: &u8| {
        let shape = Shape::of(file, text, separator);
        let is_spaced = || {
            shape.split_rows().all(|row| row.fields[1].follows_space)
                && shape.split_rows().next().is_some()
        };
        let is_evident = match separator {
            _ if fit == Fit::None && needs_more => true,
            b'=' | b':' if is_unsplit && needs_more => true,
            b'|' => file.column.is_some() || needs_more,
            b'=' | b':' if chosen == WHITE_SPACE && is_spaced() => true,
            // Unlike in addresses and times, names come before it.
            b'=' | b':' => {
                let has_names = Look::of_column(&shape.rows, 0) == Some(Look::Words);
                let is_url = shape.rows.iter().any(|row| row.field(1).starts_with(b"//"));
                is_unsplit
                    && file.column.is_some()
                    && shape.fit == Fit::Regular
                    && has_names
                    && !is_url
            }
            _ => false,
        };
        shape.fit >= Fit::Every
            && shape.has_columns
            && (shape.has_names || file.names().is_empty())
            && is_evident
    };
    b"|=:/^~\x1f".iter().copied().filter(|separator| window.contains(separator)).find(is_likely)
}

/// Refuses a file that has an arrow in every row, where the chosen separator leaves some whole.
pub(super) fn check_arrows(file: &KeyFile, text: Text<'_>, chosen: u8) -> Result<(), Error> {
    let rows = first_rows(file, text, Dialect::new(file, chosen));
    let Some(whole) = rows.iter().find(|row| row.extent == 1 && !file.needs_only_first()) else {
        return Ok(());
    };
    let is_in_each = |arrow: &&str| {
        rows.iter().all(|row| row.written().windows(2).any(|pair| pair == arrow.as_bytes()))
    };
    ["->", "=>"].into_iter().find(is_in_each).map_or(Ok(()), |arrow| {
        let reason = format!("every row has an arrow; set `separator = {arrow:?}` to split there, or `separator = {:?}`", chosen as char);
        Err(file.malformed(whole.start.line, reason))
    })
}
