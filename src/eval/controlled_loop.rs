//! `do i = a to b by c for n`.

use std::cmp::Ordering;

use super::Host;
use super::apply::Applying;
use crate::error::{Error, ErrorCode};
use crate::magnitude::Short;
use crate::number::Number;
use crate::operator::Operator;
use crate::settings::{Context, Side};
use crate::value::Value;

/// The arithmetic of a controlled loop. The interpreter keeps the variable, and passes its value
/// and the settings in at each turn, so the body is free to change both.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, ControlledLoop};
///
/// // numeric digits 3; do i = 998 for 4
/// let context = Context::default().with_digits(3)?;
/// let (mut control, mut i) = ControlledLoop::start(&context, &998.into(), &mut ())?;
/// control.set_for(&context, &4.into())?;
/// let mut seen = Vec::new();
/// while control.admits(&context, &i, &mut ())? {
///     seen.push(i.to_string());
///     i = control.advance(&context, &i, &mut ())?;
/// }
/// assert_eq!(seen, ["998", "999", "1.00E+3", "1.00E+3"]);
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ControlledLoop {
    limit: Option<Value>,
    step: Value,
    /// The order of the variable and the limit that ends the loop.
    past: Ordering,
    passes_left: Option<usize>,
    counter: Counter,
}

/// A loop's phrases as machine integers.
#[derive(Clone, Copy, Debug)]
struct Counter {
    step: i64,
    /// The variable's range.
    lowest: i64,
    highest: i64,
    /// The larger size of the step and the limit. It is too large for any DIGITS if either is no
    /// integer, or there is a FOR.
    size: u64,
}

impl Counter {
    const UNUSABLE: Self = Self { step: 0, lowest: 0, highest: 0, size: u64::MAX };
    const ENDLESS: Self = Self { step: 1, lowest: i64::MIN, highest: i64::MAX, size: 1 };

    fn of(control: &ControlledLoop) -> Option<Self> {
        let step = control.step.as_word().filter(|_| control.passes_left.is_none())?;
        let counter = Self { step, size: step.unsigned_abs(), ..Self::ENDLESS };
        let Some(limit) = &control.limit else { return Some(counter) };
        let limit = limit.as_word()?;
        let counter = Self { size: counter.size.max(limit.unsigned_abs()), ..counter };
        Some(if step < 0 {
            Self { lowest: limit, ..counter }
        } else {
            Self { highest: limit, ..counter }
        })
    }
}

impl ControlledLoop {
    /// A loop with no TO, BY or FOR yet, and the first value of its variable: `start + 0`.
    /// Assign that value after the other phrases have been evaluated.
    ///
    /// # Errors
    ///
    /// 41 if `start` is not a number, and as for [`Context::apply_with`].
    pub fn start<H: Host>(
        context: &Context,
        start: &Value,
        host: &mut H,
    ) -> Result<(Self, Value), H::Error> {
        let first = Applying { context, host, site: () }.signed(
            Operator::Add,
            start,
            Side::LoopStart,
            &"DO",
        )?;
        let reread = context.habits().defers_finish.then(|| first.reread()).transpose();
        let first = reread.map_err(Error::from)?.flatten().unwrap_or(first);
        let (step, past, counter) = (1.into(), Ordering::Greater, Counter::ENDLESS);
        Ok((Self { limit: None, step, past, passes_left: None, counter }, first.into()))
    }

    fn recount(&mut self) {
        self.counter = Counter::of(self).unwrap_or(Counter::UNUSABLE);
    }

    /// TO: takes `limit + 0`, once. Regina takes the limit as it is.
    ///
    /// # Errors
    ///
    /// As for [`start`](Self::start).
    pub fn set_to<H: Host>(
        &mut self,
        context: &Context,
        limit: &Value,
        host: &mut H,
    ) -> Result<(), H::Error> {
        self.limit = Some(phrase(context, limit, Side::LoopLimit, "TO", host)?.into());
        self.recount();
        Ok(())
    }

    /// BY: takes `step + 0`, once. Regina takes the step as it is.
    ///
    /// # Errors
    ///
    /// As for [`start`](Self::start).
    pub fn set_by<H: Host>(
        &mut self,
        context: &Context,
        step: &Value,
        host: &mut H,
    ) -> Result<(), H::Error> {
        let step = phrase(context, step, Side::LoopStep, "BY", host)?;
        self.past = if step.is_negative() { Ordering::Less } else { Ordering::Greater };
        self.step = step.into();
        self.recount();
        Ok(())
    }

    /// FOR: the most passes.
    ///
    /// # Errors
    ///
    /// 26.3 unless `count` is a whole number, and not negative. For a negative one Regina has 33.
    pub fn set_for(&mut self, context: &Context, count: &Value) -> Result<(), Error> {
        self.passes_left = Some(context.passes(count, ErrorCode::FOR_COUNT_NOT_WHOLE, "FOR")?);
        self.recount();
        Ok(())
    }

