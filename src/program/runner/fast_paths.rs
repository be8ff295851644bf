//! The fast paths of ops. None can fail.

use super::{LoopState, Runner};
use crate::eval::{Operands, Slot, Slots};
use crate::magnitude::Short;
use crate::number::Number;
use crate::operator::Operator;
use crate::program::code::{Address, FastPath, Op};
use crate::settings::Context;
use crate::value::{Joined, Place};

impl Runner {
    /// Gives the address to go on from, if the path applied.
    #[inline(always)]
    pub(super) fn run_fast_path(
        &mut self,
        context: &Context,
        path: &FastPath,
        ops: &[Op],
        at: Address,
    ) -> Option<Address> {
        let stride = match *path {
            FastPath::Add(slots, stride) => self.compute(context, Operator::Add, slots, stride)?,
            FastPath::Subtract(slots, stride) => {
                self.compute(context, Operator::Subtract, slots, stride)?
            }
            FastPath::Multiply(slots, stride) => {
                self.compute(context, Operator::Multiply, slots, stride)?
            }
            FastPath::Divide(Operands { to, left, right }, stride) => {
                self.compute_any(Operator::Divide, (to, left), right).map(|()| stride)?
            }
            FastPath::IntegerDivide(slots, stride) => {
                self.compute(context, Operator::IntegerDivide, slots, stride)?
            }
            FastPath::Remainder(slots, stride) => {
                self.compute(context, Operator::Remainder, slots, stride)?
            }
            FastPath::Truth(operator, Operands { to, left, right }, stride) => {
                let (left, right) = (self.variables.peek(left)?, self.variables.peek(right)?);
                let truth = context.quick_truth(operator, left, right)?;
                self.variables.overwrite(to, Number::from_truth(truth)).map(|()| stride)?
            }
            FastPath::Compare((left, right), orders, target) => {
                if orders.has(context.quick_order(self.word(left)?, self.word(right)?)?) {
                    return jump(target);
                }
                2
            }
            FastPath::Joins(count) => {
                self.join_all(ops.get(at..at + usize::from(count))?).map(|()| count)?
            }
            FastPath::Length((to, text)) => {
                let text = self.variables.peek(text).filter(|_| context.code_page().is_none())?;
                let len = Short::new(text.as_text()?.len() as u64, 0);
                self.variables.overwrite(to, Number::from_word(len)).map(|()| 1)?
            }
            FastPath::Not((to, operand)) => {
                let truth = !self.variables.peek(operand)?.as_bit()?;
                self.variables.overwrite(to, Number::from_truth(truth)).map(|()| 1)?
            }
            FastPath::Copy((to, from)) => {
                self.variables.overwrite(to, self.plain_word(from)?).map(|()| 1)?
            }
            FastPath::Load(to, stem, index) => {
                let word = self.variables.element(stem, index)?.plain_word()?;
                self.variables.overwrite(to, word).map(|()| 1)?
            }
            FastPath::Store(from, stem, index) => {
                self.variables.overwrite_element(stem, index, self.plain_word(from)?).map(|()| 1)?
            }
            FastPath::IsSet(slot) => self.variables.peek(slot).map(|_| 1)?,
            FastPath::IsNumber(slot) => self.word(slot).map(|_| 1)?,
            FastPath::Branch(slot, when, target) => {
                if self.variables.peek(slot)?.as_bit()? == when {
                    return jump(target);
                }
                1
            }
            FastPath::Jump(target) => {
                self.ticks = self.quiet_tick()?;
                return Some(target as Address);
            }
            FastPath::Next(slot, top) => {
                let ticks = self.quiet_tick()?;
                let Some(LoopState::Controlled(control, _)) =
                    self.routine.innermost(&mut self.loops)
                else {
                    return None;
                };
                let goes_on = control.count(context, self.variables.simple_mut(slot)?)?;
                self.ticks = ticks;
                if goes_on {
                    return jump(top);
                }
                1
            }
            FastPath::CountDown(top) => {
                let ticks = self.quiet_tick()?;
                let Some(LoopState::Counted(left @ 2..)) = self.routine.innermost(&mut self.loops)
                else {
                    return None;
                };
                (*left, self.ticks) = (*left - 1, ticks);
                return Some(top as Address);
            }
            FastPath::Pause(slot) => self.pass_pause(slot, at).map(|()| 1)?,
            FastPath::PauseIfIdle => self.pass_idly().map(|()| 1)?,
            FastPath::Probe => return self.pass_probe(ops, at),
            FastPath::Nothing => 1,
            FastPath::None => return None,
        };
        Some(at + usize::from(stride))
    }

