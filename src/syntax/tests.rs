//! The lexer's short cuts, against the grammar that they pass by.

use pretty_assertions::assert_eq;

use super::lexer::Lexer;
use super::tokens::TokenKind;
use crate::settings::{Context, Dialect};

/// Checks every short cut at `start`, and says which of them applied.
fn agrees(start: Lexer<'_>) -> [bool; 4] {
    let place = || format!("at {} in {}", start.position(), start.source.escape_ascii());
    let space = start.plain_space();
    if let Some(space) = space {
        assert_eq!(space, start.space_by_grammar(), "{}", place());
    }

    let [mut after_grammar, mut after_token, mut after_number, mut after_operator] = [start; 4];
    let by_grammar = after_grammar.token_by_grammar();
    let token = after_token.common_token().map(|token| {
        assert_eq!(token.after_blank, start.space_by_grammar().1, "{}", place());
        (token.kind, token.span())
    });
    let number = after_number.short_number().map(|(size, span)| (TokenKind::Number(size), span));
    let operator =
        after_operator.lone_operator().map(|(sign, span)| (TokenKind::Operator(sign), span));
    let tries = [(token, after_token), (number, after_number), (operator, after_operator)];
    let [token, number, operator] = tries.map(|(found, after)| {
        let Some(found) = found else {
            assert_eq!(after.position(), start.position());
            return false;
        };
        let expected = by_grammar.as_ref().map(|token| (token.kind, token.span())).unwrap();
        assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{}", place());
        assert_eq!(after.position(), after_grammar.position(), "{}", place());
        true
    });
    [space.is_some(), token, number, operator]
}

#[test]
fn a_short_cut_takes_what_the_grammar_would() {
    const ALPHABET: &[u8] =
        b"0001234599...   +--**//%==<>|&\\eEx_(),,;:'\"\t\n\0\xFF\xB0\xA2\xC2#^";
    let mut random = fastrand::Rng::with_seed(8);
    let mut taken = [0; 4];
    for _ in 0..40_000 {
        let context = Context::new(Dialect::ALL[random.usize(..Dialect::ALL.len())]);
        // A third of the texts are only digits and points, which come first in the alphabet.
        let reach = if random.u8(..3) == 0 { 11 } else { ALPHABET.len() };
        let text: Vec<u8> =
            (0..random.usize(..26)).map(|_| ALPHABET[random.usize(..reach)]).collect();
        for position in 0..=text.len() {
            let applied = agrees(Lexer::new(&context, &text, position));
            taken = std::array::from_fn(|index| taken[index] + usize::from(applied[index]));
        }
    }
    assert!(taken.iter().all(|&count| count > 5_000), "only {taken:?} took a short cut");
}
