//! Whole programs print what Regina printed.
#![cfg(feature = "program")]

use std::fs;

use rexx_decimal::program::Program;
use rexx_decimal::{Context, Dialect};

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
