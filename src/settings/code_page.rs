//! The EBCDIC code pages, and the conversion between readable text and their bytes.

use std::borrow::Cow;
use std::fmt;

use crate::error::{Error, ErrorCode};
use crate::memory::{self, MemoryError};
use crate::text::ebcdic::{self, Table};
use crate::text::wording;
use crate::value::Value;

/// An EBCDIC code page: which character each byte stands for on a mainframe.
///
/// Under one, a [`Value`](crate::Value) is still UTF-8 text, but each of its characters counts as
/// one byte of the page. All 256 bytes have a character, so binary data loses nothing.
///
/// # Examples
///
/// ```
/// use rexx_decimal::{CodePage, Context};
///
/// let context = Context::default().with_code_page(Some(CodePage::Ibm1047));
/// assert_eq!(context.eval("c2d('A') 'C1'x ('a' < 'A')")?, "193 A 1");
/// assert_eq!("cp37".parse::<CodePage>()?.to_string(), "037");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodePage {
    /// The United States and Canada.
    Ibm037,
    /// Germany and Austria.
    Ibm273,
    /// International.
    Ibm500,
    /// Open systems, as in z/OS UNIX.
    Ibm1047,
    /// 037, with `€` in place of `¤`.
    Ibm1140,
}

impl CodePage {
    /// Every code page, in the order of their numbers.
    pub const ALL: &'static [Self] =
        &[Self::Ibm037, Self::Ibm273, Self::Ibm500, Self::Ibm1047, Self::Ibm1140];

    /// The same in every page.
    pub(crate) const BLANK: u8 = 0x40;

    /// The bytes that UTF-8 `text` has in this page, one for each character.
    ///
    /// # Errors
    ///
    /// 23.1 for a character that the page lacks or bytes that are not UTF-8, and 5 if memory runs
    /// out.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::CodePage;
    ///
    /// assert_eq!(CodePage::Ibm1140.encode("5 €")?, [0xF5, 0x40, 0x9F]);
    /// assert_eq!(CodePage::Ibm037.encode("5 €").unwrap_err().values(), ["€"]);
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn encode(self, text: impl AsRef<[u8]>) -> Result<Vec<u8>, Error> {
        let mut bytes = memory::filled(0, text.as_ref().len())?;
        let len = self.encode_into(text.as_ref(), &mut bytes)?;
        bytes.truncate(len);
        Ok(bytes)
    }

    /// Like `encode`, and gives the length. Needs as much `room` as `text` has.
    pub(crate) fn encode_into(self, text: &[u8], room: &mut [u8]) -> Result<usize, Error> {
        let (mut len, rest) = self.table().encode_start(text, room);
        if !rest.is_empty() {
            self.for_each_byte(rest, ErrorCode::INVALID_ENCODING, |byte| {
                room[len] = byte;
                len += 1;
            })?;
        }
        Ok(len)
    }

    /// The text that `bytes` spell in this page. It undoes [`encode`](Self::encode).
    ///
    /// # Errors
    ///
    /// 5 if memory runs out.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(rexx_decimal::CodePage::Ibm273.decode([0xC2, 0xC0, 0x99])?, "Bär");
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn decode(self, bytes: impl AsRef<[u8]>) -> Result<String, Error> {
        // The table spells only whole characters.
        Ok(String::from_utf8(self.text_of(bytes.as_ref())?).unwrap_or_default())
    }

    pub(crate) fn text_of(self, bytes: &[u8]) -> Result<Vec<u8>, MemoryError> {
        let mut text = memory::filled(0, self.table().room_for(bytes))?;
        let len = self.table().spell(bytes, &mut text);
        text.truncate(len);
        Ok(text)
    }

    /// Like `text_of`, with a record or less made on the stack.
    pub(crate) fn value_of(self, bytes: &[u8]) -> Result<Value, MemoryError> {
        const SHORT: usize = 100;
        if bytes.len() > SHORT {
            return self.text_of(bytes).map(Value::from);
        }
        let mut room = [0; 3 * SHORT + 3];
        let len = self.table().spell(bytes, &mut room);
        Value::copy_of(&room[..len])
    }

