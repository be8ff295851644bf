//! The differences between the dialects that only whole programs meet, as one table.

use super::dialect::Dialect;

pub(crate) struct Interpreter {
    /// For messages.
    pub(crate) name: &'static str,

    // Reading a program.
    /// A faulty clause is an error only when it is reached, and a string may cross a line's end.
    pub(crate) reads_as_it_runs: bool,
    pub(crate) drops_sequence_numbers: bool,
    /// A line that is not UTF-8 keeps its bytes.
    pub(crate) keeps_legacy_bytes: bool,
    /// The words and signs by which we know syntax that it has and we lack.
    pub(crate) further_syntax: &'static [&'static str],
    /// More such syntax, known by the number of our error and the text at fault; "" is any text.
    pub(crate) further_faults: &'static [(u16, &'static str)],

    // Running it.
    /// Running off the end of the source is RETURN, not EXIT.
    pub(crate) returns_at_end: bool,
    /// A variable or a literal remembers the DIGITS at which it was made or first read as a number.
    pub(crate) remembers_digits: bool,
    /// A position in a template may be negative.
    pub(crate) takes_negative_positions: bool,
    /// The test and the step of a loop are in the line of its END, not of its DO.
    pub(crate) steps_at_end: bool,

    // What a trap sees.
    /// An error that a routine does not trap goes to the trap of the nearest caller that has one.
    pub(crate) errors_reach_callers: bool,
    /// Most errors in the arguments of a function are numbered 93, and DIGITS 0 is error 26.
    pub(crate) has_method_errors: bool,
    /// A logical value that is no number is error 41 if it is a literal, and otherwise 34.
    pub(crate) reads_logical_literals: bool,
    /// Calls that it accepts and we do not: each function, with the sub-code of our error 40.
    pub(crate) further_calls: &'static [(&'static str, u16)],
    /// The same for options: each function, with the letters that it has and we lack.
    pub(crate) further_options: &'static [(&'static str, &'static str)],
    /// A count or a position may have 18 digits, whatever DIGITS is.
    pub(crate) takes_long_counts: bool,
    pub(crate) error_texts: ErrorTexts,
    /// CONDITION('D') says something of an error.
    pub(crate) describes_errors: bool,
    /// CONDITION('E') for anything but an error.
    pub(crate) no_sub_code: &'static str,

    // The host.
    /// The first word of PARSE SOURCE.
    pub(crate) system: &'static str,
    /// The words of PARSE SOURCE after the name, if that is a member's and not a path.
    pub(crate) member_source: Option<&'static str>,
    /// What ADDRESS() gives at first.
    pub(crate) environment: &'static str,
    /// An external routine starts in its caller's environment.
    pub(crate) routines_inherit_address: bool,
    pub(crate) streams: Streams,

    // DATE and TIME.
    /// How far back a year of two digits reaches.
    pub(crate) years_back: i32,
    /// Elapsed time has no 0 before its point, and a year in the format N has none before it.
    pub(crate) omits_leading_zeros: bool,
}

pub(crate) struct Streams {
    /// Its names for standard input, output and error. NOTREADY gives the first.
    pub(crate) standard: &'static [&'static str],
    /// LINES with no option counts the lines of a file, and does not just say whether one is left.
    pub(crate) lines_counts: bool,
    /// A line that is written before the end of a file becomes its last.
    pub(crate) lineout_truncates: bool,
    /// CHAROUT with only a name closes the file, as LINEOUT does.
    pub(crate) charout_closes: bool,
    /// What STREAM gives for its options S and D, in the order of `StreamState`.
    pub(crate) states: [(&'static str, &'static str); 6],
    /// What STREAM gives for the commands CLOSE and FLUSH, if the file was not open and if it was.
    pub(crate) closed: [&'static str; 2],
    pub(crate) flushed: [&'static str; 2],
}

/// What was last done with a stream.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum StreamState {
    #[default]
    Closed,
    /// Only LINES or CHARS has looked at it.
    Probed,
    Ready,
    /// LINEIN or CHARIN has met the end.
    PastLines,
    PastCharacters,
    /// It was to be opened for reading, and is not there.
    Missing,
}

/// Whose words ERRORTEXT gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ErrorTexts {
    Ibm,
    Standard,
    OoRexx,
    Regina,
}

