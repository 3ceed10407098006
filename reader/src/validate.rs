//! Refuses options that are out of range, or that do not go together.

use crate::column::Column;
use crate::error::Error;
use crate::key::Kind;
use crate::key_file::KeyFile;
use crate::value_type;

pub(crate) fn validate(file: &KeyFile, kind: Kind) -> Result<(), Error> {
    let refuse = |option, reason: &str| Err(Error::option(option, reason));
    if file.markers().iter().any(|marker| marker.starts_with(char::is_whitespace)) {
        return refuse(
            "comment",
            "`comment` needs a marker, such as \"#\"; for indented rows, use `line_comment`",
        );
    }
    if file.line_comments.iter().any(|marker| marker.contains(['\n', '\r'])) {
        return refuse("line_comment", "`line_comment` cannot have a line break");
    }
    for (option, radix) in [("radix", file.radix), ("value_radix", file.value_radix)] {
        if radix.is_some_and(|radix| !matches!(radix, 2 | 8 | 10 | 16)) {
            return refuse(option, &format!("`{option}` must be 2, 8, 10 or 16"));
        }
    }
    let has_digits = |kind| matches!(kind, Some(Kind::Integer { .. } | Kind::Char));
    let value_kind = file.value_type.and_then(value_type::kind);
    if file.radix.is_some() && !has_digits(Some(kind)) && value_kind != Some(Kind::Char) {
        return refuse(
            "radix",
            match has_digits(value_kind) {
                true => {
                    "`radix` is for integer and `char` keys; for integer values, write `value_radix` in its place"
                }
                false => {
                    "`radix` is for integer and `char` keys; give a `key_type`, such as `key_type = u32`"
                }
            },
        );
    }
    if file.value_radix.is_some() && !has_digits(value_kind) {
        return refuse(
            "value_radix",
            "`value_radix` is for integer and `char` values; give a `value_type`, such as `value_type = u32`",
        );
    }
    if file
        .separator
        .as_ref()
        .is_some_and(|text| text.is_empty() || text.contains(['"', '\n', '\r']))
    {
        return refuse(
            "separator",
            "`separator` must be one or more characters, with no quote or line break",
        );
    }
    let only = file.only.as_ref().map(|only| &only.0);
    for (option, column) in [
        ("column", file.column.as_ref()),
        ("value_column", file.value_column.as_ref()),
        ("only", only),
    ] {
        match column {
            Some(Column::Number(0) | Column::From(0)) => {
                return refuse(option, "columns are numbered from 1");
            }
            Some(Column::Name(_)) if file.header == Some(false) => {
                return refuse(option, "a column's name needs a header; remove `header = false`");
            }
            Some(Column::From(_)) if option == "only" => {
                return refuse(option, "`only` tests one column; give its number or its name");
            }
            _ => {}
        }
    }
    if file.member.is_some() && (file.separator.is_some() || file.quotes == Some(false)) {
        return refuse("member", "`member` is for JSON; remove `separator` and `quotes`");
    }
    // What a user set to read the file as columns may stay, since it means the same.
    let suits_hunspell = file.separator.as_deref().is_none_or(|separator| separator == "/")
        && matches!(
            (&file.column, &file.value_column),
            (None | Some(Column::Number(1)), None | Some(Column::Number(2)))
        )
        && (only.is_none() && file.member.is_none() && file.markers().is_empty());
    if file.format.is_some() && !suits_hunspell {
        return refuse(
            "format",
            "`format = hunspell` says how lines are split; remove the options for columns, `comment` and `member`",
        );
    }
    Ok(())
}
