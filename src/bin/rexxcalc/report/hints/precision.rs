//! The DIGITS under which a failed calculation would work.

use rexx_decimal::{Context, Value};

/// The longest argument of X2D or C2D that is converted again for the sake of a hint.
const LONGEST_CONVERTED: usize = 2_000;

/// `claim` says what the number is, as in "the quotient needs".
pub(super) fn advice(claim: &str, digits: impl std::fmt::Display) -> String {
    format!("{claim} DIGITS {digits}: use -d {digits}, or `numeric digits {digits}`")
}

/// The least DIGITS under which `value` is whole, if that is more than `context` has.
pub(super) fn to_be_whole(context: Context, value: &Value) -> Option<u32> {
    let is_whole = |digits| {
        let arguments = [Some(value.clone()), Some("W".into())];
        context.with_digits(digits).ok()?.call("DATATYPE", &arguments).ok()?.as_logical()
    };
    let (mut too_few, mut enough) = (context.digits(), context.limits().max_digits());
    // Where nothing is rounded, only a fraction keeps a number from being whole.
    if is_whole(too_few)? || !is_whole(enough)? {
        return None;
    }
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        *(if is_whole(middle)? { &mut enough } else { &mut too_few }) = middle;
    }
    Some(enough)
}

/// Advice for a `call` of X2D or C2D. The DIGITS is the least that will do, unless the argument is
/// long or the length is not written as digits.
pub(super) fn to_convert(
    context: Context,
    function: &str,
    argument: &Value,
    call: &[u8],
) -> Option<String> {
    let hex: Option<String> = argument.with_bytes(|bytes| {
        let digits = bytes.iter().map(|byte| format!("{byte:02X}"));
        (bytes.len() <= LONGEST_CONVERTED).then(|| digits.collect())
    });
    // A hexadecimal digit is worth log10(16), or less than 1.205 decimal ones.
    let nibbles = argument.with_bytes(<[u8]>::len) as u64 * if function == "C2D" { 2 } else { 1 };
    let bound = u32::try_from((nibbles * 1_205).div_ceil(1_000)).ok()?;
    let roomy = context.with_digits(bound).ok()?;
    let (Some(hex), Some(length)) = (hex, literal_length(call)) else {
        return Some(advice("the result fits", bound));
    };
    let result = roomy.eval(format!("abs({function}('{hex}'x, {length}))")).ok()?;
    Some(advice("the result needs", result.with_bytes(<[u8]>::len)))
}

/// The digits of a call that ends like `, 16)`, or no text if it surely has one argument.
fn literal_length(call: &[u8]) -> Option<&str> {
    let Some(comma) = memchr::memrchr(b',', call) else { return Some("") };
    let length = str::from_utf8(call[comma + 1..].strip_suffix(b")")?).ok()?.trim_matches(' ');
    length.bytes().all(|byte| byte.is_ascii_digit()).then_some(length)
}
