//! The word functions on long texts, which list their words and share their bytes once they have
//! been searched enough. The answers come from splitting the text afresh.

use fastrand::Rng;
use rexx_decimal::{CodePage, Context, Dialect, Value};

/// Where each word starts and ends.
fn spans(text: &[u8], blanks: &[u8]) -> Vec<(usize, usize)> {
    let mut spans = Vec::<(usize, usize)>::new();
    for at in (0..text.len()).filter(|&at| !blanks.contains(&text[at])) {
        match spans.last_mut() {
            Some((_, end)) if *end == at => *end += 1,
            _ => spans.push((at, at + 1)),
        }
    }
    spans
}

fn check(context: &Context, blanks: &[u8], value: &Value, random: &mut Rng) {
    let (text, spans) = (value.to_bytes(), spans(&value.to_bytes(), blanks));
    let call = |name, numbers: &[usize]| {
        let numbers = numbers.iter().map(|&number| Some(number.into()));
        let arguments: Vec<_> = [Some(value.clone())].into_iter().chain(numbers).collect();
        context.call(name, &arguments).unwrap()
    };
    for index in [0, 1, spans.len().saturating_sub(1), spans.len(), random.usize(..=spans.len())] {
        let (start, end) = spans.get(index).copied().unwrap_or((text.len(), text.len()));
        let (last, kept) = (spans.last().map_or(0, |last| last.1), spans.get(index + 2));
        let rest = &text[kept.map_or(text.len(), |kept| kept.0)..];
        assert_eq!(call("WORDS", &[]), Value::from(spans.len()));
        assert_eq!(call("WORD", &[index + 1]), Value::from(&text[start..end]));
        assert_eq!(call("WORDLENGTH", &[index + 1]), Value::from(end - start));
        assert_eq!(
            call("WORDINDEX", &[index + 1]),
            Value::from(if end > start { start + 1 } else { 0 })
        );
        assert_eq!(call("SUBWORD", &[index + 1]), Value::from(&text[start..last.max(start)]));
        assert_eq!(call("DELWORD", &[index + 1, 2]), Value::from([&text[..start], rest].concat()));
    }
}

#[test]
fn a_text_and_its_pieces_have_the_same_words_however_often_they_are_searched() {
    let mut random = Rng::with_seed(23);
    let classic = Context::default().with_string_functions(true);
    let sides = [
        (classic, &b" "[..]),
        (classic.with_code_page(Some(CodePage::Ibm037)), b" "),
        (classic.with_dialect(Dialect::Regina), b" \t"),
    ];
    for _ in 0..60 {
        let bytes: Vec<_> =
            (0..random.usize(20..1500)).map(|_| b"abc1  \t"[random.usize(..7)]).collect();
        let mut value = Value::from(bytes);
        for _ in 0..8 {
            let (context, blanks) = sides[random.usize(..sides.len())];
            check(&context, blanks, &value, &mut random);
            let text = value.to_bytes().into_owned();
            let start = random.usize(..=text.len() / 8);
            let len = text.len() - start - random.usize(..=text.len() / 8);
            let arguments = [value, (start + 1).into(), len.into()].map(Some);
            value = context.call("SUBSTR", &arguments).unwrap();
            assert_eq!(*value.to_bytes(), text[start..start + len]);
        }
    }
}

#[cfg(feature = "program")]
#[test]
fn a_text_that_grows_forgets_its_words_and_leaves_its_pieces_alone() {
    let source = "s = copies('ab ', 200); do 20; n = words(s); end; s = s 'z'; say n words(s)
        t = substr(s, 4); s = s 'y'; t = t 'x'; say words(s) word(s, 202) words(t) word(t, 201)";
    assert_eq!(crate::programs::said(source), "200 201 202 y 201 x");
}