    /// Whether the body runs with the variable at this value. Ask once before each pass.
    ///
    /// # Errors
    ///
    /// As for [`Context::apply_with`].
    #[inline]
    pub fn admits<H: Host>(
        &mut self,
        context: &Context,
        variable: &Value,
        host: &mut H,
    ) -> Result<bool, H::Error> {
        if let Some(limit) = &self.limit {
            let is_past = if self.past.is_lt() { Operator::Less } else { Operator::Greater };
            let order = match variable
                .as_computed()
                .zip(limit.as_computed())
                .and_then(|(a, b)| context.quick_order(a, b))
            {
                Some(order) if !host.is_tracing() => order,
                _ => Applying { context, host, site: () }.order(is_past, variable, limit)?,
            };
            if order == self.past {
                return Ok(false);
            }
        }
        let Some(left) = &mut self.passes_left else { return Ok(true) };
        Ok(left.checked_sub(1).map(|fewer| *left = fewer).is_some())
    }

    /// [`advance`](Self::advance) in place, and then [`admits`](Self::admits): the quickest way
    /// from one pass to the next.
    ///
    /// # Errors
    ///
    /// Those of both.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// let (mut control, mut i) = rexx_decimal::ControlledLoop::start(&context, &1.into(), &mut ())?;
    /// control.set_to(&context, &2.into(), &mut ())?;
    /// assert!(control.step(&context, &mut i, &mut ())? && i == "2");
    /// assert!(!control.step(&context, &mut i, &mut ())?);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    #[inline(always)]
    pub fn step<H: Host>(
        &mut self,
        context: &Context,
        variable: &mut Value,
        host: &mut H,
    ) -> Result<bool, H::Error> {
        if !host.is_tracing()
            && let Some(goes_on) = self.count(context, variable)
        {
            return Ok(goes_on);
        }
        *variable = self.advance(context, variable, host)?;
        self.admits(context, variable, host)
    }

    /// Like `step`, if all is in everyday integers and the variable is never negative.
    #[inline(always)]
    pub(crate) fn count(&self, context: &Context, variable: &mut Value) -> Option<bool> {
        let Counter { step, lowest, highest, size } = self.counter;
        let (variable, bound) = (variable.as_computed_mut()?, context.everyday_bound());
        let (old, 0) = variable.unsigned()? else { return None };
        let next = old.wrapping_add_signed(step);
        if old >= bound || next >= bound || size >= bound || context.fuzz() > 0 {
            return None;
        }
        *variable = Number::from_word(Short::new(next, 0));
        Some((lowest..=highest).contains(&(next as i64)))
    }

    /// The variable's next value, from the one that it has after the body.
    ///
    /// # Errors
    ///
    /// 41.1 if the body left something other than a number, and as for [`Context::apply_with`].
    #[inline]
    pub fn advance<H: Host>(
        &self,
        context: &Context,
        variable: &Value,
        host: &mut H,
    ) -> Result<Value, H::Error> {
        context.apply_with(Operator::Add, variable, &self.step, host)
    }
}

/// # Loop counts
impl Context {
    /// The passes of `do count`. A count beyond `usize` gives `usize::MAX`.
    ///
    /// # Errors
    ///
    /// 26.2 unless `count` is a whole number, and not negative. For a negative one Regina has 33.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert_eq!(context.repetitions(&"3.0".into())?, 3);
    /// assert_eq!(context.repetitions(&"2.5".into()).unwrap_err().code().to_string(), "26.2");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn repetitions(&self, count: &Value) -> Result<usize, Error> {
        self.small_whole(count)
            .map_or_else(|| self.passes(count, ErrorCode::DO_COUNT_NOT_WHOLE, "DO"), Ok)
    }

    fn passes(&self, count: &Value, code: ErrorCode, keyword: &str) -> Result<usize, Error> {
        let is_negative = self.whole_value(count)?.is_some_and(|count| count.is_negative());
        let code = self.habits().negative_loop_count.filter(|_| is_negative).unwrap_or(code);
        self.count(count, code, format_args!("after {keyword}"))
    }
}

/// The number that a loop keeps for TO or BY.
fn phrase<H: Host>(
    context: &Context,
    value: &Value,
    side: Side,
    keyword: &str,
    host: &mut H,
) -> Result<Number, H::Error> {
    let mut applying = Applying { context, host, site: () };
    if context.habits().loop_keeps_phrases {
        return Ok(applying.number(value, side, &keyword)?.clone());
    }
    applying.signed(Operator::Add, value, side, &keyword)
}
