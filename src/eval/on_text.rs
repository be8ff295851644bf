//! Operators from text to text, for an interpreter that keeps its variables as strings.

use crate::error::Error;
use crate::memory;
use crate::number::{MAX_EXPONENT, Number};
use crate::operator::Operator;
use crate::settings::Context;
use crate::text::blanks::Blanks;
use crate::value::Value;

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
        let replace = |text: &[u8]| {
            memory::reserve(out, text.len().saturating_sub(out.len()))?;
            out.clear();
            out.extend_from_slice(text);
            Ok(())
        };
        // An error is found again the long way, so that it holds the operands as they are spelled.
        if ignores_spelling(operator)
            && let Some(left) = bare_number(left)
            && let Some(right) = bare_number(right)
            && let Ok(result) = self.apply(operator, &left, &right)
        {
            return result.try_with_bytes(replace)?;
        }
        self.apply(operator, &Value::copy_of(left)?, &Value::copy_of(right)?)?
            .try_with_bytes(replace)?
    }
}

/// Whether the result for two numbers is the same however they are spelled.
fn ignores_spelling(operator: Operator) -> bool {
    operator.is_arithmetic() || operator.is_ordinary_comparison()
}

/// The number without its spelling, unless some dialect would go by that to refuse it.
#[inline]
fn bare_number(text: &[u8]) -> Option<Value> {
    let (number, blanks) = Number::read(text).ok()??;
    (blanks == Blanks::Space && number.top() - 1 <= MAX_EXPONENT).then(|| number.into())
}
