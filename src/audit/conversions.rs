//! The conversions that go wrong whatever the data: too many bytes for DIGITS, and a literal whose
//! bytes depend on the code page.

use super::Subject;
use super::report::FindingKind;
use super::trial::Trial;
use crate::error::ErrorCode;
use crate::program::{Argument, CallSite, Outline};
use crate::settings::{CodePage, Context};
use crate::text::wording::{count, quoted};
use crate::value::Value;

/// The functions that look at the bytes of their arguments, and those that make bytes.
const FROM_BYTES: &[&str] = &["BITAND", "BITOR", "BITXOR", "C2D", "C2X", "XRANGE"];
const TO_BYTES: &[&str] = &["D2C", "X2C"];

impl Subject<'_> {
    pub(super) fn check_digits(&mut self) {
        let mut sides = std::iter::once(self.first).chain(self.others.iter().copied());
        let side = sides.find(|side| !side.dialect().habits().conversions_pass_digits);
        let Some(side) = side.filter(|_| !self.outline.may_set_digits) else { return };
        let context = self.context(self.first).with_dialect(side.dialect());
        for call in self.outline.calls.iter().filter(|call| is_any(call, &["C2D", "X2D"])) {
            let (name, digits) = (&call.name, context.digits());
            let (bits_each, unit) =
                if *name == "C2D" { (8, "byte") } else { (4, "hexadecimal digit") };
            let fault = match literals(call) {
                Some(arguments) => {
                    let error = Trial::of_call(name, arguments).run(context).result.err();
                    let error = error.filter(|error| error.code() == ErrorCode::RESULT_NOT_WHOLE);
                    error.map(|_| format!("{name} of this literal has more than {digits} digits"))
                }
                None => self.converted_length(call).and_then(|(length, is_signed)| {
                    let bits = (length * bits_each).saturating_sub(is_signed.into());
                    let can_pass = bits as f64 * std::f64::consts::LOG10_2 > digits.into();
                    can_pass.then(|| {
                        format!(
                            "{name} of {} can have more than {digits} digits",
                            count(length as i64, unit)
                        )
                    })
                }),
            };
            if let Some(fault) = fault {
                let message =
                    format!("{fault}, which is an error, since NUMERIC DIGITS is never set");
                self.add(side, FindingKind::Digits, call.span.clone(), message);
            }
        }
    }

    /// How many bytes or digits C2D or X2D converts, and whether the first bit is a sign.
    fn converted_length(&self, call: &CallSite) -> Option<(u64, bool)> {
        let own = self.length_of(call.arguments.first()?);
        match call.arguments.get(1) {
            None | Some(Argument::Omitted) => Some((own?, false)),
            Some(given) => {
                let given = whole(given)?;
                Some(own.filter(|&own| own < given).map_or((given, true), |own| (own, false)))
            }
        }
    }

    /// The length of an argument, if a literal in the call that makes it says so.
    fn length_of(&self, argument: &Argument) -> Option<u64> {
        let maker = |argument: &Argument| match *argument {
            Argument::Result(index) => Some(&self.outline.calls[index]),
            _ => None,
        };
        let (call, factor) = match maker(argument)? {
            call if call.name == "C2X" => (maker(call.arguments.first()?)?, 2),
            call => (call, 1),
        };
        let position = match () {
            () if call.name == "STORAGE" => 1,
            // Its bytes may well be zeros.
            () if literals(call).is_some() => return None,
            () if call.name == "SUBSTR" => 2,
            () if is_any(call, &["LEFT", "RIGHT"]) => 1,
            () => return None,
        };
        Some(factor * whole(call.arguments.get(position)?)?)
    }

    pub(super) fn check_code_pages(&mut self) {
        let (ours, calls) = (self.context(self.first), &self.outline.calls);
        // Bytes that are made only to be looked at as bytes never become text.
        let users = calls.iter().filter(|call| is_any(call, FROM_BYTES));
        let stays_binary: foldhash::HashSet<_> = users.flat_map(|call| &call.arguments).collect();
        for &side in self.others {
            let theirs = ours.with_code_page(self.context(side).code_page());
            // A hexadecimal literal has another text there, and a string has other bytes.
            let outline = match (theirs != ours).then(|| Outline::of(theirs, self.source.text())) {
                None => continue,
                Some(Ok(outline)) => outline,
                // The page lacks a character of a string.
                Some(Err(error)) => {
                    let span = error.span().unwrap_or_default();
                    self.add(side, FindingKind::CodePage, span, error.message().to_owned());
                    continue;
                }
            };
            for (index, pair) in calls.iter().zip(&outline.calls).enumerate() {
                let makes_text =
                    is_any(pair.0, TO_BYTES) && !stays_binary.contains(&Argument::Result(index));
                if (makes_text || is_any(pair.0, FROM_BYTES))
                    && let Some(message) =
                        difference([(pair.0, ours), (pair.1, theirs)], makes_text)
                {
                    self.add(side, FindingKind::CodePage, pair.0.span.clone(), message);
                }
            }
        }
    }
}

/// How the results of one call differ under two code pages, if it has only literals.
fn difference(calls: [(&CallSite, Context); 2], makes_text: bool) -> Option<String> {
    let [Some(ours), Some(theirs)] = calls.map(|(call, context)| {
        let value = Trial::of_call(&call.name, literals(call)?).run(context).result.ok()??;
        Some((value, context.code_page()))
    }) else {
        return None;
    };
    let is_legible = |value: &Value| {
        value.with_bytes(|text| text.iter().all(|byte| matches!(byte, b' '..=b'~')))
    };
    let differs = match makes_text {
        true => ours.0 != theirs.0 && (is_legible(&ours.0) || is_legible(&theirs.0)),
        false => !CodePage::values_agree((&ours.0, ours.1), (&theirs.0, theirs.1)),
    };
    let [ours, theirs] = [ours, theirs].map(|(value, page)| {
        format!(
            "{} in {}",
            value.with_bytes(quoted),
            page.map_or("ASCII".to_owned(), |page| format!("code page {page}"))
        )
    });
    differs.then(|| format!("this {} gives {ours}, but {theirs}", calls[0].0.name))
}

fn is_any(call: &CallSite, built_ins: &[&str]) -> bool {
    call.is_built_in && built_ins.iter().any(|name| call.name == *name)
}

/// The arguments, if none is unknown.
fn literals(call: &CallSite) -> Option<Vec<Option<Value>>> {
    let literal = |argument: &Argument| match argument {
        Argument::Omitted => Some(None),
        Argument::Literal(value) => Some(Some(value.clone())),
        _ => None,
    };
    call.arguments.iter().map(literal).collect()
}

fn whole(argument: &Argument) -> Option<u64> {
    let Argument::Literal(value) = argument else { return None };
    u32::try_from(value.try_as_number().ok()??).ok().map(u64::from)
}
