//! What each dialect's interpreter makes of the parts of the language on which they differ.
//!
//! The columns of `oorexx` and `regina` were found by running ooRexx 5.3 and Regina 3.6. That of
//! `classic` follows IBM's manuals, and has whatever TSO/E or z/VM has.

use super::dialect::Dialect;

/// What an interpreter does with a construct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stance {
    /// What we do.
    Runs,
    /// It fails when it reaches the construct. We go on.
    Stops,
    /// It fails when it reaches the construct, and so do we.
    Lacks,
    /// It refuses the whole program.
    Rejects,
    /// It may refuse the whole program; that depends on its version, or on how the file is saved.
    MayReject,
    /// It may give another result than ours.
    Unsure,
    /// Our result is as good as any: the real one depends on the host, on its memory or on a wording.
    Varies,
}

/// Something that a program can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Construct {
    /// A noun phrase, for messages.
    pub(crate) what: &'static str,
    /// In the order of `Dialect::ALL`.
    stances: [Stance; 4],
}

macro_rules! row {
    ($classic:ident $ansi:ident $oorexx:ident $regina:ident $what:literal) => {
        Construct {
            what: $what,
            stances: [Stance::$classic, Stance::$ansi, Stance::$oorexx, Stance::$regina],
        }
    };
}

macro_rules! constructs {
    ($($name:ident $classic:ident $ansi:ident $oorexx:ident $regina:ident $what:literal)*) => {
        impl Construct {
            $(pub(crate) const $name: Self = row!($classic $ansi $oorexx $regina $what);)*
        }
    };
}

