//! Reads JSON: an array of keys, an object of keys and values, or rows that `column` picks from.

use crate::column::Column;
use crate::error::Error;
use crate::key_file::{FieldSink, KeyFile};
use crate::remarks;
use crate::text::{Text, line_breaks, shown};
use json_event_parser::{JsonEvent, LowLevelJsonParser};
use std::borrow::Cow;
use std::slice;

/// Keeps the parser's recursion off the stack's end.
const MOST_DEPTH: usize = 128;

struct Node<'a> {
    line: usize,
    /// Its name, if it is an object's member.
    name: Cow<'a, str>,
    value: Value<'a>,
}

enum Value<'a> {
    Null,
    /// A string, or a number or a boolean as it is written.
    Text(Cow<'a, str>),
    Array(Vec<Node<'a>>),
    Object(Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    /// The members of an object or of an array that a column stands for.
    fn column(&self, column: &Column) -> &[Node<'a>] {
        match (&self.value, column) {
            (Value::Object(members), Column::Name(name)) => {
                let exact = members.iter().position(|member| member.name == *name);
                let caseless =
                    |member: &Node<'_>| member.name.to_lowercase() == name.to_lowercase();
                exact
                    .or_else(|| members.iter().position(caseless))
                    .map_or(&[], |at| &members[at..=at])
            }
            (Value::Array(items), Column::Number(number)) => {
                items.get(number - 1..*number).unwrap_or(&[])
            }
            (Value::Array(items), Column::From(number)) => items.get(number - 1..).unwrap_or(&[]),
            _ => &[],
        }
    }

    /// An option that picks one of its members, for advice.
    fn example(&self, option: &str) -> String {
        match &self.value {
            Value::Object(members) if !members.is_empty() => {
                format!("`{option} = {}`", shown(members[0].name.as_bytes()))
            }
            _ => format!("`{option} = 1`"),
        }
    }
}

/// The array or the object whose entries are read, and any doubt of that which only a map's need for values settles.
fn list<'a, 'b>(
    file: &KeyFile,
    root: &'b Node<'a>,
) -> Result<(&'b Node<'a>, Option<Error>), Error> {
    let members = if let Value::Object(members) = &root.value { &members[..] } else { &[] };
    let is_row = |node: &Node<'_>| {
        file.columns().any(|column| {
            matches!(column, Column::Name(_))
                && matches!(node.column(column), [Node { value: Value::Text(_), .. }])
        })
    };
    match (file.member.as_deref(), members) {
        (Some(""), _) => Ok((root, None)),
        (Some(name), _) => {
            match Vec::from_iter(members.iter().filter(|member| member.name == name))[..] {
                [member] => Ok((member, None)),
                [_, second, ..] => Err(file.malformed(
                    second.line,
                    format!("there is a second member {name:?}; remove one"),
                )),
                [] if members.is_empty() => Err(file
                    .malformed(root.line, "this is not an object with members; remove `member`")),
                [] => Err(file.malformed(
                    root.line,
                    format!(
                        "there is no member {name:?}; pick another, such as {}",
                        root.example("member")
                    ),
                )),
            }
        }
        (None, [only @ Node { value: Value::Array(_) | Value::Object(_), .. }])
            if !is_row(only) =>
        {
            let may_be_record = matches!(only.value, Value::Object(_))
                && file.needs_only_first()
                && file.value_type.is_none();
            let reason = format!(
                "{} is the only key, unless the keys are inside it; set {} to read what is inside, or `member = \"\"` to take it as a key",
                shown(only.name.as_bytes()),
                root.example("member")
            );
            Ok((only, may_be_record.then(|| file.malformed(only.line, reason))))
        }
        (None, _) => Ok((root, None)),
    }
}

/// `Some` is an error only for a table that takes no values.
pub(super) fn read(
    file: &KeyFile,
    text: Text<'_>,
    sink: &mut FieldSink<'_>,
) -> Result<Option<Error>, Error> {
    let (mut rest, mut kept) = (text, Vec::new());
    while !rest.bytes.is_empty() && !file.line_comments.is_empty() {
        let line = rest.next_line();
        kept.extend(
            if file.after_line_marker(line).is_some() { &[] } else { line }.iter().chain(b"\n"),
        );
    }
    let root = parse(file, if kept.is_empty() { text } else { Text { bytes: &kept, ..text } })?;
    let (list, doubt) = list(file, &root)?;
    read_entries(file, list, sink).map(|()| doubt)
}

fn read_entries<'a>(
    file: &KeyFile,
    list: &Node<'a>,
    sink: &mut FieldSink<'_>,
) -> Result<(), Error> {
    let (rows, is_object) = match &list.value {
        Value::Array(rows) => (&rows[..], false),
        Value::Object(rows) => (&rows[..], true),
        _ => {
            return Err(file.malformed(
                list.line,
                "this JSON is one value, where an array or an object is needed",
            ));
        }
    };
    // A member of an object is a row of two columns: its name, and its value.
    let name_of = |row: &Node<'a>| Node {
        line: row.line,
        name: "".into(),
        value: Value::Text(row.name.clone()),
    };
    let is_flat =
        is_object && rows.iter().all(|row| matches!(row.value, Value::Text(_) | Value::Null));
    let key_column = file.column.as_ref().or(is_object.then_some(&Column::Number(1)));
    let value_column = file.value_column.as_ref().or(is_flat.then_some(&Column::Number(2)));
    let list_member = rows.iter().find(|row| is_object && matches!(row.value, Value::Array(_)));
    if let (None, Some(row)) = (&file.column, list_member) {
        let member = if file.member.is_none() {
            format!("set `member = {}` to read this list alone, or ", shown(row.name.as_bytes()))
        } else {
            String::new()
        };
        let reason = member
            + "set `column = 1` if the keys are the object's names, or `column = 2` if they are its values, such as this list's items";
        return Err(file.malformed(row.line, reason));
    }

    let (mut has_rows, mut has_keys, mut has_values) = (false, false, value_column.is_none());
    for row in rows {
        let name = name_of(row);
        let pick = |column| match column {
            &Column::Number(1) if is_object => slice::from_ref(&name),
            &(Column::Number(2) | Column::From(2)) if is_object => slice::from_ref(row),
            Column::Number(_) | Column::From(_) if is_object => &[],
            column => row.column(column),
        };
        if let Some((column, wanted)) = &file.only {
            if !matches!(pick(column), [Node { value: Value::Text(text), .. }] if text == wanted) {
                continue;
            }
        }
        has_rows = true;
        let value = match value_column.map(pick) {
            Some([]) => Some(""),
            Some([value]) => {
                has_values = true;
                Some(text_of(file, value)?)
            }
            Some(_) => return Err(file.malformed(row.line, "in JSON, a value is one column")),
            None => None,
        };
        let cells = match (key_column, &row.value) {
            (None, Value::Text(_)) => slice::from_ref(row),
            (None, Value::Null) => {
                return Err(file.malformed(row.line, "null is not a key; remove it"));
            }
            (None, _) => {
                let reason = format!(
                    "this entry has members; pick the keys' one, such as {}",
                    row.example("column")
                );
                return Err(file.malformed(row.line, reason));
            }
            (Some(_), Value::Text(_)) if !is_object => {
                return Err(
                    file.malformed(row.line, "this entry has no members for `column` to pick from")
                );
            }
            (Some(column), _) => pick(column),
        };
        for cell in cells {
            let keys =
                if let Value::Array(keys) = &cell.value { keys } else { slice::from_ref(cell) };
            for key in keys.iter().filter(|key| !matches!(key.value, Value::Null)) {
                has_keys = true;
                sink(key.line, text_of(file, key)?.as_bytes(), value.map(str::as_bytes))?;
            }
        }
    }
    if let (Some((column, wanted)), false) = (&file.only, has_rows) {
        return Err(file.malformed(
            list.line,
            format!("no entry has {wanted:?} in the column {column}; correct `only`"),
        ));
    }
    let (option, column) =
        if has_keys { ("value_column", value_column) } else { ("column", key_column) };
    let (Some(column), [first, ..], false) = (column, rows, has_keys && has_values) else {
        return Ok(());
    };
    let fix = match first.value {
        Value::Text(_) | Value::Null => format!("remove `{option}`"),
        _ => format!("pick another, such as {}", first.example(option)),
    };
    Err(file.malformed(first.line, format!("no entry has anything in the column {column}; {fix}")))
}