    /// Whether two values are the same text, or the same bytes in each one's own page. A value
    /// with no page is its own bytes.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::CodePage;
    ///
    /// let on_mainframe = (&b"A"[..], Some(CodePage::Ibm1047));
    /// assert!(CodePage::agree(on_mainframe, (b"A", None)));
    /// assert!(CodePage::agree(on_mainframe, (b"\xC1", None)));
    /// assert!(!CodePage::agree(on_mainframe, (b"a", None)));
    /// ```
    #[must_use]
    pub fn agree(one: (&[u8], Option<Self>), other: (&[u8], Option<Self>)) -> bool {
        fn bytes((text, page): (&[u8], Option<CodePage>)) -> Option<Cow<'_, [u8]>> {
            page.map_or(Some(text.into()), |page| Some(page.encode(text).ok()?.into()))
        }
        one.0 == other.0
            || one.1 != other.1 && bytes(one).is_some_and(|one| Some(one) == bytes(other))
    }

    /// Like `agree`, for values. Two that cannot be printed for lack of memory do not.
    #[cfg(feature = "program")]
    #[inline]
    pub(crate) fn values_agree(one: (&Value, Option<Self>), other: (&Value, Option<Self>)) -> bool {
        let agree = |ours: &[u8], theirs: &[u8]| Self::agree((ours, one.1), (theirs, other.1));
        match (one.0.as_computed(), other.0.as_computed()) {
            (Some(a), Some(b)) if a.is_plain_word() && b.is_plain_word() => a.is_same_word(b),
            (Some(a), Some(b)) if a.text_len() != b.text_len() => false,
            _ => {
                one.0.read_bytes(|ours| other.0.read_bytes(|theirs| agree(ours, theirs)))
                    == Ok(Ok(true))
            }
        }
    }

    /// Refuses what `encode` would, but with `code`, and takes no memory.
    pub(crate) fn admit(self, text: &[u8], code: ErrorCode) -> Result<(), Error> {
        self.for_each_byte(text, code, |_| {})
    }

    fn for_each_byte(
        self,
        text: &[u8],
        code: ErrorCode,
        mut take: impl FnMut(u8),
    ) -> Result<(), Error> {
        let table = self.table();
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                take(table.byte(character).ok_or_else(|| self.lacks(character, code))?);
            }
            if !chunk.invalid().is_empty() {
                let bytes = wording::quoted(chunk.invalid());
                let message = format!("{bytes} is not UTF-8, so no character of code page {self}");
                return Err(Error::new(code, message).with_text(chunk.invalid()));
            }
        }
        Ok(())
    }

    #[cold]
    fn lacks(self, character: char, code: ErrorCode) -> Error {
        let template =
            format!("code page {self} has no character {{}} (U+{:04X})", u32::from(character));
        Error::about(code, &template, [character.to_string().into()])
    }

    pub(crate) fn table(self) -> &'static Table {
        match self {
            Self::Ibm037 => &ebcdic::PAGE_037,
            Self::Ibm273 => &ebcdic::PAGE_273,
            Self::Ibm500 => &ebcdic::PAGE_500,
            Self::Ibm1047 => &ebcdic::PAGE_1047,
            Self::Ibm1140 => &ebcdic::PAGE_1140,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Ibm037 => "037",
            Self::Ibm273 => "273",
            Self::Ibm500 => "500",
            Self::Ibm1047 => "1047",
            Self::Ibm1140 => "1140",
        }
    }
}

/// The page's number, of three digits or more.
impl fmt::Display for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Takes the number, with or without leading zeros, and perhaps after `IBM`, `IBM-` or `CP` in any
/// case. Anything else is error 25.
impl std::str::FromStr for CodePage {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let after = |prefix: &str| {
            let (start, rest) = text.split_at_checked(prefix.len())?;
            start.eq_ignore_ascii_case(prefix).then_some(rest)
        };
        let number = ["IBM-", "IBM", "CP-", "CP"].into_iter().find_map(after).unwrap_or(text);
        let is_named =
            |page: &Self| page.name().trim_start_matches('0') == number.trim_start_matches('0');
        Self::ALL.iter().copied().find(is_named).ok_or_else(|| {
            let template = "the code page must be 037, 273, 500, 1047 or 1140, not {}";
            Error::about_text(ErrorCode::INVALID_KEYWORD, template, text.as_bytes())
        })
    }
}
