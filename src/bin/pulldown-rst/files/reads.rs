//! The files that a run has read, so that it writes over none of them.

use std::collections::HashMap;
use std::io;
use std::sync::{Arc, Mutex};

use pulldown_rst::{Loader, Request, Resource};

use super::Identity;
use crate::lock::lock;

/// Each file that was read, with what it was read as. Clones share one record.
#[derive(Clone, Debug, Default)]
pub struct Reads(Arc<Mutex<HashMap<Identity, &'static str>>>);

impl Reads {
    /// Records a file, if it is a regular one. `role` completes "it is ...".
    pub fn add(&self, file: Option<Identity>, role: &'static str) {
        if let Some(file) = file {
            lock(&self.0).entry(file).or_insert(role);
        }
    }

    /// Returns a loader that records what `files` reads.
    pub fn watch(&self, files: Arc<dyn Loader>) -> Arc<dyn Loader> {
        Arc::new(Watched { files, reads: self.clone() })
    }

    /// Fails if `file` has been read.
    pub fn spare(&self, file: Option<&Identity>) -> io::Result<()> {
        match file.and_then(|file| lock(&self.0).get(file).copied()) {
            Some(role) => Err(io::Error::other(format!("it is {role}"))),
            None => Ok(()),
        }
    }
}

struct Watched {
    files: Arc<dyn Loader>,
    reads: Reads,
}

impl Loader for Watched {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        let resource = self.files.load(request)?;
        self.reads.add(Identity::of(&resource.path), "a file that a document reads");
        Ok(resource)
    }
}