fn text_of<'a>(file: &KeyFile, node: &'a Node<'_>) -> Result<&'a str, Error> {
    match &node.value {
        Value::Text(text) => Ok(text),
        Value::Null => Ok(""),
        _ => Err(file.malformed(
            node.line,
            "this is a list or an object, where a text or a number is needed",
        )),
    }
}

fn parse<'a>(file: &KeyFile, text: Text<'a>) -> Result<Node<'a>, Error> {
    let (mut parser, Text { mut bytes, mut line }) = (LowLevelJsonParser::new(), text);
    let (mut open, mut name, mut root) = (Vec::<Node<'a>>::new(), Cow::Borrowed(""), None);
    loop {
        let step = parser.parse_next(bytes, true);
        let (read, rest) = bytes.split_at(step.consumed_bytes.min(bytes.len()));
        (bytes, line) = (rest, line + line_breaks(read));
        let refuse = |what: &str| {
            let what: String = what.chars().take(80).collect();
            let written =
                remarks::lines(file, text).find(|own| own.0 == line).map_or(&[][..], |own| own.1);
            let fix = match ["//", "#"]
                .into_iter()
                .find(|marker| written.starts_with(marker.as_bytes()))
            {
                Some(marker) => format!("to leave out comments, set `line_comment = {marker:?}`"),
                None => "mend it, or if the file is meant as a list of lines, set `quotes = false`"
                    .to_owned(),
            };
            let reason = format!("this is not valid JSON ({what}); {fix}");
            Err(file.malformed(line, reason))
        };
        let mut node = |value| Node { line, name: std::mem::take(&mut name), value };
        let finished = match step.event {
            None => return root.map_or_else(|| refuse("it is empty"), Ok),
            Some(Err(error)) => return refuse(error.message()),
            Some(Ok(JsonEvent::StartArray | JsonEvent::StartObject))
                if open.len() == MOST_DEPTH =>
            {
                return Err(
                    file.malformed(line, format!("this is nested more than {MOST_DEPTH} deep"))
                );
            }
            Some(Ok(JsonEvent::StartArray)) => {
                open.push(node(Value::Array(Vec::new())));
                continue;
            }
            Some(Ok(JsonEvent::StartObject)) => {
                open.push(node(Value::Object(Vec::new())));
                continue;
            }
            Some(Ok(JsonEvent::ObjectKey(key))) => {
                name = key;
                continue;
            }
            Some(Ok(JsonEvent::EndArray | JsonEvent::EndObject)) => open.pop(),
            Some(Ok(JsonEvent::String(text) | JsonEvent::Number(text))) => {
                Some(node(Value::Text(text)))
            }
            Some(Ok(JsonEvent::Boolean(value))) => {
                Some(node(Value::Text(value.to_string().into())))
            }
            Some(Ok(JsonEvent::Null)) => Some(node(Value::Null)),
        };
        match open.last_mut().map(|parent| &mut parent.value) {
            Some(Value::Array(members) | Value::Object(members)) => members.extend(finished),
            _ => root = finished,
        }
    }
}
