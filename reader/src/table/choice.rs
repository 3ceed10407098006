//! Chooses among the plausible readings of a file, or shows where they differ.

use crate::error::Error;
use crate::key::Kind;
use crate::key_file::{FieldSink, KeyFile};
use crate::parse;
use crate::table::reading::Reading;
use crate::table::rows::{Dialect, NO_SEPARATOR, given_separator};
use crate::table::sample::first_rows;
use crate::table::separator;
use crate::text::{Text, is_blank, shown};

pub(crate) fn read(
    file: &KeyFile,
    mut text: Text<'_>,
    kind: Kind,
    sink: &mut FieldSink<'_>,
) -> Result<(), Error> {
    let given = match file.has_columns() {
        true => {
            let declared = separator::declared(&mut text);
            given_separator(file).or(declared)
        }
        false => Some(NO_SEPARATOR),
    };
    let choice = Choice { file, text, kind, is_guessed: given.is_none() };
    let dialect = match given {
        Some(separator) => Dialect::new(file, separator),
        None => choice.separator()?,
    };
    let mut reading = choice.reading(dialect)?;
    reading.check_indents()?;
    while reading.advance()?.is_some() {
        reading.give(sink)?;
    }
    choice.check_quoting(&reading)
}

#[derive(Clone, Copy)]
struct Choice<'a> {
    file: &'a KeyFile,
    text: Text<'a>,
    kind: Kind,
    is_guessed: bool,
}

/// A row's line, and its keys and values. `None` past the end.
type Outcome = Result<Option<(usize, Vec<(Vec<u8>, Option<Vec<u8>>)>)>, Error>;

impl<'a> Choice<'a> {
    fn reading(self, dialect: Dialect) -> Result<Reading<'a>, Error> {
        Reading::new(self.file, self.text, dialect, self.is_guessed)
    }

    /// The same, as it would be with the separator given.
    fn trial(self, dialect: Dialect) -> Result<Reading<'a>, Error> {
        Reading::new(self.file, self.text, dialect, false)
    }

    fn separator(self) -> Result<Dialect, Error> {
        let dialect = |separator| Dialect::new(self.file, separator);
        let option = |separator: u8| format!("separator = {:?}", separator as char);
        let mut separators = separator::plausible(self.file, self.text);
        if separators.len() > 1 {
            let likeliest = separators[0];
            separators.retain(|&separator| self.has_first_key(dialect(separator)));
            separators.extend(separators.is_empty().then_some(likeliest));
        }
        let chosen = separators[0];
        separator::check_arrows(self.file, self.text, chosen)?;
        let suspect = separator::suspected(self.file, self.text, chosen);
        separators.extend(suspect.filter(|&suspect| self.has_first_key(dialect(suspect))));
        // Indented rows are the likelier cause of any difference, and no separator would settle that.
        if let (Ok(reading), true) = (self.trial(dialect(chosen)), separators.len() > 1) {
            reading.check_indents()?;
        }
        for &other in &separators[1..] {
            self.compare([(dialect(chosen), option(chosen)), (dialect(other), option(other))])?;
        }
        Ok(dialect(chosen))
    }

    /// A reading that fails before its first key is not a plausible one.
    fn has_first_key(self, dialect: Dialect) -> bool {
        let is_key = |key: &[u8]| {
            parse::is_text(self.kind) || parse::keys(self.file, key, self.kind).is_ok()
        };
        let first = self.trial(dialect).and_then(|mut reading| next(&mut reading));
        first.is_ok_and(|row| row.is_some_and(|(_, entries)| is_key(&entries[0].0)))
    }

    /// Few files that tabs or spaces divide have quoting, so there it can be doubted.
    fn check_quoting(self, reading: &Reading<'_>) -> Result<(), Error> {
        let (rows, quoted) = (&reading.rows, Dialect::new(self.file, reading.dialect.separator));
        if self.file.quotes.is_some() || !is_blank(quoted.separator) || !rows.saw_quoted {
            return Ok(());
        }
        let plain = Dialect { quotes: false, ..quoted };
        let is_regular = || {
            let rows = first_rows(self.file, self.text, plain);
            rows.iter().all(|row| row.fields.len() == rows[0].fields.len() && row.fields.len() > 1)
        };
        if !(rows.saw_bare_quote || rows.saw_quoted_break) || !is_regular() {
            return Ok(());
        }
        self.compare([(quoted, "quotes = true".to_owned()), (plain, "quotes = false".to_owned())])
    }

    /// Refuses unless two readings, which these options pick, give the same keys and values.
    fn compare(
        self,
        [(one, first_option), (other, second_option)]: [(Dialect, String); 2],
    ) -> Result<(), Error> {
        let mut readings = [one, other].map(|dialect| self.trial(dialect));
        loop {
            let [first, second] = readings.each_mut().map(|reading| match reading {
                Ok(reading) => next(reading),
                Err(error) => Err(error.clone()),
            });
            let line = match (&first, &second) {
                (Err(error), Err(_)) => return Err(error.clone()),
                (Ok(None), Ok(None)) => return Ok(()),
                _ if first == second => continue,
                _ => [&first, &second].into_iter().filter_map(line_of).min().unwrap_or(1),
            };
            let (first, second) = (described(&first, line), described(&second, line));
            let reason = format!(
                "this line gives {first} with `{first_option}`, but {second} with `{second_option}`; set the one that is right"
            );
            return Err(self.file.malformed(line, reason));
        }
    }
}

fn next(reading: &mut Reading<'_>) -> Outcome {
    let Some(line) = reading.advance()? else { return Ok(None) };
    let mut entries = Vec::new();
    reading.give(&mut |_, key, value| {
        // A row's keys share their value.
        entries.push((key.to_vec(), value.filter(|_| entries.is_empty()).map(<[u8]>::to_vec)));
        Ok(())
    })?;
    Ok(Some((line, entries)))
}

fn line_of(outcome: &Outcome) -> Option<usize> {
    match outcome {
        Ok(Some((line, _))) | Err(Error::Malformed { line, .. }) => Some(*line),
        _ => None,
    }
}

fn described(outcome: &Outcome, line: usize) -> String {
    const MOST_SHOWN: usize = 3;
    match outcome {
        Ok(Some((own, entries))) if *own == line => {
            let keys: Vec<String> =
                entries.iter().take(MOST_SHOWN).map(|(key, _)| shown(key)).collect();
            let more = if entries.len() > MOST_SHOWN { " | ..." } else { "" };
            let value = entries[0].1.as_ref().map(|value| format!(" => {}", shown(value)));
            format!("{}{more}{}", keys.join(" | "), value.unwrap_or_default())
        }
        Err(_) if line_of(outcome).is_none_or(|own| own == line) => "an error".to_owned(),
        _ => "no key".to_owned(),
    }
}
