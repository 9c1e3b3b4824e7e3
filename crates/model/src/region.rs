//! Australian states and territories.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "UPPERCASE", try_from = "String")]
pub enum Region {
    Act,
    Nsw,
    Nt,
    Qld,
    Sa,
    Tas,
    Vic,
    Wa,
}

impl Region {
    pub const ALL: [Self; 8] = [Self::Act, Self::Nsw, Self::Nt, Self::Qld, Self::Sa, Self::Tas, Self::Vic, Self::Wa];

    pub fn code(self) -> &'static str {
        ["ACT", "NSW", "NT", "QLD", "SA", "TAS", "VIC", "WA"][self as usize]
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Act => "Australian Capital Territory",
            Self::Nsw => "New South Wales",
            Self::Nt => "Northern Territory",
            Self::Qld => "Queensland",
            Self::Sa => "South Australia",
            Self::Tas => "Tasmania",
            Self::Vic => "Victoria",
            Self::Wa => "Western Australia",
        }
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}

impl FromStr for Region {
    type Err = String;

    /// Accepts the code, the code with a 1 after it (`VIC1`) or the name, in any case.
    fn from_str(text: &str) -> Result<Self, String> {
        let bare = text.trim().trim_end_matches('1');
        Self::ALL
            .into_iter()
            .find(|region| region.code().eq_ignore_ascii_case(bare) || region.name().eq_ignore_ascii_case(bare))
            .ok_or_else(|| format!("\"{text}\" is not a region. Use {}", crate::show::list(Self::ALL, "or")))
    }
}

impl TryFrom<String> for Region {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}
