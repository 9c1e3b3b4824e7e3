//! What the window remembers between runs. Losing it costs nothing, so no failure here is reported.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Destination, system_user};

const FILE: &str = "preferences.json";
const MOST_RECENT: usize = 8;

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Preferences {
    /// The name that changes are recorded under.
    pub who: String,
    pub recent: Vec<RecentRound>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct RecentRound {
    pub path: PathBuf,
    pub title: String,
}

impl Default for Preferences {
    fn default() -> Self {
        Self { who: system_user(), recent: vec![] }
    }
}

impl Preferences {
    pub(super) fn load(folder: &Path) -> Self {
        std::fs::read(folder.join(FILE)).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default()
    }

    pub(super) fn save(&self, folder: &Path) {
        if let (Ok(()), Ok(bytes)) = (std::fs::create_dir_all(folder), serde_json::to_vec_pretty(self)) {
            let _ = Destination { path: folder.join(FILE), replace: true }.write(&bytes);
        }
    }

    pub(super) fn remember(&mut self, round: RecentRound) {
        self.recent.retain(|known| known.path != round.path);
        self.recent.insert(0, round);
        self.recent.truncate(MOST_RECENT);
    }
}
