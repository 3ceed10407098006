//! Stand-ins for what a const function, or the oldest supported compiler, cannot write.

use core::mem::MaybeUninit;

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

/// [`seldom`], for a path that must also stay a branch. Otherwise the compiler may pick the result by the
/// condition, and what the caller reads by that result then waits for the condition's loads.
#[inline(always)]
pub(crate) fn seldom_and_apart() {
    seldom();
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

/// The same number, with nothing known of where it came from. Unlike `black_box`, this leaves it in its register.
#[inline(always)]
#[allow(unused_mut)]
pub(crate) fn opaque(mut number: u64) -> u64 {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) number, options(pure, nomem, nostack, preserves_flags));
    }
    number
}

/// The same function, which LLVM sees to be the callee only once it has optimised it.
///
/// It copies a function that is always inlined before optimising it, so each copy then takes as long as the
/// first. Passing it through memory hides it from that round. The call is still inlined in the next.
#[inline(always)]
pub(crate) fn known_late<F: Copy>(function: F) -> F {
    #[inline]
    fn store<F>(place: &mut MaybeUninit<F>, function: F) {
        place.write(function);
    }
    let mut place = MaybeUninit::uninit();
    // Through a pointer, or rustc would inline the store itself.
    (const { store::<F> as fn(&mut MaybeUninit<F>, F) })(&mut place, function);
    // SAFETY: just written.
    unsafe { place.assume_init() }
}
