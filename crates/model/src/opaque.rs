//! A pack's own values, which the core stores and never looks into.

use std::{
    any::Any,
    sync::{Arc, OnceLock},
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value as Json;

use crate::{Code, Diagnostic, Result, file_ref::FileRef};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Opaque {
    json: Json,
    #[serde(skip)]
    understood: OnceLock<Option<Arc<dyn Any + Send + Sync>>>,
}

impl Opaque {
    pub fn of(value: &impl Serialize) -> Result<Self> {
        let json = serde_json::to_value(value).map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))?;
        Ok(Self { json, understood: OnceLock::new() })
    }

    /// `None` if it is not a `T`.
    pub fn get<T: DeserializeOwned + Any + Send + Sync>(&self) -> Option<&T> {
        let read = || Some(Arc::new(T::deserialize(&self.json).ok()?) as Arc<dyn Any + Send + Sync>);
        self.understood.get_or_init(read).as_deref()?.downcast_ref()
    }
}

impl PartialEq for Opaque {
    fn eq(&self, other: &Self) -> bool {
        self.json == other.json
    }
}

/// A change that a pack makes to its own [`crate::Records`].
#[derive(Clone, Debug, PartialEq)]
pub struct SectorChange {
    pub kind: String,
    pub body: Opaque,
    /// The stored files that `body` refers to.
    pub(crate) files: Vec<FileRef>,
}

fn gather_files(json: &Json, files: &mut Vec<FileRef>) {
    match json {
        Json::Array(items) => items.iter().for_each(|item| gather_files(item, files)),
        Json::Object(fields) if fields.contains_key("sha256") => files.extend(FileRef::deserialize(json).ok()),
        Json::Object(fields) => fields.values().for_each(|field| gather_files(field, files)),
        _ => {}
    }
}

impl SectorChange {
    pub fn new(kind: &str, body: Opaque) -> Self {
        let mut files = vec![];
        gather_files(&body.json, &mut files);
        Self { kind: kind.to_owned(), body, files }
    }
}
