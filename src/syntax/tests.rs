//! The lexer's short cuts, against the grammar that they pass by.

use pretty_assertions::assert_eq;

use super::lexer::Lexer;
use super::tokens::TokenKind;
use crate::settings::{Context, Dialect};

/// Checks both short cuts at the start of `text`, and says which of them applied.
fn agrees(context: &Context, text: &[u8]) -> [bool; 2] {
    let start = Lexer::new(context, text, 0);
    let by_grammar = || {
        let mut lexer = start;
        let token = lexer.next().unwrap();
        format!("{:?}", (token.kind, token.span(), lexer.position()))
    };
    let (mut after_number, mut after_operator) = (start, start);
    let number = after_number.short_number().map(|(size, span)| (TokenKind::Number(size), span));
    let operator =
        after_operator.lone_operator().map(|(sign, span)| (TokenKind::Operator(sign), span));
    [(number, after_number), (operator, after_operator)].map(|(found, after)| {
        let Some((kind, span)) = found else {
            assert_eq!(after.position(), 0);
            return false;
        };
        let by_short_cut = format!("{:?}", (kind, span, after.position()));
        assert_eq!(by_short_cut, by_grammar(), "{}", text.escape_ascii());
        true
    })
}

#[test]
fn a_short_cut_takes_what_the_grammar_would() {
    const ALPHABET: &[u8] = b"0001234599...  +-*/%=<|\\eE(,:\n\xFF\xB0\xA2\xC2#^";
    let mut random = fastrand::Rng::with_seed(8);
    let mut taken = [0; 2];
    for _ in 0..200_000 {
        let context = Context::new(Dialect::ALL[random.usize(..Dialect::ALL.len())]);
        // Half the texts are only digits and points, which come first in the alphabet.
        let reach = if random.bool() { 11 } else { ALPHABET.len() };
        let text: Vec<u8> =
            (0..random.usize(..11)).map(|_| ALPHABET[random.usize(..reach)]).collect();
        let applied = agrees(&context, &text);
        taken = [0, 1].map(|index| taken[index] + usize::from(applied[index]));
    }
    assert!(taken.iter().all(|&count| count > 5_000), "only {taken:?} took a short cut");
}
