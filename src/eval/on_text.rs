//! Operators from text to text, for an interpreter that keeps its variables as strings.

use super::Host;
use crate::error::Error;
use crate::memory;
use crate::number::{MAX_EXPONENT, Number, short_cut};
use crate::operator::Operator;
use crate::settings::Context;
use crate::text::blanks::Blanks;
use crate::value::Value;

/// # Operators on text
impl Context {
    /// Like [`apply`](Self::apply), from text to text. The result replaces the contents of `out`,
    /// which an error leaves alone. Arithmetic and ordinary comparisons on numbers of up to 38
    /// digits allocate nothing, if `out` has room.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Operator};
    ///
    /// let mut out = Vec::new();
    /// Context::default().apply_to_text(Operator::Multiply, b"2.40", b" 2 ", &mut out)?;
    /// assert_eq!(out, b"4.80");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn apply_to_text(
        &self,
        operator: Operator,
        left: &[u8],
        right: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        self.apply_to_bytes_with(operator, left, right, &mut ())?.try_with_bytes(|text| {
            memory::reserve(out, text.len().saturating_sub(out.len()))?;
            out.clear();
            out.extend_from_slice(text);
            Ok(())
        })?
    }

    /// Like [`apply_with`](Self::apply_with), without copying the operands into values if only
    /// their numbers matter. The host then sees each operand as it prints, not as it was spelled.
    ///
    /// The result is not yet printed, so that the C binding can write it over an operand.
    ///
    /// # Errors
    ///
    /// As for [`apply_with`](Self::apply_with).
    #[doc(hidden)]
    #[inline]
    pub fn apply_to_bytes_with<H: Host>(
        &self,
        operator: Operator,
        left: &[u8],
        right: &[u8],
        host: &mut H,
    ) -> Result<Value, H::Error> {
        if ignores_spelling(operator)
            && let Some(left) = bare_number(left)
            && let Some(right) = bare_number(right)
        {
            return self.apply_with(operator, &left, &right, host);
        }
        let (left, right) = (Value::try_from_bytes(left)?, Value::try_from_bytes(right)?);
        self.apply_with(operator, &left, &right, host)
    }
}

/// Whether the result for two numbers is the same however they are spelled.
fn ignores_spelling(operator: Operator) -> bool {
    operator.is_arithmetic() || operator.is_ordinary_comparison()
}

/// The number without its spelling, if every dialect takes `text` for a number. No error then
/// quotes the spelling.
#[inline]
fn bare_number(text: &[u8]) -> Option<Value> {
    let by_grammar = |text: &[u8]| {
        let number = Number::read_by_grammar(text, Blanks::Space).ok()??;
        (number.top() - 1 <= MAX_EXPONENT && number.exponent() >= -MAX_EXPONENT)
            .then(|| number.into())
    };
    short_cut::read_or(text, |number| Some(number.into()), by_grammar)
}
