//! PARSE: patterns cut a text into pieces, and each piece is dealt out to its targets in words.

use std::borrow::Cow;
use std::iter::repeat;
use std::ops::Range;

use super::Runner;
use super::hooks::Hooks;
use crate::error::Error;
use crate::eval::{Finish, Slot, Slots};
use crate::memory;
use crate::program::code::{Operand, Parse, ParseSource, Pattern, Section};
use crate::program::names::Variable;
use crate::settings::{CodePage, Interpreter};
use crate::value::{Place, Value};

/// The name and version, the level of the language, and the date of that level's definition.
const VERSION: &str = concat!("REXX-rexx-decimal_", env!("CARGO_PKG_VERSION"), " 5.00 1 Feb 1996");

/// A text with one byte for each character, and the code page that made it so, if one had to.
#[derive(Clone, Copy)]
struct Subject<'a> {
    value: &'a Value,
    text: &'a [u8],
    page: Option<CodePage>,
    is_caseless: bool,
}

impl Runner {
    /// Like `parse`, where each argument goes whole to one of `targets`.
    #[inline(never)]
    pub(super) fn parse_arguments(
        &mut self,
        targets: &[Slot],
        parse: &Parse,
        hooks: &mut Hooks<'_>,
    ) -> Result<(), Error> {
        let arguments = &self.stack[self.routine.arguments.0..self.routine.arguments.1];
        for (index, &target) in targets.iter().enumerate() {
            let stays_as_it_is = |value: &&Value| {
                value.plain_word().is_some()
                    || parse.change_case.is_none() && self.context.code_page().is_none()
            };
            let Some(value) = arguments.get(index).and_then(Option::as_ref).filter(stays_as_it_is)
            else {
                return self.parse(parse, hooks);
            };
            let place = self.variables.place(target)?;
            place.put_copy(value);
            self.context.hold_as_string(place);
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn parse(&mut self, parse: &Parse, hooks: &mut Hooks<'_>) -> Result<(), Error> {
        for (index, template) in parse.templates.iter().enumerate() {
            let mut value = None;
            match parse.source {
                ParseSource::Arg => self.argument(index).map_or((), |given| value.put_copy(given)),
                _ if index > 0 => {}
                ParseSource::Value(slot) => {
                    self.move_to(&mut value, (slot, Finish::AsText), hooks)?
                }
                source => value.put(self.outer_source(source, hooks)?),
            }
            let text = value.get_or_insert(Value::EMPTY);
            if let Some(change_case) = parse.change_case.filter(|_| has_letters(text)) {
                *text = in_case(text, change_case)?;
            }
            self.apply_template(template, text, parse.is_caseless)?;
            value.clear();
        }
        Ok(())
    }

    #[inline(never)]
    fn outer_source(&mut self, source: ParseSource, hooks: &mut Hooks<'_>) -> Result<Value, Error> {
        let context = self.nominal_context();
        match source {
            ParseSource::Pull => self.shared.stack.pull().map_or_else(|| self.read_line(hooks), Ok),
            ParseSource::LineIn => self.read_line(hooks),
            ParseSource::Numeric => {
                Ok(format!("{} {} {}", context.digits(), context.fuzz(), context.form()).into())
            }
            ParseSource::Source => {
                Ok(source_text(context.interpreter(), self.kind, &self.name.try_to_bytes()?).into())
            }
            _ => Ok(VERSION.into()),
        }
    }

    #[inline(always)]
    fn apply_template(
        &mut self,
        template: &[Section],
        value: &Value,
        is_caseless: bool,
    ) -> Result<(), Error> {
        // A number is one word, and need not be printed to be passed on.
        if let ([Section { targets, .. }], Some(_)) = (template, value.as_computed()) {
            let words =
                std::iter::once(self.context.as_string(value.clone())).chain(repeat(Value::EMPTY));
            let mut named =
                targets.iter().zip(words).filter_map(|(to, word)| Some((to.as_ref()?, word)));
            return named.try_for_each(|(target, word)| self.variables.assign(target, Some(word)));
        }
        let page = self.context.code_page().filter(|_| !value.is_ascii());
        match value.ready_bytes(&mut [0; _]) {
            Some(text) if page.is_none() && !is_caseless => {
                self.follow_plainly(template, value, text)
            }
            _ => self.follow_any(template, value, page, is_caseless),
        }
    }

    /// A copy of `follow` from which the compiler drops code pages and case.
    #[inline(never)]
    fn follow_plainly(
        &mut self,
        template: &[Section],
        value: &Value,
        text: &[u8],
    ) -> Result<(), Error> {
        self.follow(template, Subject { value, text, page: None, is_caseless: false })
    }

    #[inline(never)]
    fn follow_any(
        &mut self,
        template: &[Section],
        value: &Value,
        page: Option<CodePage>,
        is_caseless: bool,
    ) -> Result<(), Error> {
        value.try_with_bytes(|text| {
            self.follow(template, Subject { value, text: &encoded(text, page)?, page, is_caseless })
        })?
    }

    #[inline(always)]
    fn follow(&mut self, template: &[Section], subject: Subject<'_>) -> Result<(), Error> {
        // What the last pattern matched; a position matches no bytes.
        let mut matched = 0..0;
        for Section { targets, pattern } in template {
            let piece;
            (piece, matched) = self.cut(subject, pattern, matched)?;
            let piece = Subject { text: &subject.text[piece], ..subject };
            self.deal(piece, targets)?;
        }
        Ok(())
    }

    /// The piece that `pattern` ends, and what it matches.
    #[inline(always)]
    fn cut(
        &mut self,
        Subject { text, page, is_caseless, .. }: Subject<'_>,
        pattern: &Pattern,
        last: Range<usize>,
    ) -> Result<(Range<usize>, Range<usize>), Error> {
        let len = text.len();
        // A relative position counts from where the last match starts, and its piece starts there.
        let (start, position) = match pattern {
            Pattern::End => return Ok((last.end..len, len..len)),
            Pattern::Text(sought) => {
                let rest = &text[last.end..];
                let found = match self.plain_operand(sought) {
                    Some(sought) if page.is_none() && !is_caseless => find(rest, sought),
                    _ => self.find_any(rest, sought, page, is_caseless)?,
                };
                let found = found.map(|range| last.end + range.start..last.end + range.end);
                let matched = found.unwrap_or(len..len);
                return Ok((last.end..matched.start, matched));
            }
            Pattern::Absolute(column) => (last.end, self.position(column)?.max(1) as usize - 1),
            Pattern::Forward(count) => {
                (last.start, last.start.saturating_add_signed(self.position(count)?))
            }
            Pattern::Back(count) => {
                let position = last.start.saturating_sub_signed(self.position(count)?).min(len);
                return Ok((last.start..len, position..position));
            }
        };
        // A position that does not lie ahead gives the piece all the rest.
        let end = if position > start { position.min(len) } else { len };
        Ok((start..end, position.min(len)..position.min(len)))
    }

    /// Each target but the last gets one word; the last gets all that is left after one blank.
    #[inline(always)]
    fn deal(&mut self, piece: Subject<'_>, targets: &[Option<Variable>]) -> Result<(), Error> {
        let Some((last, others)) = targets.split_last() else { return Ok(()) };
        let mut rest = piece.text;
        for target in others {
            let (space, blanks) = match piece.page {
                Some(_) => (CodePage::BLANK, None),
                None => (b' ', Some(self.context.habits().blanks)),
            };
            let is_blank = |&byte: &u8| {
                byte <= space && (byte == space || blanks.is_some_and(|set| set.has(byte)))
            };
            rest = &rest[rest.iter().take_while(|byte| is_blank(byte)).count()..];
            let word = &rest[..rest.iter().position(is_blank).unwrap_or(rest.len())];
            rest = rest.get(word.len() + 1..).unwrap_or_default();
            self.give(target, Subject { text: word, ..piece })?;
        }
        self.give(last, Subject { text: rest, ..piece })
    }

    #[inline(always)]
    fn give(&mut self, target: &Option<Variable>, share: Subject<'_>) -> Result<(), Error> {
        let Some(target) = target else { return Ok(()) };
        if let Some(page) = share.page {
            return self.deal_decoded(target, share.text, page);
        }
        let place = self.variables.place_of(target)?;
        place.put_piece(share.value, share.text)?;
        self.context.hold_as_string(place);
        Ok(())
    }

    #[cold]
    fn deal_decoded(
        &mut self,
        target: &Variable,
        share: &[u8],
        page: CodePage,
    ) -> Result<(), Error> {
        self.variables.assign(target, Some(self.context.as_string(page.value_of(share)?)))
    }

    #[inline(never)]
    fn find_any(
        &mut self,
        text: &[u8],
        sought: &Operand,
        page: Option<CodePage>,
        is_caseless: bool,
    ) -> Result<Option<Range<usize>>, Error> {
        self.operand(sought)?.try_with_bytes(|sought| {
            let sought = encoded(sought, page)?;
            if is_caseless {
                return Ok(find(&in_capitals(text, page)?, &in_capitals(&sought, page)?));
            }
            Ok(find(text, &sought))
        })?
    }

    /// The bytes of an operand, if they lie ready.
    #[inline(always)]
    fn plain_operand<'a>(&'a self, operand: &'a Operand) -> Option<&'a [u8]> {
        match operand {
            Operand::Constant(value) => value.as_text(),
            Operand::Variable(Variable::Named(slot)) => self.variables.peek(*slot)?.as_text(),
            Operand::Variable(_) => None,
        }
    }

    fn operand(&mut self, operand: &Operand) -> Result<Value, Error> {
        match operand {
            Operand::Constant(value) => Ok(value.clone()),
            Operand::Variable(variable) => self.value_of(variable),
        }
    }

    #[inline(always)]
    fn position(&mut self, operand: &Operand) -> Result<isize, Error> {
        if let Operand::Constant(value) = operand
            && let Some(position) = self.context.small_whole(value)
        {
            return Ok(position as isize);
        }
        self.any_position(operand)
    }

    #[inline(never)]
    fn any_position(&mut self, operand: &Operand) -> Result<isize, Error> {
        let value = self.operand(operand)?;
        let context = &self.context;
        match context.parse_position(&value) {
            Ok(position) => Ok(position.try_into().unwrap_or(isize::MAX)),
            Err(error) if context.interpreter().takes_negative_positions => {
                context.whole(&value).or(Err(error))
            }
            Err(error) => Err(error),
        }
    }
}

/// What PARSE SOURCE gives for a program at `path`, which was called as this `kind`.
fn source_text(interpreter: &Interpreter, kind: &str, path: &[u8]) -> Vec<u8> {
    let system = interpreter.system.as_bytes();
    let Some(rest) = interpreter.member_source else {
        return [system, kind.as_bytes(), path].join(&b' ');
    };
    let file = path.rsplit(|byte| b"/\\".contains(byte)).next().unwrap_or_default();
    let member = file.split(|byte| b". ".contains(byte)).find(|word| !word.is_empty());
    [system, kind.as_bytes(), &member.unwrap_or(b"?").to_ascii_uppercase(), rest.as_bytes()]
        .join(&b' ')
}

#[inline]
fn has_letters(value: &Value) -> bool {
    value.as_computed().is_none_or(|number| number.notation_exponent() != 0)
}

#[inline(never)]
fn in_case(value: &Value, change_case: fn(&mut [u8])) -> Result<Value, Error> {
    let mut text = value.to_scratch()?;
    change_case(&mut text);
    Value::of_scratch(text)
}

#[inline]
fn encoded(text: &[u8], page: Option<CodePage>) -> Result<Cow<'_, [u8]>, Error> {
    page.map_or(Ok(text.into()), |page| page.encode(text).map(Cow::Owned))
}

#[cold]
fn in_capitals(bytes: &[u8], page: Option<CodePage>) -> Result<Vec<u8>, Error> {
    let Some(page) = page else { return Ok(memory::in_capitals(bytes)?) };
    page.encode(memory::in_capitals(page.decode(bytes)?.as_bytes())?)
}

/// The empty pattern matches only the end.
#[inline]
fn find(text: &[u8], sought: &[u8]) -> Option<Range<usize>> {
    let start = match sought {
        [] => None,
        [byte] => memchr::memchr(*byte, text),
        _ => memchr::memmem::find(text, sought),
    };
    start.map(|start| start..start + sought.len())
}
