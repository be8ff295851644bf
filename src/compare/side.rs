//! One side of a comparison, and its name.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorCode};
use crate::settings::{CodePage, Context, Dialect};

/// A dialect, perhaps with a code page of its own and with extra digits. Its name is written as
/// `classic`, `classic:1047`, `classic+20` or `classic:1047+20`.
///
/// # Examples
///
/// ```
/// use rexx_decimal::compare::Side;
/// use rexx_decimal::{CodePage, Dialect};
///
/// let on_mainframe = Side::new(Dialect::Classic).with_code_page(Some(CodePage::Ibm1047));
/// assert_eq!("Classic:cp1047".parse::<Side>()?, on_mainframe);
/// assert_eq!(on_mainframe.to_string(), "classic:1047");
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Side {
    dialect: Dialect,
    code_page: Option<CodePage>,
    extra_digits: u32,
}

impl Side {
    /// The most extra digits that a side can have.
    pub const MOST_EXTRA_DIGITS: u32 = 1_000_000;

    /// The dialect, in whatever code page the comparison has.
    #[must_use]
    pub const fn new(dialect: Dialect) -> Self {
        Self { dialect, code_page: None, extra_digits: 0 }
    }

    /// Gives it a code page of its own.
    #[must_use]
    pub const fn with_code_page(self, code_page: Option<CodePage>) -> Self {
        Self { code_page, ..self }
    }

    /// Has a program work with so many more digits than it sets, up to the most. DIGITS() and PARSE
    /// NUMERIC still give the program's own setting.
    #[must_use]
    pub fn with_extra_digits(self, extra: u32) -> Self {
        Self { extra_digits: extra.min(Self::MOST_EXTRA_DIGITS), ..self }
    }

    /// Like `with_extra_digits`, with no most.
    #[cfg(feature = "program")]
    pub(super) fn widened(self, extra_digits: u32) -> Self {
        Self { extra_digits, ..self }
    }

    /// How many digits it adds to every DIGITS.
    #[must_use]
    pub const fn extra_digits(self) -> u32 {
        self.extra_digits
    }

    /// The dialect.
    #[must_use]
    pub const fn dialect(self) -> Dialect {
        self.dialect
    }

    /// Its own code page, if it has one.
    #[must_use]
    pub const fn code_page(self) -> Option<CodePage> {
        self.code_page
    }

    /// The settings that all sides share, with this one's dialect and any code page that it has.
    /// The extra digits are no part of them.
    #[must_use]
    pub fn context(self, shared: Context) -> Context {
        shared.with_dialect(self.dialect).with_code_page(self.code_page.or(shared.code_page()))
    }

    /// Reads names with commas between them. `all` stands for every dialect. Each side comes once,
    /// in the order given.
    ///
    /// # Errors
    ///
    /// 25 for a name that is no side's.
    ///
    /// # Examples
    ///
    /// ```
    /// let sides = rexx_decimal::compare::Side::list("regina, all")?;
    /// assert_eq!((sides.len(), sides[0].to_string()), (4, "regina".to_owned()));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn list(names: &str) -> Result<Vec<Self>, Error> {
        let mut sides = Vec::new();
        for name in names.split(',') {
            let (name, side) = Self::with_suffixes(name)?;
            let dialects =
                if name.eq_ignore_ascii_case("all") { Dialect::ALL } else { &[name.parse()?] };
            for side in dialects.iter().map(|&dialect| Self { dialect, ..side }) {
                if !sides.contains(&side) {
                    sides.push(side);
                }
            }
        }
        Ok(sides)
    }

    /// The name of the dialect, and a side that has all that follows it.
    fn with_suffixes(text: &str) -> Result<(&str, Self), Error> {
        let (rest, extra) = split(text, '+');
        let (name, page) = split(rest, ':');
        let code_page = page.map(str::parse).transpose()?;
        let extra_digits = extra.map_or(Ok(0), |extra| {
            let is_allowed =
                |&count: &u32| count <= Self::MOST_EXTRA_DIGITS && !extra.starts_with('+');
            extra.parse().ok().filter(is_allowed).ok_or_else(|| {
                let most = Self::MOST_EXTRA_DIGITS;
                let template = format!(
                    "a side ends in up to {most} extra digits, as in classic:1047+20, not in {{}}"
                );
                Error::about_text(ErrorCode::INVALID_KEYWORD, &template, extra.as_bytes())
            })
        })?;
        Ok((name, Self { dialect: Dialect::default(), code_page, extra_digits }))
    }
}

fn split(text: &str, sign: char) -> (&str, Option<&str>) {
    let mut parts = text.splitn(2, sign).map(str::trim);
    (parts.next().unwrap_or_default(), parts.next())
}

impl From<Dialect> for Side {
    fn from(dialect: Dialect) -> Self {
        Self::new(dialect)
    }
}

/// Takes a name as `Display` writes it, in any case. Anything else is error 25.
impl FromStr for Side {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, side) = Self::with_suffixes(text)?;
        Ok(Self { dialect: name.parse()?, ..side })
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let page = self.code_page.map(|page| format!(":{page}")).unwrap_or_default();
        let extra = (self.extra_digits > 0).then(|| format!("+{}", self.extra_digits));
        f.pad(&format!("{}{page}{}", self.dialect, extra.unwrap_or_default()))
    }
}
