//! EXECIO, as TSO/E has it: records between a file and the data stack or numbered variables.

use std::ops::Range;

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::eval::Slots;
use crate::program::command::{Execio, Operation};
use crate::program::files::{Access, Format, Opened, Unit};
use crate::program::names::{Part, Variable};
use crate::program::notice::NoticeKind;
use crate::settings::Construct;
use crate::value::Value;

/// The return codes, beside 0.
const TRUNCATED: i64 = 1;
const END_OF_FILE: i64 = 2;
const SEVERE: i64 = 20;

/// The variables of the option STEM. Their names are its own and a number, with or without a point.
struct Series<'a> {
    prefix: &'a [u8],
    /// The last that was asked for.
    variable: Variable,
}

impl Runner {
    /// Gives the return code.
    pub(super) fn execio(
        &mut self,
        parsed: Result<Execio<'_>, &'static str>,
        hooks: &mut Hooks<'_>,
    ) -> Result<i64, Error> {
        let command = match parsed {
            Ok(command) => command,
            // z/VM has an EXECIO of its own, which might take this.
            Err(fault) => return Ok(self.refuse_execio(NoticeKind::Doubt, fault, hooks)),
        };
        let mut series = match command.stem.map(|prefix| self.series(prefix, hooks)).transpose()? {
            Some(None) => {
                return Ok(self.refuse_execio(
                    NoticeKind::Doubt,
                    "the word after STEM is no variable's name",
                    hooks,
                ));
            }
            series => series.flatten(),
        };
        let is_idle = command.count == Some(0) && !command.opens && command.first.is_none();
        let code = match command.operation {
            _ if is_idle => 0,
            _ if let Err(fault) = self.open(&command, hooks)? => {
                return Ok(self.refuse_execio(NoticeKind::Warning, fault, hooks));
            }
            Operation::Write => self.write_records(&command, series.as_mut(), hooks)?,
            _ => self.read_records(&command, series.as_mut(), hooks)?,
        };
        if command.closes && code != SEVERE {
            hooks.file(command.name, Access::Either)?.state.close();
        }
        Ok(code)
    }

    #[cold]
    fn refuse_execio(
        &mut self,
        kind: NoticeKind,
        fault: &'static str,
        hooks: &mut Hooks<'_>,
    ) -> i64 {
        self.tell(kind, fault, || format!("EXECIO gives RC {SEVERE}: {fault}"), hooks);
        SEVERE
    }

    /// Unless it is open already. The inner error says why that way does not serve.
    fn open(
        &mut self,
        command: &Execio<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Result<(), &'static str>, Error> {
        let access =
            if command.operation == Operation::Write { Access::Write } else { Access::Read };
        let file = hooks.file(command.name, access)?;
        let opened = match (&file.state.opened, command.operation) {
            (Some(Opened::Updating(_)), _)
            | (Some(Opened::Reading), Operation::Read)
            | (Some(Opened::Writing), Operation::Write) => return Ok(Ok(())),
            (Some(Opened::Reading), _) => {
                return Ok(Err("the file is still open to be read; close it with FINIS"));
            }
            (Some(Opened::Writing), _) => {
                return Ok(Err("the file is still open to be written; close it with FINIS"));
            }
            (None, Operation::Read) => Opened::Reading,
            (None, Operation::Update) => file.start_writing().map(|()| Opened::Updating(None))?,
            (None, Operation::Write) => file
                .truncate(if file.state.appends { file.len() } else { 0 })
                .map(|()| Opened::Writing)?,
        };
        let is_lost = opened == Opened::Writing && file.state.is_unread && !file.state.appends;
        file.state.is_unread &= opened == Opened::Writing && !is_lost;
        (file.state.opened, file.state.read) = (Some(opened), 0);
        if is_lost {
            let message = "EXECIO opens this file anew, and so replaces what the program has \
                written to it; only an ALLOC with MOD or SYSOUT keeps that";
            self.warn(message, hooks);
        }
        Ok(Ok(()))
    }

    fn read_records(
        &mut self,
        command: &Execio<'_>,
        series: Option<&mut Series<'_>>,
        hooks: &mut Hooks<'_>,
    ) -> Result<i64, Error> {
        if let Some(first) = command.first {
            let file = hooks.file(command.name, Access::Read)?;
            file.state.read = file.offset_of(Unit::Record, first - 1)?.0;
        }
        let (mut series, mut done) = (series.filter(|_| !command.skips), 0);
        while command.count != Some(done) {
            self.tick(hooks)?;
            let file = hooks.file(command.name, Access::Read)?;
            let data = file.pass_record()?;
            if let Some(Opened::Updating(last)) = &mut file.state.opened {
                *last = data.clone().filter(|_| command.operation == Operation::Update);
            }
            let Some(data) = data else { break };
            done += 1;
            if command.skips {
                continue;
            }
            let record = file.value(data, &self.context)?;
            match &mut series {
                Some(series) => self.set_element(series, done, record)?,
                None => self.shared.stack.add(record, command.is_lifo)?,
            }
        }
        if let Some(series) = series {
            self.set_element(series, 0, self.context.as_string(done.into()))?;
        }
        Ok(if command.count.is_some_and(|count| done < count) { END_OF_FILE } else { 0 })
    }

