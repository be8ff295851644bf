//! Every difference between the dialects, as one table.

use super::form::FormValue;
use crate::error::ErrorCode;
use crate::text::blanks::Blanks;

pub(crate) struct Habits {
    pub(super) name: &'static str,

    // Syntax.
    /// Symbols may hold `@`, `#` and `$`.
    pub(crate) national_characters: bool,
    /// Symbols may hold `¢`.
    pub(crate) cent_sign: bool,
    /// What may stand for `\`. Those from U+0080 to U+00FF are read in Latin-1 too.
    pub(crate) not_signs: &'static [char],
    /// `2^8` is refused as a slip, not read as 2 joined to "not" 8.
    pub(crate) refuses_caret_between_terms: bool,
    /// `/=` and `/==` are comparisons.
    pub(crate) slash_negates: bool,
    /// `x += 1` and its kin assign.
    pub(crate) compound_assignment: bool,
    /// What may surround a number, and what an ordinary comparison of text strips.
    pub(crate) blanks: Blanks,
    /// An ordinary comparison pads the shorter text with blanks.
    pub(crate) pads_text: bool,
    /// The error of an operand whose exponent is too long, if it has one of its own.
    pub(crate) exponent_error: Option<ErrorCode>,
    /// `--` starts a comment.
    pub(crate) line_comments: bool,
    /// LOOP, USE and their like are instructions, `::` starts a directive, and `.true` is 1.
    pub(crate) object_keywords: bool,

    // Operators.
    /// A long operand is rounded to DIGITS, not cut to DIGITS + 1.
    pub(crate) rounds_operands: bool,
    /// A small value takes an exponent below 1E-6, not past twice DIGITS places.
    pub(crate) exponent_below_millionth: bool,
    /// A term wholly below the other's guard digit adds no trailing zeros.
    pub(crate) ignores_distant_term: bool,
    /// The reciprocal of a negative power is rounded at the working precision first.
    pub(crate) rounds_reciprocal_twice: bool,
    /// The exponent range covers every digit, not just the exponent as printed.
    pub(crate) range_covers_every_digit: bool,
    /// A power is refused beforehand if the base's exponent times the power is out of range.
    pub(crate) predicts_power_overflow: bool,
    /// Trailing zeros past DIGITS raise LOSTDIGITS too.
    pub(crate) zeros_are_lost_digits: bool,
    /// A product with fewer digits than its operands together is rounded to DIGITS + 1 first. A
    /// power is made of such products, and has no wider precision.
    pub(crate) rounds_short_product_twice: bool,
    /// `/`, `//` and `**` drop the trailing zeros after the point, and no others.
    pub(crate) strips_only_fraction: bool,
    /// A comparison goes digit by digit, and does not subtract.
    pub(crate) compares_digits: bool,
    /// The zeros that printing adds to a result are no digits of it.
    pub(crate) keeps_unpadded: bool,
    /// Integers are a type of their own, and any other value lacks the zeros that printing adds.
    pub(crate) has_integer_type: bool,
    /// Within an expression, a prefix sign does not round and no result is held to the range.
    pub(crate) defers_finish: bool,
    /// Text is no number if its first digit is above the range.
    pub(crate) refuses_large_text: bool,
    /// A power, a count or a setting is not rounded to be whole, and must fit 31 bits and a sign.
    pub(crate) whole_is_exact: bool,
    /// TO and BY are used as they are, not as `0 + value`.
    pub(crate) loop_keeps_phrases: bool,
    /// A logical value is any spelling of zero, or of 1 with one digit.
    pub(crate) logical_is_numeric: bool,
    /// Comparisons, prefix signs, loops and functions never raise LOSTDIGITS.
    pub(crate) only_arithmetic_loses_digits: bool,
    pub(crate) power_not_whole: ErrorCode,
    /// For a negative count after DO or FOR, if that has an error of its own.
    pub(crate) negative_loop_count: Option<ErrorCode>,
    pub(crate) overflow: ErrorCode,
    pub(crate) underflow: ErrorCode,
    pub(crate) zero_to_negative_power: ErrorCode,
    bad_operand: BadOperand,
    pub(crate) form_value: FormValue,
    pub(crate) bad_form: ErrorCode,

