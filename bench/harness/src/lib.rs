//! The key sets, the queries and the timing loop that every contender shares.

pub mod keys;
pub mod matches;
pub mod queries;

use std::hint::black_box;

/// A string query, laid out so that C can read the same array.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Text {
    start: *const u8,
    len: usize,
}

impl Text {
    pub fn new(text: &'static str) -> Self {
        Text { start: text.as_ptr(), len: text.len() }
    }

    #[inline(always)]
    pub fn get(self) -> &'static str {
        // SAFETY: the fields came from a `&'static str`.
        unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(self.start, self.len)) }
    }
}

impl AsRef<str> for Text {
    #[inline(always)]
    fn as_ref(&self) -> &str {
        self.get()
    }
}

/// Answers the queries and sums the answers. With `true`, the caller branches on each.
pub type Run<'a, Q> = Box<dyn Fn(&[Q], bool) -> u64 + 'a>;

/// One way to answer the queries of one key set.
pub struct Contender<'a, Q> {
    pub name: &'static str,
    pub run: Run<'a, Q>,
}

/// A contender, and the bytes of its table.
pub type Entrant = (Contender<'static, Text>, usize);

/// The bytes of std's hash table of `T`s, and of the keys that it refers to.
pub fn hash_table_bytes<T>(capacity: usize, keys: &[String]) -> usize {
    // Seven buckets in eight count as its capacity, and each has a byte of control.
    capacity * 8 / 7 * (size_of::<T>() + 1) + keys.iter().map(String::len).sum::<usize>()
}

/// What a lookup returns.
pub trait Answer {
    /// The value of a key that was found; 1 in a set.
    fn value(self) -> Option<u64>;

    /// The value or zero, as a caller would write it to avoid a branch.
    fn or_zero(self) -> u64;
}

macro_rules! answers {
    ($($type:ty: |$answer:ident| $value:expr, $or_zero:expr;)*) => {$(
        impl Answer for $type {
            #[inline(always)]
            fn value(self) -> Option<u64> {
                let $answer = self;
                $value
            }

            #[inline(always)]
            fn or_zero(self) -> u64 {
                let $answer = self;
                $or_zero as u64
            }
        }
    )*};
}
answers! {
    bool: |found| found.then_some(1), found;
    usize: |index| Some(index as u64), index;
    Option<usize>: |len| len.map(|len| len as u64), len.unwrap_or(0);
    Option<u32>: |value| value.map(u64::from), value.unwrap_or(0);
    Option<&u32>: |value| value.copied().map(u64::from), *value.unwrap_or(&0);
}

/// A [`Contender`] whose lookup is inlined into the timing loops, in the calling crate.
#[macro_export]
macro_rules! contender {
    ($name:expr, |$query:ident: $type:ty| $answer:expr) => {
        $crate::Contender {
            name: $name,
            run: Box::new(move |queries: &[$type], branching| {
                $crate::sum(
                    queries,
                    branching,
                    #[inline(always)]
                    |$query: $type| $answer,
                )
            }),
        }
    };
}

#[inline(always)]
pub fn sum<Q: Copy, A: Answer>(queries: &[Q], branching: bool, answer: impl Fn(Q) -> A) -> u64 {
    let mut sum = 0;
    if branching {
        for &query in queries {
            if let Some(value) = answer(query).value() {
                // Stands for the caller's own work, which the compiler cannot do in advance.
                sum += black_box(value);
            }
        }
    } else {
        for &query in queries {
            sum += answer(query).or_zero();
        }
    }
    sum
}
