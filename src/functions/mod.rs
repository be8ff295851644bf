//! The built-in functions: typed methods of `Context`, and a table that calls them by name.

// rustdoc lists the methods of `Context` in this order.
mod numeric;
mod trunc;

mod format;

mod datatype;
mod radix;
mod radix_integer;

mod math;

mod function;

mod arguments;
#[cfg(feature = "program")]
pub(crate) mod calendar;
mod explain;
mod mantissa;
mod math_call;
mod short_cut;
mod strings;
mod table;

#[cfg(feature = "program")]
pub(crate) use arguments::Arguments;
pub use datatype::Datatype;
pub(crate) use explain::taken_exactly;
pub use format::Format;
pub use function::{Function, function_names};

use crate::error::Error;
use crate::settings::Context;

impl Context {
    /// Refuses a result of `len` bytes before it is made.
    #[inline]
    fn admit_result(&self, function: &str, len: usize) -> Result<(), Error> {
        self.check_length(format_args!("the result of {function}"), len)
    }
}

/// Text that is known to be ASCII.
fn ascii(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_default()
}
