//! The steps that make numbers grow, each refused before it takes too much memory.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::digits::{LOG10_ERROR, digit_count, from_digits, log10, power_of_ten};
use super::peak::Work;
use super::product::{power, product};
use super::room;
use crate::limbs::LimbError;
use crate::memory::MemoryError;
use crate::settings::Limits;

/// Keeps a small length limit from also forbidding a stack of ordinary depth.
const LEAST_CAPACITY: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LimitPassed {
    #[error("a value would pass the limit of {0} digits or bytes")]
    Length(usize),
    #[error("stacks and stored values would pass the limit of {0} bytes")]
    Capacity(usize),
    #[error("parentheses are nested deeper than the limit of {0} levels")]
    Nesting(usize),
    #[error("there is not enough memory left")]
    Memory,
    /// The limit of the caller's patience.
    #[error("interrupted")]
    Interrupted,
}

impl From<MemoryError> for LimitPassed {
    fn from(_: MemoryError) -> Self {
        Self::Memory
    }
}

impl From<LimbError> for LimitPassed {
    fn from(stop: LimbError) -> Self {
        match stop {
            LimbError::Halted => Self::Interrupted,
            LimbError::OutOfMemory => Self::Memory,
        }
    }
}

pub(crate) type Bounded<T> = Result<T, LimitPassed>;

/// The bytes that a number's digits take.
pub(crate) fn weight_of(number: &BigUint) -> usize {
    (number.bits() / 8) as usize
}

pub(crate) fn copy(number: &BigUint) -> Bounded<BigUint> {
    room::claim(weight_of(number) + room::ITEM_BYTES)?;
    Ok(number.clone())
}

/// All that can cut work short: the limits, the memory left and the caller.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    limits: Limits,
    should_halt: &'a dyn Fn() -> bool,
}

impl Default for Bounds<'_> {
    fn default() -> Self {
        Self::new(Limits::new())
    }
}

impl<'a> Bounds<'a> {
    pub(crate) fn new(limits: Limits) -> Self {
        Self::halted_by(limits, &|| false)
    }

    pub(crate) fn halted_by(limits: Limits, should_halt: &'a dyn Fn() -> bool) -> Self {
        Self { limits, should_halt }
    }

    #[inline]
    pub(crate) fn check_halt(self) -> Bounded<()> {
        if (self.should_halt)() { Err(LimitPassed::Interrupted) } else { Ok(()) }
    }

    /// Comes before each step of `num-bigint`, which can neither fail nor stop once it has begun.
    #[inline]
    pub(crate) fn prepare(self, work: Work, bits: u64) -> Bounded<()> {
        /// A shorter step is over before it is worth asking.
        const NOTICED_BITS: u64 = 1 << 9;

        if bits > NOTICED_BITS {
            self.check_halt()?;
        }
        Ok(room::claim(work.peak(bits))?)
    }

    pub(crate) fn too_long(self) -> LimitPassed {
        LimitPassed::Length(self.limits.max_length())
    }

    pub(crate) fn check_length(self, length: u64) -> Bounded<()> {
        if length > self.limits.max_length() as u64 {
            return Err(self.too_long());
        }
        Ok(())
    }

    /// Checks all that a calculator holds: there is room for two of the longest strings.
    pub(crate) fn check_weight(self, weight: usize) -> Bounded<()> {
        let capacity = (2 * self.limits.max_length()).max(LEAST_CAPACITY);
        if weight > capacity {
            return Err(LimitPassed::Capacity(capacity));
        }
        Ok(())
    }

    pub(crate) fn check_nesting(self, depth: usize) -> Bounded<()> {
        if depth > self.limits.max_nesting() {
            return Err(LimitPassed::Nesting(self.limits.max_nesting()));
        }
        Ok(())
    }

    pub(crate) fn check_number(self, number: &BigUint) -> Bounded<()> {
        if self.surely_fits(number.bits()) {
            return Ok(());
        }
        self.check_length(digit_count(number, self)?)
    }

    /// A digit holds more than three bits, so most numbers need no logarithm.
    fn surely_fits(self, bits: u64) -> bool {
        bits <= 3 * self.limits.max_length() as u64
    }

    /// Makes a number whose common logarithm is about `estimate`.
    ///
    /// Where rounding leaves in doubt whether it fits, a short number is made and counted. A long
    /// one is refused, since making it could take minutes.
    fn make(self, estimate: f64, compute: impl FnOnce() -> Bounded<BigUint>) -> Bounded<BigUint> {
        const QUICKLY_MADE_DIGITS: f64 = 1e6;

        let logarithm = if estimate < QUICKLY_MADE_DIGITS {
            estimate - LOG10_ERROR
        } else {
            estimate + LOG10_ERROR
        };
        self.check_length((logarithm as u64).saturating_add(1))?;
        let number = compute()?;
        self.check_number(&number)?;
        Ok(number)
    }

    /// Reads ASCII digits, as [`from_digits`] does.
    pub(crate) fn parse(self, digits: &[u8], radix: u32) -> Bounded<BigUint> {
        // The largest digit has four bits.
        if self.surely_fits(4 * digits.len() as u64) {
            return from_digits(digits, radix, self);
        }
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        let estimate = digits.len().saturating_sub(1) as f64 * f64::from(radix).log10();
        self.make(estimate, || from_digits(digits, radix, self))
    }

    pub(crate) fn multiply(self, left: &BigUint, right: &BigUint) -> Bounded<BigUint> {
        if self.surely_fits(left.bits() + right.bits()) {
            return product(left, right, self);
        }
        self.make(log10(left) + log10(right), || product(left, right, self))
    }

    pub(crate) fn signed_product(self, left: &BigInt, right: &BigInt) -> Bounded<BigInt> {
        let magnitude = self.multiply(left.magnitude(), right.magnitude())?;
        Ok(BigInt::from_biguint(left.sign() * right.sign(), magnitude))
    }

    /// Zero to the power of zero is one.
    pub(crate) fn power(self, base: &BigUint, exponent: u64) -> Bounded<BigUint> {
        if exponent == 0 {
            return Ok(BigUint::one());
        }
        self.make(log10(base) * exponent as f64, || power(base, exponent, self))
    }

    /// Multiplies by a power of ten.
    pub(crate) fn append_zeros(self, number: &BigUint, count: u64) -> Bounded<BigUint> {
        if count == 0 || number.is_zero() {
            return copy(number);
        }
        self.make(log10(number) + count as f64, || {
            product(number, &power_of_ten(count, self)?, self)
        })
    }
}
