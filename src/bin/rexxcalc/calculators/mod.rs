//! The subcommands `dc`, `rpn`, `script` and `archetype`.

mod dc;
mod dialogue;
mod interrupt;

use rexx_decimal::calculators::{Archetype, Rpn, Script};

use self::dialogue::{answer, show};
use crate::error::CommandError;
use crate::options::calculators::CalculatorCommand;
use crate::output::Output;

pub(crate) fn run(calculator: &CalculatorCommand, output: &mut Output) -> Result<(), CommandError> {
    match calculator {
        CalculatorCommand::Dc(programs) => dc::run(programs, output),
        CalculatorCommand::Rpn(options) => {
            let mut rpn = Rpn::new();
            answer(
                options,
                "rpn",
                &Rpn::operations().collect::<Vec<_>>(),
                output,
                |line, interrupt, output| {
                    rpn.answer(
                        line,
                        || interrupt.is_pending(),
                        |text| show(&[&text], interrupt, output),
                    )
                },
            )
        }
        CalculatorCommand::Script { options, hex } => {
            let mut script = Script::new();
            answer(
                options,
                "script",
                &["OP_DIV", "OP_MOD", "OP_MULPOW2"],
                output,
                |line, interrupt, output| {
                    let show = |text: String| show(&[&text], interrupt, output);
                    script.answer(line, *hex, || interrupt.is_pending(), show)
                },
            )
        }
        CalculatorCommand::Archetype { options, shows_type } => answer(
            options,
            "archetype",
            &["div", "xor", "true", "false"],
            output,
            |line, interrupt, output| {
                let (value, of_type) = Archetype::new().answer(line, || interrupt.is_pending())?;
                let parts = if *shows_type { &[&value, " : ", of_type][..] } else { &[&*value] };
                Ok(show(parts, interrupt, output))
            },
        ),
    }
}
