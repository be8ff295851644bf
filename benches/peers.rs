//! Starts the comparison with other decimal libraries. That is a package of its own, `suite/`,
//! so that neither its dependencies nor its C code reach our tests or our lock file.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // Only `cargo bench` passes this flag; `cargo test --all-targets` runs us too.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/suite/Cargo.toml");
    let status = Command::new(env!("CARGO"))
        .args(["bench", "--manifest-path", manifest, "--"])
        .args(arguments)
        .status()?;
    Ok(ExitCode::from(u8::from(!status.success())))
}
