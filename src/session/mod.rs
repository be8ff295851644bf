//! A calculator: clauses run one after another as their lines arrive.

mod formula;
mod last_clause;
mod lines;
mod short_cut;
mod suspect_word;
mod variables;

use std::ops::Range;

use crate::error::Error;
use crate::eval::Host;
use crate::memory::MemoryError;
use crate::settings::Context;
use crate::syntax::{Clause, Lexer, Parser, Refusal, Scanner, Setting, Symbol};
use crate::value::Value;
use lines::Lines;
use variables::{Scope, Variables};

/// Runs what `rexxcalc` reads: expressions, `say`, assignments, `numeric` and `dialect`.
///
/// A label, or any other instruction, is error 35.1 with the label or keyword as its value.
///
/// It keeps only the lines of unfinished clauses, so input of any length takes constant memory.
/// Outside strings it accepts what typesetting makes of REXX: `−`, `×`, `÷`, curly quotes and
/// no-break spaces.
///
/// # Examples
///
/// ```
/// let mut session = rexx_decimal::Session::default();
/// let mut answers = Vec::new();
/// for line in ["numeric digits 5; x = 2", "x ÷ ,", "  3"] {
///     session.push(line);
///     while let Some(outcome) = session.step(&mut ()) {
///         answers.extend(outcome?.map(|value| (session.line(), value.to_string())));
///     }
/// }
/// assert_eq!(answers, [(2, "0.66667".to_owned())]);
/// # Ok::<(), rexx_decimal::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Session {
    context: Context,
    variables: Variables,
    lines: Lines,
    suspect_join: Option<Range<usize>>,
    parser: Parser,
    /// Whether the last clause was an expression and nothing else, and `parser` has its code.
    is_bare: bool,
    /// The derived name that the last clause assigned to; empty if there is none.
    assigned: Vec<u8>,
}

impl Session {
    /// A session with these settings and no variables.
    ///
    /// # Examples
    ///
    /// ```
    /// use rexx_decimal::{Context, Dialect, Session};
    ///
    /// assert_eq!(Session::new(Context::new(Dialect::Ansi)).context().dialect(), Dialect::Ansi);
    /// ```
    #[must_use]
    pub fn new(context: Context) -> Self {
        Self { context, ..Self::default() }
    }

    /// The settings now in force.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("numeric digits 20");
    /// session.step(&mut ());
    /// assert_eq!(session.context().digits(), 20);
    /// ```
    #[must_use]
    pub fn context(&self) -> Context {
        self.context
    }

