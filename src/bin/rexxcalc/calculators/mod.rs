//! The subcommands `dc`, `rpn`, `script` and `archetype`.

mod dc;
mod dialogue;
mod interrupt;

use rexx_decimal::calculators::{Archetype, Rpn, Script};

use self::dialogue::{answer, show};
use crate::error::Trouble;
use crate::options::calculators::Calculator;
use crate::output::Output;

pub(crate) fn run(calculator: &Calculator, output: &mut Output) -> Result<(), Trouble> {
    match calculator {
        Calculator::Dc(sources) => dc::run(sources, output),
        Calculator::Rpn(input) => {
            let mut rpn = Rpn::new();
            answer(
                input,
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
        Calculator::Script { input, hex } => {
            let mut script = Script::new();
            answer(
                input,
                "script",
                &["OP_DIV", "OP_MOD", "OP_MULPOW2"],
                output,
                |line, interrupt, output| {
                    let show = |text: String| show(&[&text], interrupt, output);
                    script.answer(line, *hex, || interrupt.is_pending(), show)
                },
            )
        }
        Calculator::Archetype { input, shows_type } => answer(
            input,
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
