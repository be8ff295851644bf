//! The last pass over compiled code, when all labels and jumps are known.

use crate::program::code::{Callee, Intrinsic, Labels, Op, Unit};
use crate::program::names::Variable;
use crate::settings::{Construct, Context, Stance};

pub(super) fn link(unit: &mut Unit, context: &Context, labels: &Labels) {
    find_callees(unit, context, labels);
    for index in 1..unit.ops.len() {
        if let [.., op, next] = &mut unit.ops[..=index] {
            fuse(op, next);
        }
    }
}

/// Lets the fast path of an operator do the work of the op that takes its result. That op stays,
/// for the fallback.
fn fuse(op: &mut Op, next: &Op) {
    let Op::Binary { operator, operands, .. } = *op else { return };
    match *next {
        Op::Assign(Variable::Named(quick_to), from, _) if from == operands.to => {
            *op = Op::Binary { operator, operands, stride: 2, quick_to };
        }
        Op::Branch { value, when, target, .. } if value.0 == operands.to => {
            *op = Op::Test { operator, operands, when, target };
        }
        _ => {}
    }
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
        call.callee = callee;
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
        (None, Some(function)) => (Callee::Library(function), function.construct()),
        (None, None) => (Callee::Unknown, None),
    }
}
