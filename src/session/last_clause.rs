//! What a session can tell of the clause that it ran last.

use std::ops::Range;

use super::Session;
use crate::value::Value;

impl Session {
    /// The lines that the last clause stands in. The spans of its errors count from their start.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("7 // 0");
    /// let error = session.step(&mut ()).unwrap().unwrap_err();
    /// assert_eq!(&session.source()[error.span().unwrap()], b"//");
    /// ```
    #[must_use]
    pub fn source(&self) -> &[u8] {
        self.lines.text()
    }

    /// The offset in [`source`](Self::source) at which the last clause starts.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("x = 1; x + 1");
    /// while session.step(&mut ()).is_some() {}
    /// assert_eq!(&session.source()[session.offset()..], b"x + 1");
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.lines.mark().0
    }

    /// The number of the line, from 1, in which the last clause starts.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("x = 1\nx +,\n1");
    /// while session.step(&mut ()).is_some() {}
    /// assert_eq!(session.line(), 2);
    /// ```
    #[must_use]
    pub fn line(&self) -> usize {
        self.lines.mark().1
    }

    /// Where the last clause, a bare expression, joined numbers in a way that is valid but seldom
    /// meant, as in `1 000 + 1` or `2 x 3`.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("1 000");
    /// session.step(&mut ());
    /// assert_eq!(session.suspect_join(), Some(1..2));
    /// ```
    #[must_use]
    pub fn suspect_join(&self) -> Option<Range<usize>> {
        self.suspect_join.clone()
    }

    /// The name and the new value of the variable that the last clause set, or a later
    /// [`assign`](Self::assign).
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("half.1 = 1 / 2");
    /// session.step(&mut ());
    /// assert_eq!(session.assignment(), Some((&b"HALF.1"[..], &"0.5".into())));
    /// ```
    #[must_use]
    pub fn assignment(&self) -> Option<(&[u8], &Value)> {
        Some((&self.assigned, self.variables.get(&self.assigned)?))
    }
}
