//! SAY, and the functions on the standard streams.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::eval::Slot;
use crate::functions::Arguments;
use crate::program::code::Trap;
use crate::program::errors;
use crate::program::world::Stream;
use crate::settings::Construct;
use crate::value::Value;

impl Runner {
    #[inline(never)]
    pub(super) fn say(&mut self, value: Slot, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        write(Stream::Output, &self.take(value, hooks)?, true, hooks)
    }

    /// CHAROUT or LINEOUT. Either gives what it could not write, which is nothing.
    pub(super) fn put(
        &mut self,
        arguments: &Arguments<'_>,
        ends_line: bool,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let streams = [(Stream::Output, "STDOUT"), (Stream::Error, "STDERR")];
        let stream = standard_stream(arguments, &streams, 3)?;
        self.check_name(arguments, hooks);
        match arguments.optional(2) {
            Some(text) => write(stream, text, ends_line, hooks)?,
            None => self.meet(Construct::CLOSED_OUTPUT, hooks),
        }
        Ok(0.into())
    }

    pub(super) fn line_in(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        standard_stream(arguments, &[((), "STDIN")], 2)?;
        self.check_name(arguments, hooks);
        let line =
            if arguments.count(3)? == Some(0) { Value::default() } else { self.read_line(hooks)? };
        Ok(self.context.as_string(line))
    }

    pub(super) fn lines(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        standard_stream(arguments, &[((), "STDIN")], 3)?;
        self.check_name(arguments, hooks);
        arguments.option(2, "CN")?;
        let has_input = hooks.ask(|world| world.has_input())?;
        self.meet_if(!has_input, Construct::END_OF_INPUT, hooks);
        Ok(has_input.into())
    }

    /// After the last line, it is the empty string, or NOTREADY if that is trapped.
    pub(super) fn read_line(&self, hooks: &mut Hooks<'_>) -> Result<Value, Error> {
        match hooks.ask(|world| world.read_line())? {
            None if self.traps(Trap::NotReady) => {
                let name = self.context.interpreter().streams.first().unwrap_or(&"<stdin>");
                Err(Error::about(errors::NOT_READY, "{} has ended", [(*name).into()]))
            }
            line => Ok(line.map(Value::from).unwrap_or_default()),
        }
    }

    /// The interpreter takes a name of a standard stream that is not its own for that of a file.
    fn check_name(&mut self, arguments: &Arguments<'_>, hooks: &mut Hooks<'_>) {
        let own = self.context.interpreter().streams;
        let is_foreign = |name: &Value| *name != "" && !own.iter().any(|own| name == own);
        self.meet_if(arguments.optional(1).is_some_and(is_foreign), Construct::STREAM_NAME, hooks);
    }
}

#[inline]
fn write(
    stream: Stream,
    text: &Value,
    ends_line: bool,
    hooks: &mut Hooks<'_>,
) -> Result<(), Error> {
    text.try_with_bytes(|text| hooks.ask(|world| world.write(stream, text)))??;
    if ends_line { hooks.ask(|world| world.write(stream, b"\n")) } else { Ok(()) }
}

/// The one of `streams` that the first argument names, as `STDOUT` or `<stdout>` does; by default
/// the first. The argument at `position` would move within a file.
fn standard_stream<T: Copy>(
    arguments: &Arguments<'_>,
    streams: &[(T, &str)],
    position: usize,
) -> Result<T, Error> {
    if let Some(place) = arguments.optional(position) {
        let template = "a standard stream cannot be moved to {}";
        return Err(Error::about(ErrorCode::SYSTEM_FAILURE, template, [place.clone()]));
    }
    let Some(name) = arguments.optional(1).filter(|&name| *name != "") else {
        return Ok(streams[0].0);
    };
    let found = name.try_with_bytes(|name| {
        let bare = name.strip_prefix(b"<").and_then(|name| name.strip_suffix(b">")).unwrap_or(name);
        streams.iter().find(|stream| bare.eq_ignore_ascii_case(stream.1.as_bytes()))
    })?;
    let template = "{} is a file, and only the standard streams can be used here";
    found
        .map(|stream| stream.0)
        .ok_or_else(|| Error::about(ErrorCode::SYSTEM_FAILURE, template, [name.clone()]))
}
