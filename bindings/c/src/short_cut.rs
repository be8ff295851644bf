//! Operators on short numbers, which are read where they lie and not copied into values.

use rexx_decimal::{Context, Number, Operator};

use crate::failure::Failure;
use crate::host::Caller;
use crate::text::Output;

/// Beyond this a copy costs little beside the work.
const SHORT: usize = 64;
const HALTED: u16 = 4;

/// Writes the result, or gives `None` to go the long way. An error does so too, so that its message
/// has the operands as they are spelled.
#[inline(always)]
pub(crate) fn apply(
    context: &Context,
    operator: Operator,
    [left, right]: [&[u8]; 2],
    caller: &mut Caller<'_>,
    output: &Output,
) -> Option<Result<(), Failure>> {
    if !ignores_spelling(operator) {
        return None;
    }
    // The values go through no `Option`, since each such move stalls the processor.
    let Ok(left) = plain(left)?.parse::<Number>() else { return None };
    let Ok(right) = plain(right)?.parse::<Number>() else { return None };
    match context.apply_with(operator, &left.into(), &right.into(), caller) {
        Ok(ref result) => Some(output.write(result)),
        // The callback need not ask for a HALT twice.
        Err(Failure::Rexx(error)) if error.code().number() == HALTED => Some(Err(error.into())),
        Err(_) => None,
    }
}

fn ignores_spelling(operator: Operator) -> bool {
    use Operator::*;
    matches!(operator, Add | Subtract | Multiply | Divide | IntegerDivide | Remainder | Power)
        || matches!(operator, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
}

/// The text, if it is short and has no letter. So it has no exponent, on which the dialects differ.
#[inline(always)]
fn plain(text: &[u8]) -> Option<&str> {
    // Letters, and all bytes beyond ASCII, have one of the two top bits.
    let is_plain = text.len() <= SHORT && all_bits(text) & 0xC0C0_C0C0_C0C0_C0C0 == 0;
    // SAFETY: it is ASCII.
    is_plain.then(|| unsafe { str::from_utf8_unchecked(text) })
}

/// Each bit that is set in a byte of `text` is set in some byte of the result. The last read
/// overlaps the others, which spares a loop whose length could not be predicted.
#[inline(always)]
fn all_bits(text: &[u8]) -> u64 {
    if let Some(&last) = text.last_chunk() {
        let words = text.as_chunks().0.iter().map(|&word| u64::from_ne_bytes(word));
        words.fold(u64::from_ne_bytes(last), |bits, word| bits | word)
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        (u32::from_ne_bytes(first) | u32::from_ne_bytes(last)).into()
    } else {
        text.iter().fold(0, |bits, &byte| bits | u64::from(byte))
    }
}

#[cfg(test)]
mod tests {
    use std::mem::MaybeUninit;

    use rexx_decimal::{Error, Host, LostDigits};

    use super::*;
    use crate::calls::rxd_apply;
    use crate::operators::{RXD_ADD, RXD_EXCLUSIVE_OR, binary};
    use crate::settings::{RXD_CLASSIC, RXD_REGINA, Settings, rxd_default_settings};
    use crate::status::RXD_LOSTDIGITS;
    use crate::text::Buffer;

    /// The text or the message, and whether digits were lost.
    type Outcome = (Result<Vec<u8>, Vec<u8>>, bool);

    struct Watch(bool);

    impl Host for Watch {
        type Error = Error;

        fn lost_digits(&mut self, _: LostDigits<'_>) -> Result<(), Error> {
            self.0 = true;
            Ok(())
        }
    }

    fn on_values(settings: &Settings, operation: u32, left: &str, right: &str) -> Outcome {
        let (context, operator) =
            (settings.context().ok().unwrap(), binary(operation).ok().unwrap());
        let mut watch = Watch(false);
        let result = context.apply_with(operator, &left.into(), &right.into(), &mut watch);
        let text = result.map(|value| value.to_bytes().into_owned());
        (text.map_err(|error| error.message().into()), watch.0)
    }

    fn from_c(settings: &Settings, operation: u32, left: &str, right: &str) -> Outcome {
        let (mut room, mut status) = ([0_u8; 200], MaybeUninit::zeroed());
        let mut out = Buffer { bytes: room.as_mut_ptr().cast(), capacity: room.len(), length: 0 };
        let (left, right) = (left.as_bytes().into(), right.as_bytes().into());
        // SAFETY: every pointer is to a local, and all zeros are a valid status.
        let status = unsafe {
            rxd_apply(settings, operation, left, right, &raw mut out, status.as_mut_ptr());
            status.assume_init()
        };
        let message = status.message.iter().map(|byte| byte.to_ne_bytes()[0]);
        let text = match status.code {
            0 => Ok(room[..out.length].to_vec()),
            _ => Err(message.take_while(|&byte| byte != 0).collect()),
        };
        (text, status.conditions == RXD_LOSTDIGITS)
    }

    #[test]
    fn the_short_cut_changes_no_outcome() {
        let operands = "0|-0|0.00|1| 01|1.0|+2|- 3 |\t4|.5|7.|1000|1000000|99.95|-0.0000001|1234567891|\
            1.20004|12345678901234567890123456789012345678901.5|1E3|10E999999999|1E1000000000||.|1 2|a|é";
        for (dialect, digits) in (RXD_CLASSIC..=RXD_REGINA).flat_map(|d| [(d, 3), (d, 9), (d, 40)])
        {
            let settings = Settings { dialect, digits, ..rxd_default_settings() };
            for operation in RXD_ADD..=RXD_EXCLUSIVE_OR {
                for left in operands.split('|') {
                    for right in operands.split('|') {
                        assert_eq!(
                            from_c(&settings, operation, left, right),
                            on_values(&settings, operation, left, right),
                            "{left:?}, {operation}, {right:?} in {dialect} at {digits}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn a_letter_is_seen_at_any_place() {
        for length in 1..=SHORT {
            assert!(plain(&vec![b'1'; length]).is_some());
            for (place, byte) in (0..length).flat_map(|place| [(place, b'E'), (place, 0x80)]) {
                let mut text = vec![b'1'; length];
                text[place] = byte;
                assert_eq!(plain(&text), None);
            }
        }
    }
}
