//! The desktop window. Its one command forwards to `desk`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod failure;

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
    process::ExitCode,
};

use serde_json::Value;
use tauri::{App, AppHandle, Emitter, Manager, RunEvent, WebviewWindowBuilder};
use tauri_plugin_window_state::StateFlags;
use tenderdesk_desk::{FaultLog, Window};
use tenderdesk_model::{Code, Diagnostic};
use tenderdesk_reserve::PROGRAM;

/// A large round is mostly small strings, which the system's allocator is slow with.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs off the window's thread, so that long work never freezes it.
#[tauri::command]
async fn desk(app: AppHandle, name: String, args: Value) -> Result<Value, Diagnostic> {
    let call = tauri::async_runtime::spawn_blocking(move || app.state::<Window>().call(&name, args));
    call.await.map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))?
}

/// The round or pack that a command line names.
fn named_file(mut arguments: impl Iterator<Item = OsString>, folder: &Path) -> Option<PathBuf> {
    arguments.nth(1).map(|name| folder.join(name)).filter(|path| path.is_file())
}

/// Brings the window forward, and has it open a file. The desk may be busy, so this waits on a thread of its own.
fn hand_over(app: &AppHandle, file: Option<PathBuf>) {
    for window in app.webview_windows().values() {
        let _ = window.unminimize().and(window.set_focus());
    }
    let (Some(file), app) = (file, app.clone()) else { return };
    tauri::async_runtime::spawn_blocking(move || {
        if let Some(window) = app.try_state::<Window>() {
            window.open_next(file);
            let _ = app.emit("opening", ());
        }
    });
}

/// Tauri would panic if it made the window itself and failed.
fn open_window(app: &App) -> tauri::Result<()> {
    for config in &app.config().app.windows {
        WebviewWindowBuilder::from_config(app, config)?.build()?;
    }
    Ok(())
}

fn run() -> tauri::Result<()> {
    let app = tauri::Builder::default()
        .plugin(tauri_plugin_single_instance::init(|app, arguments, folder| {
            hand_over(app, named_file(arguments.into_iter().map(OsString::from), Path::new(&folder)));
        }))
        .plugin(tauri_plugin_dialog::init())
        .plugin(
            tauri_plugin_window_state::Builder::new()
                .with_state_flags(StateFlags::SIZE | StateFlags::MAXIMIZED)
                .build(),
        )
        .invoke_handler(tauri::generate_handler![desk])
        .setup(|app| {
            if let Err(cause) = open_window(app) {
                failure::tell(&failure::of_start(cause));
                std::process::exit(1);
            }
            Ok(())
        })
        .build(tauri::generate_context!())?;
    let folder = app.path().app_data_dir()?;
    FaultLog::within(&folder, PROGRAM).catch_panics();
    app.manage(Window::new(folder, named_file(std::env::args_os(), Path::new("")), PROGRAM));
    app.run(|app, event| {
        if let Some(path) = opened_file(event) {
            hand_over(app, Some(path));
        }
    });
    Ok(())
}

/// macOS sends a file that is double-clicked as an event. Other systems name it on the command line.
fn opened_file(event: RunEvent) -> Option<PathBuf> {
    match event {
        #[cfg(target_os = "macos")]
        RunEvent::Opened { urls } => urls.first()?.to_file_path().ok(),
        _ => None,
    }
}

fn main() -> ExitCode {
    tenderdesk_desk::serve_pdf_reader();
    let message = match failure::missing_webview() {
        Some(message) => message.to_owned(),
        None => match std::panic::catch_unwind(run) {
            Ok(Ok(())) => return ExitCode::SUCCESS,
            Ok(Err(cause)) => failure::of_start(cause),
            Err(_) => failure::of_start("a fault in Tenderdesk, or no display to draw on"),
        },
    };
    failure::tell(&message);
    ExitCode::FAILURE
}
