//! The runner's part in an exchange of outcomes; see `program/exchange.rs`.

use super::hooks::Hooks;
use super::{LoopState, Runner};
use crate::error::{Error, ErrorCode};
use crate::eval::{Finish, Slots};
use crate::program::code::{Address, Callee, LoopOp, Op, Parse, Unit};
use crate::program::errors::push;
use crate::program::exchange::{LONG, Outcome, SiteId, Turn};
use crate::program::names::Variable;
use crate::settings::{CodePage, Dialect};
use crate::value::Value;

impl Runner {
    /// The fast path of the probe at this address.
    #[inline(never)]
    pub(super) fn pass_probe(&mut self, ops: &[Op], at: Address) -> Option<Address> {
        let site = self.unit().sites[at].span.start;
        match self.shared.watch.exchange.turn_at(site) {
            Turn::Pass => Some(at + 1),
            turn => self.settle_word(&ops[at + 1], at, (turn, site)),
        }
    }

    /// Does `op`, which follows the probe at this address, if its outcome is a word on both sides.
    #[inline(never)]
    fn settle_word(&mut self, op: &Op, at: Address, turn: (Turn, SiteId)) -> Option<Address> {
        match *op {
            Op::Binary(operator, slots) => {
                let (left, right) =
                    (self.variables.peek(slots.left)?, self.variables.peek(slots.right)?);
                let result = self.context.quick_result(operator, left, right)?;
                self.shared.watch.exchange.settle(turn, &result, None)?;
                // The slot is a temporary, which takes no memory to set.
                self.variables.set(slots.to, result.into()).ok().map(|()| at + 2)
            }
            Op::Next(Variable::Named(slot), top) => {
                let ticks = self.quiet_tick()?;
                let Some(LoopState::Controlled(control, _)) =
                    self.routine.innermost(&mut self.loops)
                else {
                    return None;
                };
                let variable = self.variables.simple_mut(slot)?;
                let mut next = variable.plain_word()?.into();
                let goes_on = control.count(&self.context, &mut next)?;
                self.shared.watch.exchange.settle(turn, next.as_computed()?, Some(goes_on))?;
                (*variable, self.ticks) = (next, ticks);
                Some(if goes_on { top } else { at + 2 })
            }
            _ => None,
        }
    }

    /// Runs the op that follows the probe, unless it must wait for its partner. Says whether the
    /// loop that runs ops may go on. For `is_operand`, see `Op::Probe`.
    #[inline(never)]
    pub(super) fn probe(
        &mut self,
        unit: &Unit,
        is_operand: bool,
        hooks: &mut Hooks<'_>,
    ) -> Result<bool, Error> {
        let (op, site) = (&unit.ops[self.place.next], unit.sites[self.place.next].span.start);
        let exchange = &mut self.shared.watch.exchange;
        let outcome = match exchange.turn_at(site) {
            _ if matches!(op, Op::Call(call) if matches!(call.callee, Callee::Label(_))) => {
                return Ok(true);
            }
            Turn::Pass => return Ok(true),
            Turn::Give if exchange.can_give() => {
                let outcome = self.perform(op, is_operand, hooks)?;
                let ending = outcome.ending();
                self.shared.watch.exchange.give(site, outcome);
                ending
            }
            Turn::Take if let Some(given) = exchange.take(site) => {
                self.take_turn(op, is_operand, given, hooks)
            }
            Turn::Imitate { dialect, extra_digits } => {
                let outcome = self.imitate(op, (dialect, extra_digits), hooks)?;
                self.adopt(op, outcome)
            }
            _ => {
                exchange.is_waiting = true;
                self.place.next -= 1;
                return Ok(false);
            }
        };
        outcome.map(|()| self.callee.is_none() && self.due.is_empty())
    }

    fn take_turn(
        &mut self,
        op: &Op,
        is_operand: bool,
        given: Outcome,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let (at, exchange) = (self.place.next, &self.shared.watch.exchange);
        let pages = [exchange.partner_page, self.context.code_page()];
        let operands = exchange.mismatches.is_some().then(|| self.operands_of(op)).transpose()?;
        let own = self.perform(op, is_operand, hooks)?;
        if given.matches(&own, |a, b| CodePage::values_agree((a, pages[0]), (b, pages[1]))) {
            return own.ending();
        }
        // A loop has jumped.
        self.place.next = at + 1;
        if let Some(operands) = operands {
            self.note_mismatch(op, &operands, [&given, &own])?;
        }
        self.adopt(op, given)
    }

    /// Runs `op`, which must be the next. Only an error that is no result of it stays outside.
    fn perform(
        &mut self,
        op: &Op,
        is_operand: bool,
        hooks: &mut Hooks<'_>,
    ) -> Result<Outcome, Error> {
        self.place.next += 1;
        match self.outcome_of(op, is_operand, hooks) {
            Err(error) if !hooks.is_fatal && error.code() != ErrorCode::HALTED => {
                Ok(Outcome::Error(error))
            }
            outcome => outcome,
        }
    }