    // Functions.
    /// FORMAT counts places after the point only for values below 1.
    pub(crate) format_small_only_below_one: bool,
    /// FORMAT counts the integer places again after rounding.
    pub(crate) format_recounts_after_rounding: bool,
    /// FORMAT keeps the zeros that printing adds to `x + 0`.
    pub(crate) format_keeps_printed_zeros: bool,
    /// FORMAT counts the 0 before the point of a fraction as an integer place.
    pub(crate) format_counts_leading_zero: bool,
    /// The largest `expp` that FORMAT takes.
    pub(crate) widest_exponent: usize,
    /// What DATATYPE's second argument may start with.
    pub(crate) datatype_letters: &'static str,
    /// To DATATYPE, binary text has at least one digit, and no blanks.
    pub(crate) binary_is_digits_only: bool,
    pub(crate) argument_range: ArgumentRange,
    /// A function takes a number with all its digits, not as `x + 0`.
    pub(crate) exact_arguments: bool,
    /// FORMAT drops trailing zeros, if it has a layout to follow but no `after`.
    pub(crate) format_strips_zeros: bool,
    /// FORMAT refuses an `expp` of 0 beside an `expt` of 0.
    pub(crate) format_refuses_zero_expp_and_expt: bool,
    /// TRUNC keeps the sign and the leading zeros of a value that it cuts to nothing.
    pub(crate) trunc_keeps_sign_and_zeros: bool,
    /// X2D and C2D take no heed of DIGITS; D2X and D2C need only the quotient by 256 to fit it.
    pub(crate) conversions_pass_digits: bool,
    /// B2X and X2B do not check the length of the last group of digits.
    pub(crate) last_group_is_unchecked: bool,
    /// FORMAT, TRUNC and X2D check their first argument after the others.
    pub(crate) checks_counts_first: bool,
    /// Arguments left out at the end count.
    pub(crate) counts_omitted_arguments: bool,
    pub(crate) omitted_argument: ErrorCode,
    pub(crate) empty_option: ErrorCode,
    /// For an argument that would be a number, but for the size of its exponent.
    pub(crate) argument_out_of_range: ErrorCode,
    /// For text that is no number, given to D2X or D2C.
    pub(crate) text_for_whole_number: ErrorCode,

    // String functions.
    /// What STRIP and SPACE remove. The other functions part words at `blanks`.
    pub(crate) stripped_blanks: Blanks,
    /// TRANSLATE with a pad but no table gives capitals, not pads.
    pub(crate) translate_ignores_lone_pad: bool,
    /// UPPER and LOWER take a pad, and fill the string out to the length that they are given.
    pub(crate) pads_changed_case: bool,
    /// FIND takes the word to start from, as WORDPOS does.
    pub(crate) find_takes_start: bool,
    /// WORDPOS misses a phrase that has more bytes than the text has left.
    pub(crate) phrase_needs_room: bool,
    /// JUSTIFY's wider gaps are the middle ones, not the first.
    pub(crate) justify_widens_middle: bool,
    /// When JUSTIFY cuts the string just after a blank, that stays at the end.
    pub(crate) justify_keeps_cut_blank: bool,
}

