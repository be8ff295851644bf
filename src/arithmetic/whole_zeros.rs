//! `/`, `%`, `//` and `**`, where only the zeros after the point are dropped.
//!
//! The zeros before it are those that a long division would have written. They are counted here,
//! and not held: each result travels stripped, with `last`, the place at which its zeros end.

use super::error::OperationError;
use super::rule::Rule;
use super::{Operation, Signed, Work, explain};
use crate::error::Error;
use crate::limbs::LimbError;
use crate::magnitude::{Magnitude, Short};
use crate::number::{Number, Storable};
use crate::operator::Operator;
use crate::trace::Observer;

#[derive(Clone, Copy)]
pub(super) struct DivideKeepingZeros;

impl Rule for DivideKeepingZeros {
    type Output = Number;

    #[inline(always)]
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        quotient: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Number, Error> {
        work.prepare(a)?;
        work.prepare(b)?;
        if b.size.is_zero() {
            return Err(operation.fail(OperationError::DivisionByZero));
        }
        if a.size.is_zero() {
            return Ok(Number::ZERO);
        }
        let last =
            work.divide_keeping_zeros(quotient, a, b).map_err(|cause| operation.fail(cause))?;
        operation.finish_keeping_zeros(work, quotient, last)
    }
}

#[derive(Clone, Copy)]
pub(super) struct IntegerDivideKeepingZeros;

impl Rule for IntegerDivideKeepingZeros {
    type Output = Number;

    #[inline(always)]
    fn apply<M: Storable, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        _: &mut Signed<M>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Number, Error> {
        work.prepare(a)?;
        work.prepare(b)?;
        let (mut quotient, mut residue) =
            work.divide_whole(a, b).map_err(|cause| operation.fail(cause))?;
        work.observer.note(|| explain::divided_whole(a, b, &quotient, &residue));
        let (a, b) = (&a.size, &b.size);
        if operation.operator == Operator::IntegerDivide {
            let end = if residue.size.is_zero() { a.exponent() - b.exponent() } else { 0 };
            let last = strip_fraction(&mut quotient.size, end);
            return operation.finish_at(work, &quotient, last);
        }
        if residue.size.is_zero() {
            return Ok(Number::ZERO);
        }
        // The division goes on to the quotient's first place after the point, or if that is 0, to
        // its first digit that is not.
        let mut place = -1;
        if a.top() < b.top() && a.exponent() > 0 {
            place = a.top() - b.top() - i64::from(has_lower_digits(a, b)?);
        }
        let last = strip_fraction(&mut residue.size, a.exponent().min(b.exponent() + place));
        operation.finish_keeping_zeros(work, &mut residue, last)
    }
}

/// Strips a value whose zeros end at `10^end`, and says where those before the point end.
#[inline(always)]
fn strip_fraction(size: &mut impl Magnitude, end: i64) -> i64 {
    size.strip();
    size.exponent().min(end.max(0))
}

/// Whether `a` would be below `b` if their first digits stood at the same place.
fn has_lower_digits<M: Magnitude>(a: &M, b: &M) -> Result<bool, LimbError> {
    let scale = Short::new(1_u64, b.top() - a.top());
    Ok(a.to_long().times(&scale.to_long(), &mut || false)?.distance(&b.to_long())?.1)
}

impl<O: Observer> Work<'_, O> {
    /// Like `divide`, and says where the quotient's zeros end.
    #[inline(always)]
    pub(super) fn divide_keeping_zeros<M: Storable>(
        &mut self,
        quotient: &mut Signed<M>,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<i64, OperationError> {
        self.divide(quotient, a, b)?;
        let size = &mut quotient.size;
        let guard = size.top() - self.digits - 1;
        let last = strip_fraction(size, guard);
        // A division stops early once it has used all of the dividend, and nothing is left over.
        let end = a.size.exponent() - b.size.exponent();
        if end.min(size.exponent()) > last {
            let halt = &mut || self.observer.should_halt();
            let product = size.to_long().times(&b.size.to_long(), halt)?;
            if product.distance(&a.size.to_long())?.0.is_zero() {
                return Ok(end.min(size.exponent()));
            }
        }
        Ok(last)
    }
}

impl Operation<'_> {
    /// Rounds a value whose zeros end at `10^last`, and drops those after the point.
    #[inline(always)]
    pub(super) fn finish_keeping_zeros<M: Storable, O: Observer>(
        self,
        work: &mut Work<'_, O>,
        value: &mut Signed<M>,
        last: i64,
    ) -> Result<Number, Error> {
        work.round(value)?;
        let last = last.max(value.size.top() - work.digits);
        let kept = strip_fraction(&mut value.size, last);
        work.observer.note(|| explain::stripped_fraction(value.size.exponent() - kept));
        Ok(self.finish_at(work, value, kept)?.shortened_if(kept > last))
    }
}
