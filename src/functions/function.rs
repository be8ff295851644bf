//! `Function`: a built-in function that has been found by its name.

use std::fmt;

use super::arguments::Arguments;
use super::strings::StringCall;
use super::table::{BUILTINS, Body, Builtin};
use crate::error::{Error, ErrorCode};
use crate::settings::{Construct, Context};
use crate::text::wording;
use crate::trace::AnyObserver;
use crate::value::Value;

/// A built-in function. Find it once with [`Context::function`], and call it many times.
///
/// # Examples
///
/// ```
/// let context = rexx_decimal::Context::default().with_string_functions(true);
/// let reverse = context.function("REVERSE").unwrap();
/// assert_eq!(reverse.name(), "REVERSE");
/// assert_eq!(reverse.call(&context, &[Some(1024.into())], &mut ())?, "4201");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Function(&'static Builtin);

impl Function {
    /// The name, in capitals.
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// Whether every result is a number, written as arithmetic writes it. That of FORMAT or D2X may
    /// spell a number too, but its layout matters.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert!(context.function("X2D").unwrap().gives_number());
    /// assert!(!context.function("D2X").unwrap().gives_number());
    /// ```
    #[must_use]
    pub const fn gives_number(self) -> bool {
        self.0.gives_number
    }

    /// How many leading arguments are taken `+ 0`, and so can lose digits.
    #[inline]
    pub(crate) fn operands(self) -> usize {
        match self.0.body {
            Body::Numeric { operands, .. } => operands,
            Body::Math(function) => function.arguments(),
            _ => 0,
        }
    }

    /// Whether the dialect leaves those arguments as they are, after all.
    pub(crate) fn takes_exactly(self, context: &Context) -> bool {
        context.habits().exact_arguments && !matches!(self.0.body, Body::Math(_))
    }

    /// What it is to the interpreters, if some lack it.
    #[cfg(feature = "program")]
    pub(crate) fn construct(self) -> Option<Construct> {
        match self.0.body {
            Body::Math(_) => Some(Construct::MATH_FUNCTION),
            _ => Construct::function(self.name().as_bytes()),
        }
    }

    pub(crate) fn run(
        self,
        context: &Context,
        arguments: &[Option<&Value>],
        observer: &mut AnyObserver<'_>,
    ) -> Result<Value, Error> {
        let Builtin { name, least_arguments, most_arguments, body, sees_codes, .. } = *self.0;
        let counts_omitted = context.habits().counts_omitted_arguments;
        let last = arguments.iter().rposition(|argument| counts_omitted || argument.is_some());
        let values = &arguments[..last.map_or(0, |last| last + 1)];
        let call = Arguments { context, function: name, values };
        let has_too_many = values.len() > most_arguments;
        if counts_omitted || !has_too_many {
            (1..=least_arguments).try_for_each(|position| call.required(position).map(drop))?;
        }
        // Every page has all of ASCII, so such text need not be converted and back.
        let needs_no_page = || !sees_codes && values.iter().flatten().all(|text| text.is_ascii());
        match body {
            _ if has_too_many => Err(call.too_many(most_arguments)),
            Body::Numeric { run, .. } => run(context, &call, observer),
            Body::String(run) if context.code_page().is_some() && needs_no_page() => {
                run(&StringCall(Arguments { context: &context.with_code_page(None), ..call }))
            }
            Body::String(run) => run(&StringCall(call)),
            Body::Math(function) => function.call(&call, observer),
            #[cfg(feature = "program")]
            Body::Calendar(run) => {
                super::calendar::Calendar::new(&call, observer.0.now()).convert(run)
            }
        }
    }

    /// Whether it is a string function that takes so many arguments, if all are given.
    #[cfg(feature = "program")]
    pub(crate) fn is_string_function_of(self, count: usize) -> bool {
        let Builtin { least_arguments, most_arguments, body, .. } = *self.0;
        matches!(body, Body::String(_)) && (least_arguments..=most_arguments).contains(&count)
    }

    /// Like `run`, for arguments that `is_string_function_of` has passed, and no code page.
    #[cfg(feature = "program")]
    #[inline(always)]
    pub(crate) fn run_unchecked(
        self,
        context: &Context,
        values: &[Option<&Value>],
    ) -> Result<Value, Error> {
        let call = StringCall(Arguments { context, function: self.0.name, values });
        let Body::String(run) = self.0.body else {
            return Err(Self::unknown(self.0.name.as_bytes()));
        };
        run(&call)
    }

    /// Error 43.1.
    #[cold]
    pub(crate) fn unknown(name: &[u8]) -> Error {
        let message = format!("there is no function {}", wording::quoted(name));
        Error::new(ErrorCode::UNKNOWN_FUNCTION, message).with_text(name)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Function").field(&self.name()).finish()
    }
}

/// # Finding built-in functions
impl Context {
    /// The built-in function of exactly this name, which is in capitals, if this context has it.
    /// Asking allocates nothing.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default();
    /// assert!(context.function("TRUNC").is_some());
    /// assert!(context.function("trunc").is_none());
    /// assert!(context.function("SUBSTR").is_none());
    /// assert!(context.with_string_functions(true).function("SUBSTR").is_some());
    /// ```
    #[must_use]
    pub fn function(&self, name: impl AsRef<[u8]>) -> Option<Function> {
        let name = name.as_ref();
        let index = BUILTINS.binary_search_by(|row| row.name.as_bytes().iter().cmp(name)).ok()?;
        Some(&BUILTINS[index]).filter(|builtin| self.offers(builtin)).map(Function)
    }

    /// The names of this context's built-in functions, in capitals and in alphabetical order.
    ///
    /// # Examples
    ///
    /// ```
    /// let context = rexx_decimal::Context::default().with_string_functions(true);
    /// assert_eq!(context.function_names().next(), Some("ABBREV"));
    /// ```
    pub fn function_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let context = *self;
        BUILTINS.iter().filter(move |builtin| context.offers(builtin)).map(|builtin| builtin.name)
    }

    fn offers(&self, builtin: &Builtin) -> bool {
        match builtin.body {
            Body::Numeric { .. } => true,
            Body::String(_) => {
                let construct = Construct::function(builtin.name.as_bytes());
                self.has_string_functions() && !construct.is_some_and(|known| self.lacks(known))
            }
            Body::Math(_) => self.has_math_functions(),
            #[cfg(feature = "program")]
            Body::Calendar(_) => self.has_string_functions(),
        }
    }
}

/// The names of the built-in functions that every context has, in capitals and in alphabetical
/// order. [`Context::function_names`] adds those that a context has opted in to.
///
/// # Examples
///
/// ```
/// assert!(rexx_decimal::function_names().any(|name| name == "TRUNC"));
/// ```
pub fn function_names() -> impl Iterator<Item = &'static str> {
    Context::default().function_names()
}
