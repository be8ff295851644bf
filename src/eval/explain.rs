//! The wording of the steps that the evaluator reports. Nothing here decides a result.

use crate::memory::{self, MemoryError, Meter};
use crate::number::Number;
use crate::operator::{Operator, Prefix};
use crate::settings::{CodePage, Context};
use crate::syntax::{Action, Instruction, Term};
use crate::text::wording::{count, excerpt, excerpt_of};
use crate::trace::Step;
use crate::value::Value;

/// The most characters of a group that are shown at each end.
const GROUP_ENDS: usize = 120;

/// The expression with every inner operation in parentheses.
pub(super) fn grouping(code: &[Instruction]) -> Result<Step, MemoryError> {
    let (mut stack, mut meter) = (Vec::<String>::new(), Meter::default());
    for (index, Instruction { action, .. }) in code.iter().enumerate() {
        let kept = stack.len() - action.operands();
        let operands = &mut stack[kept..];
        let grouped =
            |text: String| if index + 1 == code.len() { text } else { format!("({text})") };
        let text = shortened(match action {
            Action::Number(size) => Value::from_word(*size).excerpt(),
            Action::Term(Term::Constant(value)) => value.excerpt(),
            Action::Term(Term::Variable(symbol)) => excerpt(symbol.as_bytes()),
            Action::Prefix(prefix) => grouped(format!("{prefix}{}", operands[0])),
            Action::Binary { operator, .. } => {
                grouped(infix(*operator, &operands[0], &operands[1]))
            }
            Action::Term(Term::Call(site)) => {
                let mut operands = operands.iter_mut().map(std::mem::take);
                call_text(
                    &site.name,
                    site.given.iter().map(|&given| given.then(|| operands.next()).flatten()),
                )
            }
        });
        stack.truncate(kept);
        meter.hold(text.len())?;
        memory::push(&mut stack, text)?;
    }
    Ok(Step::new("grouping", format!("grouping: {}", stack.concat())))
}

fn shortened(text: String) -> String {
    if text.len() <= 3 * GROUP_ENDS {
        return text;
    }
    format!(
        "{} … {}",
        &text[..text.floor_char_boundary(GROUP_ENDS)],
        &text[text.ceil_char_boundary(text.len() - GROUP_ENDS)..]
    )
}

fn infix(operator: Operator, left: &str, right: &str) -> String {
    if operator == Operator::ConcatenateWithBlank {
        format!("{left} {right}")
    } else {
        format!("{left} {operator} {right}")
    }
}

fn call_text(name: &[u8], arguments: impl Iterator<Item = Option<String>>) -> String {
    let mut text = excerpt(name) + "(";
    for (index, argument) in arguments.enumerate() {
        text += if index == 0 { "" } else { ", " };
        text += &argument.unwrap_or_default();
        // Drops only what `shortened` would, so that a million arguments take no memory.
        if text.len() > 6 * GROUP_ENDS {
            let end = text.ceil_char_boundary(text.len() - 2 * GROUP_ENDS);
            text.drain(text.floor_char_boundary(2 * GROUP_ENDS)..end);
        }
    }
    shortened(text + ")")
}

pub(crate) fn binary(operator: Operator, left: &Value, right: &Value) -> Step {
    let remark =
        if operator == Operator::ConcatenateWithBlank { " (joined with a blank)" } else { "" };
    Step::new("operation", infix(operator, &left.excerpt(), &right.excerpt()) + remark)
}

pub(super) fn prefix(prefix: Prefix, operand: &Value) -> Step {
    let operand = operand.excerpt();
    let remark = if prefix == Prefix::Not {
        String::new()
    } else {
        format!(", which is 0 {prefix} {operand}")
    };
    Step::new("operation", format!("{prefix}({operand}){remark}"))
}

pub(crate) fn call(name: &[u8], arguments: &[Option<&Value>]) -> Step {
    Step::new(
        "call",
        call_text(name, arguments.iter().map(|argument| argument.map(Value::excerpt))),
    )
}

pub(super) fn argument_rounded(context: &Context, number: &Number) -> Step {
    let rounded = context
        .add(number, &Number::ZERO)
        .map_or_else(|error| error.to_string(), |rounded| rounded.excerpt());
    Step::new(
        "operand",
        format!(
            "the argument {} is rounded to DIGITS {}: {rounded}",
            number.excerpt(),
            context.digits()
        ),
    )
}

pub(super) fn variable(name: &[u8], value: Option<&Value>) -> Step {
    let state = value.map_or_else(|| "unset, and stands for its name".to_owned(), Value::excerpt);
    Step::new("variable", format!("{} is {state}", excerpt(name)))
}

pub(super) fn compared_as_text() -> Step {
    Step::new("compare", "not both are numbers, so they are compared as text, without outer blanks")
}

pub(super) fn ordered_by(page: CodePage, left: &[u8], right: &[u8]) -> Step {
    let [left, right] = [left, right].map(|bytes| {
        let digit = |index: usize| {
            let nibble = bytes[index / 2] >> (4 - index % 2 * 4) & 0xF;
            b"0123456789ABCDEF"[usize::from(nibble)]
        };
        excerpt_of(2 * bytes.len(), digit)
    });
    Step::new("compare", format!("text is ordered by code page {page}: '{left}'x and '{right}'x"))
}

pub(super) fn result(value: &Value) -> Step {
    Step::new("result", format!("= {}", value.excerpt()))
}

pub(super) fn sign_only() -> Step {
    Step::new("sign", "only the sign is set: nothing is rounded until the text is needed")
}

pub(super) fn negative_zero() -> Step {
    Step::new("compare", "a negated 0 counts as less than 0")
}

pub(super) fn finished(before: &Number, after: &Number, digits: i64, context: &Context) -> Step {
    let reason = if digits < context.precision() {
        ", the length of a base that lost zeros after it was rounded"
    } else {
        ""
    };
    let (before, after) = (before.excerpt(), after.excerpt());
    Step::new(
        "round",
        format!("as text, {before} is {after}: it has at most {}{reason}", count(digits, "digit")),
    )
}
