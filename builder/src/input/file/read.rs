//! A key file's way from its path to its keys.

use crate::error::Error;
use crate::input::file::key_file::{FieldSink, KeyFile, KeySink};
use crate::input::file::{columns, decode, lines, load, parse, separator};
use phf_filter_runtime::internal::Kind;

impl KeyFile {
    /// Passes each key to `sink`, parsed as `kind`.
    pub(crate) fn read(&self, kind: Kind, sink: &mut KeySink<'_>) -> Result<(), Error> {
        self.validate()?;
        let text = decode::decode(self, load::load(&self.path)?)?;
        let sink: &mut FieldSink<'_> = &mut |line, field, value| {
            let key = match parse::key(field, kind) {
                Ok(key) => key,
                Err(reason) => return Err(self.malformed(line, reason)),
            };
            match sink(line, key, value) {
                Err(Error::TooLarge { what, limit }) => {
                    Err(Error::too_large(format!("{}:{line}: {what}", self.path.display()), limit))
                }
                other => other,
            }
        };
        let has_columns = self.column.is_some()
            || self.value_column.is_some()
            || self.separator.is_some()
            || separator::from_extension(&self.path).is_some();
        if has_columns { columns::read(self, &text, sink) } else { lines::read(self, &text, sink) }
    }
}
