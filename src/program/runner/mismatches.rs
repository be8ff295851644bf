//! Notes each operation whose outcome has differed from the partner's, with its first example.

use smallvec::SmallVec;

use super::Runner;
use crate::error::Error;
use crate::eval::{Slot, Slots, explain};
use crate::memory::{self, MemoryError};
use crate::program::code::{Op, ParseSource};
use crate::program::exchange::{Mismatch, Outcome, SiteId};
use crate::value::Value;

/// `None` is an argument that is left out.
type Operands = SmallVec<[Option<Value>; 3]>;

impl Runner {
    /// They must be taken before `op` runs, since its result replaces one.
    pub(super) fn operands_of(&mut self, op: &Op) -> Result<Operands, Error> {
        let value = |slot: Slot| self.variables.get(slot).split_interim().0.clone();
        let mut operands = Operands::new();
        match *op {
            Op::Binary(_, slots) => {
                operands.extend([Some(value(slots.left)), Some(value(slots.right))])
            }
            Op::Prefix(_, (_, slot)) => operands.push(Some(value(slot))),
            Op::Call(ref call) => {
                operands.try_reserve(call.arguments.len()).map_err(|_| MemoryError)?;
                operands.extend(call.arguments.iter().map(|slot| slot.map(value)));
            }
            Op::Parse(ref parse) if let ParseSource::Value(slot) = parse.source => {
                operands.push(Some(value(slot)))
            }
            Op::Next(ref variable, _) => operands.push(self.variables.find(variable)?.cloned()),
            _ => {}
        }
        Ok(operands)
    }

    /// `op` is the one that is running. The giver's outcome is the first.
    pub(super) fn note_mismatch(
        &mut self,
        op: &Op,
        operands: &Operands,
        outcomes: [&Outcome; 2],
    ) -> Result<(), Error> {
        let is_long = |value: &Value| {
            value.as_computed().is_some_and(|number| number.len() > self.context.precision())
        };
        if self.shared.watch.exchange.ignores_long_operands
            && operands.iter().flatten().any(is_long)
        {
            return Ok(());
        }
        let is_spelling = || outcomes[0].matches(outcomes[1], is_same_number);
        let (site, digits) = (self.site(), self.nominal_context().digits());
        let (span, clause) = (site.span.clone(), site.clause.clone());
        let Some(mismatches) = &mut self.shared.watch.exchange.mismatches else { return Ok(()) };
        let id: SiteId = span.start;
        if let Some(known) = mismatches.get_mut(&id) {
            (known.count, known.is_spelling) =
                (known.count + 1, known.is_spelling && is_spelling());
            return Ok(());
        }
        let (operation, results) = (described(op, operands)?, outcomes.map(Outcome::shown));
        mismatches.try_reserve(1)?;
        mismatches.insert(
            id,
            Mismatch {
                span,
                clause,
                operation,
                results,
                digits,
                count: 1,
                is_spelling: is_spelling(),
            },
        );
        Ok(())
    }
}

/// Whether they are one text, or one number in two spellings.
fn is_same_number(one: &Value, other: &Value) -> bool {
    let numbers = one.try_as_number().ok().flatten().zip(other.try_as_number().ok().flatten());
    numbers.map_or_else(|| one == other, |(one, other)| one.has_value_of(other))
}

/// The operation with its operands, as an explanation has it.
fn described(op: &Op, operands: &[Option<Value>]) -> Result<String, Error> {
    let given = memory::collected(operands.len(), operands.iter().map(Option::as_ref))?;
    Ok(match (op, &given[..]) {
        (Op::Binary(operator, _), [Some(left), Some(right)]) => {
            explain::binary(*operator, left, right).to_string()
        }
        (Op::Prefix(prefix, _), [Some(operand)]) => format!("{prefix}({})", operand.excerpt()),
        (Op::Call(call), _) => {
            call.name.try_with_bytes(|name| explain::call(name, &given).to_string())?
        }
        (Op::Next(..), [Some(value)]) => format!("the step of DO from {}", value.excerpt()),
        (Op::Parse(_), [Some(text)]) => format!("PARSE of {}", text.excerpt()),
        (Op::Parse(_), _) => "PARSE".to_owned(),
        _ => "the start of DO".to_owned(),
    })
}
