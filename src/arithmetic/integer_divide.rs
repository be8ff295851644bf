//! `%` and `//`.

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
pub(super) struct IntegerDivide;

impl Rule for IntegerDivide {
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
        let (quotient, mut residue) =
            work.divide_whole(a, b).map_err(|cause| operation.fail(cause))?;
        work.observer.note(|| explain::divided_whole(a, b, &quotient, &residue));
        if operation.operator == Operator::IntegerDivide {
            return operation.finish(work, &quotient);
        }
        work.round(&mut residue)?;
        operation.finish(work, &residue)
    }
}

impl<O: Observer> Work<'_, O> {
    #[inline(always)]
    pub(super) fn divide_whole<M: Storable>(
        &mut self,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<(Signed<M>, Signed<M>), OperationError> {
        if b.size.is_zero() {
            return Err(OperationError::DivisionByZero);
        }
        // The quotient has this many digits, or one more.
        let fewest = a.size.top() - b.size.top();
        if !a.size.is_zero() && fewest >= 0 {
            if fewest > self.digits {
                return Err(OperationError::QuotientTooLong);
            }
            self.admit::<M>(fewest)?;
            let (quotient, residue) =
                a.size.div_rem(&b.size, &mut || self.observer.should_halt())?;
            if quotient.len() > self.digits {
                return Err(OperationError::QuotientTooLong);
            }
            if !quotient.is_zero() {
                let quotient = Signed { negative: a.negative != b.negative, size: quotient };
                return Ok((quotient, Signed { negative: a.negative, size: residue }));
            }
        }
        // Nothing was taken away, so the dividend keeps its own trailing zeros.
        Ok((Signed::zero(), a.try_clone()?))
    }
}

impl Operation<'_> {
    /// The lowest DIGITS at which the quotient fits. Needs one that is too long now.
    pub(super) fn digits_for_quotient(self) -> Result<i64, LimbError> {
        let fits = |digits: i64| -> Result<bool, LimbError> {
            let (mut a, mut b) = (
                Signed { negative: false, size: self.left.long() },
                Signed { negative: false, size: self.right.long() },
            );
            let mut nobody = ();
            let mut work = Work { digits, ..Work::new(self.context, &mut nobody) };
            work.prepare(&mut a)?;
            work.prepare(&mut b)?;
            // It fits if a < b * 10^digits.
            let scale = Short::new(1_u64, digits);
            Ok(a.size.distance(&b.size.times(&scale.to_long(), &mut || false)?)?.1)
        };
        // The third fits at the latest, since rounding adds at most one place to the dividend.
        let mut digits = self.left.top() - self.right.top();
        while !fits(digits)? {
            digits += 1;
        }
        Ok(digits)
    }
}
