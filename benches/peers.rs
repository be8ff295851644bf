//! Starts the comparison with other decimal libraries. That is a package of its own, `suite/`,
//! so that neither its dependencies nor its C code reach our tests or our lock file.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    // Only `cargo bench` passes this flag; `cargo test --all-targets` runs us too.
    let Some(flag) = arguments.iter().position(|argument| argument == "--bench") else {
        return Ok(ExitCode::SUCCESS);
    };
    arguments.remove(flag);
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/suite/Cargo.toml");
    let status = Command::new(env!("CARGO"))
        .args(["run", "--release", "--manifest-path", manifest, "--"])
        .args(arguments)
        .status()?;
    Ok(ExitCode::from(u8::from(!status.success())))
}