    fn write_records(
        &mut self,
        command: &Execio<'_>,
        mut series: Option<&mut Series<'_>>,
        hooks: &mut Hooks<'_>,
    ) -> Result<i64, Error> {
        let rewritten = match &mut hooks.file(command.name, Access::Write)?.state.opened {
            Some(Opened::Updating(_)) if command.count == Some(0) => return Ok(0),
            Some(Opened::Updating(last @ Some(_))) if command.count == Some(1) => last.take(),
            Some(Opened::Updating(_)) => {
                let fault = "a file that is open for update takes one record, after each DISKRU";
                return Ok(self.refuse_execio(NoticeKind::Warning, fault, hooks));
            }
            _ => None,
        };
        let (mut done, mut code) = (0, 0);
        while command.count != Some(done) {
            self.tick(hooks)?;
            done += 1;
            let record = match &mut series {
                Some(series) if command.count.is_none() => {
                    self.element_before_end(series, done, hooks)?
                }
                Some(series) => Some(self.element(series, done)?),
                // A batch job has no terminal to ask for more.
                None => {
                    self.shared.stack.pull().filter(|line| command.count.is_some() || *line != "")
                }
            };
            let Some(record) = record else { break };
            code = code.max(self.write_record(command.name, &record, rewritten.clone(), hooks)?);
        }
        Ok(code)
    }

    /// At the end, or in place of the data that is `rewritten`, whose length it then keeps.
    fn write_record(
        &mut self,
        name: &[u8],
        record: &Value,
        rewritten: Option<Range<u64>>,
        hooks: &mut Hooks<'_>,
    ) -> Result<i64, Error> {
        let (file, context) = (hooks.file(name, Access::Write)?, &self.context);
        let bytes = file.bytes_of(record, context)?;
        let room = rewritten
            .as_ref()
            .map_or(file.format().room(), |data| (data.end - data.start) as usize);
        let is_text = file.format() == Format::Text;
        let kept = match bytes.len() > room {
            true if is_text && let Ok(text) = std::str::from_utf8(&bytes) => {
                &bytes[..text.floor_char_boundary(room)]
            }
            true => &bytes[..room],
            false => &bytes[..],
        };
        match rewritten {
            Some(data) => file.write_padded(data, kept, context)?,
            None => file.append_record(kept, context)?,
        }
        if is_text && memchr::memchr2(b'\n', b'\r', kept).is_some() {
            let message = "this record holds a line end, which splits it in a text file; \
                binary data needs fixed or variable records";
            self.warn(message, hooks);
        }
        if kept.len() == bytes.len() {
            return Ok(0);
        }
        let message = || {
            format!(
                "EXECIO gives RC {TRUNCATED}: it cuts a record of {} bytes to {}",
                bytes.len(),
                kept.len()
            )
        };
        self.tell(NoticeKind::Warning, "a truncated record", message, hooks);
        Ok(TRUNCATED)
    }

    /// `None` if the names would be no variables'.
    fn series<'a>(
        &mut self,
        prefix: &'a [u8],
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Series<'a>>, Error> {
        let Some(variable) = self.numbered_variable(prefix, 0)? else { return Ok(None) };
        let is_set = |part: &Part| match part {
            Part::Variable(slot) => self.variables.peek(*slot).is_some(),
            Part::Constant(_) => false,
        };
        let has_variable =
            matches!(&variable, Variable::Compound(_, parts) if parts.iter().any(is_set));
        self.meet_if(has_variable, Construct::VARIABLE_IN_STEM, hooks);
        Ok(Some(Series { prefix, variable }))
    }

    fn select(&mut self, series: &mut Series<'_>, index: u64) -> Result<(), Error> {
        if let Variable::Compound(_, parts) = &mut series.variable
            && let Some(last) = parts.last_mut().filter(|_| series.prefix.ends_with(b"."))
        {
            *last = Part::Constant(index.into());
            return Ok(());
        }
        let invalid = || {
            Error::about_text(
                ErrorCode::NAME_EXPECTED,
                "{} cannot start the name of a variable",
                series.prefix,
            )
        };
        series.variable = self.numbered_variable(series.prefix, index)?.ok_or_else(invalid)?;
        Ok(())
    }

    fn set_element(
        &mut self,
        series: &mut Series<'_>,
        index: u64,
        value: Value,
    ) -> Result<(), Error> {
        self.select(series, index)?;
        self.variables.assign(&series.variable, Some(value))
    }

    /// One that is unset stands for its name, and raises no NOVALUE.
    fn element(&mut self, series: &mut Series<'_>, index: u64) -> Result<Value, Error> {
        self.select(series, index)?;
        match self.variables.find(&series.variable)? {
            Some(value) => Ok(value.clone()),
            None => self.variables.name_of(&series.variable),
        }
    }

    /// For a count of `*`, which ends at a variable that is empty or unset.
    fn element_before_end(
        &mut self,
        series: &mut Series<'_>,
        index: u64,
        hooks: &mut Hooks<'_>,
    ) -> Result<Option<Value>, Error> {
        self.select(series, index)?;
        let record = self.variables.find(&series.variable)?.filter(|&value| *value != "").cloned();
        if let (Some(_), Variable::Compound(stem, _)) = (&record, &series.variable)
            && index > self.variables.tails(*stem) as u64
        {
            let template =
                "{} has a value for every tail, so EXECIO * would not end; give it a count";
            return Err(Error::about(
                ErrorCode::SYSTEM_FAILURE,
                template,
                [self.variables.names.name(*stem).clone()],
            ));
        }
        if record.is_none()
            && self.element(series, 0)?.try_as_number()?.and_then(|count| u64::try_from(count).ok())
                >= Some(index)
        {
            let message = || {
                format!(
                    "EXECIO * ends at variable {index}, which is empty or unset, \
                     though variable 0 counts more"
                )
            };
            self.tell(NoticeKind::Warning, "an early end", message, hooks);
        }
        Ok(record)
    }
}
