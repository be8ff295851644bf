//! Values, errors and steps as JSON.

use std::io::{self, Write};

use rexx_decimal::{Error, Step};
use serde_json::json;

use crate::output::Output;
use crate::output::escape::{in_hexadecimal, lossy};

/// Writes the member `value`. JSON holds only Unicode, so other bytes also go out in `hex`.
pub(crate) fn write_value(output: &mut Output, bytes: &[u8]) -> io::Result<()> {
    output.write_all(b"\"value\":")?;
    if let Ok(text) = str::from_utf8(bytes) {
        serde_json::to_writer(&mut *output, text)?;
    } else {
        serde_json::to_writer(&mut *output, &format_args!("{}", lossy(bytes)))?;
        write!(output, ",\"hex\":\"{}\"", in_hexadecimal(bytes))?;
    }
    Ok(())
}

#[cfg(feature = "program")]
pub(crate) fn write_rexx_value(output: &mut Output, value: &rexx_decimal::Value) -> io::Result<()> {
    value.try_with_bytes(|bytes| write_value(output, bytes)).map_err(io::Error::other)?
}

pub(crate) fn error(error: &Error) -> serde_json::Value {
    json!({"code": error.code().to_string(), "message": error.message()})
}

pub(crate) fn step(step: &Step) -> serde_json::Value {
    json!({"kind": step.kind(), "text": step.to_string()})
}
