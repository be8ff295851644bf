//! `/`.

use super::fault::Fault;
use super::width::Rule;
use super::{Operation, Signed, Work, explain};
use crate::magnitude::{Short, Word};
use crate::number::Width;
use crate::trace::Observer;
use crate::{Error, Number};

#[derive(Clone, Copy)]
pub(super) struct Divide;

impl Rule for Divide {
    type Output = Number;

    #[inline(always)]
    fn fits<W: Word>(self, digits: i64, _: &Short<W>, _: &Short<W>) -> bool {
        digits <= W::DIGITS
    }

    #[inline(always)]
    fn apply<M: Width, O: Observer>(
        self,
        operation: Operation<'_>,
        work: &mut Work<'_, O>,
        a: &mut Signed<M>,
        b: &mut Signed<M>,
    ) -> Result<Number, Error> {
        work.prepare(a);
        work.prepare(b);
        if b.size.is_zero() {
            return Err(operation.fail(Fault::DivisionByZero));
        }
        if a.size.is_zero() {
            return Ok(Number::ZERO);
        }
        let mut quotient = work.quotient(a, b).map_err(|fault| operation.fail(fault))?;
        work.round(&mut quotient);
        work.strip(&mut quotient);
        operation.finish(work, &quotient)
    }
}

impl<O: Observer> Work<'_, O> {
    /// The quotient of prepared operands, neither zero: exact, or cut after a guard digit.
    #[inline(always)]
    pub(super) fn quotient<M: Width>(
        &mut self,
        a: &Signed<M>,
        b: &Signed<M>,
    ) -> Result<Signed<M>, Fault> {
        let digits = self.digits;
        let short = if M::UNBOUNDED { self.short_quotient(&a.size, &b.size)? } else { None };
        let mut size = match short {
            Some(exact) => exact,
            None => a.size.quotient(&b.size, digits, &mut || self.observer.should_halt())?,
        };
        size.cut(size.top() - digits - 1);
        let quotient = Signed { negative: a.negative != b.negative, size };
        self.observer.note(|| explain::divided(a, b, &quotient));
        Ok(quotient)
    }

    /// The quotient, if it ends well before the precision does, so that unused digits cost nothing.
    #[inline]
    pub(super) fn short_quotient<M: Width>(&mut self, a: &M, b: &M) -> Result<Option<M>, Fault> {
        // To divide by 2^k is to multiply by 5^k, which has less than 7/3 of its digits.
        let longest = (a.len() + b.len() * 7 / 3 + 1).min(self.max_length);
        if self.digits > 4 * longest || self.admit::<M>(self.digits).is_err() {
            let halt = &mut || self.observer.should_halt();
            let mut quotient = a.quotient(b, longest, halt)?;
            quotient.strip();
            if quotient.len() <= longest {
                let product = quotient.product(b, quotient.len() + b.len(), halt)?;
                if product.sum(a, true, product.exponent().min(a.exponent())).0.is_zero() {
                    return Ok(Some(quotient));
                }
            }
        }
        self.admit::<M>(self.digits).map(|()| None)
    }
}
