//! Bloom and cuckoo filters beside fastbloom and cuckoofilter, which both get foldhash.

use crate::race::{Answers, Times, race};
use crate::report::{Report, Row, cells};
use harness::queries::{self, BRANCHING};
use harness::{Contender, Text, contender, keys};
use phf_filter::{bloom_filter, cuckoo_filter};
use std::cell::RefCell;
use std::collections::HashSet;
use std::hash::{BuildHasher, Hasher};

/// cuckoofilter makes its hasher with `Default`.
struct FoldHasher(foldhash::fast::FoldHasher<'static>);

impl Default for FoldHasher {
    fn default() -> Self {
        FoldHasher(foldhash::fast::FixedState::default().build_hasher())
    }
}

impl Hasher for FoldHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }
    fn write_u8(&mut self, byte: u8) {
        self.0.write_u8(byte);
    }
    fn finish(&self) -> u64 {
        self.0.finish()
    }
}

/// One filter's two contenders: one refills it from empty, one queries it.
struct Entrant {
    insert: Contender<'static, Text>,
    contains: Contender<'static, Text>,
    bytes: usize,
}

macro_rules! entrant {
    ($name:literal, $empty:expr, |$filter:ident, $key:ident| $insert:expr, $bytes:expr) => {{
        let empty = move || Box::new($empty);
        let $filter = empty();
        let bytes = $bytes;
        let shared: &'static _ = Box::leak(Box::new(RefCell::new($filter)));
        let insert = move |keys: &[Text], _| {
            let mut $filter = empty();
            keys.iter().map(|key| key.get()).for_each(|$key| _ = $insert);
            *shared.borrow_mut() = $filter;
            0
        };
        let contains = move |queries: &[Text], branching| {
            let filter = shared.borrow();
            let filter = &**filter;
            (contender!($name, |q: Text| filter.contains(q.get())).run)(queries, branching)
        };
        Entrant {
            insert: Contender { name: $name, run: Box::new(insert) },
            contains: Contender { name: $name, run: Box::new(contains) },
            bytes,
        }
    }};
}

pub fn run(report: &Report) {
    let keys = &keys::text("words").leak()[..100_000];
    let state = foldhash::fast::FixedState::default;
    let entrants = [
        entrant!(
            "our Bloom",
            {
                let filter: phf_filter::BloomFilter<&str, _> =
                    bloom_filter! { capacity = 100_000, fpr = 0.01 };
                filter
            },
            |filter, key| filter.insert(key),
            filter.size_in_bytes()
        ),
        entrant!(
            "fastbloom",
            fastbloom::BloomFilter::with_false_pos(0.01).hasher(state()).expected_items(100_000),
            |filter, key| filter.insert(key),
            filter.num_bits() / 8
        ),
        entrant!(
            "our cuckoo, 8 bits",
            {
                let filter: phf_filter::CuckooFilter<&str, _> =
                    cuckoo_filter! { capacity = 100_000, bits = 8 };
                filter
            },
            |filter, key| filter.insert(key),
            filter.size_in_bytes()
        ),
        entrant!(
            "cuckoofilter",
            cuckoofilter::CuckooFilter::<FoldHasher>::with_capacity(100_000),
            |filter, key| filter.add(key),
            filter.memory_usage()
        ),
    ];
    let bytes = entrants.each_ref().map(|entrant| entrant.bytes);
    let (inserts, lookups): (Vec<_>, Vec<_>) =
        entrants.into_iter().map(|entrant| (entrant.insert, entrant.contains)).unzip();
    let members: Vec<Text> = keys.iter().map(|key| Text::new(key)).collect();
    let inserts = race(&inserts, &members, false, &Answers::Checked);

    let known: HashSet<&str> = keys.iter().map(String::as_str).collect();
    let answers = Answers::Approximately(&|query: Text| known.contains(query.get()).into(), 0.05);
    let [misses, half, hits] = BRANCHING
        .map(|load| race(&lookups, &queries::text("words", keys, load, false), true, &answers));
    let strangers: Vec<Text> =
        (0..1_000_000).map(|number| Text::new(format!("#{number}").leak())).collect();
    let row = |index: usize| -> Row {
        let time = |times: &Times| format!("{:.2}", times[index].1);
        let rate = (lookups[index].run)(&strangers, false) as f64 / strangers.len() as f64;
        let cells = cells([
            ("bits a key", format!("{:.2}", 8.0 * bytes[index] as f64 / keys.len() as f64)),
            ("measured rate", format!("{:.2}%", 100.0 * rate)),
            ("insert", time(&inserts)),
            ("2%", time(&misses)),
            ("50%", time(&half)),
            ("98%", time(&hits)),
        ]);
        (lookups[index].name.to_owned(), cells)
    };
    report.table("dynamic", "100,000 words, ns", &(0..lookups.len()).map(row).collect::<Vec<_>>());
}
