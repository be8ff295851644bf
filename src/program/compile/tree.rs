//! An expression's postfix code, with the operator or call that takes each item's value.

use std::ops::Range;

use super::open_block::Placed;
use crate::error::Error;
use crate::eval::Finish;
use crate::operator::{Operator, Prefix};
use crate::program::errors::push;
use crate::syntax::Postfix;

pub(super) struct Node<'a> {
    pub(super) item: Postfix<'a>,
    /// In the program's source.
    pub(super) span: Range<usize>,
    /// The index of the node that takes this one's value; `None` for the last.
    pub(super) taker: Option<usize>,
    /// The index of its first operand, if it has any. Its last is the node before it.
    pub(super) first_operand: Option<usize>,
    /// The index of its taker's next operand.
    next_operand: Option<usize>,
    /// Whether it is a call, or any of its operands has one.
    pub(super) has_call: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Ending {
    pub(super) finish: Finish,
    /// Whether the expression is just a variable.
    pub(super) is_copy: bool,
    pub(super) is_negated: bool,
}

pub(super) struct Tree<'a>(pub(super) Vec<Node<'a>>);

impl<'a> Tree<'a> {
    pub(super) fn of(Placed(expression, start): &'a Placed) -> Result<Self, Error> {
        let (mut nodes, mut waiting) = (Vec::<Node<'_>>::new(), Vec::<usize>::new());
        for (index, (item, span)) in expression.postfix().enumerate() {
            let count = match item {
                Postfix::Constant(_) | Postfix::Variable(_) => 0,
                Postfix::Prefix(_) => 1,
                Postfix::Binary(_) => 2,
                Postfix::Call { given, .. } => given.iter().filter(|&&given| given).count(),
            };
            let first_operand = waiting.get(waiting.len() - count).copied();
            let mut has_call = matches!(item, Postfix::Call { .. });
            let mut next = None;
            for operand in waiting.drain(waiting.len() - count..).rev() {
                (nodes[operand].taker, nodes[operand].next_operand) =
                    (Some(index), next.replace(operand));
                has_call |= nodes[operand].has_call;
            }
            let span = start + span.start..start + span.end;
            push(
                &mut nodes,
                Node { item, span, taker: None, first_operand, next_operand: None, has_call },
            )?;
            push(&mut waiting, index)?;
        }
        Ok(Self(nodes))
    }

    /// The item that takes the value of the one at `index`.
    pub(super) fn taker(&self, index: usize) -> Option<&Postfix<'a>> {
        Some(&self.0[self.0[index].taker?].item)
    }

    /// Whether the value at `index` is used as a number, by an operator.
    pub(super) fn is_operand(&self, index: usize) -> bool {
        match self.taker(index) {
            Some(Postfix::Binary(operator)) => {
                operator.is_arithmetic() || operator.is_ordinary_comparison()
            }
            taker => matches!(taker, Some(Postfix::Prefix(Prefix::Plus | Prefix::Minus))),
        }
    }

    /// What the last step says of the expression's value.
    pub(super) fn ending(&self) -> Ending {
        let last = &self.0[self.0.len() - 1].item;
        let finish = match last {
            Postfix::Binary(operator) => Finish::after(*operator),
            Postfix::Prefix(Prefix::Plus | Prefix::Minus) => Finish::AsNumber,
            _ => Finish::AsText,
        };
        let is_copy = matches!(last, Postfix::Variable(_));
        Ending { finish, is_copy, is_negated: *last == Postfix::Prefix(Prefix::Minus) }
    }

    /// The items whose values the one at `index` takes, in order.
    pub(super) fn operands(&self, index: usize) -> Result<Vec<&Postfix<'a>>, Error> {
        let (mut operands, mut next) = (Vec::new(), self.0[index].first_operand);
        while let Some(operand) = next {
            push(&mut operands, &self.0[operand].item)?;
            next = self.0[operand].next_operand;
        }
        Ok(operands)
    }

    /// The other operand of the binary operator that takes the node at `index`.
    pub(super) fn partner(&self, index: usize) -> Option<(usize, &Node<'a>)> {
        let taker = self.0[index]
            .taker
            .filter(|&taker| matches!(self.0[taker].item, Postfix::Binary(_)))?;
        let partner = if index + 1 == taker { self.0[taker].first_operand? } else { taker - 1 };
        Some((partner, &self.0[partner]))
    }

    /// The operator that takes the node at `index` on its left, with its span, if it may refuse
    /// that value and is logical, or has more than a term to work out on its right.
    pub(super) fn early_check(&self, index: usize) -> Option<(Operator, Range<usize>)> {
        let (right, partner) = self.partner(index)?;
        let taker = &self.0[self.0[index].taker?];
        let Postfix::Binary(operator) = taker.item else { return None };
        let (is_number, is_logical) = match &self.0[index].item {
            Postfix::Binary(inner) => {
                (inner.is_arithmetic(), inner.is_comparison() || inner.is_logical())
            }
            Postfix::Constant(value) => (value.as_computed().is_some(), false),
            item => (false, *item == Postfix::Prefix(Prefix::Not)),
        };
        let has_work = right > index + 1 || partner.has_call;
        let is_due = operator.is_logical() && !is_logical
            || operator.is_arithmetic() && !is_number && has_work;
        (right > index && is_due).then(|| (operator, taker.span.clone()))
    }

    /// The index and the operator of the node that takes the first term, if all that the
    /// expression does to that term is to join others to it.
    pub(super) fn first_join(&self) -> Option<(usize, Operator)> {
        let join = |index: usize| match self.0[index].item {
            Postfix::Binary(operator) if operator.is_join() => Some((index, operator)),
            _ => None,
        };
        let mut takers = std::iter::successors(self.0[0].taker, |&index| self.0[index].taker);
        let first = join(takers.next()?)?;
        takers.all(|index| join(index).is_some()).then_some(first)
    }
}