constructs! {
    //                  classic ansi      oorexx    regina
    // Tokens.
    LONG_STRING         Rejects Runs      Runs      Runs      "a string of more than 250 characters"
    LONG_SYMBOL         Rejects MayReject Rejects   Runs      "a symbol of more than 250 characters"
    NOT_SIGN            Runs    Runs      MayReject Runs      "the sign ¬ in UTF-8"
    SPLIT_OPERATOR      Runs    Runs      Runs      MayReject "a comment inside an operator"
    LAST_COMMA          Runs    Runs      Runs      MayReject "a comma at the program's end"
    TALL_CONTINUATION   Runs    Runs      Runs      Stops     "a comment of several lines after a continuation"
    DOTTED_SYMBOL       Runs    Unsure    Unsure    Unsure    "a name that starts with a point"
    NOT_AFTER_BLANK     Runs    Runs      Rejects   Runs      "a term, a blank and a prefix \\"
    NOT_AFTER_TERM      Runs    Runs      Rejects   Rejects   "a prefix \\ straight after a term"
    // Clauses.
    EMPTY_ASSIGNMENT    Runs    MayReject Rejects   Runs      "an assignment with no expression"
    COMPOUND_ASSIGNMENT Runs    Runs      Runs      MayReject "+= or the like, which came after version 3.6"
    STRICT_AS_CLAUSE    Runs    MayReject Rejects   Rejects   "a clause that starts `name ==`"
    NESTED_KEYWORD      Runs    Runs      Runs      MayReject "a keyword as a name in parentheses"
    LABEL_IN_BLOCK      Runs    Runs      Rejects   Runs      "a label inside DO, IF or SELECT"
    LOWER_CASE_LABEL    Runs    Runs      Runs      MayReject "a quoted label with small letters"
    END_OF_OPEN_BLOCK   Varies  Runs      Runs      Runs      "running off the end while a block has no END"
    // Instructions.
    UPPER               Runs    Stops     Stops     Runs      "the instruction UPPER"
    UPPER_OF_STEM       Stops   Runs      Runs      Rejects   "UPPER of a stem"
    UPPER_OF_DEFAULT    Runs    Runs      Runs      Unsure    "UPPER within a stem that has a value"
    PARSE_EXTERNAL      Runs    Rejects   Rejects   Runs      "PARSE EXTERNAL"
    PARSE_NUMERIC       Runs    Rejects   Rejects   Rejects   "PARSE NUMERIC"
    PARSE_LOWER         Stops   Rejects   Runs      Runs      "PARSE LOWER"
    PARSE_CASELESS      Lacks   Lacks     Runs      Runs      "PARSE CASELESS"
    PARSE_VERSION       Varies  Varies    Varies    Varies    "the text of PARSE VERSION"
    ODD_POSITION        Runs    Runs      Runs      Rejects   "a position that is not just digits"
    EMPTY_INTERPRET     Runs    Rejects   Rejects   Rejects   "INTERPRET with no expression"
    LINES_IN_INTERPRET  Varies  Varies    Unsure    Unsure    "a line end in the text of an INTERPRET"
    JUMP_FROM_INTERPRET Runs    Runs      Runs      Unsure    "SIGNAL or a bare RETURN in an INTERPRET"
    EMPTY_OPTIONS       Runs    Rejects   Rejects   Runs      "OPTIONS with no expression"
    OPTIONS             Varies  Varies    Runs      Varies    "the effect of OPTIONS"
    BARE_VALUE          Runs    Rejects   Rejects   Rejects   "VALUE with no expression"
    SIGNAL_EXPRESSION   Runs    Runs      Runs      Rejects   "SIGNAL of an expression, without VALUE"
    FORM_EXPRESSION     Runs    Runs      Runs      Rejects   "NUMERIC FORM of an expression, without VALUE"
    SHORTENED_FORM      Runs    Runs      Stops     Runs      "a shortened name after NUMERIC FORM"
    RESET_FORM          Runs    Runs      Runs      Unsure    "a bare NUMERIC FORM after ENGINEERING"
    DO_OPTION           Runs    Runs      MayReject Runs      "COUNTER or LABEL as the count of a DO"
    NEGATED_ZERO        Runs    Runs      Runs      Unsure    "a negated 0 as a condition, a limit or a step"
    TRAP_LOSTDIGITS     Stops   Runs      Runs      Runs      "the condition LOSTDIGITS"
    QUOTED_TRAP_NAME    Runs    Runs      Runs      MayReject "a string as the name of a trap"
    CALL_ON_SYNTAX      Stops   Rejects   Rejects   Rejects   "CALL ON or OFF of this condition"
    BAD_TRACE           Stops   Stops     Rejects   Stops     "this setting of TRACE"
    IBM_TRACE           Runs    Stops     Stops     Stops     "the setting ! or SCAN of TRACE"
    LITERAL_IBM_TRACE   Runs    Runs      Rejects   Runs      "TRACE ! or TRACE SCAN"
    TRACE_GOES_ON       Stops   Rejects   Rejects   Rejects   "more after the setting of TRACE"
    TRACE_COUNT         Runs    Runs      Stops     Runs      "a number after TRACE"
    TRACE_OUTPUT        Varies  Varies    Varies    Varies    "the output of TRACE"
    // Routines and variables.
    JUMP_INTO_BLOCK     Runs    Stops     Stops     Stops     "a jump to a label inside DO, IF or SELECT"
    LOWER_CASE_TARGET   Stops   Stops     Stops     Runs      "a SIGNAL to a label in small letters"
    LATE_PROCEDURE      Stops   Stops     Stops     Runs      "PROCEDURE after another instruction"
    MANY_ARGUMENTS      Stops   Runs      Runs      Runs      "a call with more than 20 arguments"
    DEEP_CALLS          Varies  Runs      Runs      Runs      "a nest of more than 250 calls"
    DEEPER_CALLS        Runs    Varies    Varies    Varies    "a nest of more than 2,000 calls"
    STEM_AS_VALUE       Runs    Runs      Unsure    Runs      "a stem as an object"
    EXPOSED_COMPOUND    Runs    Runs      Unsure    Unsure    "EXPOSE of one variable of a stem that has a value"
    HIDDEN_TAIL         Runs    Runs      Unsure    Runs      "EXPOSE with a tail that is not exposed before it"
    CHANGED_CONSTANT    Runs    Runs      Runs      Unsure    "a new value for a constant symbol"
    CHANGED_OPERAND     Runs    Runs      Runs      Varies    "an operand that a call in its expression changes"
    // The host.
    HOST_NAME           Runs    Varies    Runs      Runs      "the name of the host"
    OTHER_ENVIRONMENT   Varies  Varies    Varies    Varies    "a command for another environment"
    STREAM_NAME         Varies  Varies    Varies    Varies    "this name of a stream"
    CLOSED_OUTPUT       Runs    Runs      Unsure    Runs      "the closing of a standard stream"
    END_OF_INPUT        Runs    Runs      Runs      Varies    "the moment at which input ends"
    SEEDED_RANDOM       Varies  Varies    Varies    Runs      "the sequence of RANDOM after a seed"
    TSO_FUNCTION        Runs    Stops     Stops     Stops     "a function of TSO/E"
    // Commands and files.
    EXECIO              Runs    Stops     Stops     Stops     "the command EXECIO"
    ALLOCATION          Runs    Stops     Stops     Stops     "the commands ALLOCATE and FREE"
    STACK_COMMAND       Runs    Stops     Stops     Stops     "TSO/E's commands for the data stack"
    SECOND_DATA_SET     Unsure  Unsure    Unsure    Unsure    "a second data set under one bound name"
    DROP_OF_NO_BUFFER   Unsure  Runs      Runs      Runs      "DROPBUF of lines that are in no buffer"
    VARIABLE_IN_STEM    Unsure  Runs      Runs      Runs      "a variable in the name after STEM"
    RECORD_AS_LINE      Runs    Varies    Varies    Varies    "a binary record as a line"
    STREAM_COMMAND      Varies  Varies    Runs      Runs      "a command or a description of STREAM"
    OPEN_WITHOUT_ACCESS Runs    Runs      Runs      Stops     "OPEN with neither WRITE nor BOTH before its option"
    RARE_POSITION       Runs    Runs      Unsure    Unsure    "this use of a position in a stream"
    PAST_THE_END        Unsure  Unsure    Unsure    Unsure    "a position past the end of a file"
    OVERWRITTEN_LINE    Unsure  Unsure    Runs      Runs      "a line written before the end of a file"
    WRITE_TO_READ_ONLY  Unsure  Unsure    Unsure    Runs      "a write to a stream that was opened to be read"
    READ_AFTER_WRITE    Runs    Runs      Varies    Varies    "reading a stream that is still open from writing"
    READ_OF_OUTPUT      Runs    Runs      Unsure    Unsure    "reading a stream that was opened to be written"
    AFTER_FAULT         Runs    Runs      Runs      Unsure    "this call on a stream that is not ready"
    END_AFTER_CHARIN    Runs    Runs      Runs      Unsure    "the end of the lines of a stream that CHARIN has read"
    STATE_AFTER_CHARIN  Runs    Runs      Unsure    Unsure    "the state of a stream after CHARIN has met its end"
    END_OF_EMPTY_FILE   Runs    Runs      Runs      Unsure    "reading an empty file"
    UNENDED_LINE        Runs    Runs      Runs      Unsure    "the count of lines after a last one with no end"
    // Conditions.
    LATE_CONDITION      Unsure  Unsure    Unsure    Unsure    "the moment at which this NOTREADY calls its trap"
    ERROR_IN_EXTERNAL   Unsure  Unsure    Runs      Unsure    "what follows an error in an external routine"
    ERROR_DESCRIPTION   Varies  Varies    Runs      Varies    "the description of this error"
    ERROR_SUB_CODE      Runs    Runs      Varies    Runs      "the sub-code of this error"
    ERROR_IN_INTERPRET  Runs    Runs      Unsure    Unsure    "this error in the text of an INTERPRET"
    ERROR_IN_LIST       Runs    Runs      Unsure    Unsure    "a bad name in a list of variables"
    POWER_OF_ZERO       Runs    Runs      Runs      Unsure    "the endless loop of a negative power of 0"
    RARE_LOSTDIGITS     Runs    Runs      Unsure    Runs      "LOSTDIGITS in a call, a power or a DO"
    LOSTDIGITS_AT_ZERO  Runs    Runs      Unsure    Unsure    "LOSTDIGITS in a division that may have a 0"
    FUZZY_LOSTDIGITS    Runs    Runs      Unsure    Runs      "LOSTDIGITS under a FUZZ"
    LOST_OPERAND        Runs    Runs      Runs      Unsure    "the description of LOSTDIGITS"
    ERROR_IN_START      Runs    Runs      Runs      Unsure    "a bad first value of a DO that goes on"
    ERROR_AT_LIMIT      Unsure  Unsure    Unsure    Unsure    "the limit that this error reports"
    // DATE, TIME and ERRORTEXT.
    JULIAN_DATE         Runs    Lacks     Lacks     Lacks     "the format J of DATE"
    CENTURY_DATE        Runs    Stops     Stops     Runs      "the format C of DATE"
    CENTURY_TARGET      Stops   Runs      Runs      Runs      "a conversion to the format C of DATE"
    CENTURY_SOURCE      Runs    Lacks     Lacks     Lacks     "a conversion from the format C of DATE"
    ISO_DATE            Stops   Stops     Runs      Runs      "the format I of DATE"
    TICKS               Stops   Stops     Varies    Runs      "the format T of DATE and TIME"
    DATE_SEPARATOR      Runs    Lacks     Runs      Lacks     "a separator for DATE"
    ZERO_BEFORE_DATE    Stops   Stops     Runs      Runs      "a date to convert that starts with a zero"
    LOOSE_DATE          Stops   Stops     Unsure    Varies    "a date that is spelled in this way"
    FORMAT_WITHOUT_DATE Stops   Stops     Stops     Runs      "an input format with nothing to convert"
    TIME_CONVERSION     Stops   Runs      Runs      Runs      "a conversion by TIME"
    ELAPSED_TARGET      Stops   Stops     Stops     Runs      "a conversion to the format E or R of TIME"
    TIME_OFFSET         Stops   Runs      Runs      Runs      "the format O of TIME"
    ERRORTEXT_OF_100    Stops   Stops     Stops     Runs      "ERRORTEXT of a number above 99"
    ERRORTEXT_SUB_CODE  Stops   Unsure    Stops     Unsure    "ERRORTEXT of a sub-code"
    ERRORTEXT_OPTION    Stops   Runs      Stops     Runs      "an option for ERRORTEXT"
    // Other functions.
    ARG_NORMAL          Stops   Runs      Runs      Runs      "the option N of ARG"
    CONDITION_EXTRA     Stops   Runs      Runs      Runs      "the option E of CONDITION"
    STRAY_BYTES         Runs    Runs      Runs      Varies    "the damage that this call does to memory"
    NEARLY_WHOLE        Runs    Runs      Stops     Runs      "a fraction that rounds away, as a whole number"
    ABS_ACROSS_FORMS    Runs    Runs      Unsure    Runs      "ABS of a number that was made in another FORM"
    MATH_FUNCTION       Stops   Stops     Stops     Stops     "a built-in math function"
}

