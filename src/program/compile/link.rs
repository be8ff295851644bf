//! The last pass over compiled code, when all labels and jumps are known.

use crate::error::Error;
use crate::eval::Operands;
use crate::memory;
use crate::operator::{Operator, Prefix};
use crate::program::code::{Callee, FastPath, Labels, LoopOp, Op, Unit};
use crate::program::intrinsic::Intrinsic;
use crate::program::names::{Names, Part, Variable};
use crate::settings::{Construct, Context, Stance};

pub(super) fn link(
    unit: &mut Unit,
    context: &Context,
    labels: &Labels,
    names: &Names,
) -> Result<(), Error> {
    find_callees(unit, context, labels);
    let paths = (0..unit.ops.len()).map(|index| fast_path(&unit.ops[index..], names));
    let paths = paths.map(|path| path.unwrap_or(FastPath::None));
    unit.fast_paths = memory::collected(unit.ops.len(), paths)?;
    Ok(())
}

/// The fast path of the first of `ops`.
fn fast_path(ops: &[Op], names: &Names) -> Option<FastPath> {
    let simple = |variable: &Variable| match variable {
        Variable::Named(slot) if !names.is_stem(variable) => Some(*slot),
        _ => None,
    };
    let index =
        |parts: &[Part]| if let [Part::Variable(slot)] = *parts { Some(slot) } else { None };
    let address = |address: usize| u32::try_from(address).ok();
    Some(match *ops {
        [Op::Binary(operator, first), ..] if operator.is_join() => {
            let goes_on = |op: &&Op| matches!(op, Op::Binary(operator, at) if operator.is_join() && at.left == first.to && at.to == first.to);
            FastPath::Joins(1 + ops[1..].iter().take(8).take_while(goes_on).count() as u8)
        }
        [Op::Call(ref call), ..] => match (call.callee, &*call.arguments, call.construct) {
            (Callee::OnStrings(function), &[Some(text)], None) if function.name() == "LENGTH" => {
                FastPath::Length((call.to, text))
            }
            _ => return None,
        },
        [Op::Binary(operator, at), Op::Branch { value, when, target, .. }, ..]
            if operator.is_ordinary_comparison() && value.0 == at.to =>
        {
            let orders = if when { operator.orders() } else { !operator.orders() };
            FastPath::Compare((at.left, at.right), orders, address(target)?)
        }
        [Op::Binary(operator, at), Op::Assign(ref variable, from, _), ..]
            if from == at.to
                && let Some(to) = simple(variable) =>
        {
            binary(operator, Operands { to, ..at }, 2)?
        }
        [Op::Binary(operator, at), ..] => binary(operator, at, 1)?,
        [Op::Prefix(Prefix::Not, slots), ..] => FastPath::Not(slots),
        [Op::Copy(slots), ..] => FastPath::Copy(slots),
        [Op::LoadCompound(to, stem, ref parts), ..] => FastPath::Load(to, stem, index(parts)?),
        [Op::Assign(Variable::Compound(stem, ref parts), from, _), ..] => {
            FastPath::Store(from, stem, index(parts)?)
        }
        [Op::Assign(ref variable, from, _), ..] => FastPath::Copy((simple(variable)?, from)),
        [Op::CheckSet(slot), ..] => FastPath::IsSet(slot),
        [Op::CheckLeft(operator, slot), ..] if operator.is_arithmetic() => FastPath::IsNumber(slot),
        [Op::Branch { value, when, target, .. }, ..] => {
            FastPath::Branch(value.0, when, address(target)?)
        }
        [Op::Jump(target), ..] => FastPath::Jump(address(target)?),
        [Op::Next(ref variable, top), ..] => FastPath::Next(simple(variable)?, address(top)?),
        [Op::Loop(LoopOp::CountDown(top)), ..] => FastPath::CountDown(address(top)?),
        [Op::Pause(watched, _), ..] => FastPath::Pause(watched.slot),
        [Op::PauseAtArguments { calls_label: false, .. }, ..] => FastPath::Nothing,
        [Op::PauseAtArguments { ref arguments, .. }, ..] if let [only] = **arguments => {
            FastPath::Pause(only.slot)
        }
        [Op::PauseIfIdle, ..] => FastPath::PauseIfIdle,
        [Op::Probe { .. }, Op::Call(ref call), ..] if matches!(call.callee, Callee::Label(_)) => {
            FastPath::Nothing
        }
        [Op::Probe { .. }, ..] => FastPath::Probe,
        _ => return None,
    })
}

fn binary(operator: Operator, at: Operands, stride: u8) -> Option<FastPath> {
    Some(match operator {
        Operator::Add => FastPath::Add(at, stride),
        Operator::Subtract => FastPath::Subtract(at, stride),
        Operator::Multiply => FastPath::Multiply(at, stride),
        Operator::Divide => FastPath::Divide(at, stride),
        Operator::IntegerDivide => FastPath::IntegerDivide(at, stride),
        Operator::Remainder => FastPath::Remainder(at, stride),
        _ if operator.is_arithmetic() => return None,
        _ => FastPath::Truth(operator, at, stride),
    })
}

/// Whether a clause names SIGL, or may name any variable as it runs.
pub(super) fn may_read_sigl(unit: &Unit, names: &Names) -> bool {
    names.has_sigl
        || unit.ops.iter().any(|op| match op {
            Op::Call(call) => {
                matches!(call.callee, Callee::Intrinsic(Intrinsic::Symbol | Intrinsic::Value))
            }
            Op::Procedure(list) | Op::Drop(list) => list.iter().any(|listed| listed.is_indirect),
            _ => matches!(op, Op::Interpret(_)),
        })
}

fn find_callees(unit: &mut Unit, context: &Context, labels: &Labels) {
    let mut precedes_label = false;
    for op in unit.ops.iter_mut().rev() {
        if let Op::PauseAtArguments { calls_label, .. } = op {
            *calls_label = precedes_label;
        }
        let Op::Call(call) = op else { continue };
        let (callee, construct) =
            call.name.with_bytes(|name| match labels.get(name).filter(|_| !call.is_quoted) {
                Some(label) => (
                    Callee::Label(label.address),
                    label.is_nested.then_some(Construct::JUMP_INTO_BLOCK),
                ),
                None => built_in(context, name),
            });
        let is_whole = call.arguments.iter().all(Option::is_some);
        call.callee = match callee {
            Callee::Library(function)
                if is_whole && function.is_string_function_of(call.arguments.len()) =>
            {
                Callee::OnStrings(function)
            }
            _ => callee,
        };
        call.construct = construct.filter(|known| known.stance(context.dialect()) != Stance::Runs);
        precedes_label = matches!(callee, Callee::Label(_));
    }
}

fn built_in(context: &Context, name: &[u8]) -> (Callee, Option<Construct>) {
    let construct = Construct::function(name);
    let intrinsic = Intrinsic::NAMED.iter().find(|row| row.1.as_bytes() == name);
    match (intrinsic, context.function(name)) {
        _ if construct.is_some_and(|construct| context.lacks(construct)) => {
            (Callee::Unknown, construct)
        }
        (Some(row), _) => (Callee::Intrinsic(row.0), construct),
        (None, Some(function)) if name == b"DIGITS" => (Callee::Digits(function), None),
        (None, Some(function)) => (Callee::Library(function), function.construct()),
        (None, None) => (Callee::Unknown, None),
    }
}
