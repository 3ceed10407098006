//! Gathers keys from every source, remembers where each came from, and settles repeats.

use crate::error::{Error, Origin};
use crate::input::files;
use crate::input::folding::{self, Folding};
use crate::input::growth::make_room;
use crate::input::keys::KeyList;
use crate::input::repeats::{self, Distinct, FastMap, Repeats};
use crate::limits::MAX_KEYS;
use crate::options::{CAN_FOLD, Options};
use phf_filter_reader::{self as reader, Duplicates, KeyFile, Scalar, duplicates};
use phf_filter_runtime::internal::{KeyTag, Kind, Probe};
use std::path::PathBuf;

/// The value of a map's key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A string, to be written as a literal.
    Text(String),
    /// A stored map's bytes that are not UTF-8.
    Bytes(Vec<u8>),
    /// A number, a boolean or a character.
    Scalar(Scalar),
    /// An expression: an index into the caller's own list of them.
    Expression(usize),
}

/// The keys that one file gave.
#[derive(Clone, Debug)]
struct FileRun {
    first_key: usize,
    path: PathBuf,
    lines: Vec<u32>,
    duplicates: Option<Duplicates>,
}

/// Keys in source order, repeats included, with their values if they are a map's.
#[derive(Clone, Debug)]
pub struct Entries {
    keys: KeyList,
    values: Vec<Value>,
    files: Vec<FileRun>,
    /// Why a file could be read in two ways, unless its values are needed.
    doubt: Option<Error>,
}

impl Entries {
    /// No keys yet. `tag` is their kind; for integers, any integer tag.
    pub fn new(tag: KeyTag) -> Self {
        Entries { keys: KeyList::new(tag), values: Vec::new(), files: Vec::new(), doubt: None }
    }

    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Error> {
        self.keys.reserve(more)
    }

    /// Adds a key that was passed in directly.
    #[inline(always)]
    pub fn push(&mut self, key: Probe<'_>) -> Result<(), Error> {
        self.keys.push(key)
    }

    /// Adds the value of the last key.
    pub fn push_value(&mut self, value: Value) {
        self.values.push(value);
    }

    /// Adds a key and its value.
    pub(crate) fn push_pair(&mut self, key: Probe<'_>, value: Value) -> Result<(), Error> {
        self.push(key)?;
        make_room(&mut self.values, 1, MAX_KEYS)?;
        self.push_value(value);
        Ok(())
    }

