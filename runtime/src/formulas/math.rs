//! Logarithms and exponentials from the four basic operations.
//!
//! Tables are sized with these. Unlike a platform's maths library they work in constants and
//! without std, and give the same bits on every host.

use core::f64::consts::{LN_2, SQRT_2};

/// 2 atanh(z), which is ln((1 + z) / (1 - z)), for |z| up to 0.18.
#[inline]
const fn log_series(z: f64) -> f64 {
    let mut sum = 0.0;
    let mut odd = 25.0;
    while odd > 0.0 {
        sum = sum * z * z + 1.0 / odd;
        odd -= 2.0;
    }
    2.0 * z * sum
}

#[inline]
pub(crate) const fn ln(x: f64) -> f64 {
    if x.is_nan() || x < 0.0 {
        return f64::NAN;
    }
    if x == 0.0 {
        return f64::NEG_INFINITY;
    }
    if x.is_infinite() {
        return x;
    }
    let (mut mantissa, mut exponent) = (x, 0.0);
    while mantissa > SQRT_2 {
        (mantissa, exponent) = (mantissa / 2.0, exponent + 1.0);
    }
    while mantissa < SQRT_2 / 2.0 {
        (mantissa, exponent) = (mantissa * 2.0, exponent - 1.0);
    }
    exponent * LN_2 + log_series((mantissa - 1.0) / (mantissa + 1.0))
}

/// ln(1 + x), precise near zero.
#[inline]
pub(crate) const fn ln_1p(x: f64) -> f64 {
    if x.abs() < 0.25 { log_series(x / (2.0 + x)) } else { ln(1.0 + x) }
}

/// e^x - 1, precise near zero.
#[inline]
pub(crate) const fn exp_m1(x: f64) -> f64 {
    if x.abs() > LN_2 {
        return exp(x) - 1.0;
    }
    let mut sum = 0.0;
    let mut term = 20.0;
    while term > 0.0 {
        sum = (1.0 + sum) * x / term;
        term -= 1.0;
    }
    sum
}

#[inline]
pub(crate) const fn exp(x: f64) -> f64 {
    let x = x.clamp(-750.0, 750.0);
    let doublings = (x / LN_2) as i32;
    let reduced = (x - doublings as f64 * LN_2).clamp(-LN_2, LN_2);
    // In two steps, since the whole power of two may not be a normal number.
    (1.0 + exp_m1(reduced)) * power_of_two(doublings / 2) * power_of_two(doublings - doublings / 2)
}

/// 2^exponent, saturating at the ends of the normal range.
#[inline]
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    match exponent {
        ..-1022 => 0.0,
        1024.. => f64::INFINITY,
        _ => f64::from_bits(((exponent + 1023) as u64) << 52),
    }
}

/// 1 - (1 - chance)^tries: the chance of at least one success.
#[inline]
pub(crate) const fn at_least_once(chance: f64, tries: f64) -> f64 {
    if tries == 0.0 { 0.0 } else { -exp_m1(tries * ln_1p(-chance)) }
}

/// base^exponent, for a small exponent.
#[inline]
pub(crate) const fn power(base: f64, exponent: u32) -> f64 {
    if exponent == 0 {
        return 1.0;
    }
    power(base * base, exponent / 2) * if exponent % 2 == 1 { base } else { 1.0 }
}

#[cfg(test)]
mod tests {
    extern crate std;

    #[test]
    fn agrees_with_std() {
        let close = |ours: f64, theirs: f64| (ours - theirs).abs() <= 1e-12 * theirs.abs();
        for step in -2000..=2000 {
            let x = 1.01f64.powi(step) / 1e6;
            assert!(close(super::ln(x), x.ln()), "ln {x}");
            assert!(close(super::ln_1p(x), x.ln_1p()), "ln_1p {x}");
            for x in [x, -x] {
                assert!(close(super::exp(x), x.exp()), "exp {x}");
                assert!(close(super::exp_m1(x), x.exp_m1()), "exp_m1 {x}");
            }
        }
    }
}
