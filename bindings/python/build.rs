//! Builds rexxcalc for the wheel. Cargo cannot yet depend on another package's binary, and maturin
//! builds either a module or a command.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_COMMAND").is_none() {
        return Ok(());
    }
    for input in ["src", "Cargo.toml", "Cargo.lock"] {
        println!("cargo::rerun-if-changed=../../{input}");
    }
    let (out, target, profile) = (env::var("OUT_DIR")?, env::var("TARGET")?, env::var("PROFILE")?);
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--manifest-path=../../Cargo.toml", "--bin=rexxcalc"])
        .args(["--target", &target, "--target-dir", &out])
        .args((profile == "release").then_some("--release"))
        .status()?;
    if !status.success() {
        return Err("rexxcalc did not build".into());
    }
    let name = if env::var_os("CARGO_CFG_WINDOWS").is_some() { "rexxcalc.exe" } else { "rexxcalc" };
    let out = Path::new(&out);
    fs::copy(out.join(target).join(profile).join(name), out.join(name))?;
    Ok(())
}
