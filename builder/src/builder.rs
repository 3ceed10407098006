//! The public builder: the macros' options as methods.

use crate::error::{Error, bug};
use crate::input::entries::{Entries, Value};
use crate::input::hashing::Hashable;
use crate::input::repeats::Distinct;
use crate::input::texts::Texts;
use crate::options::{Algorithm, CASE_IS_SET, Optimize, Options, Structure};
use crate::output::graph::Graph;
use crate::output::image_file;
use crate::output::owned::OwnedBytes;
use crate::output::slices::Slices;
use crate::output::source::{self, Head};
use crate::output::stored_values::{self, ValueFor};
use crate::output::verify::Built;
use crate::workers::Progress;
use crate::{search, stages};
use phf_filter_reader::KeyFile;
use phf_filter_runtime::internal::{Kind, Table};
use phf_filter_runtime::{Filter, Key, PerfectHash, Query, StoredMap, StoredSet, StoredValue};
use std::fmt;
use std::marker::PhantomData;
use std::path::PathBuf;
use std::sync::Arc;

/// Builds a table with keys of type `K`, in a build script or at run time.
///
/// The same keys and options give the same bytes as the macros. Any error is kept until one of the
/// `build_` methods returns it.
///
/// ```
/// use phf_filter::Filter;
/// use phf_filter::builder::Builder;
///
/// let users = (0..1000).map(|id| format!("user{id}"));
/// let filter = Builder::<&str>::new().fpr(0.001).keys(users).build_filter()?;
/// assert!(filter.contains("user7"));
///
/// let stored = filter.to_bytes();
/// assert!(Filter::<&str>::from_bytes(&stored)?.contains("user7"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Builder<K> {
    options: Options,
    entries: Result<Entries, Error>,
    expressions: Texts,
    library: String,
    image_file: Option<PathBuf>,
    key: PhantomData<fn() -> K>,
}

/// A member that a filter built with `fnr` denies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeniedKey {
    /// Its position among the keys, from 0, after repeats in files are merged.
    pub position: usize,
    /// The key, as Rust source.
    pub key: String,
}

impl<K: Key> Builder<K> {
    /// No keys, and the default options: exact, and built for speed.
    pub fn new() -> Self {
        let mut options = Options::default();
        if let Kind::Caseless { unicode } = K::KIND {
            (options.ignore_case, options.folds_unicode) = (true, unicode);
        }
        Builder {
            options,
            entries: Ok(Entries::new(K::KIND.tag())),
            expressions: Texts::default(),
            library: "::phf_filter".to_owned(),
            image_file: None,
            key: PhantomData,
        }
    }

    /// Makes the filter approximate, with at most this false-positive rate.
    pub fn fpr(mut self, rate: f64) -> Self {
        self.options.fpr = Some(rate);
        self
    }

    /// Makes the filter approximate, with fingerprints of 1 to 32 bits.
    pub fn bits(mut self, bits: u32) -> Self {
        self.options.bits = Some(bits);
        self
    }

    /// Lets the filter deny up to this share of its members, in return for space.
    pub fn fnr(mut self, rate: f64) -> Self {
        self.options.fnr = Some(rate);
        self
    }

    /// Sets what the choice of layout favours.
    pub fn optimize(mut self, goal: Optimize) -> Self {
        self.options.optimize = goal;
        self
    }

