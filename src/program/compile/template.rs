//! PARSE, and its templates.
//!
//! ```text
//! templates = template ("," template)*
//! template  = (target | pattern)*
//! target    = name | "."
//! pattern   = string | "(" name ")" | number | ("+" | "-" | "=") (number | "(" name ")")
//! ```

use super::Compiler;
use crate::error::{Error, ErrorCode};
use crate::memory;
use crate::operator::Operator;
use crate::program::code::{Op, Operand, Parse, ParseSource, Pattern, Section};
use crate::program::errors::push;
use crate::program::names::Variable;
use crate::settings::Construct;
use crate::syntax::Lexeme;
use crate::value::Value;

/// What the words between PARSE and its source ask for.
#[derive(Clone, Copy, Default)]
pub(super) struct Case {
    change: Option<fn(&mut [u8])>,
    is_ignored: bool,
}

impl Case {
    pub(super) const UPPER: Self =
        Self { change: Some(<[u8]>::make_ascii_uppercase), is_ignored: false };
}

const SOURCES: &[((ParseSource, Option<Construct>), &str)] = &[
    ((ParseSource::Arg, None), "ARG"),
    ((ParseSource::LineIn, Some(Construct::PARSE_EXTERNAL)), "EXTERNAL"),
    ((ParseSource::LineIn, None), "LINEIN"),
    ((ParseSource::Numeric, Some(Construct::PARSE_NUMERIC)), "NUMERIC"),
    ((ParseSource::Pull, None), "PULL"),
    ((ParseSource::Source, Some(Construct::HOST_NAME)), "SOURCE"),
    ((ParseSource::Version, Some(Construct::PARSE_VERSION)), "VERSION"),
];

impl Compiler<'_> {
    pub(super) fn parse(&mut self) -> Result<(), Error> {
        let case = self.case()?;
        if let Some((source, construct)) = self.take_one_of(SOURCES)? {
            construct.map(|construct| self.meet(construct)).transpose()?;
            return self.templates(source, case);
        }
        let value = if self.take_keyword("VAR")? {
            let variable = self.variable()?;
            self.push_variable(variable, self.clause_span()).map(|()| self.pop_operand())?
        } else if !self.take_keyword("VALUE")? {
            let wanted = "PARSE needs ARG, LINEIN, PULL, SOURCE, VALUE, VAR or VERSION";
            return Err(self.unexpected(ErrorCode::INVALID_PARSE_KEYWORD, wanted));
        } else if self.take_keyword("WITH")? {
            self.constant(Value::EMPTY)?
        } else {
            let value = self.expression(&["with"])?;
            if !self.take_keyword("WITH")? {
                return Err(self.unexpected(ErrorCode::MISSING_WITH, "PARSE VALUE needs WITH"));
            }
            value
        };
        self.templates(ParseSource::Value(value), case)
    }

    /// UPPER or LOWER, and CASELESS, in either order.
    fn case(&mut self) -> Result<Case, Error> {
        let has_caseless = !self.context.lacks(Construct::PARSE_CASELESS);
        let is_first = has_caseless && self.take_keyword("CASELESS")?;
        let mut case = if self.take_keyword("UPPER")? { Case::UPPER } else { Case::default() };
        if case.change.is_none() && self.take_keyword("LOWER")? {
            self.meet(Construct::PARSE_LOWER)?;
            case.change = Some(<[u8]>::make_ascii_lowercase);
        }
        case.is_ignored = is_first || has_caseless && self.take_keyword("CASELESS")?;
        self.meet_if(case.is_ignored, Construct::PARSE_CASELESS).map(|()| case)
    }

    pub(super) fn templates(&mut self, source: ParseSource, case: Case) -> Result<(), Error> {
        let mut templates = Vec::new();
        while templates.is_empty() || self.take(&Lexeme::Comma)? {
            push(&mut templates, self.template()?)?;
        }
        let parse =
            Parse { source, change_case: case.change, is_caseless: case.is_ignored, templates };
        let whole = |template: &Vec<Section>| match &template[..] {
            [Section { targets, .. }] if let [Some(Variable::Named(slot))] = targets[..] => {
                Some(slot)
            }
            _ => None,
        };
        let slots =
            memory::collected(parse.templates.len(), parse.templates.iter().map_while(whole))?;
        if matches!(source, ParseSource::Arg) && slots.len() == parse.templates.len() {
            return self.emit(Op::ParseArguments(slots.into(), Box::new(parse))).map(drop);
        }
        self.emit_operation(Op::Parse(Box::new(parse)), self.clause_span(), false).map(drop)
    }

    fn template(&mut self) -> Result<Vec<Section>, Error> {
        let (mut sections, mut targets) = (Vec::new(), Vec::new());
        loop {
            if let Some(symbol) = self.take_symbol()? {
                push(&mut targets, Some(self.target(&symbol)?))?;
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
        let is_odd =
            |number: &Value| number.with_bytes(|text| !text.iter().all(u8::is_ascii_digit));
        self.meet_if(number.as_ref().is_some_and(is_odd), Construct::ODD_POSITION)?;
        let wanted = "a template needs a name, a string or a position here";
        number
            .map(Operand::Constant)
            .ok_or_else(|| self.unexpected(ErrorCode::INVALID_TEMPLATE, wanted))
    }
}