    /// Adds a file's keys, parsed as `kind`, and their values if it has any.
    pub fn read(&mut self, file: &KeyFile, kind: Kind) -> Result<(), Error> {
        let first_key = self.keys.len();
        let mut lines = Vec::new();
        let doubt = files::read(file, kind, &mut self.keys, |line, value| {
            lines.push(line as u32);
            match value {
                Some(reader::Value::Text(text)) => self.values.push(Value::Text(text.to_owned())),
                Some(reader::Value::Scalar(scalar)) => self.values.push(Value::Scalar(scalar)),
                None => {}
            }
        })?;
        self.doubt = self.doubt.take().or(doubt);
        self.files.push(FileRun {
            first_key,
            path: file.path().to_owned(),
            lines,
            duplicates: duplicates(file),
        });
        Ok(())
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// Lends `visit` the key at `index`, and the kind that all are.
    pub fn with_key(&self, index: usize, visit: &mut dyn FnMut(Probe<'_>, KeyTag)) {
        self.keys.with_probe(index, |key| visit(key, self.keys.tag));
    }

    /// Notes that texts which began as strings have byte strings among them.
    pub fn take_as_bytes(&mut self) {
        self.keys.tag = KeyTag::BYTES;
    }

    /// Forgets the values that a file gave, for a structure without any.
    pub fn clear_values(&mut self) -> Result<(), Error> {
        self.values.clear();
        self.doubt.take().map_or(Ok(()), Err)
    }

    /// Says that the values are needed, which settles how each file is read.
    pub(crate) fn keep_values(&mut self) {
        self.doubt = None;
    }

    /// Whether these can be a map's entries.
    pub fn has_a_value_for_each_key(&self) -> bool {
        self.values.len() == self.keys.len()
    }

    /// The file and the line of a key, or its position among those given directly.
    fn locate(&self, index: usize) -> Result<(&FileRun, usize), usize> {
        let mut position = index;
        for file in self.files.iter().take_while(|file| file.first_key <= index) {
            match file.lines.get(index - file.first_key) {
                Some(&line) => return Ok((file, line as usize)),
                None => position -= file.lines.len(),
            }
        }
        Err(position)
    }

    fn origin(&self, index: usize) -> Origin {
        match self.locate(index) {
            Ok((file, line)) => Origin::File { path: file.path.clone(), line },
            Err(position) => Origin::Given { position },
        }
    }

    /// Refuses a key that is not as long as the array type it was given for, and a file that is still in doubt.
    pub(crate) fn of_kind(mut self, kind: Kind) -> Result<Self, Error> {
        self.doubt.take().map_or(Ok(()), Err)?;
        match crate::input::fields::first_of_wrong_length(&self.keys, kind) {
            Some((index, expected)) => Err(Error::WrongLength {
                key: self.keys.describe(index),
                origin: self.origin(index),
                expected,
            }),
            None => Ok(self),
        }
    }

    /// Merges the repeats that involve a file, keeping the first position. Others are an error.
    pub fn into_distinct(mut self, options: &Options) -> Result<(Distinct, Vec<Value>), Error> {
        if options.ignore_case && !self.keys.has_text() {
            let reason = "`ignore_case` means nothing for keys without text; remove it";
            return Err(Error::option("ignore_case", reason));
        }
        let mut folded =
            if CAN_FOLD && options.folds_unicode { folding::fold(&self.keys)? } else { None };
        let Repeats { pairs, digest } =
            repeats::find(folded.as_ref().map_or(&self.keys, |(keys, _)| keys), options);
        if !pairs.is_empty() {
            self.settle_repeats(&pairs)?;
            let mut kept = vec![true; self.keys.len()];
            pairs.iter().for_each(|&(_, repeat)| kept[repeat] = false);
            for keys in [&mut self.keys].into_iter().chain(folded.as_mut().map(|(keys, _)| keys)) {
                *keys = keys.subset(|index| kept[index])?;
            }
            let mut kept = kept.into_iter();
            self.values.retain(|_| kept.next() == Some(true));
        }
        let (keys, folding) = match folded {
            Some((keys, needed)) => (keys, Some(Folding { declared: self.keys, needed })),
            None => (self.keys, None),
        };
        Ok((Distinct { keys, digest, folding }, self.values))
    }

    fn settle_repeats(&mut self, pairs: &[(usize, usize)]) -> Result<(), Error> {
        let mut first_given = FastMap::default();
        for &(first, repeat) in pairs {
            let is_given = |index| self.locate(index).is_err();
            let places =
                |first| (self.keys.describe(repeat), self.origin(first), self.origin(repeat));
            if is_given(repeat) {
                let earliest = if is_given(first) { first } else { repeat };
                let earliest = *first_given
                    .entry((first as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
                    .or_insert(earliest);
                if earliest != repeat {
                    let (key, first, second) = places(earliest);
                    return Err(Error::DuplicateKey { key, first, second });
                }
            }
            if self.has_a_value_for_each_key() && self.values[first] != self.values[repeat] {
                let rule_of = |index| self.locate(index).ok().and_then(|(file, _)| file.duplicates);
                match rule_of(repeat).or(rule_of(first)) {
                    Some(Duplicates::First) => {}
                    Some(Duplicates::Last) => self.values.swap(first, repeat),
                    _ => {
                        let (key, first, second) = places(first);
                        return Err(Error::ConflictingValues { key, first, second });
                    }
                }
            }
        }
        Ok(())
    }
}