    fn outcome_of(
        &mut self,
        op: &Op,
        is_operand: bool,
        hooks: &mut Hooks<'_>,
    ) -> Result<Outcome, Error> {
        let after = self.place.next;
        let slot = match *op {
            Op::Binary(operator, slots) => {
                hooks.applying(&self.context).operate_by_rule(
                    &mut self.variables,
                    operator,
                    slots,
                )?;
                slots.to
            }
            Op::Prefix(prefix, slots) => {
                hooks.applying(&self.context).operate_prefix(&mut self.variables, prefix, slots)?;
                slots.0
            }
            Op::Call(ref call) => match self.call(call, hooks)? {
                true if self.callee.is_some() => return Ok(Outcome::Elsewhere),
                _ => call.to,
            },
            Op::Next(ref variable, top) => {
                self.step(variable, top, hooks)?;
                return Ok(Outcome::Step(self.value_of(variable)?, self.place.next != after));
            }
            Op::Loop(ref enter @ LoopOp::Enter(ref variable, _)) => {
                self.manage_loop(enter, hooks)?;
                return Ok(Outcome::Step(self.value_of(variable)?, self.place.next == after));
            }
            Op::Parse(ref parse) => {
                return self.parse(parse, hooks).and_then(|()| self.pieces(parse));
            }
            _ => return Ok(Outcome::Elsewhere),
        };
        let value = self.variables.get(slot);
        if is_operand {
            return Ok(Outcome::Value(value.split_interim().0.clone()));
        }
        // If this fails, so would the op that uses the value.
        let finished = hooks.applying(&self.context).finished(value, Finish::AsText)?;
        Ok(Outcome::Value(finished.into_owned()))
    }

    fn pieces(&mut self, parse: &Parse) -> Result<Outcome, Error> {
        let mut pieces = Vec::new();
        for target in parse.targets() {
            push(
                &mut pieces,
                self.variables.find(target)?.filter(|piece| piece.weight() <= LONG).cloned(),
            )?;
        }
        Ok(Outcome::Pieces(pieces))
    }

    fn imitate(
        &mut self,
        op: &Op,
        (dialect, extra_digits): (Dialect, u32),
        hooks: &mut Hooks<'_>,
    ) -> Result<Outcome, Error> {
        // A call that changed the settings would otherwise save the other side's.
        self.own_settings()?;
        let (at, own, own_extra) = (self.place.next, self.context, self.shared.watch.extra_digits);
        self.context = self.nominal_context().with_dialect(dialect).widened(extra_digits)?;
        self.shared.watch.extra_digits = extra_digits;
        let outcome = self.perform(op, false, hooks);
        (self.place.next, self.context, self.shared.watch.extra_digits) = (at + 1, own, own_extra);
        outcome
    }

    /// Makes it as if `op`, which must be the one that is running, had given `outcome`.
    fn adopt(&mut self, op: &Op, outcome: Outcome) -> Result<(), Error> {
        // A call that has failed may have left its arguments.
        self.stack.truncate(self.routine.arguments.1);
        match (outcome, op) {
            (Outcome::Value(value), _) if let Some(to) = op.result() => {
                self.variables.set(to, self.own_copy(&value)?)
            }
            (
                Outcome::Step(value, goes_on),
                Op::Next(variable, to) | Op::Loop(LoopOp::Enter(variable, to)),
            ) => {
                if goes_on == matches!(op, Op::Next(..)) {
                    self.place.next = *to;
                }
                self.variables.assign(variable, Some(self.own_copy(&value)?))
            }
            (Outcome::Pieces(pieces), Op::Parse(parse)) => {
                let mut given = parse
                    .targets()
                    .zip(&pieces)
                    .filter_map(|(to, piece)| Some((to, piece.as_ref()?)));
                given.try_for_each(|(target, piece)| {
                    self.variables.assign(target, Some(self.own_copy(piece)?))
                })
            }
            (outcome, _) => outcome.ending(),
        }
    }

    /// The partner's value, with nothing that its dialect knows beside the text. Across code pages,
    /// what is not ASCII is taken for binary data, and keeps its bytes.
    fn own_copy(&self, value: &Value) -> Result<Value, Error> {
        if let Some(number) = value.as_computed() {
            let reread = number.reread()?.unwrap_or_else(|| number.clone());
            return Ok(self.context.as_string(reread.into()));
        }
        let page = self.shared.watch.exchange.partner_page;
        let copy = value.try_with_bytes(|text| {
            if page == self.context.code_page() || text.is_ascii() {
                return Value::try_from_bytes(text);
            }
            let bytes = page.and_then(|page| page.encode(text).ok());
            self.context.value_of(bytes.as_deref().unwrap_or(text))
        })??;
        Ok(self.context.as_string(copy))
    }
}