    /// Forces a search.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.options.algorithm = Some(algorithm);
        self
    }

    /// Sets the keys per slot, above 0 and at most 1.
    pub fn load_factor(mut self, load_factor: f64) -> Self {
        self.options.load_factor = Some(load_factor);
        self
    }

    /// Hashes keys with BLAKE3 under this secret: the macros' `hash = blake3, secret = ...`. An
    /// empty secret is the same as none. The table holds a key derived from it.
    #[cfg(feature = "crypto")]
    pub fn blake3(mut self, secret: impl AsRef<[u8]>) -> Self {
        self.options.secret = Some(secret.as_ref().to_vec());
        self
    }

    /// Folds ASCII letters in keys and queries.
    pub fn ignore_case(mut self, ignore_case: bool) -> Self {
        self.options.ignore_case = ignore_case;
        self.options.folds_unicode &= ignore_case;
        self
    }

    /// Folds every letter in strings and characters: the macros' `ignore_case = unicode`.
    #[cfg(feature = "unicode")]
    pub fn ignore_unicode_case(mut self, ignore_case: bool) -> Self {
        (self.options.ignore_case, self.options.folds_unicode) = (ignore_case, ignore_case);
        self
    }

    /// Adds an index of 2 to 4 bytes a key, with which `longest_prefix` tries only the lengths that may match.
    pub fn prefixes(mut self, prefixes: bool) -> Self {
        self.options.prefixes = prefixes;
        self
    }

    /// Sets the path by which generated source reaches this library, such as `"phf"` for a renamed
    /// dependency, or `"phf_filter_runtime"` for a crate that depends on that alone.
    pub fn crate_path(mut self, path: impl Into<String>) -> Self {
        self.library = path.into();
        self
    }

    /// Makes the `_source` methods write the table's bytes to this file, and not as a literal, which takes
    /// three or four times the space. The source includes the file by its name alone, so put the two in one folder.
    pub fn image_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.image_file = Some(path.into());
        self
    }

    /// Limits the threads that a large build uses; 0, the default, means all cores. The table does
    /// not depend on it.
    pub fn threads(mut self, threads: usize) -> Self {
        self.options.workers.threads = threads;
        self
    }

    /// Calls `report` as the search advances, from any of its threads but one call at a time.
    pub fn progress(mut self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.options.workers.progress = Some(Arc::new(report));
        self
    }

    fn add(mut self, add: impl FnOnce(&mut Entries) -> Result<(), Error>) -> Self {
        self.entries = self.entries.and_then(|mut entries| add(&mut entries).map(|()| entries));
        self
    }

    /// Adds keys. Passing one twice is an error.
    pub fn keys<Q: Query<K>>(self, keys: impl IntoIterator<Item = Q>) -> Self {
        self.add(|entries| {
            let mut keys = keys.into_iter();
            entries.reserve(keys.size_hint().0)?;
            keys.try_for_each(|key| key.with_probe(|key| entries.push(key)))
        })
    }

    /// Adds keys for [`build_map_source`](Self::build_map_source), each with its value as a Rust
    /// expression. The expression is copied as it is; `format!("{text:?}")` quotes a string.
    /// For [`build_text_map_source`](Self::build_text_map_source), each value is plain text.
    pub fn entries<Q: Query<K>, V: Into<String>>(
        mut self,
        pairs: impl IntoIterator<Item = (Q, V)>,
    ) -> Self {
        let pairs = pairs.into_iter();
        self = self.add(|entries| entries.reserve(pairs.size_hint().0));
        for (key, value) in pairs {
            if self.entry(key, value).entries.is_err() {
                break;
            }
        }
        self
    }

    /// Adds one key, as [`keys`](Self::keys) does, in a loop or a chain.
    pub fn key<Q: Query<K>>(&mut self, key: Q) -> &mut Self {
        if let Ok(entries) = &mut self.entries {
            if let Err(error) = key.with_probe(|key| entries.push(key)) {
                self.entries = Err(error);
            }
        }
        self
    }

    /// Adds one key and its value, as [`entries`](Self::entries) does, in a loop or a chain.
    pub fn entry<Q: Query<K>>(&mut self, key: Q, value: impl Into<String>) -> &mut Self {
        if let Ok(entries) = &mut self.entries {
            let added = self.expressions.push(&value.into()).and_then(|index| {
                key.with_probe(|key| entries.push_pair(key, Value::Expression(index)))
            });
            if let Err(error) = added {
                self.entries = Err(error);
            }
        }
        self
    }

    /// Reads a file's keys now, parsing them as `K`. Repeats are merged.
    ///
    /// A build script should also print `cargo::rerun-if-changed` for the file.
    pub fn file(self, file: KeyFile) -> Self {
        self.add(|entries| entries.read(&file, K::KIND))
    }

    fn build(self, structure: Structure<'_>) -> Result<(Built, Distinct, Vec<Value>), Error> {
        let Options { ignore_case, folds_unicode, .. } = self.options;
        if matches!(K::KIND, Kind::Caseless { unicode } if !ignore_case || unicode != folds_unicode)
        {
            return Err(Error::option("ignore_case", CASE_IS_SET));
        }
        let (distinct, values) = self.entries?.of_kind(K::KIND)?.into_distinct(&self.options)?;
        Ok((stages::build(&distinct, &self.options, structure)?, distinct, values))
    }

    /// Builds what `phf_filter!` does.
    ///
    /// # Errors
    /// If an option, a key or a file is bad, or a limit is passed. So for every `build_` method.
    pub fn build_filter(self) -> Result<Filter<K, OwnedBytes>, Error> {
        Ok(Filter::__from_table(adopt(self.build(Structure::Filter)?.0.image, true)?))
    }

    /// Builds a filter, and lists the members that `fnr` let it deny.
    pub fn build_filter_with_denied(
        self,
    ) -> Result<(Filter<K, OwnedBytes>, Vec<DeniedKey>), Error> {
        let (built, distinct, _) = self.build(Structure::Filter)?;
        let denied = built
            .denied
            .iter()
            .map(|&position| DeniedKey { position, key: distinct.declared().describe(position) });
        Ok((Filter::__from_table(adopt(built.image, true)?), denied.collect()))
    }

    /// Builds what `phf_hash!` does.
    pub fn build_perfect_hash(self) -> Result<PerfectHash<K, OwnedBytes>, Error> {
        Ok(PerfectHash::__from_table(adopt(self.build(Structure::PerfectHash)?.0.image, false)?))
    }

    /// Writes what `phf_set!` builds, as a constant expression of the type `Set<K>`.
    pub fn build_set_source(self) -> Result<String, Error> {
        self.build_source(Structure::Set, |head, _, _| Ok(source::set(head)))
    }

    /// Builds a set that can be stored: keys to positions and back, in the order given.
    pub fn build_set(self) -> Result<StoredSet<K, OwnedBytes>, Error> {
        Ok(StoredSet::__from_table(adopt(self.build(Structure::Set)?.0.image, true)?))
    }

    /// Builds a map that can be stored, of any files' entries and then these.
    pub fn build_map<Q: Query<K>, V: StoredValue>(
        self,
        pairs: impl IntoIterator<Item = (Q, impl ValueFor<V>)>,
    ) -> Result<StoredMap<K, V, OwnedBytes>, Error> {
        let mut pairs = pairs.into_iter();
        let all = self.add(|entries| {
            entries.reserve(pairs.size_hint().0)?;
            pairs.try_for_each(|(key, value)| {
                key.with_probe(|key| entries.push_pair(key, value.to_value()))
            })
        });
        all.build_map_from_files()
    }

    /// Builds a map that can be stored, with the values of each file's `value_column`. Unless `V` is `&str` or
    /// `&[u8]`, it must be each file's `value_type`.
    pub fn build_map_from_files<V: StoredValue>(
        self,
    ) -> Result<StoredMap<K, V, OwnedBytes>, Error> {
        let mut this = self.with_values()?;
        let given = std::mem::take(&mut this.expressions);
        let (Built { mut image, .. }, _, values) = this.build(Structure::Set)?;
        stored_values::append::<V>(&mut image, &values, &given)?;
        StoredMap::__adopt(OwnedBytes(Arc::new(image))).map_err(bug)
    }

    /// Writes what `phf_map!` builds, as a constant expression of the type `Map<K, _>`. Every key
    /// needs a value, from [`entries`](Self::entries) or a file's `value_column`.
    pub fn build_map_source(self) -> Result<String, Error> {
        self.with_values()?.build_source(Structure::Set, |head, values, given| {
            Ok(source::map(head, values, given))
        })
    }

    /// Writes what `phf_keyless_map!` builds, as a constant expression of the type `KeylessMap<K, _>`. It needs
    /// [`fpr`](Self::fpr) or [`bits`](Self::bits), which here may be 0.
    pub fn build_keyless_map_source(self) -> Result<String, Error> {
        self.with_values()?.build_source(Structure::KeylessMap, |head, values, given| {
            Ok(source::map(head, values, given))
        })
    }

    /// Writes what `phf_text_map!` builds, as a constant expression of the type `TextMap<K>`. Here a
    /// value from [`entries`](Self::entries) is the text itself, and not an expression.
    pub fn build_text_map_source(self) -> Result<String, Error> {
        self.with_values()?.build_source(Structure::Set, |head, values, given| {
            Ok(source::text_map(head, &stored_values::pool(values, given)?))
        })
    }

    /// Makes sure of a value for each key.
    fn with_values(mut self) -> Result<Self, Error> {
        if self.entries.as_ref().is_ok_and(|entries| !entries.has_a_value_for_each_key()) {
            let reason = "a map needs a value for each key; use `entries`, and give each file a `value_column`";
            return Err(Error::option("value_column", reason));
        }
        _ = self.entries.as_mut().map(Entries::keep_values);
        Ok(self)
    }

    /// Passes `write` the table, its values in the order that it wants, and the expressions from `entries`.
    fn build_source(
        mut self,
        structure: Structure<'_>,
        write: impl FnOnce(&Head, &[Value], &Texts) -> Result<String, Error>,
    ) -> Result<String, Error> {
        let (library, given) = (self.library.clone(), std::mem::take(&mut self.expressions));
        let path = self.image_file.take();
        let image_file = path.as_deref().map(image_file::name).transpose()?;
        let (built, distinct, values) = self.build(structure)?;
        let is_keyless = matches!(structure, Structure::KeylessMap);
        let (slices, values) = match is_keyless {
            true => (None, built.by_slot(&values)),
            false => (Slices::of(&distinct), values),
        };
        let head = Head { library, image: built.image, image_file, slices, is_keyless };
        let source = write(&head, &values, &given)?;
        path.map_or(Ok(()), |path| image_file::write(path, &head.image))?;
        Ok(source)
    }

    /// The graph that [`Algorithm::Graph`] finds for a perfect hash of these keys, to draw.
    pub fn build_graph(self) -> Result<Graph, Error> {
        self.options.validate(Structure::PerfectHash)?;
        let (distinct, _) = self.entries?.of_kind(K::KIND)?.into_distinct(&self.options)?;
        let keys = Hashable::new(&distinct.keys, &self.options);
        let found = search::graph::search(&keys, keys.len(), distinct.salt(None, 0))?;
        let vertices = found.header.entries as usize;
        let edges = search::graph::edges(&keys.hash_all(found.header.seed), vertices)
            .into_iter()
            .enumerate();
        Graph::new(
            vertices,
            edges.map(|(index, (from, to))| (from, to, distinct.declared().describe(index))),
        )
    }
}

fn adopt<K: Key>(image: Vec<u8>, checks_keys: bool) -> Result<Table<K, OwnedBytes>, Error> {
    Table::adopt(OwnedBytes(Arc::new(image)), checks_keys).map_err(bug)
}

impl<K: Key> Default for Builder<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K> Clone for Builder<K> {
    fn clone(&self) -> Self {
        Builder {
            options: self.options.clone(),
            entries: self.entries.clone(),
            expressions: self.expressions.clone(),
            library: self.library.clone(),
            image_file: self.image_file.clone(),
            key: PhantomData,
        }
    }
}

impl<K> fmt::Debug for Builder<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Builder").field("options", &self.options).finish_non_exhaustive()
    }
}