/// The other built-in functions of ours that some interpreter lacks.
#[rustfmt::skip]
const FUNCTIONS: &[(&str, Construct)] = &[
    //                  classic ansi  oorexx regina
    ("CHANGESTR",  row!(Stops   Runs  Runs   Runs  "the function CHANGESTR")),
    ("COUNTSTR",   row!(Stops   Runs  Runs   Runs  "the function COUNTSTR")),
    ("EXTERNALS",  row!(Runs    Lacks Lacks  Lacks "the function EXTERNALS")),
    ("FIND",       row!(Runs    Lacks Lacks  Runs  "the function FIND")),
    ("INDEX",      row!(Runs    Lacks Lacks  Runs  "the function INDEX")),
    ("JUSTIFY",    row!(Runs    Stops Stops  Runs  "the function JUSTIFY")),
    ("LINESIZE",   row!(Runs    Lacks Lacks  Lacks "the function LINESIZE")),
    ("LOWER",      row!(Stops   Stops Runs   Runs  "the function LOWER")),
    ("MSG",        row!(Runs    Stops Stops  Stops "the function MSG")),
    ("OUTTRAP",    row!(Runs    Stops Stops  Stops "the function OUTTRAP")),
    ("UPPER",      row!(Stops   Stops Runs   Runs  "the function UPPER")),
    ("USERID",     row!(Runs    Lacks Runs   Runs  "the function USERID")),
];

/// The functions that only TSO/E has, and that we leave to a world's answer.
const TSO_FUNCTIONS: &[&str] =
    &["GETMSG", "LISTDSI", "MVSVAR", "PROMPT", "SETLANG", "SYSCPUS", "SYSDSN", "SYSVAR", "TRAPMSG"];

impl Construct {
    pub(crate) fn answered_function(name: &[u8]) -> Option<Self> {
        TSO_FUNCTIONS.iter().any(|known| known.as_bytes() == name).then_some(Self::TSO_FUNCTION)
    }

    pub(crate) fn function(name: &[u8]) -> Option<Self> {
        FUNCTIONS.iter().find(|row| row.0.as_bytes() == name).map(|row| row.1)
    }

    #[inline]
    pub(crate) fn stance(self, dialect: Dialect) -> Stance {
        self.stances[dialect as usize]
    }
}
