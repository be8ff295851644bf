//! SAY, and the stream functions: on the standard streams here, and on files through `StreamCall`.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::eval::Slot;
use crate::functions::Arguments;
use crate::program::files::{Access, StreamCall};
use crate::program::intrinsic::Intrinsic;
use crate::program::trap::Trap;
use crate::program::world::Stream;
use crate::settings::Construct;
use crate::value::Value;

/// What a name stands for.
enum Named<'a> {
    /// No name: standard input or output, as the function reads or writes.
    Default,
    Input,
    Output(Stream),
    File(&'a Value),
}

impl<'a> Named<'a> {
    /// A standard stream is named as `STDOUT` or `<stdout>` is.
    fn of(name: Option<&'a Value>) -> Self {
        let Some(name) = name else { return Self::Default };
        let Some(text) = name.as_text() else { return Self::File(name) };
        let bare = text.strip_prefix(b"<").and_then(|rest| rest.strip_suffix(b">")).unwrap_or(text);
        match bare {
            _ if text.is_empty() => Self::Default,
            _ if bare.eq_ignore_ascii_case(b"STDIN") => Self::Input,
            _ if bare.eq_ignore_ascii_case(b"STDOUT") => Self::Output(Stream::Output),
            _ if bare.eq_ignore_ascii_case(b"STDERR") => Self::Output(Stream::Error),
            _ => Self::File(name),
        }
    }
}

impl Runner {
    #[inline(never)]
    pub(super) fn say(&mut self, value: Slot, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        write(Stream::Output, &self.take(value, hooks)?, true, hooks)
    }

    /// Needs a stream function.
    pub(super) fn use_stream(
        &mut self,
        function: Intrinsic,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        use Intrinsic::{CharOut, LineIn, LineOut, Lines};
        let ends_line = matches!(function, LineOut);
        match (Named::of(arguments.optional(1)), function) {
            (Named::File(name), _) => self.use_file(function, name, arguments, hooks),
            (Named::Default, CharOut | LineOut) => {
                self.put(Stream::Output, arguments, ends_line, hooks)
            }
            (Named::Output(stream), CharOut | LineOut) => {
                self.put(stream, arguments, ends_line, hooks)
            }
            (Named::Default | Named::Input, LineIn) => self.line_in(arguments, hooks),
            (Named::Default | Named::Input, Lines) => self.lines(arguments, hooks),
            _ => {
                let (_, name, _) = Intrinsic::NAMED[function as usize];
                let message = format!(
                    "{name} cannot be used on this standard stream here, only on a named file"
                );
                Err(Error::new(ErrorCode::SYSTEM_FAILURE, message))
            }
        }
    }

    fn use_file(
        &mut self,
        function: Intrinsic,
        name: &Value,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let access = match function {
            Intrinsic::CharOut | Intrinsic::LineOut if arguments.optional(2).is_some() => {
                Access::Write
            }
            Intrinsic::CharOut | Intrinsic::LineOut | Intrinsic::Stream => Access::Either,
            _ => Access::Read,
        };
        let (text, context) = (name.try_to_bytes()?, self.context);
        let mut call = StreamCall::new(hooks.file(&text, access)?, &text, arguments, &context);
        let value = match function {
            Intrinsic::CharIn => call.char_in(),
            Intrinsic::CharOut => call.put(false),
            Intrinsic::Chars => call.chars(),
            Intrinsic::LineIn => call.line_in(),
            Intrinsic::LineOut => call.put(true),
            Intrinsic::Lines => call.lines(),
            _ => call.stream(),
        }?;
        let StreamCall { constructs, is_not_ready, .. } = call;
        constructs.into_iter().for_each(|construct| self.meet(construct, hooks));
        if is_not_ready {
            self.raise(Trap::NotReady, name.clone(), hooks)?;
        }
        Ok(context.as_string(value))
    }

    /// CHAROUT or LINEOUT. Either gives what it could not write, which is nothing.
    fn put(
        &mut self,
        stream: Stream,
        arguments: &Arguments<'_>,
        ends_line: bool,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        self.check_standard(arguments, 3, hooks)?;
        match arguments.optional(2) {
            Some(text) => write(stream, text, ends_line, hooks)?,
            None => self.meet(Construct::CLOSED_OUTPUT, hooks),
        }
        Ok(0.into())
    }

    fn line_in(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        self.check_standard(arguments, 2, hooks)?;
        let line =
            if arguments.count(3)? == Some(0) { Value::default() } else { self.read_line(hooks)? };
        Ok(self.context.as_string(line))
    }

    fn lines(&mut self, arguments: &Arguments<'_>, hooks: &mut Hooks<'_>) -> Result<Value, Error> {
        self.check_standard(arguments, 3, hooks)?;
        arguments.option(2, "CN")?;
        let has_input = hooks.ask(|world| world.has_input())?;
        self.meet_if(!has_input, Construct::END_OF_INPUT, hooks);
        Ok(has_input.into())
    }

    /// After the last line, it is the empty string, and raises NOTREADY.
    pub(super) fn read_line(&mut self, hooks: &mut Hooks<'_>) -> Result<Value, Error> {
        let line = hooks.ask(|world| world.read_line())?;
        if line.is_none() && self.traps(Trap::NotReady) {
            let name = self.context.interpreter().streams.standard.first().unwrap_or(&"<stdin>");
            self.meet(Construct::END_OF_INPUT, hooks);
            self.raise(Trap::NotReady, (*name).into(), hooks)?;
        }
        Ok(line.map(Value::from).unwrap_or_default())
    }

    /// The argument at `position` would move within a file.
    fn check_standard(
        &mut self,
        arguments: &Arguments<'_>,
        position: usize,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        if let Some(place) = arguments.optional(position) {
            let template = "a standard stream cannot be moved to {}";
            return Err(Error::about(ErrorCode::SYSTEM_FAILURE, template, [place.clone()]));
        }
        // The interpreter takes a name that is not its own for that of a file.
        let own = self.context.interpreter().streams.standard;
        let is_foreign = |name: &Value| *name != "" && !own.iter().any(|own| name == own);
        self.meet_if(arguments.optional(1).is_some_and(is_foreign), Construct::STREAM_NAME, hooks);
        Ok(())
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
