//! phf_codegen's `Map` and `Set`.

use crate::builder::Builder;
use crate::codegen::keys::CodegenKey;
use crate::error::Error;
use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

/// Writes the source of a `phf::Map`, with phf_codegen's calls. New code should use [`Builder`], which has more
/// options and returns its errors.
///
/// ```
/// use phf_filter_builder as phf_codegen;
///
/// let mut map = phf_codegen::Map::new();
/// map.entry("ssh", "22").entry("http", 80.to_string());
/// let source = format!("static PORTS: phf::Map<&str, u16> = {};", map.build());
/// assert!(source.contains("::phf::"));
/// ```
#[derive(Clone, Debug)]
pub struct Map<'a, K> {
    entries: Vec<(K, String)>,
    path: String,
    /// phf_codegen borrows its texts. Its earlier versions copy them, so callers may pass temporaries.
    borrowed: PhantomData<&'a str>,
}

/// Writes the source of a `phf::Set`, as [`Map`] does a map's.
#[derive(Clone, Debug)]
pub struct Set<'a, T> {
    keys: Vec<T>,
    path: String,
    borrowed: PhantomData<&'a str>,
}

/// The same as [`Map`], since every map keeps its order.
pub type OrderedMap<'a, K> = Map<'a, K>;
/// The same as [`Set`], since every set keeps its order.
pub type OrderedSet<'a, T> = Set<'a, T>;

/// A finished table, which displays as a Rust expression.
#[derive(Clone, Debug)]
pub struct DisplayMap<'a, K> {
    source: String,
    keys: PhantomData<&'a K>,
}

/// phf_codegen's name for a finished [`Set`].
pub type DisplaySet<'a, T> = DisplayMap<'a, T>;
/// phf_codegen's name for a finished [`OrderedMap`].
pub type DisplayOrderedMap<'a, K> = DisplayMap<'a, K>;
/// phf_codegen's name for a finished [`OrderedSet`].
pub type DisplayOrderedSet<'a, T> = DisplayMap<'a, T>;

const DEFAULT_PATH: &str = "::phf";

impl<K: CodegenKey> Map<'_, K> {
    /// No entries.
    pub fn new() -> Self {
        Map { entries: Vec::new(), path: DEFAULT_PATH.to_owned(), borrowed: PhantomData }
    }

    /// Sets the path by which the source reaches the library. The default is `::phf`.
    pub fn phf_path<'t>(&mut self, path: impl Into<Cow<'t, str>>) -> &mut Self {
        self.path = path.into().into_owned();
        self
    }

    /// Adds a key, with its value as a Rust expression.
    pub fn entry<'t>(&mut self, key: K, value: impl Into<Cow<'t, str>>) -> &mut Self {
        self.entries.push((key, value.into().into_owned()));
        self
    }

    /// Builds the table.
    ///
    /// # Panics
    /// If a key is repeated, as phf_codegen does, or one of the [`limits`](crate::limits) is passed.
    #[track_caller]
    pub fn build(&self) -> DisplayMap<'_, K> {
        let entries = self.entries.iter().map(|(key, value)| (key.as_query(), value));
        finished(
            Builder::<K::Key>::new().crate_path(&self.path).entries(entries).build_map_source(),
        )
    }
}

impl<T: CodegenKey> Set<'_, T> {
    /// No keys.
    pub fn new() -> Self {
        Set { keys: Vec::new(), path: DEFAULT_PATH.to_owned(), borrowed: PhantomData }
    }

    /// Sets the path by which the source reaches the library. The default is `::phf`.
    pub fn phf_path<'t>(&mut self, path: impl Into<Cow<'t, str>>) -> &mut Self {
        self.path = path.into().into_owned();
        self
    }

    /// Adds a key.
    pub fn entry(&mut self, key: T) -> &mut Self {
        self.keys.push(key);
        self
    }

    /// Builds the table.
    ///
    /// # Panics
    /// As [`Map::build`] does.
    #[track_caller]
    pub fn build(&self) -> DisplaySet<'_, T> {
        let keys = self.keys.iter().map(T::as_query);
        finished(Builder::<T::Key>::new().crate_path(&self.path).keys(keys).build_set_source())
    }
}

#[track_caller]
fn finished<'a, K>(source: Result<String, Error>) -> DisplayMap<'a, K> {
    match source {
        Ok(source) => DisplayMap { source, keys: PhantomData },
        Err(error) => panic!("{error}"),
    }
}

impl<K> fmt::Display for DisplayMap<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.source)
    }
}

impl<K: CodegenKey> Default for Map<'_, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: CodegenKey> Default for Set<'_, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'t, K: CodegenKey, V: Into<Cow<'t, str>>> FromIterator<(K, V)> for Map<'_, K> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let entries = entries.into_iter().map(|(key, value)| (key, value.into().into_owned()));
        Map { entries: entries.collect(), ..Self::new() }
    }
}

impl<T: CodegenKey> FromIterator<T> for Set<'_, T> {
    fn from_iter<I: IntoIterator<Item = T>>(keys: I) -> Self {
        Set { keys: Vec::from_iter(keys), ..Self::new() }
    }
}
