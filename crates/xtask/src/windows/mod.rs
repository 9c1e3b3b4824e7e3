//! Builds the Windows programs and their installer on Linux.

mod msi;
pub mod wine;

use std::{
    env, fs, io,
    path::{Path, PathBuf},
};

use crate::{
    needs::{self, Purpose},
    notices,
    shell::{Outcome, output, run_words},
    target,
};

const TARGET: &str = "x86_64-pc-windows-gnu";
const LINKER: &str = "CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER=x86_64-w64-mingw32-gcc";
/// The GNU toolchain cannot link WebView2's loader into the app, so it goes beside it.
const PROGRAMS: [&str; 3] = ["tenderdesk.exe", "tenderdesk-app.exe", "WebView2Loader.dll"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn package_folder() -> PathBuf {
    target().join("package/windows")
}

fn installer() -> PathBuf {
    package_folder().join(format!("Tenderdesk-{VERSION}.msi"))
}

/// With rustup's Windows target if that can be had. Otherwise Debian's Rust builds the standard library too.
fn compile(into: &Path) -> Outcome {
    let cargo: &[&str] = if output(&format!("rustup target add {TARGET}")).is_some() {
        &["cargo", "build"]
    } else {
        needs::packages(Purpose::WindowsWithoutRustup)?;
        &["RUSTC=/usr/bin/rustc", "RUSTC_BOOTSTRAP=1", "/usr/bin/cargo", "build", "-Zbuild-std=std,panic_unwind"]
    };
    let what = ["--release", "--locked", "--workspace", "--exclude", "tenderdesk-xtask", "--target", TARGET];
    eprintln!("Building Tenderdesk for Windows. The first build can take an hour on two cores.");
    run_words(&[&["env", LINKER], cargo, &what, &["--target-dir", &into.to_string_lossy()]].concat())
}

fn gather(built: &Path, folder: &Path) -> io::Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    for name in PROGRAMS {
        fs::copy(built.join(name), folder.join(name))?;
    }
    fs::copy("LICENSE", folder.join("LICENSE.txt"))?;
    fs::write(folder.join("NOTICES.txt"), notices::text(TARGET).map_err(io::Error::other)?)
}

pub fn package() -> Outcome {
    if !cfg!(target_os = "linux") {
        return Err("`--windows` cross-builds on Linux. On Windows, run `cargo xtask package`.".to_owned());
    }
    needs::install(Purpose::Windows)?;
    let cross = target().join("cross");
    compile(&cross)?;
    gather(&cross.join(TARGET).join("release"), &package_folder())
        .map_err(|error| format!("The package's files could not be gathered: {error}"))?;
    msi::build(&package_folder(), VERSION, &installer())?;
    eprintln!("Wrote {}.", installer().display());
    Ok(())
}
