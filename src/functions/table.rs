//! The built-in functions by name.

use std::cmp::Ordering;

use super::arguments::Arguments;
use super::math_call::MathFunction;
use super::strings::{Outcome, StringCall, bits, edit, layout, parts, search, translate, words};
use super::{Datatype, Format};
use crate::settings::Context;
use crate::trace::{AnyObserver, Observer};
use crate::value::Value;

type NumericBody = fn(&Context, &Arguments<'_>, &mut AnyObserver<'_>) -> Outcome;
type StringBody = fn(&StringCall<'_>) -> Outcome;
#[cfg(feature = "program")]
type CalendarBody = fn(&mut super::calendar::Calendar<'_>) -> Outcome;

pub(super) struct Builtin {
    pub(super) name: &'static str,
    pub(super) least_arguments: usize,
    pub(super) most_arguments: usize,
    pub(super) body: Body,
    /// See `Function::gives_number`.
    pub(super) gives_number: bool,
    /// Whether a string function's result depends on which byte stands for a character.
    pub(super) sees_codes: bool,
}

impl Builtin {
    const fn new(name: &'static str, least: usize, most: usize, body: Body) -> Self {
        let (gives_number, sees_codes) = (false, false);
        Self { name, least_arguments: least, most_arguments: most, body, gives_number, sees_codes }
    }

    const fn seeing_codes(self) -> Self {
        Self { sees_codes: true, ..self }
    }

    const fn giving_number(self) -> Self {
        Self { gives_number: true, ..self }
    }
}

/// What a function does, by its family.
#[derive(Clone, Copy)]
pub(super) enum Body {
    /// For `operands`, see `Function::operands`.
    Numeric {
        operands: usize,
        run: NumericBody,
    },
    String(StringBody),
    Math(MathFunction),
    #[cfg(feature = "program")]
    Calendar(CalendarBody),
}

/// A function that needs its first argument, if it takes any.
const fn numeric(name: &'static str, most: usize, operands: usize, run: NumericBody) -> Builtin {
    Builtin::new(name, (most > 0) as usize, most, Body::Numeric { operands, run })
}

const fn string(name: &'static str, least: usize, most: usize, run: StringBody) -> Builtin {
    Builtin::new(name, least, most, Body::String(run))
}

const fn math(function: MathFunction) -> Builtin {
    let (name, count) = (function.name(), function.arguments());
    Builtin::new(name, count, count, Body::Math(function)).giving_number()
}

#[cfg(feature = "program")]
const fn calendar(name: &'static str, most: usize, run: CalendarBody) -> Builtin {
    Builtin::new(name, 0, most, Body::Calendar(run))
}

/// In the order of their names, for a binary search.
pub(super) static BUILTINS: &[Builtin] = &[
    string("ABBREV", 2, 3, search::abbrev).giving_number(),
    numeric("ABS", 1, 1, |context, call, _| Ok(context.abs(call.number(1)?)?.into()))
        .giving_number(),
    math(MathFunction::Acos),
    math(MathFunction::Asin),
    math(MathFunction::Atan),
    numeric("B2X", 1, 0, |context, call, _| Ok(context.b2x(call.text(1)?)?.into())),
    string("BITAND", 1, 3, bits::bitand).seeing_codes(),
    string("BITOR", 1, 3, bits::bitor).seeing_codes(),
    string("BITXOR", 1, 3, bits::bitxor).seeing_codes(),
    numeric("C2D", 2, 0, |context, call, observer| {
        Ok(context.c2d_observed(&call.text(1)?, call.count(2)?, observer)?.into())
    })
    .giving_number(),
    numeric("C2X", 1, 0, |context, call, _| {
        Value::of_scratch(context.in_hexadecimal(&StringCall(*call).bytes(1)?)?)
    }),
    string("CENTER", 2, 3, layout::center),
    string("CENTRE", 2, 3, layout::center),
    string("CHANGESTR", 3, 3, edit::changestr),
    string("COMPARE", 2, 3, search::compare).giving_number(),
    string("COPIES", 2, 2, edit::copies),
    math(MathFunction::Cos),
    string("COUNTSTR", 2, 2, search::countstr).giving_number(),
    numeric("D2C", 2, 1, |context, call, observer| {
        let (number, length) = call.integer_and_length()?;
        Ok(context.d2c_observed(number, length, observer)?.into())
    }),
    numeric("D2X", 2, 1, |context, call, observer| {
        let (number, length) = call.integer_and_length()?;
        Ok(context.d2x_observed(number, length, observer)?.into())
    }),
    numeric("DATATYPE", 2, 0, |context, call, _| {
        let value = call.required(1)?;
        Ok(match call.optional(2) {
            Some(option) => context.datatype_by_option(value, option)?.into(),
            None if context.try_datatype(value, Datatype::Number)? => "NUM".into(),
            None => "CHAR".into(),
        })
    }),
    #[cfg(feature = "program")]
    calendar("DATE", 5, |call| call.date()),
    string("DELSTR", 2, 3, edit::delstr),
    string("DELWORD", 2, 3, words::delword),
    numeric("DIGITS", 0, 0, |context, _, _| Ok(context.digits().into())).giving_number(),
    math(MathFunction::Exp),
    string("FIND", 2, 3, words::find).giving_number(),
    numeric("FORM", 0, 0, |context, _, _| Ok(context.form().to_string().into())),
    numeric("FORMAT", 5, 1, |context, call, observer| {
        if let [Some(number), None, Some(after)] = call.values
            && !observer.wants_steps()
            && let Some(result) = context.at_places(number, after, true)
        {
            return Ok(result);
        }
        let format = call.count(2).and_then(|before| {
            Ok(Format { before, after: call.count(3)?, expp: call.count(4)?, expt: call.count(5)? })
        });
        let (number, format) = call.with_counts(call.number(1), format)?;
        Ok(context.format_observed(number, format, observer)?.into())
    }),
    numeric("FUZZ", 0, 0, |context, _, _| Ok(context.fuzz().into())).giving_number(),
    string("INDEX", 2, 3, search::index).giving_number(),
    string("INSERT", 2, 5, edit::insert),
    string("JUSTIFY", 2, 3, layout::justify),
    string("LASTPOS", 2, 3, search::lastpos).giving_number(),
    string("LEFT", 2, 3, parts::left),
    string("LENGTH", 1, 1, parts::length).giving_number(),
    math(MathFunction::Ln),
    math(MathFunction::Log10),
    string("LOWER", 1, 4, translate::lower),
    numeric("MAX", usize::MAX, usize::MAX, |context, call, observer| {
        Ok(context.extreme("MAX", Ordering::Greater, call.numbers()?, observer)?.into())
    })
    .giving_number(),
    numeric("MIN", usize::MAX, usize::MAX, |context, call, observer| {
        Ok(context.extreme("MIN", Ordering::Less, call.numbers()?, observer)?.into())
    })
    .giving_number(),
    string("OVERLAY", 2, 5, edit::overlay),
    math(MathFunction::Pi),
    string("POS", 2, 3, search::pos).giving_number(),
    math(MathFunction::Power),
    string("REVERSE", 1, 1, edit::reverse),
    string("RIGHT", 2, 3, parts::right),
    numeric("SIGN", 1, 1, |context, call, _| Ok(context.sign(call.number(1)?)?.into()))
        .giving_number(),
    math(MathFunction::Sin),
    string("SPACE", 1, 3, layout::space),
    math(MathFunction::Sqrt),
    string("STRIP", 1, 3, parts::strip),
    string("SUBSTR", 2, 4, parts::substr),
    string("SUBWORD", 2, 3, words::subword),
    math(MathFunction::Tan),
    #[cfg(feature = "program")]
    calendar("TIME", 3, |call| call.time(&mut None)),
    string("TRANSLATE", 1, 4, translate::translate).seeing_codes(),
    numeric("TRUNC", 2, 1, |context, call, observer| {
        if let [Some(number), Some(places)] = call.values
            && !observer.wants_steps()
            && let Some(result) = context.at_places(number, places, false)
        {
            return Ok(result);
        }
        let (number, places) = call.with_counts(call.number(1), call.count(2))?;
        Ok(context.trunc_observed(number, places.unwrap_or(0), observer)?.into())
    }),
    string("UPPER", 1, 4, translate::upper),
    string("VERIFY", 2, 4, search::verify).giving_number(),
    string("WORD", 2, 2, words::word),
    string("WORDINDEX", 2, 2, words::wordindex).giving_number(),
    string("WORDLENGTH", 2, 2, words::wordlength).giving_number(),
    string("WORDPOS", 2, 3, words::wordpos).giving_number(),
    string("WORDS", 1, 1, words::words).giving_number(),
    numeric("X2B", 1, 0, |context, call, _| Ok(context.x2b(call.text(1)?)?.into())),
    numeric("X2C", 1, 0, |context, call, _| Ok(context.x2c(call.text(1)?)?.into())),
    numeric("X2D", 2, 0, |context, call, observer| {
        let (text, length) = call.hexadecimal_and_length()?;
        Ok(context.x2d_observed(&text, length, observer)?.into())
    })
    .giving_number(),
    string("XRANGE", 0, 2, translate::xrange).seeing_codes(),
];
