//! The desktop window. Its one command forwards to `desk`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

use std::{path::PathBuf, process::ExitCode};

use serde_json::Value;
use tauri::{AppHandle, Manager, RunEvent};
use tauri_plugin_window_state::StateFlags;
use tenderdesk_desk::Window;
use tenderdesk_model::{Code, Diagnostic};

/// A large round is mostly small strings, which the system's allocator is slow with.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs off the window's thread, so that long work never freezes it.
#[tauri::command]
async fn desk(app: AppHandle, name: String, args: Value) -> Result<Value, Diagnostic> {
    let call = tauri::async_runtime::spawn_blocking(move || app.state::<Window>().call(&name, args));
    call.await.map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))?
}

fn run() -> tauri::Result<()> {
    let opening = std::env::args_os().nth(1).map(PathBuf::from).filter(|path| path.is_file());
    let app = tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .plugin(
            tauri_plugin_window_state::Builder::new()
                .with_state_flags(StateFlags::SIZE | StateFlags::MAXIMIZED)
                .build(),
        )
        .invoke_handler(tauri::generate_handler![desk])
        .build(tauri::generate_context!())?;
    app.manage(Window::new(app.path().app_data_dir()?, opening, tenderdesk_reserve::PROGRAM));
    app.run(|app, event| {
        if let Some(path) = opened_file(event) {
            app.state::<Window>().open_next(path);
            app.webview_windows().values().for_each(|window| drop(window.reload()));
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
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("Tenderdesk could not open its window: {error}");
            ExitCode::FAILURE
        }
    }
}