const CLASSIC: Interpreter = Interpreter {
    name: "IBM's REXX",
    reads_as_it_runs: true,
    drops_sequence_numbers: true,
    keeps_legacy_bytes: false,
    further_syntax: &[],
    further_faults: &[],
    returns_at_end: false,
    remembers_digits: false,
    takes_negative_positions: false,
    steps_at_end: false,
    errors_reach_callers: false,
    has_method_errors: false,
    reads_logical_literals: false,
    further_calls: &[],
    further_options: &[],
    takes_long_counts: false,
    error_texts: ErrorTexts::Ibm,
    describes_errors: true,
    no_sub_code: "",
    system: "TSO",
    member_source: Some("SYSEXEC ? ? TSO TSO/E ?"),
    environment: "TSO",
    routines_inherit_address: false,
    streams: Streams {
        standard: &[],
        lines_counts: true,
        lineout_truncates: false,
        charout_closes: true,
        states: [
            ("UNKNOWN", "UNKNOWN:"),
            ("READY", "READY:"),
            ("READY", "READY:"),
            ("NOTREADY", "NOTREADY:EOF"),
            ("NOTREADY", "NOTREADY:EOF"),
            ("UNKNOWN", "UNKNOWN:"),
        ],
        closed: ["", "READY:"],
        flushed: ["READY:", "READY:"],
    },
    years_back: 50,
    omits_leading_zeros: false,
};

const ANSI: Interpreter = Interpreter {
    name: "ANSI REXX",
    reads_as_it_runs: false,
    drops_sequence_numbers: false,
    error_texts: ErrorTexts::Standard,
    system: "UNIX",
    member_source: None,
    environment: "SYSTEM",
    streams: Streams { lines_counts: false, ..CLASSIC.streams },
    ..CLASSIC
};

const OOREXX: Interpreter = Interpreter {
    name: "ooRexx",
    further_syntax: &["~", "[", ":", ",", "CASE", "COUNTER", "LABEL", "LOOP", "OVER"],
    further_faults: &[
        (19, "("),
        (25, "ANY"),
        (25, "NOMETHOD"),
        (25, "NOSTRING"),
        (25, "USER"),
        (35, "-"),
        (38, "<"),
        (38, ">"),
        (46, ""),
    ],
    steps_at_end: true,
    errors_reach_callers: true,
    has_method_errors: true,
    further_calls: &[
        ("CHANGESTR", 4),
        ("DELSTR", 3),
        ("DELSTR", 5),
        ("LASTPOS", 4),
        ("POS", 4),
        ("RANDOM", 13),
        ("RANDOM", 31),
        ("RANDOM", 32),
        ("STRIP", 23),
        ("TIME", 19),
        ("TRACE", 21),
        ("TRACE", 28),
        ("TRANSLATE", 4),
        ("VERIFY", 4),
        ("XRANGE", 4),
        ("XRANGE", 23),
    ],
    further_options: &[
        ("ARG", "A"),
        ("CONDITION", "AOR"),
        ("DATATYPE", "IOV"),
        ("DATE", "FL"),
        ("TIME", "F"),
    ],
    takes_long_counts: true,
    error_texts: ErrorTexts::OoRexx,
    describes_errors: false,
    system: "LINUX",
    environment: "sh",
    routines_inherit_address: true,
    streams: Streams {
        standard: &["STDIN", "STDOUT", "STDERR", "stdin", "stdout", "stderr"],
        ..ANSI.streams
    },
    ..ANSI
};

const REGINA: Interpreter = Interpreter {
    name: "Regina",
    keeps_legacy_bytes: true,
    further_syntax: &["LOOP"],
    further_faults: &[(35, "<"), (35, ">")],
    returns_at_end: true,
    remembers_digits: true,
    takes_negative_positions: true,
    reads_logical_literals: true,
    further_calls: &[("ADDRESS", 4), ("ERRORTEXT", 17)],
    further_options: &[("TIME", "J")],
    error_texts: ErrorTexts::Regina,
    no_sub_code: "0",
    streams: Streams {
        standard: &["<stdin>", "<stdout>", "<stderr>", "stdin", "stdout", "stderr"],
        lines_counts: false,
        lineout_truncates: true,
        charout_closes: false,
        states: [
            ("UNKNOWN", ""),
            ("UNKNOWN", ""),
            ("READY", ""),
            ("NOTREADY", "EOF on line input"),
            ("READY", "EOF on char input"),
            ("ERROR", "No such file or directory"),
        ],
        closed: ["UNKNOWN", "UNKNOWN"],
        flushed: ["UNKNOWN", "READY"],
    },
    years_back: 49,
    omits_leading_zeros: true,
    ..ANSI
};

impl Dialect {
    #[inline]
    pub(crate) fn interpreter(self) -> &'static Interpreter {
        match self {
            Self::Classic => &CLASSIC,
            Self::Ansi => &ANSI,
            Self::OoRexx => &OOREXX,
            Self::Regina => &REGINA,
        }
    }
}
