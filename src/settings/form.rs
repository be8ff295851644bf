//! NUMERIC FORM.

use std::fmt;

use crate::error::{Error, ErrorCode};
use crate::number::Notation;

/// NUMERIC FORM: how a result is written when it needs an exponent.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{Context, Form};
///
/// let context = Context::default().with_form(Form::Engineering);
/// assert_eq!(context.eval("123.45 * 1e11")?.to_string(), "12.345E+12");
/// assert_eq!(context.form().to_string(), "ENGINEERING");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Form {
    /// One digit before the point.
    #[default]
    Scientific,
    /// One to three digits before the point, and an exponent that is a multiple of three.
    Engineering,
}

/// How much of a form's name the value of NUMERIC FORM must give.
#[derive(Clone, Copy)]
pub(crate) enum FormValue {
    Start,
    /// The first letter, and then anything.
    FirstLetter,
    LetterOrName,
}

impl Form {
    fn name(self) -> &'static str {
        match self {
            Self::Scientific => "SCIENTIFIC",
            Self::Engineering => "ENGINEERING",
        }
    }

    /// The form whose name starts with `text`, in any case.
    pub(crate) fn named(text: &[u8]) -> Result<Self, Error> {
        Self::read(text, FormValue::Start, ErrorCode::INVALID_FORM_KEYWORD)
    }

    /// The form that `text` stands for, in any case, or the error `code`.
    pub(crate) fn read(text: &[u8], rule: FormValue, code: ErrorCode) -> Result<Self, Error> {
        let matches = |form: &Self| {
            let name = form.name().as_bytes();
            let len = match rule {
                FormValue::Start => text.len().max(1),
                FormValue::LetterOrName if text.len() > 1 => name.len().max(text.len()),
                FormValue::LetterOrName | FormValue::FirstLetter => 1,
            };
            name.get(..len).zip(text.get(..len)).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        [Self::Scientific, Self::Engineering].into_iter().find(matches).ok_or_else(|| {
            let template = "the form must be SCIENTIFIC or ENGINEERING, not {}";
            Error::about_text(code, template, text)
        })
    }

    #[inline]
    pub(crate) fn notation(self) -> Notation {
        match self {
            Self::Scientific => Notation::Scientific,
            Self::Engineering => Notation::Engineering,
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Takes either name, or the start of it, in any case.
impl std::str::FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::named(text.as_bytes())
    }
}
