//! Says why the app did not start. On Windows it has no console to print to.

use std::fmt::Display;

const NO_WEBVIEW: &str = "Tenderdesk needs Microsoft Edge WebView2 Runtime, which this computer does not have.\n\n\
    Ask your IT team to install its Evergreen Standalone Installer, then start Tenderdesk again.";

pub fn tell(message: &str) {
    eprintln!("{message}");
    // A Linux app that has failed to start may have no display to show a message on.
    if !cfg!(target_os = "linux") {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("Tenderdesk")
            .set_description(message)
            .show();
    }
}

pub fn of_start(cause: impl Display) -> String {
    format!(
        "Tenderdesk could not open its window. Your rounds are not affected.\n\nThe cause was: {cause}\n\n\
        Restart the computer and try again. If that does not help, install Tenderdesk again."
    )
}

pub fn missing_webview() -> Option<&'static str> {
    (cfg!(windows) && tauri::webview_version().is_err()).then_some(NO_WEBVIEW)
}
