//! From a symbol to its value.

use std::borrow::Cow;
use std::ops::Range;

use super::{Host, explain};
use crate::error::Error;
use crate::memory;
use crate::settings::Context;
use crate::syntax::Symbol;
use crate::trace::Observer;
use crate::value::Value;

impl Symbol {
    /// The name under which the variable is kept: `A.I` becomes `A.3` while `I` is 3.
    /// An interpreter needs this to assign; see [`Symbol`] for an example.
    ///
    /// # Errors
    ///
    /// The host's own, and 5 if the name would pass the limit of length.
    #[inline]
    pub fn derived_name<H: Host>(
        &self,
        context: &Context,
        host: &mut H,
    ) -> Result<Cow<'_, [u8]>, H::Error> {
        self.derive(context, host, None)
    }

    /// The value that the symbol has in an expression: the variable's, or else its name.
    ///
    /// # Errors
    ///
    /// As for [`derived_name`](Self::derived_name); the host may also trap NOVALUE.
    #[inline]
    pub fn value<H: Host>(&self, context: &Context, host: &mut H) -> Result<Value, H::Error> {
        self.look_up(context, host, None)
    }

    #[inline]
    fn derive<H: Host>(
        &self,
        context: &Context,
        host: &mut H,
        span: Option<&Range<usize>>,
    ) -> Result<Cow<'_, [u8]>, H::Error> {
        let (stem, tail) = self.parts();
        if tail.is_empty() {
            return Ok(stem.into());
        }
        let mut name = memory::copied(stem).map_err(Error::from)?;
        let mut append = |part: &[u8]| {
            context.check_length("the name of the variable", name.len() + part.len())?;
            memory::reserve(&mut name, part.len() + 1)?;
            name.extend_from_slice(part);
            name.push(b'.');
            Ok(())
        };
        for part in tail.split(|&byte| byte == b'.') {
            let appended = match if Self::is_constant(part) { None } else { host.variable(part)? } {
                Some(value) => value.try_with_bytes(&mut append).flatten(),
                None => append(part),
            };
            appended.map_err(|error: Error| error.or_at(span.cloned()))?;
        }
        name.pop();
        Ok(name.into())
    }

    #[inline]
    pub(super) fn look_up<H: Host>(
        &self,
        context: &Context,
        host: &mut H,
        span: Option<&Range<usize>>,
    ) -> Result<Value, H::Error> {
        let name = self.derive(context, host, span)?;
        let value = host.variable(&name)?;
        host.note(|| explain::variable(&name, value.as_ref()));
        match value {
            Some(value) => Ok(value),
            None => {
                host.no_value(&name)?;
                Ok(Value::copy_of(&name).map_err(Error::from)?)
            }
        }
    }
}
