//! Speed and memory on generated inputs, as ratios to other programs in the same run. `docs/speed.md` has the method.

mod award;
mod evidence;
mod inputs;
mod meters;
mod method;
mod offers;
mod report;

use std::{
    fs,
    io::{self, Error},
    path::PathBuf,
    process::{Command, Stdio},
    time::Instant,
};

use wait4::Wait4;

use crate::{build_release, needs::Purpose, program, shell::Outcome, target};

const PEERS: &str = "crates/xtask/peers";

#[derive(Clone, Copy, Default)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

/// A folder of inputs, and the targets that have been missed so far.
struct Bench {
    folder: PathBuf,
    missed: Vec<String>,
}

impl Bench {
    fn command(&self, line: &str) -> io::Result<Command> {
        let (name, arguments) = line.split_once(' ').unwrap_or((line, ""));
        let mut command = Command::new(match name {
            "tenderdesk" => program(name),
            "peer" => target().join("peers/bin/python"),
            _ => name.into(),
        });
        command.args((name == "peer").then_some(std::path::absolute(PEERS)?.join("peers.py")));
        command.args(arguments.split(' ')).current_dir(&self.folder);
        Ok(command)
    }

    /// What a line prints. `tenderdesk` and `peer` stand for this build and for `peers.py`.
    fn run(&self, line: &str) -> io::Result<String> {
        let done = self.command(line)?.output()?;
        let [out, messages] = [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        if done.status.success() { Ok(out) } else { Err(Error::other(format!("`{line}` failed: {messages}"))) }
    }

    /// The time of `lines` run in turn, and their greatest memory.
    fn time(&self, lines: &[&str]) -> io::Result<Cost> {
        let mut cost = Cost::default();
        for line in lines {
            let (mut command, started) = (self.command(line)?, Instant::now());
            let used = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
            cost.seconds += started.elapsed().as_secs_f64();
            if !used.status.success() {
                return self.run(line).and(Err(Error::other(format!("`{line}` failed."))));
            }
            cost.megabytes = cost.megabytes.max(used.rusage.maxrss as f64 / 1024.0 / 1024.0);
        }
        Ok(cost)
    }

    /// The time that a peer reports for its work alone, without starting Python or importing.
    fn peer(&self, line: &str) -> io::Result<Cost> {
        let seconds = self.run(&format!("peer {line}"))?.trim().parse().map_err(Error::other)?;
        Ok(Cost { seconds, ..Cost::default() })
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        fs::remove_file(self.folder.join(name))
            .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
    }

    fn judge(&mut self, holds: bool, line: String) {
        println!("{} {line}", if holds { "met   " } else { "MISSED" });
        self.missed.extend((!holds).then_some(line));
    }

    fn faster(&mut self, what: &str, ours: Cost, (other, theirs): (&str, Cost), wanted: f64) {
        let theirs = theirs.seconds;
        let ratio = theirs / ours.seconds;
        self.judge(
            ratio >= wanted,
            format!(
                "{what}: {:.3} s. {other}: {theirs:.3} s. {ratio:.1} times as fast; the target is {wanted}.",
                ours.seconds
            ),
        );
    }

    fn scales(&mut self, what: &str, small: Cost, large: Cost) {
        let (time, memory) = (large.seconds / small.seconds, large.megabytes / small.megabytes);
        let line = format!(
            "{what}: {:.3} s and {:.0} MB, which is {time:.1} times the time and {memory:.1} times the memory; the most is 12.",
            large.seconds, large.megabytes
        );
        self.judge(time.max(memory) <= 12.0, line);
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or_default()
}

/// The median time and the greatest memory of each piece of work. They take turns, so that a slow minute of the machine's
/// falls on them all. The first is the shortest, and runs three times in each turn.
fn in_turn<const N: usize>(turns: usize, work: [&dyn Fn() -> io::Result<Cost>; N]) -> io::Result<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for place in (0..turns).flat_map(|_| [0, 0].into_iter().chain(0..N)) {
        costs[place].push(work[place]()?);
    }
    Ok(costs.map(|runs| Cost {
        seconds: median(runs.iter().map(|run| run.seconds).collect()),
        megabytes: runs.iter().map(|run| run.megabytes).fold(0.0, f64::max),
    }))
}

fn install_peers() -> Outcome {
    let folder = target().join("peers");
    crate::shell::run_words(&["python3", "-m", "venv", &folder.to_string_lossy()])?;
    crate::shell::run_words(&[
        &folder.join("bin/pip").to_string_lossy(),
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--requirement",
        &format!("{PEERS}/requirements.txt"),
    ])
}

pub fn run_all(only: Option<&str>) -> Outcome {
    type Group = fn(&mut Bench) -> io::Result<()>;
    let groups: [(&str, Group); 7] = [
        ("offers", offers::measure),
        ("meters", meters::measure),
        ("window", offers::in_the_window),
        ("award", award::measure),
        ("method", method::measure),
        ("evidence", evidence::measure),
        ("report", report::measure),
    ];
    if !cfg!(target_os = "linux") || only.is_some_and(|only| groups.iter().all(|(name, _)| *name != only)) {
        return Err(
            "The benchmarks need Linux, and are named offers, meters, window, award, method, evidence and report."
                .to_owned(),
        );
    }
    build_release(Purpose::Bench).and_then(|()| install_peers())?;
    let mut bench = Bench { folder: target().join("bench"), missed: vec![] };
    for (_, group) in groups.into_iter().filter(|(name, _)| only.is_none_or(|only| only == *name)) {
        let _ = fs::remove_dir_all(&bench.folder);
        fs::create_dir_all(&bench.folder).and_then(|()| group(&mut bench)).map_err(|error| error.to_string())?;
    }
    if bench.missed.is_empty() { Ok(()) } else { Err(format!("Missed:\n{}", bench.missed.join("\n"))) }
}