pub(super) const CLASSIC: Habits = Habits {
    name: "classic",
    // Syntax.
    national_characters: true,
    cent_sign: true,
    not_signs: &['¬', '^', 'ª'],
    refuses_caret_between_terms: true,
    slash_negates: true,
    compound_assignment: false,
    blanks: Blanks::Space,
    pads_text: true,
    exponent_error: None,
    line_comments: false,
    object_keywords: false,
    // Operators.
    rounds_operands: false,
    exponent_below_millionth: false,
    ignores_distant_term: false,
    rounds_reciprocal_twice: true,
    range_covers_every_digit: false,
    predicts_power_overflow: false,
    zeros_are_lost_digits: false,
    rounds_short_product_twice: false,
    strips_only_fraction: false,
    compares_digits: false,
    keeps_unpadded: false,
    has_integer_type: false,
    defers_finish: false,
    refuses_large_text: false,
    whole_is_exact: false,
    loop_keeps_phrases: false,
    logical_is_numeric: false,
    only_arithmetic_loses_digits: false,
    power_not_whole: ErrorCode::POWER_NOT_WHOLE,
    negative_loop_count: None,
    overflow: ErrorCode::OVERFLOW,
    underflow: ErrorCode::UNDERFLOW,
    zero_to_negative_power: ErrorCode::DIVISION_BY_ZERO,
    bad_operand: BadOperand::NamesTheSide,
    form_value: FormValue::Start,
    bad_form: ErrorCode::INVALID_FORM_KEYWORD,
    // Functions.
    format_small_only_below_one: false,
    format_recounts_after_rounding: false,
    format_keeps_printed_zeros: true,
    format_counts_leading_zero: true,
    widest_exponent: 9,
    datatype_letters: "ABCDLMNSUWX",
    binary_is_digits_only: true,
    argument_range: ArgumentRange::WrittenAndScientific,
    exact_arguments: false,
    format_strips_zeros: false,
    format_refuses_zero_expp_and_expt: false,
    trunc_keeps_sign_and_zeros: false,
    conversions_pass_digits: false,
    last_group_is_unchecked: false,
    checks_counts_first: false,
    counts_omitted_arguments: false,
    omitted_argument: ErrorCode::MISSING_ARGUMENT,
    empty_option: ErrorCode::INVALID_OPTION,
    argument_out_of_range: ErrorCode::ARGUMENT_NOT_A_NUMBER,
    text_for_whole_number: ErrorCode::ARGUMENT_NOT_A_NUMBER,
    // String functions.
    stripped_blanks: Blanks::Space,
    translate_ignores_lone_pad: false,
    pads_changed_case: false,
    find_takes_start: false,
    phrase_needs_room: false,
    justify_widens_middle: false,
    justify_keeps_cut_blank: false,
};

pub(super) const ANSI: Habits = Habits {
    name: "ansi",
    // Syntax.
    national_characters: false,
    cent_sign: false,
    not_signs: &['¬'],
    exponent_error: Some(ErrorCode::OPERAND_OUT_OF_RANGE),
    // Operators.
    rounds_operands: true,
    form_value: FormValue::FirstLetter,
    bad_form: ErrorCode::INVALID_FORM_VALUE,
    exponent_below_millionth: true,
    // Functions.
    format_recounts_after_rounding: true,
    format_counts_leading_zero: false,
    widest_exponent: usize::MAX,
    datatype_letters: "ABLMNSUWX",
    binary_is_digits_only: false,
    argument_range: ArgumentRange::NotTooLargeInForm,
    empty_option: ErrorCode::EMPTY_OPTION,
    argument_out_of_range: ErrorCode::ARGUMENT_OUT_OF_RANGE,
    text_for_whole_number: ErrorCode::ARGUMENT_NOT_WHOLE,
    ..CLASSIC
};

pub(super) const OOREXX: Habits = Habits {
    name: "oorexx",
    // Syntax.
    national_characters: false,
    cent_sign: false,
    not_signs: &['¬', 'ª'],
    slash_negates: false,
    compound_assignment: true,
    blanks: Blanks::SpaceAndTab,
    line_comments: true,
    object_keywords: true,
    // Operators.
    ignores_distant_term: true,
    rounds_reciprocal_twice: false,
    range_covers_every_digit: true,
    predicts_power_overflow: true,
    zeros_are_lost_digits: true,
    has_integer_type: true,
    overflow: ErrorCode::OOREXX_OVERFLOW,
    underflow: ErrorCode::OOREXX_UNDERFLOW,
    zero_to_negative_power: ErrorCode::OOREXX_POWER_OF_ZERO,
    bad_operand: BadOperand::OneSubCode,
    // Functions.
    format_small_only_below_one: true,
    format_recounts_after_rounding: true,
    format_keeps_printed_zeros: false,
    widest_exponent: usize::MAX,
    datatype_letters: "ABLMNSUWX9",
    binary_is_digits_only: false,
    // String functions.
    stripped_blanks: Blanks::SpaceAndTab,
    ..CLASSIC
};

