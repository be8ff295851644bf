//! Evaluation a step at a time, for an interpreter that runs expressions on its own machine.

use super::apply::Applying;
use super::interim::Finish;
use super::machine::{Operands, Slot};
use super::{Condition, Host};
use crate::error::{Error, ErrorCode};
use crate::memory;
use crate::operator::{Operator, Prefix};
use crate::settings::Context;
use crate::value::Value;

/// The operands of expressions under way. Give it the items of [`postfix`] code, and it has the
/// results of [`Context::evaluate`]. [`Context::apply`] alone may not, since Regina leaves some
/// results unrounded until the expression ends.
///
/// Each method that takes an operand fails with error 35.1 if there is none.
///
/// [`postfix`]: crate::Expression::postfix
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Operator, Prefix, ValueStack};
///
/// let (context, mut stack) = (Context::default(), ValueStack::default());
/// stack.push(2.into())?;
/// stack.apply_prefix(&context, Prefix::Minus, &mut ())?;
/// stack.push(3.into())?;
/// stack.apply(&context, Operator::Divide, &mut ())?;
/// assert_eq!(stack.pop(&context, &mut ())?, "-0.666666667");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ValueStack {
    values: Vec<Option<Value>>,
    /// What the last step makes of the top value.
    finish: Finish,
}

#[cold]
fn no_operand() -> Error {
    Error::new(ErrorCode::INVALID_EXPRESSION, "a term is missing from the stack")
}

impl ValueStack {
    /// All that it holds, the top last. `None` is an argument that was left out.
    #[inline]
    #[must_use]
    pub fn values(&self) -> &[Option<Value>] {
        &self.values
    }

    /// Drops all but the lowest `len` values.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.values.truncate(len);
    }

    /// Adds a term.
    ///
    /// # Errors
    ///
    /// 5 if memory is short.
    #[inline]
    pub fn push(&mut self, value: Value) -> Result<(), Error> {
        self.finish = Finish::AsText;
        Ok(memory::push(&mut self.values, Some(value))?)
    }

    /// Replaces the top two values by their result. A string that no clone shares grows in place.
    ///
    /// # Errors
    ///
    /// As for [`Context::apply_with`]. The left operand then stays on top.
    #[inline]
    pub fn apply<H: Host>(
        &mut self,
        context: &Context,
        operator: Operator,
        host: &mut H,
    ) -> Result<(), H::Error> {
        self.finish = Finish::after(operator);
        let outcome = match self.values.last_chunk_mut() {
            Some(pair @ [Some(_), Some(_)]) => Applying { context, host, site: () }.operate(
                &mut pair[..],
                operator,
                Operands::at(0),
            ),
            _ => Err(no_operand().into()),
        };
        self.values.pop();
        outcome
    }

    /// Replaces the top value by its result.
    ///
    /// # Errors
    ///
    /// As for [`Context::apply_prefix_with`].
    pub fn apply_prefix<H: Host>(
        &mut self,
        context: &Context,
        prefix: Prefix,
        host: &mut H,
    ) -> Result<(), H::Error> {
        self.finish = Finish::AsNumber;
        let Some(top @ [Some(_)]) = self.values.last_chunk_mut() else {
            return Err(no_operand().into());
        };
        Applying { context, host, site: () }.operate_prefix(
            &mut top[..],
            prefix,
            (Slot(0), Slot(0)),
        )
    }

    /// Makes the top values the arguments of a call, with `None` for each that is not `given`.
    /// Gives the index in [`values`](Self::values) of the first.
    ///
    /// # Errors
    ///
    /// As for [`pop`](Self::pop), and 5 if memory is short.
    #[inline]
    pub fn make_arguments<H: Host>(
        &mut self,
        context: &Context,
        given: &[bool],
        host: &mut H,
    ) -> Result<usize, H::Error> {
        let count = given.iter().filter(|&&given| given).count();
        let first = self.values.len().checked_sub(count).ok_or_else(no_operand)?;
        Applying { context, host, site: () }.finish_arguments(&mut self.values[first..])?;
        if count < given.len() {
            self.values.try_reserve(given.len() - count).map_err(Error::from)?;
            self.values.resize(first + given.len(), None);
            let places = (0..given.len()).filter(|&place| given[place]);
            for (index, place) in (0..count).rev().zip(places.rev()) {
                self.values.swap(first + index, first + place);
            }
        }
        Ok(first)
    }

    /// Takes off the top value, as the result of a whole expression.
    ///
    /// # Errors
    ///
    /// 42 if it was left unfinished, and is out of range.
    #[inline]
    pub fn pop<H: Host>(&mut self, context: &Context, host: &mut H) -> Result<Value, H::Error> {
        self.finish_top(context, host)?;
        Ok(self.values.pop().flatten().ok_or_else(no_operand)?)
    }

    #[inline]
    fn finish_top<H: Host>(&mut self, context: &Context, host: &mut H) -> Result<&Value, Error> {
        let Some(Some(top)) = self.values.last_mut() else { return Err(no_operand()) };
        Applying { context, host, site: () }.finish(top, self.finish).map(|()| &*top)
    }
}

// Each of these is two of the other methods in one. They stay for the programs that use them.
#[doc(hidden)]
impl ValueStack {
    pub fn push_clone(&mut self, value: &Value) -> Result<(), Error> {
        self.push(value.clone())
    }

    pub fn apply_to<H: Host>(
        &mut self,
        context: &Context,
        operator: Operator,
        right: &Value,
        host: &mut H,
    ) -> Result<(), H::Error> {
        self.push_clone(right)?;
        self.apply(context, operator, host)
    }

    pub fn pop_into<H: Host>(
        &mut self,
        context: &Context,
        place: &mut Option<Value>,
        host: &mut H,
    ) -> Result<(), H::Error> {
        self.pop(context, host).map(|value| *place = Some(value))
    }

    pub fn pop_condition<H: Host>(
        &mut self,
        context: &Context,
        condition: Condition,
        host: &mut H,
    ) -> Result<bool, H::Error> {
        let truth = context.condition(condition, self.finish_top(context, host)?)?;
        self.values.pop();
        Ok(truth)
    }
}
