//! A parsed expression, and the methods that make one.

use super::code::Instruction;
use super::lexer::Lexer;
use super::precedence::Parser;
use super::tokens::TokenKind;
use crate::error::{Error, ErrorCode};
use crate::settings::Context;

/// An expression that is parsed once and evaluated many times, under any settings.
///
/// # Examples
///
/// ```
/// let context = rexx_decimal::Context::default();
/// let third = context.parse("1 / 3")?;
/// assert_eq!(context.evaluate(&third, &mut ())?, "0.333333333");
/// assert_eq!(context.with_digits(3)?.evaluate(&third, &mut ())?, "0.333");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression {
    pub(crate) code: Vec<Instruction>,
}

/// # Parsing expressions
impl Context {
    /// Parses all of `source` as one expression, under the dialect and the limits.
    ///
    /// # Errors
    ///
    /// 6, 13, 15 or 35 to 37 for bad syntax, and 5 or 39 past a limit; each with its span.
    ///
    /// # Examples
    ///
    /// ```
    /// let error = rexx_decimal::Context::default().parse("2 * (3 + 4").unwrap_err();
    /// assert_eq!((error.code().number(), error.span()), (36, Some(4..5)));
    /// ```
    pub fn parse(&self, source: impl AsRef<[u8]>) -> Result<Expression, Error> {
        let (expression, end) = self.parse_until(source.as_ref(), &[])?;
        let mut lexer = Lexer::new(self, source.as_ref(), end);
        loop {
            let token = lexer.next()?;
            match token.kind {
                TokenKind::End if token.span().is_empty() => return Ok(expression),
                TokenKind::End => {}
                _ => {
                    return Err(Error::new(
                        ErrorCode::INVALID_EXPRESSION,
                        "only one expression is wanted, but another clause follows",
                    )
                    .or_at(token.span()));
                }
            }
        }
    }

    /// Parses the expression at the start of `source`, and gives the offset of what ended it: a
    /// `;`, a line's end, or one of `keywords` (in any case, and outside parentheses). `","` may be
    /// one of them. Spans count from the start of `source`.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    ///
    /// # Examples
    ///
    /// ```
    /// let (context, clause) = (rexx_decimal::Context::default(), "2 * 5 TO n by 2");
    /// let (start, end) = context.parse_until(clause, &["to", "by"])?;
    /// assert_eq!(context.evaluate(&start, &mut ())?, "10");
    /// assert_eq!(&clause[end..], "TO n by 2");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn parse_until(
        &self,
        source: impl AsRef<[u8]>,
        keywords: &[&str],
    ) -> Result<(Expression, usize), Error> {
        let mut parser = Parser::default();
        let end = parser.expression(&mut Lexer::new(self, source.as_ref(), 0), keywords)?;
        if parser.code.is_empty() {
            return Err(
                Error::new(ErrorCode::INVALID_EXPRESSION, "an expression is missing").or_at(end)
            );
        }
        Ok((Expression { code: parser.code }, end.start))
    }
}
