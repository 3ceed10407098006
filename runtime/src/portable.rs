//! Stand-ins for what a const function, or the oldest supported compiler, cannot write.

/// `?` on a `Result`, for const functions.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use const_try;

/// `?` on an `Option`, for const functions.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}
pub(crate) use some;

/// Chooses without a branch, for a condition that cannot be predicted.
#[inline(always)]
#[allow(clippy::incompatible_msrv, dead_code, unused_imports)]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    #[inline(always)]
    fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
        if condition { if_true } else { if_false }
    }
    {
        // From Rust 1.88 this brings in core's function, which hides the plain one above.
        use core::hint::*;
        select_unpredictable(condition, if_true, if_false)
    }
}

/// Keeps the path that calls it out of the way. Marking that path's own function would optimise it for size.
#[cold]
#[inline]
pub(crate) const fn seldom() {}
