//! What each request does.

use std::collections::HashSet;
use std::path::PathBuf;

use axum::http::{Method, StatusCode};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::view::View;
use super::{Call, Reply};
use crate::draw::{Drawing, Format, page};
use crate::edit::{Edit, History};
use crate::error::{Error, Result};
use crate::layout::Layout;
use crate::place::Task;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";
const ASSETS: [(&str, &str, &str); 12] = [
    ("base.css", STYLE, page::BASE_STYLE),
    ("dom.js", SCRIPT, page::DOM),
    ("viewport.js", SCRIPT, page::VIEWPORT),
    ("editor.css", STYLE, include_str!("page/editor.css")),
    ("editor.js", SCRIPT, include_str!("page/editor.js")),
    ("session.js", SCRIPT, include_str!("page/session.js")),
    ("canvas.js", SCRIPT, include_str!("page/canvas.js")),
    ("gestures.js", SCRIPT, include_str!("page/gestures.js")),
    ("words.js", SCRIPT, include_str!("page/words.js")),
    ("clusters.js", SCRIPT, include_str!("page/clusters.js")),
    ("listing.js", SCRIPT, include_str!("page/listing.js")),
    ("toolbar.js", SCRIPT, include_str!("page/toolbar.js")),
];

/// What the editor leaves to the command that started it. No request can name a file.
pub(crate) trait Host {
    /// The editor is about to answer at `address`, and starts with this `layout`.
    fn ready(&self, layout: &Layout, address: &str) -> Result<()>;
    /// The layout at the width and with the captions that its outputs have.
    fn finish(&self, layout: &Layout) -> Result<Layout>;
    /// The files that were named at the start.
    fn files(&self) -> Vec<PathBuf>;
    fn write_files(&self, layout: &Layout) -> Result<()>;
}

pub(super) struct Editor<'a> {
    history: History<'a>,
    view: View<'a>,
    task: Task<'a>,
    host: &'a dyn Host,
    /// Counts changes, so that a page which has missed one edits nothing that it does not show.
    revision: u64,
}

#[derive(Deserialize)]
struct Change {
    revision: u64,
    edit: Option<Edit>,
}

#[derive(Deserialize)]
struct TagChoice {
    tag: String,
}

impl<'a> Editor<'a> {
    pub fn new(task: Task<'a>, history: History<'a>, host: &'a dyn Host) -> Self {
        Self { view: View::new(task, &history.first_layout()), history, task, host, revision: 0 }
    }

    pub(super) fn answer(&mut self, call: &Call) -> Reply {
        let route = call.route.as_str();
        let outcome = match (&call.method, route) {
            (&Method::GET, "") => Ok(Reply::new("text/html; charset=utf-8", self.view.page())),
            (&Method::GET, "api/setup") => {
                Ok(data(&self.view.setup(self.history.path(), &self.host.files())))
            }
            (&Method::GET, "api/cloud") => Ok(self.cloud(&HashSet::new())),
            (&Method::POST, "api/edit" | "api/undo" | "api/redo") => {
                parsed(call).and_then(|change| self.change(route, change))
            }
            (&Method::POST, "api/clusters") => parsed(call).map(|TagChoice { tag }| {
                data(&self.view.clusters(self.history.replay.cloud(), &tag))
            }),
            (&Method::POST, "api/write") => self
                .host
                .write_files(&self.history.replay.layout())
                .map(|()| data(&json!({})))
                .map_err(refusal),
            (&Method::GET, _) => self.file(route),
            _ => Err(not_found()),
        };
        outcome.unwrap_or_else(|refusal| refusal)
    }

    fn change(&mut self, route: &str, Change { revision, edit }: Change) -> Result<Reply, Reply> {
        if revision != self.revision {
            return Err(Reply::refusal(
                StatusCode::CONFLICT,
                "the cloud was changed in another window",
            ));
        }
        let shown = self.history.replay.cloud().texts().map(String::from).collect();
        match (route, edit) {
            ("api/undo", _) => self.history.undo(),
            ("api/redo", _) => self.history.redo(),
            (_, Some(edit)) => self.history.add(edit),
            (_, None) => {
                return Err(Reply::refusal(StatusCode::BAD_REQUEST, "the edit is missing"));
            }
        }
        .map_err(refusal)?;
        self.revision += 1;
        Ok(self.cloud(&shown))
    }

    /// The page already has the outlines of the `known` texts.
    fn cloud(&self, known: &HashSet<String>) -> Reply {
        let mut cloud = self.view.cloud(&self.history, known);
        cloud["revision"] = self.revision.into();
        data(&cloud)
    }

    fn file(&self, route: &str) -> Result<Reply, Reply> {
        if let Some((_, media_type, text)) = ASSETS.iter().find(|(name, ..)| *name == route) {
            return Ok(Reply::new(media_type, *text));
        }
        let ending = route.strip_prefix("api/export/").ok_or_else(not_found)?;
        let layout = self.host.finish(&self.history.replay.layout()).map_err(refusal)?;
        let drawing = Drawing::new(&layout, self.task.fonts).with_points(self.task.points);
        let bytes = match Format::ALL.iter().find(|format| format.extension() == ending) {
            Some(&format) => drawing.to_bytes(format).map_err(refusal)?,
            None if ending == "json" => layout.to_json().into(),
            None => return Err(not_found()),
        };
        // To be saved, and never shown under the editor's own origin.
        Ok(Reply::new("application/octet-stream", bytes))
    }
}

fn parsed<T: DeserializeOwned>(call: &Call) -> Result<T, Reply> {
    serde_json::from_slice(&call.body)
        .map_err(|error| Reply::refusal(StatusCode::BAD_REQUEST, error))
}

fn data(value: &Value) -> Reply {
    Reply::new("application/json", value.to_string())
}

fn refusal(error: Error) -> Reply {
    Reply::refusal(StatusCode::UNPROCESSABLE_ENTITY, error)
}

fn not_found() -> Reply {
    Reply::refusal(StatusCode::NOT_FOUND, "there is nothing here")
}
