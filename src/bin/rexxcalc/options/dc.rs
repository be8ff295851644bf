//! GNU dc's options, and the order in which they run.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

pub(crate) enum DcProgram {
    Expression(OsString),
    File(PathBuf),
}

/// In the order that they run: options as given, then operands. Deriving would lose that order.
pub(crate) struct DcPrograms(pub(crate) Vec<DcProgram>);

impl Args for DcPrograms {
    fn augment_args(command: Command) -> Command {
        let many =
            |name| Arg::new(name).action(ArgAction::Append).value_parser(value_parser!(OsString));
        let option = |name, short, value| {
            many(name).long(name).short(short).value_name(value).allow_hyphen_values(true)
        };
        command
            .version(env!("CARGO_PKG_VERSION"))
            .infer_long_args(true)
            .arg(option("expression", 'e', "PROGRAM").help("Run this program"))
            .arg(option("file", 'f', "FILE").help("Run this file, or standard input for -"))
            .arg(
                many("FILE").help(
                    "Files to run after the options; standard input if there is nothing else",
                ),
            )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for DcPrograms {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |name| {
            matches
                .indices_of(name)
                .into_iter()
                .flatten()
                .zip(matches.get_many::<OsString>(name).into_iter().flatten().cloned())
        };
        let expressions =
            given("expression").map(|(index, text)| (index, DcProgram::Expression(text)));
        let mut options: Vec<_> = expressions
            .chain(given("file").map(|(index, path)| (index, DcProgram::File(path.into()))))
            .collect();
        options.sort_by_key(|(index, _)| *index);
        let operands = given("FILE").map(|(_, path)| DcProgram::File(path.into()));
        Ok(Self(options.into_iter().map(|(_, program)| program).chain(operands).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|programs| *self = programs)
    }
}
