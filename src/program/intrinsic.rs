//! The built-in functions that need the state of the run, by name.

#[derive(Clone, Copy)]
pub(super) enum Intrinsic {
    Address,
    Arg,
    CharIn,
    CharOut,
    Chars,
    Condition,
    Date,
    ErrorText,
    Externals,
    LineIn,
    LineOut,
    Lines,
    LineSize,
    Msg,
    OutTrap,
    Queued,
    Random,
    SourceLine,
    Stream,
    Symbol,
    Time,
    Trace,
    UserId,
    Value,
}

impl Intrinsic {
    /// With each one's name, and the most arguments that it takes.
    pub(super) const NAMED: [(Self, &str, usize); 24] = [
        (Self::Address, "ADDRESS", 0),
        (Self::Arg, "ARG", 2),
        (Self::CharIn, "CHARIN", 3),
        (Self::CharOut, "CHAROUT", 3),
        (Self::Chars, "CHARS", 1),
        (Self::Condition, "CONDITION", 1),
        (Self::Date, "DATE", 5),
        (Self::ErrorText, "ERRORTEXT", 2),
        (Self::Externals, "EXTERNALS", 0),
        (Self::LineIn, "LINEIN", 3),
        (Self::LineOut, "LINEOUT", 3),
        (Self::Lines, "LINES", 2),
        (Self::LineSize, "LINESIZE", 0),
        (Self::Msg, "MSG", 1),
        (Self::OutTrap, "OUTTRAP", 4),
        (Self::Queued, "QUEUED", 0),
        (Self::Random, "RANDOM", 3),
        (Self::SourceLine, "SOURCELINE", 1),
        (Self::Stream, "STREAM", 3),
        (Self::Symbol, "SYMBOL", 1),
        (Self::Time, "TIME", 3),
        (Self::Trace, "TRACE", 1),
        (Self::UserId, "USERID", 0),
        (Self::Value, "VALUE", 3),
    ];
}
