//! A handle on the pack that a program brings, from which each crate takes its own part.

use std::{any::Any, fmt};

use crate::{Code, Diagnostic};

/// A pack's parts: a `&'static dyn Trait` for each trait that it implements.
#[derive(Clone, Copy, Default)]
pub struct Sector(&'static [&'static (dyn Any + Sync)]);

/// Implements every trait of the seam with its defaults.
pub struct NoSector;

impl Sector {
    pub const NONE: Self = Self(&[]);

    pub const fn of(parts: &'static [&'static (dyn Any + Sync)]) -> Self {
        Self(parts)
    }

    pub fn part<T: Any + Copy>(self) -> Option<T> {
        self.0.iter().find_map(|part| (*part as &dyn Any).downcast_ref().copied())
    }
}

impl fmt::Debug for Sector {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Sector")
    }
}

/// Two fields are the same whichever program holds them.
impl PartialEq for Sector {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The pack's fields that the core's readers look for.
#[derive(Clone, Copy, Default)]
pub struct Landmarks {
    /// What kind of thing is offered, and how much of it.
    pub kind: Option<&'static str>,
    pub size: Option<&'static str>,
    /// The charge that stands for the price.
    pub charge: Option<&'static str>,
    /// What identifies a site.
    pub site: Option<&'static str>,
}

pub fn pack_needed() -> Diagnostic {
    Diagnostic::new(Code::Unreadable, "This round needs a pack that this program does not have.")
        .hint("Open it in the program that created it.")
}
