//! A throw-away crate whose builds are timed.

use crate::Result;
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{self, Child, Command, Stdio},
    sync::atomic::{AtomicU32, Ordering},
    thread,
    time::{Duration, Instant},
};

const HERE: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy)]
pub enum Dependency {
    Logos,
    Ours,
    OursWithoutRegex,
}

/// Seconds, or `None` for a build that was stopped at the limit.
pub type Time = Option<f64>;

pub fn show(time: Time, limit: Duration) -> String {
    time.map_or_else(|| format!("over {} s", limit.as_secs()), |time| format!("{time:.2} s"))
}

/// Its folder is removed when it is dropped.
pub struct Scratch {
    folder: PathBuf,
    profile: &'static str,
}

impl Scratch {
    /// Downloads the dependencies and builds nothing. `profile` is `debug` or `release`.
    pub fn new(dependency: Dependency, profile: &'static str) -> Result<Self> {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let name =
            format!("automata-peers-{}-{}", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let folder = env::temp_dir().join(name);
        fs::create_dir(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        let scratch = Self { folder, profile };

        let runtime = Path::new(HERE).join("../../automata-runtime");
        let ours = |defaults| {
            format!("automata-runtime = {{ path = {runtime:?}, default-features = {defaults} }}")
        };
        let dependency = match dependency {
            Dependency::Logos => "logos = \"*\"".to_owned(),
            Dependency::Ours => ours(true),
            Dependency::OursWithoutRegex => ours(false),
        };
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]";
        scratch.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependency}\n"))?;
        // The lock file keeps every crate at the version that the other sections measure.
        fs::copy(Path::new(HERE).join("Cargo.lock"), scratch.folder.join("Cargo.lock"))?;
        fs::create_dir(scratch.folder.join("src"))?;
        scratch.write("src/main.rs", "fn main() {}")?;
        scratch.cargo(&["fetch"], Duration::MAX)?;
        Ok(scratch)
    }

    /// The same, with the dependencies built.
    pub fn warm(dependency: Dependency, profile: &'static str) -> Result<Self> {
        let scratch = Self::new(dependency, profile)?;
        scratch.build("fn main() {}", Duration::MAX)?;
        Ok(scratch)
    }

    pub fn build(&self, source: &str, limit: Duration) -> Result<Time> {
        self.write("src/main.rs", source)?;
        let profile = if self.profile == "debug" { "dev" } else { self.profile };
        self.cargo(&["build", "--offline", "--target-dir", "target", "--profile", profile], limit)
    }

    /// What the program that was built last prints.
    pub fn run(&self, arguments: &[String]) -> Result<String> {
        let program = self.folder.join("target").join(self.profile).join("scratch");
        let output = Command::new(program).args(arguments).stderr(Stdio::inherit()).output()?;
        if !output.status.success() {
            return Err(format!("a scratch program ended with {}", output.status).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    fn write(&self, file: &str, text: &str) -> Result {
        Ok(fs::write(self.folder.join(file), text)?)
    }

    fn cargo(&self, arguments: &[&str], limit: Duration) -> Result<Time> {
        let log = self.folder.join("cargo.log");
        let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        command.args(arguments).current_dir(&self.folder).stderr(fs::File::create(&log)?);
        // An empty wrapper turns off any compiler cache.
        command.env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", "").stdin(Stdio::null());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);

        let start = Instant::now();
        let mut child = command.spawn().map_err(|error| format!("cannot run cargo: {error}"))?;
        while start.elapsed() < limit {
            match child.try_wait()? {
                None => thread::sleep(Duration::from_millis(2)),
                Some(status) if status.success() => return Ok(Some(start.elapsed().as_secs_f64())),
                Some(_) => {
                    let log: String = fs::read_to_string(log)?.chars().take(4000).collect();
                    return Err(format!("cargo {} failed:\n{log}", arguments[0]).into());
                }
            }
        }
        stop(child)?;
        Ok(None)
    }
}

/// Ends Cargo and its compilers, which would otherwise slow the next measurement.
fn stop(mut cargo: Child) -> Result {
    if cfg!(unix) {
        Command::new("sh").args(["-c", &format!("kill -s KILL -- -{}", cargo.id())]).status()?;
    }
    cargo.kill()?;
    cargo.wait()?;
    Ok(())
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Err(error) = fs::remove_dir_all(&self.folder) {
            eprintln!("note: cannot remove {}: {error}", self.folder.display());
        }
    }
}
