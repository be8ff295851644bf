//! The audit agrees with what Regina and ooRexx did.

use rexx_decimal::Dialect;
use rexx_decimal::audit::Audit;
use rexx_decimal::program::Source;
use serde_json::Value;

use crate::{Recorder, outcome};

/// Each recorded run, as the source, what the interpreter did, and the audit's messages for it.
fn audited(records: &str) -> Vec<(String, Value, Vec<String>)> {
    let mut runs = Vec::new();
    for dialect in [Dialect::Regina, Dialect::OoRexx] {
        let mut audit = Audit::new(&[Dialect::Classic.into(), dialect.into()]);
        for line in records.lines() {
            let record: Value = serde_json::from_str(line).unwrap();
            let text = record["source"].as_str().unwrap();
            let source = Source::decode(&Default::default(), text.as_bytes()).unwrap();
            let findings = audit.check(&source).unwrap().findings.into_iter();
            let own = findings.filter(|finding| finding.side.dialect() == dialect);
            let messages = own.map(|finding| finding.message).collect();
            runs.push((text.to_owned(), record[dialect.to_string()].clone(), messages));
        }
    }
    runs
}

#[test]
fn a_probe_has_a_finding_just_if_the_interpreter_did_otherwise() {
    for (source, real, messages) in audited(include_str!("audited.jsonl")) {
        let (output, fails, _) =
            outcome(Dialect::Classic, &source, false, &mut Recorder::default());
        assert!(!fails, "{source}");
        let differs = real["fails"] == true || real["output"] != output;
        assert_eq!(!messages.is_empty(), differs, "{source}{real} {messages:?}");
    }
}

#[test]
fn a_program_that_is_said_to_be_refused_whole_never_started() {
    let mut runs = audited(include_str!("recorded.jsonl"));
    runs.retain(|(_, _, messages)| {
        messages.iter().any(|message| message.contains("whole program"))
    });
    assert!(runs.len() > 40, "{}", runs.len());
    for (source, real, messages) in runs {
        assert!(real["fails"] == true && real["output"] == "", "{source}{real} {messages:?}");
    }
}
