//! Resident memory, in bytes. A limit on address space would not do: threads reserve far more
//! than they touch. Each function gives `None` where the system does not tell.

use std::fs;

/// This process's peak. On Linux `ru_maxrss` would start from the size of the parent.
pub(super) fn own_peak() -> Option<u64> {
    #[cfg(all(unix, not(target_os = "linux")))]
    return peak(nix::sys::resource::UsageWho::RUSAGE_SELF);
    #[cfg(not(all(unix, not(target_os = "linux"))))]
    status_bytes("self", "VmHWM:")
}

/// The greatest peak among the processes that this one has waited for. It starts from the size of
/// this one, which is why a small child starts each command.
pub(super) fn children_peak() -> Option<u64> {
    #[cfg(unix)]
    return peak(nix::sys::resource::UsageWho::RUSAGE_CHILDREN);
    #[cfg(not(unix))]
    None
}

#[cfg(unix)]
fn peak(who: nix::sys::resource::UsageWho) -> Option<u64> {
    let unit = if cfg!(target_vendor = "apple") {
        1
    } else {
        1024
    };
    let usage = nix::sys::resource::getrusage(who).ok()?;
    Some(u64::try_from(usage.max_rss()).ok()? * unit)
}

/// The present total of a process group. It costs a system call for each process of the machine.
#[cfg(target_os = "linux")]
pub(super) fn of_group(leader: u32, with_leader: bool) -> Option<u64> {
    use nix::unistd::{Pid, getpgid};
    let leader = Pid::from_raw(leader.cast_signed());
    let processes = fs::read_dir("/proc").ok()?;
    let members = processes
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok())
        .map(Pid::from_raw)
        .filter(|&process| getpgid(Some(process)) == Ok(leader))
        .filter(|&process| with_leader || process != leader);
    let sizes = members.filter_map(|process| status_bytes(&process.to_string(), "VmRSS:"));
    Some(sizes.sum())
}

#[cfg(not(target_os = "linux"))]
pub(super) fn of_group(_leader: u32, _with_leader: bool) -> Option<u64> {
    None
}

#[cfg_attr(all(unix, not(target_os = "linux")), expect(dead_code))]
fn status_bytes(process: &str, key: &str) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let value = status.lines().find_map(|line| line.strip_prefix(key))?;
    Some(value.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}
