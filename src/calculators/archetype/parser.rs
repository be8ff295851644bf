//! Tokens to postfix code, by operator precedence and with a stack of its own.
//!
//! ```text
//! expression = operand (operator operand)*
//! operand    = ("-" | "not")* (literal | "(" expression ")")
//! ```

use super::code::{Binary, Instruction, Relation, Unary};
use super::lexer::{Lexer, Token};
use crate::calculators::common::bounds::{Bounded, Bounds};
use crate::calculators::common::room::{self, ITEM_BYTES};
use crate::calculators::failure::Failure;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Or,
    And,
    Equality,
    Shift,
    Compare,
    Order,
    /// Also that of a leading minus, so that `-7 % 2` is `-(7 % 2)`.
    Sum,
    Product,
    Not,
}

impl Precedence {
    fn of(operator: Binary) -> Self {
        match operator {
            Binary::Or | Binary::Xor => Self::Or,
            Binary::And => Self::And,
            Binary::Test(Relation::Equal | Relation::NotEqual) => Self::Equality,
            Binary::ShiftLeft | Binary::ShiftRight => Self::Shift,
            Binary::Compare => Self::Compare,
            Binary::Test(_) => Self::Order,
            Binary::Add | Binary::Subtract => Self::Sum,
            Binary::Multiply
            | Binary::Divide
            | Binary::Quotient
            | Binary::Remainder
            | Binary::QuotientAndRemainder => Self::Product,
        }
    }
}

/// What waits for the end of its right operand.
enum Pending {
    Parenthesis,
    Unary(Unary),
    /// `jumps` are the places of the steps that go on after this operator.
    Binary {
        operator: Binary,
        jumps: Vec<usize>,
    },
}

impl Pending {
    /// A parenthesis has none, which is looser than any.
    fn precedence(&self) -> Option<Precedence> {
        match self {
            Self::Parenthesis => None,
            Self::Unary(Unary::Negate) => Some(Precedence::Sum),
            Self::Unary(Unary::Not) => Some(Precedence::Not),
            Self::Binary { operator, .. } => Some(Precedence::of(*operator)),
        }
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    code: Vec<Instruction>,
    pending: Vec<Pending>,
    depth: usize,
    bounds: Bounds<'a>,
}

pub(super) fn parse(text: &str, bounds: Bounds<'_>) -> Result<Vec<Instruction>, Failure> {
    let mut parser = Parser {
        lexer: Lexer::new(text, bounds),
        code: Vec::new(),
        pending: Vec::new(),
        depth: 0,
        bounds,
    };
    parser.operand()?;
    while let Some(operator) = parser.next_operator()? {
        parser.begin(operator)?;
        parser.operand()?;
    }
    Ok(parser.code)
}

impl Parser<'_> {
    fn next_token(&mut self) -> Result<Token, Failure> {
        self.bounds.check_halt()?;
        // Even a short literal is kept until it runs.
        room::claim(ITEM_BYTES)?;
        self.lexer.next_token()
    }

    /// Reads prefixes and opening parentheses, up to and with a literal.
    fn operand(&mut self) -> Result<(), Failure> {
        loop {
            let prefix = match self.next_token()? {
                Token::Literal(value) => {
                    room::push(&mut self.code, Instruction::Push(value))?;
                    return Ok(());
                }
                Token::Operator(Binary::Subtract) => Pending::Unary(Unary::Negate),
                Token::Not => Pending::Unary(Unary::Not),
                Token::Open => {
                    self.depth += 1;
                    self.bounds.check_nesting(self.depth)?;
                    Pending::Parenthesis
                }
                _ => return Err(self.lexer.error("expected a value")),
            };
            room::push(&mut self.pending, prefix)?;
        }
    }

    /// Reads closing parentheses, up to and with an operator or the end.
    fn next_operator(&mut self) -> Result<Option<Binary>, Failure> {
        loop {
            match self.next_token()? {
                Token::Operator(operator) => return Ok(Some(operator)),
                Token::Close if self.depth > 0 => {
                    self.finish_while(|_| true)?;
                    self.pending.pop();
                    self.depth -= 1;
                }
                Token::End if self.depth == 0 => {
                    self.finish_while(|_| true)?;
                    return Ok(None);
                }
                Token::Close => return Err(self.lexer.error("no parenthesis is open")),
                Token::End => return Err(self.lexer.error("expected `)`")),
                _ => return Err(self.lexer.error("expected an operator")),
            }
        }
    }

    /// Completes the left operand of `operator`, which then waits for its right one.
    fn begin(&mut self, operator: Binary) -> Result<(), Failure> {
        let precedence = Precedence::of(operator);
        self.finish_while(|other| other > precedence)?;
        let is_peer = |pending: &mut Pending| pending.precedence() == Some(precedence);
        let mut jumps = Vec::new();
        match precedence {
            Precedence::Equality if self.pending.last_mut().is_some_and(is_peer) => {
                return Err(self.lexer.error("`=` and `<>` do not chain"));
            }
            Precedence::Order => {
                if let Some(Pending::Binary { operator: Binary::Test(relation), jumps: earlier }) =
                    self.pending.pop_if(is_peer)
                {
                    jumps = earlier;
                    room::push(&mut jumps, self.code.len())?;
                    room::push(&mut self.code, Instruction::Link { relation, end: 0 })?;
                }
            }
            _ => self.finish_while(|other| other >= precedence)?,
        }
        if matches!(operator, Binary::And | Binary::Or) {
            let settled_by = operator == Binary::Or;
            room::push(&mut jumps, self.code.len())?;
            room::push(&mut self.code, Instruction::ShortCircuit { settled_by, end: 0 })?;
        }
        room::push(&mut self.pending, Pending::Binary { operator, jumps })?;
        Ok(())
    }

    /// Emits waiting operators, innermost first, as far as a parenthesis at most.
    fn finish_while(&mut self, is_due: impl Fn(Precedence) -> bool) -> Bounded<()> {
        loop {
            match self.pending.pop_if(|top| top.precedence().is_some_and(&is_due)) {
                Some(Pending::Unary(operator)) => {
                    room::push(&mut self.code, Instruction::Unary(operator))?
                }
                Some(Pending::Binary { operator, jumps }) => {
                    room::push(&mut self.code, Instruction::Binary(operator))?;
                    self.land(&jumps);
                }
                Some(Pending::Parenthesis) | None => return Ok(()),
            }
        }
    }

    /// Makes the given jumps lead to the next step.
    fn land(&mut self, jumps: &[usize]) {
        let next = self.code.len();
        for &jump in jumps {
            if let Instruction::ShortCircuit { end, .. } | Instruction::Link { end, .. } =
                &mut self.code[jump]
            {
                *end = next;
            }
        }
    }
}
