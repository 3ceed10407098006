//! The key sets, the queries and the timing loop that every contender shares.

pub mod keys;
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

/// Answers the queries and sums the answers. With `true`, each query waits for the answer before.
pub type Run<'a, Q> = Box<dyn Fn(&[Q], bool) -> u64 + 'a>;

/// One way to answer the queries of one key set.
pub struct Contender<'a, Q> {
    pub name: &'static str,
    pub run: Run<'a, Q>,
}

/// A [`Contender`] whose lookup is inlined into the timing loops, in the calling crate.
#[macro_export]
macro_rules! contender {
    ($name:expr, |$query:ident: $type:ty| $answer:expr) => {
        $crate::Contender {
            name: $name,
            run: Box::new(move |queries: &[$type], chained| {
                $crate::sum(
                    queries,
                    chained,
                    #[inline(always)]
                    |$query: $type| ($answer) as u64,
                )
            }),
        }
    };
}

#[inline(always)]
pub fn sum<Q: Copy>(queries: &[Q], chained: bool, answer: impl Fn(Q) -> u64) -> u64 {
    let mut sum = 0;
    if chained {
        let (zero, mut next) = (black_box(0), 0);
        while let Some(&query) = queries.get(next) {
            let answer = answer(query);
            sum += answer;
            next += 1 + (answer as usize & zero);
        }
    } else {
        for &query in queries {
            sum += answer(query);
        }
    }
    sum
}
