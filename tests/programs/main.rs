//! Whole programs print what Regina and ooRexx printed.
#![cfg(feature = "program")]

mod audit;

use std::collections::BTreeMap;
use std::fs;
use std::io::Cursor;

use rexx_decimal::program::{File, Format, Notice, NoticeKind, Program, Source, Stream, World};
use rexx_decimal::{Context, Dialect, Error};
use serde_json::{Value, json};

#[test]
fn programs_print_what_regina_prints() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "rexx"));
    assert!(!paths.is_empty());
    for path in paths {
        let source = fs::read_to_string(&path).unwrap();
        let context = Context::default().with_dialect(Dialect::Regina);
        let mut output = Vec::new();
        Program::parse(context, source.as_str()).unwrap().run(&[], &mut output).unwrap();
        let recorded = fs::read_to_string(path.with_extension("out")).unwrap();
        assert_eq!(String::from_utf8(output).unwrap(), recorded, "{}", path.display());
    }
}

#[derive(Default)]
struct Recorder {
    output: Vec<u8>,
    has_excuse: bool,
    files: BTreeMap<Vec<u8>, File>,
}

impl World for Recorder {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        if stream == Stream::Output { self.output.write(stream, bytes) } else { Ok(()) }
    }

    fn file(&mut self, name: &[u8]) -> Option<&mut File> {
        self.files.get_mut(name)
    }

    fn notice(&mut self, notice: Notice) {
        self.has_excuse |= matches!(notice.kind(), NoticeKind::Refusal | NoticeKind::Doubt);
    }
}

/// The output, whether the run failed, and whether it had a refusal or a doubt.
fn outcome(
    dialect: Dialect,
    text: &str,
    is_stepped: bool,
    world: &mut Recorder,
) -> (String, bool, bool) {
    let context = Context::new(dialect);
    let source = Source::decode(&context, text.as_bytes()).unwrap();
    let ended = Program::load(context, &source).and_then(|program| {
        program.notices().iter().for_each(|notice| world.notice(notice.clone()));
        if !is_stepped {
            return program.run(&[], world).map(drop);
        }
        let mut run = program.start(&[])?;
        while run.advance(world)?.is_some() {}
        Ok(())
    });
    let is_out_of_reach = ended.as_ref().is_err_and(|error| error.code().number() == 48);
    let output = String::from_utf8_lossy(&world.output).into_owned();
    (output, ended.is_err(), world.has_excuse || is_out_of_reach)
}

#[test]
fn a_recorded_program_prints_what_the_interpreter_did_or_says_why_not() {
    let records = include_str!("recorded.jsonl").lines();
    let records: Vec<Value> = records.map(|line| serde_json::from_str(line).unwrap()).collect();
    let is_generated = |source: &str| source.starts_with("k = 2\n");
    assert!(
        records.iter().filter(|record| is_generated(record["source"].as_str().unwrap())).count()
            >= 300
    );
    for record in &records {
        let source = record["source"].as_str().unwrap();
        for dialect in [Dialect::Regina, Dialect::OoRexx] {
            let real = &record[dialect.to_string()];
            let (output, fails, has_excuse) =
                outcome(dialect, source, true, &mut Recorder::default());
            let plain = outcome(dialect, source, false, &mut Recorder::default());
            assert_eq!((&plain.0, plain.1), (&output, fails), "stepped, in {dialect}: {source}");
            let is_right = real["output"] == output && real["fails"] == fails;
            assert!(
                is_right || has_excuse && !is_generated(source),
                "{dialect} gave {output:?}: {record}"
            );
        }
    }
}

#[test]
fn a_program_does_with_files_what_the_interpreter_did_or_says_why_not() {
    let mut records = include_str!("streams.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let (inputs, mut certain, mut faults) = (records.next().unwrap(), 0, Vec::new());
    let answer = |dialect, source: &str, is_stepped| {
        let mut world = Recorder::default();
        for name in ["in", "two", "empty", "out"] {
            let mut file = File::new(name, Format::Text).with_output(Cursor::new(Vec::new()));
            if let Some(text) = inputs[name].as_str() {
                file = file.with_input(Cursor::new(text.to_owned())).unwrap();
            }
            world.files.insert(name.into(), file);
        }
        let (output, fails, has_excuse) = outcome(dialect, source, is_stepped, &mut world);
        let written = world.files.into_iter().filter(|(_, file)| file.is_written()).map(
            |(name, mut file)| {
                let mut bytes = Vec::new();
                file.copy_to(&mut bytes).unwrap();
                (String::from_utf8(name).unwrap(), String::from_utf8(bytes).unwrap())
            },
        );
        let changed: BTreeMap<_, _> =
            written.filter(|(name, text)| inputs[name] != *text).collect();
        (json!({"output": output, "fails": fails, "changed": changed}), has_excuse)
    };
    for record in &records.collect::<Vec<_>>() {
        let source = record["source"].as_str().unwrap();
        for dialect in [Dialect::Regina, Dialect::OoRexx] {
            let ((ours, has_excuse), real) =
                (answer(dialect, source, true), &record[dialect.to_string()]);
            assert_eq!(answer(dialect, source, false).0, ours, "stepped, in {dialect}: {source}");
            certain += usize::from(!has_excuse);
            if ours != *real && !has_excuse {
                faults.push(format!("{source}  {dialect} gave {ours}\n  and not {real}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(certain >= 160, "only {certain} had no doubt");
}
