//! Tables of up to a few thousand integers, which one multiply finds.

mod common;

use common::exact_texts::header_of;
use common::{assert_agrees, distinct, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{Map, Set, phf_map, phf_match, phf_set};
use phf_filter_runtime::internal::Layout;

#[test]
fn integers_of_every_width_and_count() {
    let (mut random, mut forms) = (Rng::with_seed(1), std::collections::BTreeSet::new());
    for (count, bits) in [1, 2, 24, 256, 257, 400, 500, 3000, 8192]
        .into_iter()
        .flat_map(|count| [16, 17, 32, 33, 64].map(|bits| (count, bits)))
    {
        let least = [0, -(1 << (bits - 1)), 1 << 100][random.usize(..3)];
        let keys = distinct(count, || least + (i128::from(random.u64(..) >> (64 - bits))));
        let near =
            |key: &i128| [key + 1, key ^ 1 << 16, key ^ 1 << 32, key ^ 1 << 64, key ^ 1 << 101];
        let others = Vec::from_iter(keys.iter().take(50).flat_map(near));
        let filter = assert_agrees(Builder::<i128>::new(), &keys, &others);
        let set = set_from::<i128>(set_image(Builder::<i128>::new().keys(&keys)).leak());
        assert!(set.iter().eq(keys.iter().copied()));
        assert!(keys.iter().zip(0..).all(|(key, index)| set.get_index(key) == Some(index)));
        let header = header_of(filter.as_bytes());
        if header.layout == Layout::IntegerRows {
            forms.insert((header.entry_bits, header.right_bits > 0));
            let in_slots =
                Builder::<i128>::new().keys(&keys).load_factor(1.0).build_filter().unwrap();
            assert!(filter.size_in_bytes() <= (2 * in_slots.size_in_bytes()).max(32 << 10));
        }
    }
    assert!(
        [(0, false), (8, false), (16, false), (16, true)].iter().all(|form| forms.contains(form)),
        "{forms:?}"
    );
}

#[test]
fn keys_that_differ_only_in_high_bits_or_lie_in_runs() {
    let patterns: [fn(u64) -> u64; 3] = [
        |index| (index * index) << 40,
        |index| index.pow(3).reverse_bits(),
        |index| (index / 8).pow(4) * 16 + index % 8,
    ];
    for (pattern, count) in
        patterns.into_iter().flat_map(|pattern| [30, 300, 3000].map(|count| (pattern, count)))
    {
        let all = Vec::from_iter((0..2 * count).map(pattern));
        assert_agrees(Builder::<u64>::new(), &all[..count as usize], &all[count as usize..]);
    }
}

#[test]
fn a_table_for_size_spends_nothing_on_speed() {
    let mut random = Rng::with_seed(2);
    let builder = Builder::<u32>::new().keys(distinct(60, || random.u32(..)));
    for small in [builder.clone().optimize(Optimize::Size), builder.fnr(0.1)] {
        assert_ne!(header_of(small.build_filter().unwrap().as_bytes()).layout, Layout::IntegerRows);
    }
}

#[test]
fn rows_from_macros() {
    static LETTERS: Set<char> = phf_set! { ignore_case = true; 'Q', 'é', 'z', '漢' };
    static SIGNED: Map<i16, u8> = phf_map! { -30_000 => 1, 7 => 2, 30_001 => 3, 9 => 4 };
    assert!(LETTERS.iter().eq(['Q', 'é', 'z', '漢']));
    assert_eq!(['q', 'Z', 'É'].map(|key| LETTERS.get_key(&key)), [Some('Q'), Some('z'), None]);
    let found = (i16::MIN..=i16::MAX).filter_map(|key| Some((key, *SIGNED.get(&key)?)));
    assert!(found.eq([(-30_000, 1), (7, 2), (9, 4), (30_001, 3)]));
    let arm = |port: u16| phf_match!(port, 80 | 8080 => 1, 443 | 8443 | 9 => 2, 22 => 3, _ => 0);
    assert_eq!([8080, 9, 22, 23].map(arm), [1, 2, 3, 0]);
}
