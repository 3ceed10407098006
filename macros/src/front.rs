//! What sets the macros apart: their names and the options that each takes.

/// One of the public macros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Front {
    Filter,
    Set,
    Map,
    TextMap,
    KeylessMap,
    Match,
    Hash,
    PerfectBloom,
    Bloom,
    Cuckoo,
    SortedHashes,
}

/// The options that say how to read `file`.
pub const FILE_OPTIONS: [&str; 17] = [
    "comment",
    "line_comment",
    "only",
    "member",
    "format",
    "value_radix",
    "column",
    "value_column",
    "separator",
    "header",
    "skip",
    "quotes",
    "encoding",
    "key_type",
    "radix",
    "duplicates",
    "trim",
];

impl Front {
    pub const ALL: [Front; 11] = {
        use Front::*;
        [
            Filter,
            Set,
            Map,
            TextMap,
            KeylessMap,
            Match,
            Hash,
            PerfectBloom,
            Bloom,
            Cuckoo,
            SortedHashes,
        ]
    };

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|front| front.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Front::Filter => "phf_filter",
            Front::Set => "phf_set",
            Front::Map => "phf_map",
            Front::TextMap => "phf_text_map",
            Front::KeylessMap => "phf_keyless_map",
            Front::Match => "phf_match",
            Front::Hash => "phf_hash",
            Front::PerfectBloom => "phf_perfect_bloom",
            Front::Bloom => "bloom_filter",
            Front::Cuckoo => "cuckoo_filter",
            Front::SortedHashes => "sorted_hashes",
        }
    }

    /// Whether the keys get a perfect hash.
    pub fn has_table(self) -> bool {
        !matches!(self, Front::Bloom | Front::Cuckoo | Front::SortedHashes)
    }

    /// Whether every key needs a value.
    pub fn is_map(self) -> bool {
        matches!(self, Front::Map | Front::TextMap | Front::KeylessMap)
    }

    pub fn options(self) -> Vec<&'static str> {
        let mut options = match self {
            Front::Filter => vec!["fpr", "bits", "fnr"],
            Front::Bloom => vec!["capacity", "fpr"],
            Front::Cuckoo => vec!["capacity", "fpr", "bits"],
            Front::SortedHashes | Front::KeylessMap => vec!["fpr", "bits"],
            _ => vec![],
        };
        if self.is_map() || matches!(self, Front::Filter | Front::Set | Front::Match | Front::Hash)
        {
            options.extend(["optimize", "algorithm", "load_factor", "hash", "secret"]);
        }
        options.push("ignore_case");
        options.extend(
            matches!(self, Front::Filter | Front::Set | Front::Map | Front::TextMap)
                .then_some("prefixes"),
        );
        if self != Front::Match {
            let has_values = self.is_map() || self == Front::PerfectBloom;
            options.extend((has_values && self != Front::TextMap).then_some("value_type"));
            options.push("file");
            options.extend(
                FILE_OPTIONS.iter().filter(|&&option| has_values || !option.starts_with("value_")),
            );
        }
        options.push("crate");
        options
    }
}
