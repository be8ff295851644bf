//! From text to expressions and clauses, with spans.
//!
//! ```text
//! clause     = "say" [expression] | name "=" [expression] | "numeric" setting | "dialect" name
//!            | expression
//! setting    = "digits" [expression] | "fuzz" [expression]
//!            | "form" ["scientific" | "engineering" | ["value"] expression]
//! expression = operand ([operator] operand)*      with no operator, the operands are joined
//! operand    = ("+" | "-" | "\")* term
//! term       = string | symbol | "(" expression ")"
//!            | (symbol | string) "(" [expression] ("," [expression])* ")"
//! ```
//!
//! `tokens` and `space` state the rest of the grammar, in nom. `precedence` orders the tokens
//! on a stack of its own, so that no depth of input can exhaust the call stack.

mod alphabet;
mod clause;
mod code;
mod expression;
mod lexeme;
mod lexer;
mod literal;
mod parser;
mod pieces;
mod postfix;
mod precedence;
mod refusal;
mod short_cut;
mod space;
mod symbol;
#[cfg(test)]
mod tests;
mod tokens;

#[cfg(feature = "program")]
pub(crate) use alphabet::is_symbol_byte_to_all;
pub(crate) use clause::{Clause, Setting};
pub(crate) use code::{Action, CallSite, Instruction, Term};
pub use expression::Expression;
pub use lexeme::Lexeme;
pub(crate) use lexer::Lexer;
pub(crate) use pieces::{Piece, Scanner, straighten};
pub use postfix::Postfix;
pub(crate) use precedence::Parser;
pub(crate) use refusal::Refusal;
#[cfg(feature = "program")]
pub(crate) use space::has_tall_continuation;
pub use symbol::Symbol;
pub(crate) use tokens::{TokenKind, is_symbol};
