//! Finds what a build or a test needs and lacks, and installs it.

use std::{env, fs};

use crate::shell::{Outcome, output, run};

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Build,
    Test,
    Bench,
    Windows,
    WindowsWithoutRustup,
    Wine,
}

impl Purpose {
    fn includes(self, other: Self) -> bool {
        use Purpose::{Bench, Build, Test, Windows, Wine};
        self == other
            || matches!((self, other), (Test | Bench | Windows, Build) | (Bench | Wine, Test) | (Wine, Windows))
    }
}

enum Sign {
    Program(&'static str),
    Library(&'static str),
    Runs(&'static str),
    /// A program that is needed only when a variable is set.
    IfSet(&'static str, &'static str),
}

/// What Linux needs, by its Debian package.
const PACKAGES: &[(Purpose, Sign, &str)] = &[
    (Purpose::Build, Sign::Program("cc"), "build-essential"),
    (Purpose::Build, Sign::Program("make"), "make"),
    (Purpose::Build, Sign::Program("prove"), "perl"),
    (Purpose::Build, Sign::Program("pkg-config"), "pkg-config"),
    (Purpose::Build, Sign::Library("webkit2gtk-4.1"), "libwebkit2gtk-4.1-dev"),
    (Purpose::Test, Sign::Program("WebKitWebDriver"), "webkit2gtk-driver"),
    (Purpose::Test, Sign::Program("xvfb-run"), "xvfb"),
    (Purpose::Test, Sign::Program("xauth"), "xauth"),
    (Purpose::Test, Sign::Program("xdotool"), "xdotool"),
    (Purpose::Test, Sign::Program("pdftotext"), "poppler-utils"),
    (Purpose::Test, Sign::Program("localc"), "libreoffice-calc"),
    (Purpose::Test, Sign::Program("lowriter"), "libreoffice-writer"),
    (Purpose::Test, Sign::Program("pgrep"), "procps"),
    (Purpose::Test, Sign::Program("setpriv"), "util-linux"),
    (Purpose::Test, Sign::IfSet("TENDERDESK_SCREENSHOTS", "import"), "imagemagick"),
    (Purpose::Test, Sign::Program("dbus-daemon"), "dbus"),
    (Purpose::Windows, Sign::Program("x86_64-w64-mingw32-gcc"), "gcc-mingw-w64-x86-64-posix"),
    (Purpose::Windows, Sign::Program("wixl"), "wixl"),
    (Purpose::Windows, Sign::Program("msibuild"), "msitools"),
    (Purpose::WindowsWithoutRustup, Sign::Runs("test -x /usr/bin/rustc -a -x /usr/bin/cargo"), "rustc-web cargo-web"),
    (Purpose::WindowsWithoutRustup, Sign::Runs("test -d /usr/lib/rustlib/src/rust/library"), "rust-web-src"),
    (Purpose::Wine, Sign::Program("wine"), "wine wine64"),
    (Purpose::Bench, Sign::Runs("python3 -m ensurepip --version"), "python3-venv"),
];

fn has_program(name: &str) -> bool {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(name).is_file())
}

pub fn install(purpose: Purpose) -> Outcome {
    if output("npm --version").is_none() {
        return Err("Node 20.19 or later, with npm, is needed. Install it and try again.".to_owned());
    }
    if cfg!(target_os = "linux") {
        packages(purpose)?;
    }
    let changed = |path| fs::metadata(path).and_then(|about| about.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        eprintln!("Installing the window's JavaScript packages.");
        run("npm ci --no-audit --no-fund")?;
    }
    for (tool, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if purpose == Purpose::Test && output(&format!("cargo {tool} --version")).is_none() {
            eprintln!("Installing {component}.");
            run(&format!("rustup component add {component}"))?;
        }
    }
    Ok(())
}

pub fn packages(purpose: Purpose) -> Outcome {
    let is_there = |sign: &Sign| match sign {
        Sign::Program(name) => has_program(name),
        Sign::IfSet(variable, name) => env::var_os(variable).is_none() || has_program(name),
        Sign::Runs(line) => output(line).is_some(),
        Sign::Library(name) => output(&format!("pkg-config --exists {name}")).is_some(),
    };
    let missing: Vec<&str> = PACKAGES
        .iter()
        .filter(|(when, sign, _)| purpose.includes(*when) && !is_there(sign))
        .map(|(.., package)| *package)
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    let missing = missing.join(" ");
    if !has_program("apt-get") {
        return Err(format!(
            "Install your distribution's equivalents of these Debian packages, then try again: {missing}"
        ));
    }
    eprintln!("Installing missing system packages: {missing}");
    let as_root = if output("id -u").is_some_and(|id| id.trim() == "0") { "env" } else { "sudo env" };
    run(&format!("{as_root} apt-get update -qq"))?;
    run(&format!("{as_root} DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends {missing}"))
}
