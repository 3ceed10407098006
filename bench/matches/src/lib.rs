//! The contenders for longest matches. A prefix's answer is its length, with its value above that.

use aho_corasick::automaton::Automaton;
use aho_corasick::{Anchored, Input, MatchKind, StartKind, dfa};
use harness::{Entrant, Text, contender, hash_table_bytes, matches};
use phf_filter::{Filter, Map, phf_filter, phf_map};

include!(concat!(env!("OUT_DIR"), "/maps.rs"));
static DOMAINS: Filter<&str> = phf_filter! { file = concat!(env!("OUT_DIR"), "/domains.txt") };

#[inline(always)]
pub fn answer(len: usize, value: u32) -> usize {
    len + ((value as usize) << 8)
}

macro_rules! ours {
    ($plain:ident, $indexed:ident, $keys:expr, longest = $longest:literal) => {{
        assert_eq!($keys.iter().map(String::len).max(), Some($longest));
        let by_hand = contender!("a loop over lengths", |q: Text| 'found: {
            for len in (1..$longest + 1).rev() {
                if let Some(&value) = q.get().get(..len).and_then(|part| $plain.get(part)) {
                    break 'found Some(answer(len, value));
                }
            }
            None
        });
        let ours = vec![
            (
                contender!("ours", |q: Text| $plain
                    .longest_prefix(&q)
                    .map(|(len, &value)| answer(len, value))),
                $plain.size_in_bytes(),
            ),
            (
                contender!("ours, `prefixes`", |q: Text| $indexed
                    .longest_prefix(&q)
                    .map(|(len, &value)| answer(len, value))),
                $indexed.size_in_bytes(),
            ),
            (by_hand, $plain.size_in_bytes()),
        ];
        ours.into_iter().chain(automata(&$keys)).collect()
    }};
}

pub fn entities() -> Vec<Entrant> {
    ours!(ENTITIES, INDEXED_ENTITIES, matches::entities(), longest = 32)
}

pub fn operators() -> Vec<Entrant> {
    ours!(OPERATORS, INDEXED_OPERATORS, matches::operators(), longest = 3)
}

fn transducer(keys: impl Iterator<Item = Vec<u8>>) -> fst::raw::Fst<Vec<u8>> {
    let sorted = std::collections::BTreeMap::from_iter(keys.zip(1..));
    fst::Map::from_iter(sorted).expect("sorted keys").into_fst()
}

/// Calls `visit` with the length and the value of each key that `bytes` start with.
#[inline(always)]
fn walk(
    fst: &fst::raw::Fst<Vec<u8>>,
    bytes: impl Iterator<Item = u8>,
    mut visit: impl FnMut(usize, u32),
) {
    let (mut node, mut sum) = (fst.root(), 0);
    for (byte, len) in bytes.zip(1..) {
        let Some(step) = node.find_input(byte).map(|index| node.transition(index)) else { break };
        (node, sum) = (fst.node(step.addr), sum + step.out.value());
        if node.is_final() {
            visit(len, (sum + node.final_output().value()) as u32);
        }
    }
}

fn automata(keys: &[String]) -> [Entrant; 2] {
    let mut builder = dfa::Builder::new();
    let dfa = builder
        .match_kind(MatchKind::LeftmostLongest)
        .start_kind(StartKind::Anchored)
        .build(keys)
        .expect("a DFA");
    let fst = transducer(keys.iter().map(|key| key.clone().into_bytes()));
    let bytes = (dfa.memory_usage(), fst.size());
    let by_dfa = contender!("aho-corasick", |q: Text| {
        let found = dfa.try_find(&Input::new(q.get()).anchored(Anchored::Yes)).expect("anchored");
        found.map(|found| answer(found.end(), found.pattern().as_u32() + 1))
    });
    let by_fst = contender!("fst", |q: Text| {
        let mut longest = None;
        walk(&fst, q.get().bytes(), |len, value| longest = Some(answer(len, value)));
        longest
    });
    [(by_dfa, bytes.0), (by_fst, bytes.1)]
}

/// The host and each of its parents. On a few bytes, this is quicker than `split_once`.
#[inline(always)]
fn parents(host: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(host), |host| {
        host.get(host.bytes().position(|byte| byte == b'.')? + 1..)
    })
}

pub fn domains() -> Vec<Entrant> {
    let keys = &*matches::domains().leak();
    let set: foldhash::HashSet<&str> = keys.iter().map(String::as_str).collect();
    let fst = transducer(keys.iter().map(|key| key.bytes().rev().collect()));
    let set_bytes = hash_table_bytes::<&str>(set.capacity(), keys);
    let fst_bytes = fst.size();
    let by_fst = contender!("fst", |q: Text| {
        let (host, mut longest) = (q.get().as_bytes(), None);
        walk(&fst, host.iter().rev().copied(), |len, _| {
            if len == host.len() || host[host.len() - len - 1] == b'.' {
                longest = Some(len);
            }
        });
        longest
    });
    vec![
        (
            contender!("ours", |q: Text| DOMAINS.longest_suffix_at(&q, b'.')),
            DOMAINS.size_in_bytes(),
        ),
        (
            contender!("a loop on `HashSet`", |q: Text| parents(q.get())
                .find(|host| set.contains(host))
                .map(str::len)),
            set_bytes,
        ),
        (by_fst, fst_bytes),
    ]
}
