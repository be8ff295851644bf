//! The functions that another side lacks, and the literal options and settings that it refuses.

use std::ops::Range;

use foldhash::HashMap;

use super::report::FindingKind;
use super::trial::Trial;
use super::{Subject, interpreter};
use crate::compare::Side;
use crate::program::{Argument, CallSite};
use crate::settings::Construct;
use crate::value::Value;

/// The functions whose literals are tried. Of the others, only the number of arguments is.
const WITH_OPTIONS: &[&str] =
    &["ARG", "CONDITION", "DATATYPE", "DATE", "ERRORTEXT", "STRIP", "TIME", "TRACE", "VERIFY"];
/// That any function has, apart from MAX and MIN.
const MOST_ARGUMENTS: usize = 6;
/// Past so many trials, those that are remembered are forgotten.
const MOST_REMEMBERED: usize = 100_000;

pub(super) type Refusals = HashMap<Trial, Vec<(Side, String)>>;

impl Subject<'_> {
    pub(super) fn check_calls(&mut self, known: &mut Refusals) {
        if known.len() > MOST_REMEMBERED {
            known.clear();
        }
        for call in self.outline.calls.iter().filter(|call| call.is_built_in) {
            let construct = call.name.with_bytes(Construct::function);
            for &side in self.others {
                if let Some(message) =
                    construct.and_then(|construct| self.refusal_of(construct, side))
                {
                    self.add(side, FindingKind::Function, call.span.clone(), message);
                }
            }
            if call.arguments.len() <= MOST_ARGUMENTS {
                let trial = Trial::of_call(&call.name, self.arguments_to_try(call));
                self.try_on_others(trial, (FindingKind::Function, &call.span), known);
            }
        }
        for clause in &self.outline.settings {
            let trial = Trial::of_clause(&self.source.text()[clause.clone()]);
            self.try_on_others(trial, (FindingKind::Instruction, clause), known);
        }
    }

    fn try_on_others(
        &mut self,
        trial: Trial,
        (kind, span): (FindingKind, &Range<usize>),
        known: &mut Refusals,
    ) {
        let refusals = known.entry(trial).or_insert_with_key(|trial| {
            let ours = self.context(self.first);
            let refusal = |&side: &Side| {
                let tried = trial.run(ours.with_dialect(side.dialect()));
                Some((side, tried.refusal(interpreter(side))?))
            };
            let is_accepted = trial.run(ours).is_accepted();
            self.others.iter().filter(|_| is_accepted).filter_map(refusal).collect()
        });
        for (side, message) in refusals {
            self.add(*side, kind, span.clone(), message.clone());
        }
    }

    /// What is not known is given a value that every dialect takes in its place. As an option that
    /// value is wrong on the first side too, so it leads to no finding.
    fn arguments_to_try(&self, call: &CallSite) -> Vec<Option<Value>> {
        let has_options = WITH_OPTIONS.iter().any(|name| call.name == *name);
        let value = |(index, argument): (usize, &Argument)| match argument {
            Argument::Omitted => None,
            Argument::Literal(value) if has_options => Some(value.clone()),
            _ if index == 1 && (call.name == "DATE" || call.name == "TIME") => {
                Some(self.moment(call))
            }
            _ => Some(1.into()),
        };
        call.arguments.iter().enumerate().map(value).collect()
    }

    /// A date or a time in the format that `call` converts from.
    fn moment(&self, call: &CallSite) -> Value {
        let literal = |index: usize| match call.arguments.get(index) {
            Some(Argument::Literal(value)) => Some(value.clone()),
            _ => None,
        };
        let mut arguments = match call.name == "DATE" {
            true => vec![literal(2), Some("20241128".into()), Some("S".into())],
            false => vec![literal(2), Some("13:14:15".into())],
        };
        arguments.extend(literal(4).map(Some));
        let made = Trial::of_call(&call.name, arguments).run(self.context(self.first));
        // No date can be converted to the format J, which this is in.
        made.result.ok().flatten().unwrap_or_else(|| "24333".into())
    }
}
