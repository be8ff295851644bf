//! PARSE, and its templates.
//!
//! ```text
//! templates = template ("," template)*
//! template  = (target | pattern)*
//! target    = name | "."
//! pattern   = string | "(" name ")" | number | ("+" | "-" | "=") (number | "(" name ")")
//! ```

use super::Compiler;
use crate::error::Error;
use crate::operator::Operator;
use crate::program::code::{Op, Operand, Parse, ParseSource, Pattern, Section};
use crate::program::errors::{self, push};
use crate::syntax::Lexeme;
use crate::value::Value;

type ChangeCase = fn(&mut [u8]);

const CASES: &[(ChangeCase, &str)] =
    &[(<[u8]>::make_ascii_uppercase, "UPPER"), (<[u8]>::make_ascii_lowercase, "LOWER")];
const SOURCES: &[(ParseSource, &str)] = &[
    (ParseSource::Arg, "ARG"),
    (ParseSource::LineIn, "EXTERNAL"),
    (ParseSource::LineIn, "LINEIN"),
    (ParseSource::Numeric, "NUMERIC"),
    (ParseSource::Pull, "PULL"),
    (ParseSource::Source, "SOURCE"),
    (ParseSource::Version, "VERSION"),
];

impl Compiler<'_> {
    pub(super) fn parse(&mut self) -> Result<(), Error> {
        let change_case = self.take_one_of(CASES)?;
        if let Some(source) = self.take_one_of(SOURCES)? {
            return self.templates(source, change_case);
        }
        if self.take_keyword("VAR")? {
            let variable = self.variable()?;
            self.emit_load(variable, self.clause_span())?;
        } else if !self.take_keyword("VALUE")? {
            let wanted = "PARSE needs ARG, LINEIN, PULL, SOURCE, VALUE, VAR or VERSION";
            return Err(self.unexpected(errors::PARSE_KEYWORD, wanted));
        } else if self.take_keyword("WITH")? {
            self.emit(Op::Constant(Value::default()))?;
        } else {
            self.expression(&["with"])?;
            if !self.take_keyword("WITH")? {
                return Err(self.unexpected(errors::NO_WITH, "PARSE VALUE needs WITH"));
            }
        }
        self.templates(ParseSource::Stack, change_case)
    }

    pub(super) fn templates(
        &mut self,
        source: ParseSource,
        change_case: Option<ChangeCase>,
    ) -> Result<(), Error> {
        let mut templates = Vec::new();
        while templates.is_empty() || self.take(&Lexeme::Comma)? {
            push(&mut templates, self.template()?)?;
        }
        self.emit(Op::Parse(Box::new(Parse { source, change_case, templates }))).map(drop)
    }

    fn template(&mut self) -> Result<Vec<Section>, Error> {
        let (mut sections, mut targets) = (Vec::new(), Vec::new());
        loop {
            if let Some(symbol) = self.take_symbol()? {
                push(&mut targets, Some(self.names.variable(&symbol)?))?;
            } else if self.take(&Lexeme::Constant(".".into()))? {
                push(&mut targets, None)?;
            } else {
                let pattern = self.pattern()?;
                let is_last = matches!(pattern, Pattern::End);
                push(&mut sections, Section { targets: std::mem::take(&mut targets), pattern })?;
                if is_last {
                    return Ok(sections);
                }
            }
        }
    }

    fn pattern(&mut self) -> Result<Pattern, Error> {
        let (lexeme, span) = self.peek()?;
        let position = match lexeme {
            Lexeme::End | Lexeme::Comma => return Ok(Pattern::End),
            Lexeme::Open => return self.position().map(Pattern::Text),
            Lexeme::String(text) => {
                self.offset = span.end;
                return Ok(Pattern::Text(Operand::Constant(text)));
            }
            Lexeme::Operator(Operator::Add) => Pattern::Forward,
            Lexeme::Operator(Operator::Subtract) => Pattern::Back,
            Lexeme::Operator(Operator::Equal) => Pattern::Absolute,
            _ => return self.position().map(Pattern::Absolute),
        };
        self.offset = span.end;
        self.position().map(position)
    }

    /// A number, or a name in parentheses.
    fn position(&mut self) -> Result<Operand, Error> {
        if let Some(variable) = self.take_reference()? {
            return Ok(Operand::Variable(variable));
        }
        let number = self.take_if(|lexeme| match lexeme {
            Lexeme::Constant(value) if matches!(value.try_as_number(), Ok(Some(_))) => Some(value),
            _ => None,
        })?;
        let wanted = "a template needs a name, a string or a position here";
        number.map(Operand::Constant).ok_or_else(|| self.unexpected(errors::TEMPLATE, wanted))
    }
}