pub(super) const REGINA: Habits = Habits {
    name: "regina",
    // Syntax.
    cent_sign: false,
    not_signs: &['^', '~'],
    refuses_caret_between_terms: false,
    slash_negates: false,
    compound_assignment: true,
    blanks: Blanks::Whitespace,
    pads_text: false,
    line_comments: true,
    // Operators.
    exponent_below_millionth: true,
    rounds_short_product_twice: true,
    strips_only_fraction: true,
    compares_digits: true,
    keeps_unpadded: true,
    defers_finish: true,
    refuses_large_text: true,
    whole_is_exact: true,
    loop_keeps_phrases: true,
    logical_is_numeric: true,
    only_arithmetic_loses_digits: true,
    power_not_whole: ErrorCode::NOT_WHOLE,
    negative_loop_count: Some(ErrorCode::INVALID_EXPRESSION_RESULT),
    overflow: ErrorCode::RESULT_OUT_OF_RANGE,
    underflow: ErrorCode::RESULT_OUT_OF_RANGE,
    bad_operand: BadOperand::NoSubCode,
    form_value: FormValue::LetterOrName,
    bad_form: ErrorCode::INVALID_EXPRESSION_RESULT,
    // Functions.
    format_recounts_after_rounding: true,
    widest_exponent: usize::MAX,
    datatype_letters: "ABLMNSUWX",
    binary_is_digits_only: false,
    argument_range: ArgumentRange::WrittenAndNotTooLarge,
    exact_arguments: true,
    format_strips_zeros: true,
    format_refuses_zero_expp_and_expt: true,
    trunc_keeps_sign_and_zeros: true,
    conversions_pass_digits: true,
    last_group_is_unchecked: true,
    checks_counts_first: true,
    counts_omitted_arguments: true,
    omitted_argument: ErrorCode::TOO_FEW_ARGUMENTS,
    empty_option: ErrorCode::EMPTY_OPTION,
    argument_out_of_range: ErrorCode::ARGUMENT_OUT_OF_RANGE,
    text_for_whole_number: ErrorCode::ARGUMENT_NOT_WHOLE,
    // String functions.
    translate_ignores_lone_pad: true,
    pads_changed_case: true,
    find_takes_start: true,
    phrase_needs_room: true,
    justify_widens_middle: true,
    justify_keeps_cut_blank: true,
    ..CLASSIC
};

/// What the sub-codes of errors 41 and 34 say.
enum BadOperand {
    NamesTheSide,
    OneSubCode,
    NoSubCode,
}

/// Which of a number's exponents must be in range, for a function to take it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ArgumentRange {
    /// The one that is written, and the one of scientific notation.
    WrittenAndScientific,
    /// The one that is written; that of scientific notation may be too small, but not too large.
    WrittenAndNotTooLarge,
    /// Either of those two; that of the current FORM may be too small, but not too large.
    NotTooLargeInForm,
}

/// Where a value is used. The numbers are the sub-codes of error 41.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left = 1,
    Right = 2,
    Prefix = 3,
    LoopLimit = 4,
    LoopStep = 5,
    LoopStart = 6,
}

impl Habits {
    pub(crate) fn not_a_number(&self, side: Side) -> ErrorCode {
        let sub_code = match self.bad_operand {
            BadOperand::NamesTheSide => side as u16,
            BadOperand::OneSubCode => 1,
            BadOperand::NoSubCode => 0,
        };
        ErrorCode::new(41, sub_code)
    }

    pub(crate) fn not_logical(&self, side: Side) -> ErrorCode {
        let sub_code = match self.bad_operand {
            BadOperand::NamesTheSide if side == Side::Left => 5,
            BadOperand::NamesTheSide => 6,
            BadOperand::OneSubCode => 901,
            BadOperand::NoSubCode => 0,
        };
        ErrorCode::new(34, sub_code)
    }

    pub(crate) fn bad_condition(&self, sub_code: u16) -> ErrorCode {
        match self.bad_operand {
            BadOperand::NamesTheSide | BadOperand::OneSubCode => ErrorCode::new(34, sub_code),
            BadOperand::NoSubCode => ErrorCode::NOT_LOGICAL,
        }
    }

    /// Whether a value is small enough to take an exponent, when `places` is the measure of plain
    /// notation.
    #[inline]
    pub(crate) fn is_tiny(&self, top: i64, exponent: i64, places: i64) -> bool {
        if self.exponent_below_millionth { top < -5 } else { -exponent > 2 * places }
    }
}

impl Side {
    /// How a message leads from the value to its operator or keyword.
    pub(crate) fn preposition(self) -> &'static str {
        match self {
            Self::Left => "to the left of",
            Self::Right => "to the right of",
            _ => "after",
        }
    }
}