    #[inline(always)]
    fn compute(
        &mut self,
        context: &Context,
        operator: Operator,
        at: Operands,
        stride: u8,
    ) -> Option<u8> {
        match context.aligned_result(operator, self.word(at.left)?, self.word(at.right)?) {
            Some(result) => self.variables.overwrite(at.to, result),
            None => self.compute_any(operator, (at.to, at.left), at.right),
        }
        .map(|()| stride)
    }

    /// Apart, so that it takes no registers from the usual case.
    #[inline(never)]
    fn compute_any(
        &mut self,
        operator: Operator,
        (to, left): (Slot, Slot),
        right: Slot,
    ) -> Option<()> {
        let (left, right) = (self.word(left)?, self.word(right)?);
        let result = self.context.word_result(operator, left, right)?;
        result.is_plain_word().then(|| self.variables.overwrite(to, result))?
    }

    /// Makes a short text in one go, so that none of the texts on the way to it becomes a value.
    #[inline(never)]
    fn join_all(&mut self, joins: &[Op]) -> Option<()> {
        let [Op::Binary(_, first), ..] = *joins else { return None };
        if self.context.habits().has_integer_type {
            return None;
        }
        let mut text = Joined::new();
        text.push(false, self.variables.peek(first.left)?)?;
        for join in joins {
            let Op::Binary(operator, at) = *join else { return None };
            text.push(operator == Operator::ConcatenateWithBlank, self.variables.peek(at.right)?)?;
        }
        // A line is often joined in several runs, between the sums and calls in it.
        self.variables.place(first.to).ok()?.put_with_room(text.bytes(), Joined::LONGEST).ok()?;
        // No later operand is a temporary, or an op would have come between the joins.
        self.variables.release(first.right);
        Some(())
    }

    #[inline(always)]
    fn word(&self, slot: Slot) -> Option<&Number> {
        self.variables.peek(slot)?.as_computed().filter(|number| number.word().is_some())
    }

    #[inline(always)]
    fn plain_word(&self, slot: Slot) -> Option<Number> {
        self.variables.peek(slot)?.plain_word()
    }
}

/// Keeps a jump a branch. As a conditional move, it would hold up every later op until the
/// condition is known.
#[inline(always)]
fn jump(target: u32) -> Option<Address> {
    std::hint::black_box(());
    Some(target as Address)
}

#[cfg(test)]
mod tests {
    use super::super::hooks::Hooks;
    use super::{Context, Runner};
    use crate::program::Program;
    use crate::program::code::{Op, Purpose};
    use crate::settings::Dialect;

    /// `tests/library/fast_paths.rs` checks what they give.
    #[test]
    fn the_usual_clauses_need_no_op_in_full() {
        let clauses = "a = (i + 1) * 3 - 1; b = a % 2 // 4; c = 1.5 - 2.25; c = a + b * 2 / 7
            if a < b then nop; else t = a || b || 0; if \\(a == b) & 1 then s.i = a; b = s.i; c = b
            c = length('text')";
        for header in ["i = 1 to 3", "3"] {
            let start = "signal on novalue; i = 1; s.9 = 0";
            let source = format!("{start}; do {header}; numeric fuzz 0; {clauses}; end");
            let context = Context::new(Dialect::Regina).with_string_functions(true);
            let program = Program::parse(context, source).unwrap();
            let script = &program.script;
            let mut runner = Runner::new(&program, Purpose::Run, context, &[]).unwrap();
            let (mut world, unit) = (Vec::new(), &script.unit);
            let hooks = &mut Hooks::new(&mut world, &context, false);
            // `execute` comes back after SIGNAL ON, and after NUMERIC.
            (0..2).for_each(|_| assert!(matches!(runner.execute(unit, hooks), Ok(None))));
            let mut at = runner.place.next;
            while let Some(next) =
                runner.run_fast_path(&context, &unit.fast_paths[at], &unit.ops, at)
            {
                at = next;
            }
            assert!(matches!(unit.ops[at], Op::Numeric(..)), "{header}: it stopped at op {at}");
        }
    }
}