    /// Replaces the settings.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.set_context(session.context().with_digits(3)?);
    /// session.push("2 / 3");
    /// assert_eq!(session.step(&mut ()), Some(Ok(Some("0.667".into()))));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn set_context(&mut self, context: Context) {
        self.context = context;
    }

    /// Assigns a value, as the clause `symbol = …` does.
    ///
    /// # Errors
    ///
    /// 5 if a compound name would pass the limit of length, or memory is short.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.assign(&"price".parse()?, "1.20".into())?;
    /// session.push("price * 3");
    /// assert_eq!(session.step(&mut ()), Some(Ok(Some("3.60".into()))));
    /// # Ok::<(), rexx_decimal::Error>(())
    /// ```
    pub fn assign(&mut self, symbol: &Symbol, value: Value) -> Result<(), Error> {
        self.assign_with(symbol, value, &mut ())
    }

    /// The simple variables and stems that are set, in capitals and in no order.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("cost.7 = 1");
    /// session.step(&mut ());
    /// assert_eq!(session.names().collect::<Vec<_>>(), [b"COST."]);
    /// ```
    pub fn names(&self) -> impl Iterator<Item = &[u8]> {
        self.variables.names()
    }

    /// Adds a line, without its line end; or several, with `\n` between them.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("1 +,\n2");
    /// assert_eq!(session.step(&mut ()), Some(Ok(Some(3.into()))));
    /// ```
    #[inline]
    pub fn push(&mut self, text: impl AsRef<[u8]>) {
        self.lines.push(text.as_ref(), self.context.habits().line_comments);
    }

    /// Whether a comma or an open comment makes the last line wait for another.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("1 + /* a comment");
    /// assert!(session.needs_more());
    /// session.push("that ends */ 2");
    /// assert!(!session.needs_more());
    /// ```
    #[must_use]
    pub fn needs_more(&self) -> bool {
        !self.lines.is_complete()
    }

    /// Says that no more lines will come, so that [`step`](Self::step) reports an unfinished
    /// clause.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("/* never closed");
    /// assert_eq!(session.step(&mut ()), None);
    /// session.close();
    /// assert_eq!(session.step(&mut ()).unwrap().unwrap_err().code().to_string(), "6.1");
    /// ```
    pub fn close(&mut self) {
        self.lines.close();
    }

    /// Runs the next clause; `None` when no more is ready. An expression or `say` gives a value.
    /// A clause that fails changes nothing, and the next step goes on after it.
    ///
    /// `host` is asked for variables that the session does not have, and for all else.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = rexx_decimal::Session::default();
    /// session.push("x = 6; x / 0; x * 7");
    /// assert_eq!(session.step(&mut ()), Some(Ok(None)));
    /// assert!(session.step(&mut ()).unwrap().is_err());
    /// assert_eq!(session.step(&mut ()), Some(Ok(Some(42.into()))));
    /// assert_eq!(session.step(&mut ()), None);
    /// ```
    #[inline]
    pub fn step<H: Host>(&mut self, host: &mut H) -> Option<Result<Option<Value>, H::Error>> {
        let position = self.lines.next_clause()?;
        (self.is_bare, self.suspect_join) = (false, None);
        self.assigned.clear();
        let mut value = None;
        if !host.is_tracing()
            && let Some(span) =
                formula::work_out(&self.context, self.lines.text(), position, &mut value)
        {
            self.lines.advance(span.start, span.end);
            return Some(Ok(value));
        }
        Some(self.run_clause(position, host))
    }

    #[inline(never)]
    fn run_clause<H: Host>(
        &mut self,
        position: usize,
        host: &mut H,
    ) -> Result<Option<Value>, H::Error> {
        self.lines.report_loss().map_err(Error::from)?;
        let mut lexer = Lexer::new(&self.context, self.lines.text(), position);
        lexer.skip_space();
        let start = lexer;
        let clause = Clause::parse(&mut lexer, &mut self.parser);
        if clause.is_err() {
            lexer = start;
            lexer.skip_clause();
        }
        self.lines.advance(start.position(), lexer.position());
        if matches!(clause, Err(_) | Ok(Clause::Doubtful)) {
            self.refuse_program(host)?;
        }
        self.execute(clause?, host)
    }

    /// Fails if the last clause read makes sense only in a program.
    #[cold]
    fn refuse_program<H: Host>(&self, host: &mut H) -> Result<(), H::Error> {
        let lexer = Lexer::new(&self.context, self.lines.text(), self.offset());
        let Some(Refusal { error, unless_set }) = Refusal::of(lexer) else { return Ok(()) };
        match unless_set {
            Some(name) if self.variables.get(&name).is_some() => Ok(()),
            Some(name) if host.variable(&name)?.is_some() => Ok(()),
            _ => Err(error.into()),
        }
    }

    #[inline]
    fn execute<H: Host>(
        &mut self,
        clause: Clause,
        host: &mut H,
    ) -> Result<Option<Value>, H::Error> {
        let code = &self.parser.code;
        let scope = &mut Scope { variables: &self.variables, outer: host };
        self.is_bare = !code.is_empty() && matches!(clause, Clause::Expression | Clause::Doubtful);
        let suspect_join = if self.is_bare { &mut self.suspect_join } else { &mut None };
        let value = if code.is_empty() {
            None
        } else {
            Some(self.context.run(code, scope, suspect_join)?)
        };
        match clause {
            Clause::Expression | Clause::Doubtful => return Ok(value),
            Clause::Say => return Ok(Some(value.unwrap_or_default())),
            Clause::Assign(symbol) => self.assign_with(&symbol, value.unwrap_or_default(), host)?,
            Clause::Dialect(dialect) => self.context = self.context.with_dialect(dialect),
            Clause::Numeric(setting) => {
                let change = match setting {
                    Setting::Digits => Context::numeric_digits,
                    Setting::Fuzz => Context::numeric_fuzz,
                    Setting::Form => Context::numeric_form,
                };
                let span = self
                    .parser
                    .code
                    .last()
                    .map_or(self.offset()..self.offset() + "numeric".len(), |last| {
                        last.span.clone()
                    });
                self.context =
                    change(self.context, value.as_ref()).map_err(|error| error.or_at(span))?;
            }
        }
        Ok(None)
    }

    fn assign_with<H: Host>(
        &mut self,
        symbol: &Symbol,
        value: Value,
        host: &mut H,
    ) -> Result<(), H::Error> {
        let name = symbol
            .derived_name(&self.context, &mut Scope { variables: &self.variables, outer: host })?;
        let is_compound = !symbol.parts().1.is_empty();
        self.assigned.clear();
        self.assigned.try_reserve(name.len()).map_err(|_| Error::from(MemoryError))?;
        self.variables.set(&name, is_compound, value).map_err(Error::from)?;
        self.assigned.extend_from_slice(&name);
        Ok(())
    }

    /// The state of comments at the end of the last line.
    pub(crate) fn scanner(&self) -> Scanner {
        self.lines.scanner
    }

    /// Gives the next line this number.
    pub(crate) fn renumber(&mut self, line: usize) {
        self.lines.lines_read = line - 1;
    }

    /// Closes the input and runs it, with the last clause taken as an expression whatever it looks
    /// like.
    pub(crate) fn run_case(&mut self, host: &mut impl Host<Error = Error>) -> Result<Value, Error> {
        self.close();
        self.lines.report_loss()?;
        let mut outcome = Ok(());
        let mut start = self.lines.text().len();
        while let Some(next) = self.lines.next_clause() {
            if outcome.is_err() || !Lexer::new(&self.context, self.lines.text(), next).skip_clause()
            {
                start = next;
                break;
            }
            outcome = self.step(host).transpose().map(drop);
        }
        self.lines.advance(start, self.lines.text().len());
        let expression = outcome.and_then(|()| self.context.parse(&self.lines.text()[start..]))?;
        self.context.evaluate(&expression, &mut Scope { variables: &self.variables, outer: host })
    }
}
