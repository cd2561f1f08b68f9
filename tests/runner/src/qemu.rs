// SPDX-License-Identifier: GPL-2.0-only

//! One run of QEMU.

use crate::arch::Arch;
use crate::guest::Guest;
use crate::host::output_of;
use anyhow::{ensure, Context, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const MEMORY: &str = "512M";
/// Where in that memory tests/guest/machine.dtsi puts the trace.
const TRACE_OFFSET: u64 = 480 << 20;

/// Where an arm64 kernel with 39-bit addresses puts its modules.
const MODULE_ADDRESSES: &str = "0xffffffc000000000..0xffffffc07fffffff";

/// Messages go to the console with their level. Printing is slow, so until init only warnings do.
/// A panic ends QEMU. KUnit is off, or the kernel's own suites would run at every boot.
const KERNEL_ARGS: &str = "console=ttyAMA0 console_msg_format=syslog loglevel=5 \
    no_console_suspend oops=panic panic=-1 panic_sys_info=blocked_tasks kunit.enable=0";

/// What a guest left behind.
pub(crate) struct BootOutput {
    pub(crate) ending: Ending,
    pub(crate) log: String,
    pub(crate) output: String,
    pub(crate) trace: String,
    pub(crate) executed: BTreeSet<u64>,
}

/// How QEMU ended.
#[derive(PartialEq, Eq)]
pub(crate) enum Ending {
    Exited,
    TimedOut,
}

/// The machine. Its files are named from `folder`, since QEMU would split a path at a comma.
fn machine(arch: Arch, cpus: u32, folder: &Path) -> Command {
    let (program, processor) = arch.qemu();
    let mut qemu = Command::new(program);
    qemu.current_dir(folder)
        .args(["-machine", "virt,dtb-randomness=off"])
        .args(processor)
        .args(["-m", MEMORY, "-smp", &cpus.to_string()])
        .args(["-nodefaults", "-display", "none", "-no-reboot"])
        .args(["-serial", "file:kernel.log", "-serial", "file:output.txt"]);
    qemu
}

/// Compiles device tree source, and returns the path of the result.
pub(crate) fn compile_tree(source: &Path) -> Result<PathBuf> {
    let binary = source.with_extension("dtb");
    let mut dtc = Command::new("dtc");
    output_of(dtc.args(["-q", "-@", "-o"]).args([&binary, source]))?;
    Ok(binary)
}

/// The source of QEMU's own tree. Asking for it starts QEMU, so the answer is kept.
fn bare_tree(arch: Arch, cpus: u32, scratch: &Path) -> Result<String> {
    static TREES: Mutex<BTreeMap<(Arch, u32), String>> = Mutex::new(BTreeMap::new());
    let mut trees = TREES.lock().expect("asking QEMU does not panic");
    if let Some(source) = trees.get(&(arch, cpus)) {
        return Ok(source.clone());
    }
    output_of(machine(arch, cpus, scratch).args(["-machine", "dumpdtb=virt.dtb"]))?;
    let binary = scratch.join("virt.dtb");
    let source = output_of(Command::new("dtc").args(["-q", "-Odts"]).arg(binary))?;
    trees.insert((arch, cpus), source.clone());
    Ok(source)
}

/// QEMU's own tree, with the boards added.
fn tree(guest: &Guest, arch: Arch, folder: &Path, scratch: &Path) -> Result<PathBuf> {
    let mut source = bare_tree(arch, guest.cpus, scratch)?;
    source += include_str!("../../guest/machine.dtsi");
    for cpu in 0..guest.cpus {
        source += &format!(
            "&{{/cpus/cpu@{cpu}}} {{ enable-method = \"psci\"; cpu-idle-states = <&asleep>; }};\n"
        );
    }
    for (port, board) in guest.boards.iter().enumerate() {
        source += &board.dts(port);
    }
    fs::write(folder.join("board.dts"), source)?;
    let binary = compile_tree(&folder.join("board.dts"))?;
    if !guest.overlays.is_empty() {
        let mut apply = Command::new("fdtoverlay");
        apply.arg("-i").arg(&binary).arg("-o").arg(&binary);
        output_of(apply.args(&guest.overlays))?;
    }
    Ok(binary)
}

/// Runs QEMU, and kills it once `limit` has passed.
fn supervise(mut qemu: Command, limit: Duration, stderr: &Path) -> Result<Ending> {
    qemu.stdin(Stdio::null()).stderr(File::create(stderr)?);
    let mut child = qemu.spawn().context("cannot run QEMU")?;
    let started = Instant::now();
    while started.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            let stderr = fs::read_to_string(stderr)?;
            ensure!(status.success(), "QEMU failed ({status}): {stderr}");
            return Ok(Ending::Exited);
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill()?;
    child.wait()?;
    Ok(Ending::TimedOut)
}

fn read_trace(memory: &Path) -> Result<String> {
    let mut memory = File::open(memory)?;
    memory.seek(SeekFrom::Start(TRACE_OFFSET))?;
    let mut bytes = Vec::new();
    BufReader::new(memory).read_until(0, &mut bytes)?;
    // A guest that was killed may have left half a line.
    let whole_lines = bytes.iter().rposition(|&byte| byte == b'\n');
    bytes.truncate(whole_lines.map_or(0, |last| last + 1));
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// QEMU logs each block of code just before it first runs, with the address at the start of a line.
fn read_addresses(log: &Path) -> Result<BTreeSet<u64>> {
    let address = |line: &str| {
        let digits = line.strip_prefix("0x")?.split_once(':')?.0;
        u64::from_str_radix(digits, 16).ok()
    };
    let log = fs::read_to_string(log)?;
    Ok(log.lines().filter_map(address).collect())
}

/// Boots `image`, and keeps the device tree, the logs and the trace in `folder`.
pub(crate) fn boot(
    guest: &Guest,
    arch: Arch,
    image: &Path,
    initrd: &[u8],
    folder: &Path,
) -> Result<BootOutput> {
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    fs::write(scratch.join("initrd"), initrd)?;
    let backend = format!("memory-backend-file,id=ram,size={MEMORY},mem-path=memory,share=on");

    let mut qemu = machine(arch, guest.cpus, scratch);
    // Time counts instructions and skips idling, so the host's load does not change it.
    let icount = format!("shift={},sleep=off", guest.icount_shift);
    qemu.args(["-icount", &icount, "-rtc", "clock=vm"])
        .args(["-object", &backend, "-machine", "memory-backend=ram"])
        .args(["-initrd", "initrd", "-append"])
        .arg(format!("{KERNEL_ARGS} {}", guest.kernel_args.join(" ")))
        .arg("-kernel")
        .arg(std::path::absolute(image)?)
        .arg("-dtb")
        .arg(tree(guest, arch, folder, scratch)?);
    if guest.logs_module_code {
        qemu.args(["-d", "in_asm", "-D", "code.log"]);
        qemu.args(["-dfilter", MODULE_ADDRESSES]);
    }
    let ending = supervise(qemu, guest.host_limit, &scratch.join("qemu.log"))?;

    let keep = |name: &str| -> Result<String> {
        let text = String::from_utf8_lossy(&fs::read(scratch.join(name))?).replace('\r', "");
        fs::write(folder.join(name), &text)?;
        Ok(text)
    };
    let trace = read_trace(&scratch.join("memory"))?;
    fs::write(folder.join("trace.txt"), &trace)?;
    Ok(BootOutput {
        ending,
        executed: match guest.logs_module_code {
            true => read_addresses(&scratch.join("code.log"))?,
            false => BTreeSet::new(),
        },
        log: keep("kernel.log")?,
        output: keep("output.txt")?,
        trace,
    })
}
