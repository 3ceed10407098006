//! Every kind of lookup in a recursive function, which prints the bytes of its stack frame.

use phf_filter::*;
use std::hint::black_box;

static FILTER: Filter<&str> = phf_filter! { bits = 16; "if", "a key of more than sixteen bytes" };
static SET: Set<&str> = phf_set! { ignore_case = true; "if", "a key of more than sixteen bytes" };
static MAP: Map<u64, u8> = phf_map! { 1 => 1, 1_000_000_007 => 2, 77 => 3 };
static PAIRS: Set<(&str, u8)> = phf_set![("if", 1)];
static HASH: PerfectHash<&str> = phf_hash!["if", "else"];
static MARKS: PerfectBloom<&str> = phf_perfect_bloom!["if"];
static BLOOM: BloomFilter<&str, { bloom_bytes(9, 0.1) }> = bloom_filter! { capacity = 9, fpr = 0.1; "if" };
static CUCKOO: CuckooFilter<&str, { cuckoo_bytes(9, 8) }> = cuckoo_filter! { capacity = 9, bits = 8; "if" };
static SORTED: SortedHashes<&str> = sorted_hashes! { bits = 9; "if" };

fn lowest_address(depth: usize, word: &str) -> usize {
    let found = FILTER.contains(word)
        && SET.contains(word)
        && SET.get_index(word).is_some()
        && SET.get_key(word).is_some()
        && MAP.get(&1).is_some()
        && MAP.contains_key(&77)
        && MAP[&77] == 3
        && PAIRS.contains(&(word, 1))
        && HASH.index(word) < 2
        && !MARKS.contains(word)
        && BLOOM.contains(word)
        && CUCKOO.contains(word)
        && SORTED.contains(word)
        && BernoulliSet::contains(&FILTER, word)
        && phf_match!(word, "if" => true, _ => false)
        && phf_match!(depth, 9999 => false, _ => true);
    assert!(found);
    if depth == 0 { black_box(&raw const found) as usize } else { lowest_address(depth - 1, word) }
}

fn main() {
    let frame = || (lowest_address(0, "if") - lowest_address(1000, "if")) / 1000;
    print!("{}", std::thread::spawn(frame).join().unwrap());
}
