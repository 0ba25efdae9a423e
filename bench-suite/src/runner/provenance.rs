//! This build and this machine, as the manifest records them. `build.rs` supplies the former.

use std::process::Command;
use std::time::SystemTime;

use remblai::InstructionSet;

use crate::Provenance;

pub(super) fn here_and_now() -> Provenance {
    let commit = env!("REMBLAI_COMMIT");
    Provenance {
        version: env!("CARGO_PKG_VERSION").to_owned(),
        commit: (!commit.is_empty()).then(|| commit.to_owned()),
        compiler: env!("REMBLAI_COMPILER").to_owned(),
        profile: env!("REMBLAI_PROFILE").to_owned(),
        cpu: cpu().unwrap_or_else(|| std::env::consts::ARCH.to_owned()),
        cores: std::thread::available_parallelism().map_or(1, usize::from),
        instruction_set: InstructionSet::best().to_string(),
        started: humantime::format_rfc3339_seconds(SystemTime::now()).to_string(),
    }
}

fn cpu() -> Option<String> {
    let name = if cfg!(target_os = "macos") {
        let output = Command::new("sysctl")
            .args(["-n", "machdep.cpu.brand_string"])
            .output();
        String::from_utf8(output.ok()?.stdout).ok()?
    } else {
        let facts = std::fs::read_to_string("/proc/cpuinfo").ok()?;
        let line = facts.lines().find(|line| line.starts_with("model name"))?;
        line.split_once(':')?.1.to_owned()
    };
    Some(name.trim().to_owned()).filter(|name| !name.is_empty())
}
