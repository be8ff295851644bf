//! The options that set up a session.

use std::ffi::OsString;
use std::str::FromStr;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice};
use rexx_decimal::{CodePage, Context, Dialect, Error, Form, Session, Symbol, Value};

use crate::error::CommandError;

const DIALECT_NAMES: &[&str] = &["classic", "ansi", "oorexx", "regina"];

#[derive(Args, Default)]
pub(crate) struct DialectChoice {
    /// Whose digits to reproduce
    #[arg(
        id = "dialect",
        long,
        value_name = "NAME",
        default_value = "classic",
        ignore_case = true
    )]
    #[arg(value_parser = one_of::<Dialect>(DIALECT_NAMES))]
    pub(crate) name: Dialect,
}

#[derive(Args, Default)]
pub(crate) struct RoutinesChoice {
    /// Make the labels of this REXX file functions
    #[cfg(feature = "program")]
    #[arg(id = "routines", long, value_name = "FILE")]
    pub(crate) path: Option<std::path::PathBuf>,
    #[cfg(feature = "program")]
    #[command(flatten)]
    pub(crate) bindings: super::bindings::Bindings,
}

#[derive(Args, Default)]
pub(crate) struct Settings {
    /// NUMERIC DIGITS: the precision [default: 9]
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    digits: Option<u32>,
    /// NUMERIC FUZZ: the digits that a comparison ignores
    #[arg(long, value_name = "N", default_value_t, allow_negative_numbers = true)]
    fuzz: u32,
    /// NUMERIC FORM: how an exponent is written
    #[arg(long, default_value = "scientific", ignore_case = true)]
    #[arg(value_parser = one_of::<Form>(&["scientific", "engineering"]))]
    form: Form,
    /// Use the bytes and the order of EBCDIC: 037, 273, 500, 1047 or 1140
    #[arg(long, value_name = "PAGE", value_parser = code_page)]
    pub(crate) code_page: Option<CodePage>,
    /// Set a variable; the value is data, and is never evaluated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    #[arg(value_parser = OsStringValueParser::new().try_map(assignment))]
    assignments: Vec<(Symbol, Value)>,
    /// Make it an error when an operand loses digits
    #[arg(long)]
    pub(crate) lostdigits: bool,
    /// When to colour diagnostics
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
}

impl Settings {
    #[cfg(feature = "program")]
    pub(crate) fn sets_variables(&self) -> bool {
        !self.assignments.is_empty()
    }

    #[cfg(feature = "program")]
    pub(crate) fn context(&self, dialect: Dialect) -> Result<Context, CommandError> {
        Ok(self.session(dialect)?.context())
    }

    /// All that decides how source is read, with the default NUMERIC settings.
    pub(crate) fn language(&self, dialect: Dialect) -> Context {
        Context::new(dialect)
            .with_code_page(self.code_page)
            .with_string_functions(true)
            .with_math_functions(true)
    }

    pub(crate) fn session(&self, dialect: Dialect) -> Result<Session, CommandError> {
        let build = || {
            let context = self.language(dialect).with_form(self.form);
            let context = context.with_digits(self.digits.unwrap_or(context.digits()))?;
            let mut session = Session::new(context.with_fuzz(self.fuzz)?);
            for (symbol, value) in &self.assignments {
                session.assign(symbol, value.clone())?;
            }
            Ok(session)
        };
        build().map_err(|error: Error| CommandError::Usage(error.to_string()))
    }
}

fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub(super) fn code_page(name: &str) -> Result<CodePage, String> {
    name.parse().map_err(|error: Error| error.message().to_owned())
}

fn assignment(text: OsString) -> Result<(Symbol, Value), String> {
    let text = text.as_encoded_bytes();
    let equals = text
        .iter()
        .position(|&byte| byte == b'=')
        .ok_or("there is no = between a name and a value")?;
    let symbol = String::from_utf8_lossy(&text[..equals])
        .parse()
        .map_err(|error: Error| error.message().to_owned())?;
    Ok((symbol, text[equals + 1..].into()))
}
