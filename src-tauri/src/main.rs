//! The desktop window. Its one command forwards to `desk`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

use std::{path::PathBuf, process::ExitCode};

use serde_json::Value;
use tauri::{AppHandle, Manager};
use tenderdesk_desk::Window;
use tenderdesk_model::{Code, Diagnostic};

/// Runs off the window's thread, so that long work never freezes it.
#[tauri::command]
async fn desk(app: AppHandle, name: String, args: Value) -> Result<Value, Diagnostic> {
    let call = tauri::async_runtime::spawn_blocking(move || app.state::<Window>().call(&name, args));
    call.await.map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))?
}

fn main() -> ExitCode {
    let opening = std::env::args_os().nth(1).map(PathBuf::from).filter(|path| path.is_file());
    let run = tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .setup(|app| {
            app.manage(Window::new(app.path().app_data_dir()?, opening));
            Ok(())
        })
        .invoke_handler(tauri::generate_handler![desk])
        .run(tauri::generate_context!());
    run.map_or_else(
        |error| {
            eprintln!("Tenderdesk could not open its window: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
