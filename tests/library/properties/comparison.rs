//! What holds of a comparison and an audit of any bytes. The fuzz targets share this file.

use std::ops::{ControlFlow, Range};

use rexx_decimal::audit::Audit;
use rexx_decimal::compare::{Comparison, Side};
use rexx_decimal::program::{Source, Stream, World};
use rexx_decimal::{Context, Error, Limits};

const PAIRS: [&str; 6] = [
    "classic,regina",
    "regina,oorexx",
    "oorexx,classic",
    "classic,classic+3",
    "classic:1047,regina",
    "ansi+1,oorexx:037",
];

/// Ends endless loops by counting polls.
struct Impatient(u32);

impl World for Impatient {
    fn write(&mut self, _: Stream, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }

    fn should_halt(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }
}

/// Nothing panics, what is found is fit to show, and an output that differs has a cause that
/// changes it, or is said to have an unknown one. Says how many causes there were.
pub(crate) fn check(choice: u8, bytes: &[u8]) -> usize {
    let sides = Side::list(PAIRS[usize::from(choice) % PAIRS.len()]).unwrap();
    let limits = Limits::new().with_max_length(300).with_max_nesting(20);
    let context = Context::default().with_limits(limits).unwrap();
    let Ok(source) = Source::decode(&context, bytes) else { return 0 };
    let assert_fit = |span: Range<usize>, text: &str| {
        assert!(source.text().get(span).is_some() && !text.contains(char::is_control), "{text:?}");
    };
    for finding in Audit::new(&sides).with_context(context).check(&source).unwrap().findings {
        assert_fit(finding.span, &finding.message);
    }
    // A program that traps HALT might never end.
    if source.text().to_ascii_uppercase().windows(4).any(|word| word == b"HALT") {
        return 0;
    }
    let (comparison, new_world) =
        (Comparison::new(&source, &sides).with_context(context), || Ok(Impatient(30)));
    let summary = comparison.run(&new_world, |_| ControlFlow::Continue(())).unwrap();
    let causes = comparison.causes(&summary, &new_world).unwrap();
    causes.list.iter().for_each(|cause| assert_fit(cause.span.clone(), &cause.operation));
    if summary.is_finished() && summary.different_lines > 0 {
        let may_change = causes.list.iter().any(|cause| cause.changes_output != Some(false));
        assert!(may_change || causes.has_remainder, "{causes:?}");
    }
    causes.list.len()
}
