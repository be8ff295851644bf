//! The interactive modes, in a real pseudo-terminal.

#[cfg(target_os = "linux")]
mod history;
#[cfg(feature = "program")]
mod programs;

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::{Folder, REXXCALC};

struct Terminal(PtySession);

impl Terminal {
    fn start(home: &Folder, arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let mut command = Command::new(REXXCALC);
        command
            .args(arguments)
            .env_clear()
            .env("HOME", home.path(""))
            .env("TERM", "xterm")
            .envs(variables.iter().copied());
        Self(spawn_command(command, Some(120_000)).unwrap())
    }

    /// Waits for `text`, and gives what came before it.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Waits until the editor has taken the terminal, which it marks by asking for bracketed
    /// pastes.
    #[track_caller]
    fn at(&mut self, prompt: &str) -> &mut Self {
        self.expect("\u{1B}[?2004h");
        self.expect(prompt);
        self
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    fn leave(mut self, prompt: &str, keys: &str) {
        self.at(prompt).press(keys).0.exp_eof().unwrap();
    }
}

fn home() -> Folder {
    Folder::with::<&str>(&[])
}

#[test]
fn a_session_keeps_settings_and_the_last_answer_and_survives_errors() {
    let home = home();
    let mut repl = Terminal::start(&home, &[], &[]);
    repl.at("rexx[9]> ").press("numeric digits 5; x = 2\r");
    repl.at("rexx[5]> ").press("x / ,\r").at("...> ").press("3\r").expect("0.66667");
    repl.at("rexx[5]> ").press("x = 9; numeric digits 7; 1; 1/0\r").expect("divides by zero");
    repl.at("rexx[5]> ").press("result * x\r").expect("1.3333");
    repl.at("rexx[5]> ").press("explain 1.7**8\r").expect("2.89 squared is 8.3521");
    repl.at("rexx[5]> ").press("help\r").expect("Functions: ABBREV ABS");
    repl.leave("rexx[5]> ", "exit\r");
}

#[test]
fn a_command_that_the_repl_lacks_gets_a_hint() {
    let home = home();
    let mut repl = Terminal::start(&home, &[], &[]);
    repl.at("> ").press("compare 1+1\r").expect("`rexxcalc compare`");
    repl.at("> ").press("digits 30\r").expect("`numeric digits 30`");
    repl.at("> ").press("help format\r").expect("Functions: ABBREV ABS");
    repl.leave("rexx[9]> ", "exit\r");
}

#[test]
fn tab_completes_functions_keywords_and_variables() {
    let home = home();
    let mut repl = Terminal::start(&home, &["--set", "interest=7.25"], &[]);
    repl.at("rexx[9]> ").press("nume\t digits 4\r");
    repl.at("rexx[4]> ").press("tru\tinter\t * 2, 3)\r").expect("14.500");
    repl.at("rexx[4]> ").press("sq\t2)\r").expect("1.414");
    repl.leave("rexx[4]> ", "\u{4}");
}

#[test]
fn history_lasts_from_one_run_to_the_next() {
    let home = home();
    let mut first = Terminal::start(&home, &[], &[]);
    first.at("> ").press("111 * 111\r").expect("12321");
    first.leave("> ", "\u{4}");
    Terminal::start(&home, &[], &[]).at("> ").press("\u{1B}[A\r").expect("12321");
}

/// The first released format, which every later release must still open.
#[cfg(target_os = "linux")]
#[test]
fn a_stored_history_opens() {
    let home = Folder::with(&[(".local/state/rexxcalc/history", "#V2\n40 + \\\\0 + 1\n")]);
    Terminal::start(&home, &[], &[]).at("> ").press("\u{1B}[A\r").expect("42");
}

#[test]
fn ctrl_c_cancels_a_line_and_a_calculation_that_shows_progress() {
    let home = home();
    let mut repl = Terminal::start(&home, &[], &[]);
    repl.at("> ").press("1 +,\r").at("...> ").press("junk\u{3}");
    let endless = "numeric digits 200000; (1 + 1e-150000) ** 1e150000\r";
    repl.at("rexx[9]> ").press(endless).expect("calculating... ");
    repl.press("\u{3}").expect("interrupted");
    repl.at("rexx[9]> ").press("6 * 7\r").expect("42");
}

#[test]
fn ctrl_c_cancels_a_function_that_shows_progress() {
    let home = home();
    let mut repl = Terminal::start(&home, &[], &[]);
    repl.at("> ").press("numeric digits 4000000; sin(1/7)\r").expect("calculating... ");
    repl.press("\u{3}").expect("interrupted");
    repl.at("rexx[9]> ").press("pi()\r").expect("3.14159265");
}

#[test]
fn errors_are_coloured_unless_no_color_is_set() {
    let said = |variables| Terminal::start(&home(), &["1/0"], variables).0.exp_eof().unwrap();
    assert!(said(&[]).contains('\u{1B}'));
    assert!(!said(&[("NO_COLOR", "1")]).contains('\u{1B}'));
}

#[cfg(feature = "calculators")]
#[test]
fn rpn_uses_the_editor_and_a_failed_line_leaves_the_stack() {
    let home = home();
    let mut rpn = Terminal::start(&home, &["rpn"], &[]);
    rpn.at("rpn> ").press("6 2\r").expect("6 | 2");
    rpn.at("rpn> ").press("0 div\r").expect("division by zero");
    rpn.at("rpn> ").press("ne\t\r").expect("6 | -2");
    rpn.leave("rpn> ", "\u{4}");
}

#[cfg(feature = "calculators")]
#[test]
fn ctrl_c_cancels_only_the_line_of_a_calculator() {
    let home = home();
    let mut rpn = Terminal::start(&home, &["rpn"], &[]);
    rpn.at("rpn> ").press("6 2\r").expect("6 | 2");
    // The editor gives the terminal back before the work starts.
    rpn.at("rpn> ").press("add 3 100000000 pow\r").expect("\u{1B}[?2004l");
    rpn.press("\u{3}").expect("interrupted");
    rpn.at("rpn> ").press("1e20000000 neg\r").expect("-1000");
    rpn.press("\u{3}").expect("interrupted");
    rpn.at("rpn> ").press("neg\r").expect("6 | -2");
    rpn.leave("rpn> ", "\u{4}");
}

#[cfg(feature = "calculators")]
#[test]
fn ctrl_c_leaves_the_macros_of_dc_and_keeps_its_stack() {
    let mut dc = Terminal::start(&home(), &["dc"], &[]);
    dc.press("111 [6 7*ps. [lax]sa lax]x 8 8*p\n").expect("42");
    dc.press("\u{3}").expect("Interrupt!");
    dc.expect("64");
    dc.press("[7 7*p 3 100000000^p]x\n").expect("49");
    dc.press("\u{3}").expect("Interrupt!");
    dc.press("f\n").expect("111");
    dc.press("q\n").0.exp_eof().unwrap();
}
