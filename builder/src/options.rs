//! The options that the macros and the builder share, and which of them go together.

use crate::error::Error;
use crate::workers::Workers;
use phf_filter_runtime::analysis::fingerprint_false_positive_rate;
pub use phf_filter_search::job::Structure;
use std::ops::RangeInclusive;

/// Tested before each step of folding, so that none is compiled without the feature.
pub(crate) const CAN_FOLD: bool = cfg!(feature = "unicode");

/// Why an option about case is refused with a caseless key type.
pub const CASE_IS_SET: &str =
    "the key type already says how case is treated; remove `ignore_case`, or use `&str` keys";

/// A search that can be forced. By default one is chosen from the keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// One seed that places every key. For small sets, or low load factors.
    SingleSeed,
    /// Buckets of a few keys, with a one-byte pilot for each.
    TwoLevel,
    /// The acyclic graph of Czech, Havas and Majewski. A key's index is its position.
    Graph,
}

/// What the choice of layout favours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimize {
    /// The fastest lookups.
    #[default]
    Speed,
    /// The fewest bytes.
    Size,
}

/// Everything but the keys. The fields are the macros' options of the same names.
#[derive(Clone, Default)]
#[allow(missing_docs)]
pub struct Options {
    pub fpr: Option<f64>,
    pub bits: Option<u32>,
    pub fnr: Option<f64>,
    pub optimize: Optimize,
    pub algorithm: Option<Algorithm>,
    pub load_factor: Option<f64>,
    /// Set for `hash = blake3`, and empty if there is no secret.
    pub secret: Option<Vec<u8>>,
    pub ignore_case: bool,
    /// Set, beside `ignore_case`, for `ignore_case = unicode`.
    pub folds_unicode: bool,
    pub prefixes: bool,
    pub capacity: Option<usize>,
    pub workers: Workers,
}

/// Leaves out the secret.
impl std::fmt::Debug for Options {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Options { fpr, bits, fnr, optimize, algorithm, load_factor, ignore_case, .. } = self;
        write!(
            formatter,
            "fpr {fpr:?}, bits {bits:?}, fnr {fnr:?}, {optimize:?}, algorithm {algorithm:?}, \
             load_factor {load_factor:?}, ignore_case {ignore_case}, unicode {}",
            self.folds_unicode
        )
    }
}

impl Options {
    /// Checks what does not depend on the keys.
    pub(crate) fn validate(&self, structure: Structure<'_>) -> Result<(), Error> {
        let rates = [
            ("fpr", self.fpr.is_some()),
            ("bits", self.bits.is_some()),
            ("fnr", self.fnr.is_some()),
        ];
        let is_filter = matches!(structure, Structure::Filter);
        let applies =
            |option| is_filter || (option != "fnr" && matches!(structure, Structure::KeylessMap));
        if let Some((option, _)) =
            rates.into_iter().find(|&(option, given)| given && !applies(option))
        {
            return Err(Error::option(
                option,
                format!("`{option}` applies only to a filter; remove it"),
            ));
        }
        if self.prefixes && structure.gives_slots() {
            return Err(Error::option(
                "prefixes",
                "this structure has no longest matches; remove `prefixes`",
            ));
        }
        if self.fnr.is_some_and(|fnr| !(0.0..1.0).contains(&fnr)) {
            return Err(Error::option("fnr", "`fnr` must be at least 0 and below 1, such as 0.05"));
        }
        if self.load_factor.is_some_and(|load| !(load > 0.0 && load <= 1.0)) {
            return Err(Error::option(
                "load_factor",
                "`load_factor` must be above 0 and at most 1, such as 0.9",
            ));
        }
        if self.secret.is_some() && !cfg!(feature = "crypto") {
            return Err(Error::option(
                "hash",
                "`hash = blake3` needs the `crypto` feature of phf_filter; enable it in Cargo.toml",
            ));
        }
        if self.folds_unicode && !CAN_FOLD {
            return Err(Error::option(
                "ignore_case",
                "`ignore_case = unicode` needs the `unicode` feature of phf_filter; enable it in Cargo.toml",
            ));
        }
        Ok(())
    }

    /// The false-positive rate that was asked for, if it is one.
    pub(crate) fn checked_fpr(&self) -> Result<Option<f64>, Error> {
        match self.fpr {
            Some(_) if self.bits.is_some() => Err(Error::option(
                "bits",
                "`fpr` and `bits` both set the false-positive rate; keep one",
            )),
            Some(fpr) if !(fpr > 0.0 && fpr < 1.0) => {
                Err(Error::option("fpr", "`fpr` must be above 0 and below 1, such as 0.001"))
            }
            fpr => Ok(fpr),
        }
    }

    /// The width that `bits` gives, or the least whose `rate` meets `fpr`. `None` if neither is set.
    pub(crate) fn width(
        &self,
        widths: RangeInclusive<u32>,
        rate: impl Fn(u32) -> f64,
    ) -> Result<Option<u32>, Error> {
        let (least, most) = (*widths.start(), *widths.end());
        match (self.checked_fpr()?, self.bits) {
            (Some(fpr), _) => widths.into_iter().find(|&bits| rate(bits) <= fpr).map(Some).ok_or_else(|| {
                let reason = format!("`fpr` is below {:.3e}, the rate at {most} bits; raise it, or use an exact table", rate(most));
                Error::option("fpr", reason)
            }),
            (None, Some(bits)) if !widths.contains(&bits) => {
                Err(Error::option("bits", format!("`bits` must be from {least} to {most}")))
            }
            (None, bits) => Ok(bits),
        }
    }

    /// The fingerprint width of a map without keys. `None` if it has no check.
    pub(crate) fn keyless_bits(&self, keys: usize) -> Result<Option<u32>, Error> {
        let rate = |bits| if bits == 0 { 1.0 } else { fingerprint_false_positive_rate(bits, keys) };
        let reason = "a map without keys needs a false-positive rate; add one, such as `fpr = 0.001` or `bits = 8`, or `bits = 0` for no check";
        let bits = self.width(0..=32, rate)?.ok_or_else(|| Error::option("bits", reason))?;
        Ok(Some(bits).filter(|&bits| bits > 0))
    }

    /// The fingerprint width of a filter. `None` for an exact one.
    pub fn fingerprint_bits(&self, keys: usize) -> Result<Option<u32>, Error> {
        self.width(1..=32, |bits| fingerprint_false_positive_rate(bits, keys))
    }
}
