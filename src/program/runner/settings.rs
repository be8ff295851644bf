//! NUMERIC, TRACE and ADDRESS: what a routine inherits, and may change for itself.

use super::Runner;
use super::hooks::Hooks;
use crate::error::{Error, ErrorCode};
use crate::functions::Arguments;
use crate::program::code::{Op, Setting};
use crate::program::names::Kind;
use crate::program::notice::{Notice, NoticeKind};
use crate::program::tracing::Tracing;
use crate::program::world::World;
use crate::settings::{Construct, Context};
use crate::value::Value;

impl Setting {
    fn changed(self, context: Context, value: Option<&Value>) -> Result<Context, Error> {
        match self {
            Self::Digits => context.numeric_digits(value),
            Self::Fuzz => context.numeric_fuzz(value),
            Self::Form => context.numeric_form(value),
        }
    }
}

impl Runner {
    /// The settings as the program has made them, without any extra digits.
    pub(crate) fn nominal_context(&self) -> Context {
        let digits = self.context.digits() - self.shared.watch.extra_digits;
        self.context.with_digits(digits).unwrap_or(self.context)
    }

    pub(super) fn numeric(
        &mut self,
        setting: Setting,
        value: Option<&Value>,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let old_form = self.context.form();
        self.own_settings()?;
        self.context = setting
            .changed(self.nominal_context(), value)?
            .widened(self.shared.watch.extra_digits)?;
        let is_reset = value.is_none() && self.context.form() != old_form;
        self.meet_if(is_reset, Construct::RESET_FORM, hooks);
        self.check_fuzz(hooks);
        if let (Setting::Form, Some(name)) = (setting, value) {
            let is_shortened = *name != &*self.context.form().to_string();
            self.meet_if(is_shortened, Construct::SHORTENED_FORM, hooks);
        }
        Ok(())
    }

    /// Tells of each NUMERIC before the first label that would change a setting.
    pub(super) fn note_skipped_settings(&self, world: &mut dyn World) {
        let (unit, names, context) = (&self.script.unit, &self.script.names, self.context);
        for &address in &self.script.opening_settings {
            let Op::Numeric(setting, slot) = unit.ops[address] else { continue };
            let is_known = slot.is_none_or(|slot| names.kind(slot) == Kind::Constant);
            let value = slot.map(|slot| names.name(slot));
            let changed = is_known.then(|| setting.changed(context, value).ok()).flatten();
            if changed != Some(context) {
                let message = format!(
                    "a call starts at its label, so it passes over this NUMERIC \
                     and runs at DIGITS {}, FUZZ {}, FORM {}",
                    context.digits(),
                    context.fuzz(),
                    context.form()
                );
                let clause = unit.sites[address].clause.clone();
                world.notice(Notice::new(NoticeKind::SkippedSetting, message, clause));
            }
        }
    }

    /// The instruction TRACE.
    pub(super) fn trace(&mut self, request: &Value, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        if self.context.number(request)?.is_some() {
            self.meet(Construct::TRACE_COUNT, hooks);
        } else if !self.change_tracing(request, hooks)? {
            self.meet(Construct::BAD_TRACE, hooks);
        }
        Ok(())
    }

    /// The function TRACE.
    pub(super) fn trace_setting(
        &mut self,
        arguments: &Arguments<'_>,
        hooks: &mut Hooks<'_>,
    ) -> Result<Value, Error> {
        let old = self.settings.tracing.value();
        match arguments.optional(1) {
            Some(request) if *request == "" || !self.change_tracing(request, hooks)? => {
                let wanted = format!("a word that starts with one of {}", Tracing::LETTERS);
                Err(arguments.refuse(ErrorCode::INVALID_OPTION, 1, &wanted))
            }
            _ => Ok(old),
        }
    }

    /// Says whether `request` was a setting.
    fn change_tracing(&mut self, request: &Value, hooks: &mut Hooks<'_>) -> Result<bool, Error> {
        let old = self.settings.tracing;
        let Some(new) = request.try_with_bytes(|text| old.changed(text))? else { return Ok(false) };
        if new != old {
            self.own_settings()?.tracing = new;
        }
        self.meet_if(request.try_with_bytes(Tracing::is_ibm_only)?, Construct::IBM_TRACE, hooks);
        self.meet_if(!new.is_quiet(), Construct::TRACE_OUTPUT, hooks);
        Ok(true)
    }

    /// The instruction ADDRESS, with no command.
    pub(super) fn address(&mut self, environment: Option<Value>) -> Result<(), Error> {
        let environments = &mut self.own_settings()?.environments;
        environments.swap(0, 1);
        if environment.is_some() {
            environments[0] = environment;
        }
        Ok(())
    }

    /// The function ADDRESS.
    pub(super) fn environment(&mut self, hooks: &mut Hooks<'_>) -> Value {
        self.settings.environments[0].clone().unwrap_or_else(|| {
            self.meet(Construct::HOST_NAME, hooks);
            self.context.interpreter().environment.into()
        })
    }
}
