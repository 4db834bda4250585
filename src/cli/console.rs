//! Results go to standard output, and all else to standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use crate::error::{Error, Result};
use crate::notice::Notice;

pub(super) fn say(message: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{message}");
}

pub(super) fn tell<'a>(notices: impl IntoIterator<Item = &'a Notice>) {
    for notice in notices {
        say(format_args!("{}: {notice}", if notice.is_warning() { "warning" } else { "note" }));
    }
}

/// Prints a flat struct as one JSON object, or as one `name value` a line.
pub(super) fn print_figures(figures: &impl Serialize, json: bool) -> Result<()> {
    let figures = serde_json::to_value(figures).expect("figures are plain data");
    print(|out| match figures.as_object() {
        Some(fields) if !json => fields.iter().try_for_each(|(name, value)| match value {
            Value::Number(number) if number.is_f64() => {
                writeln!(out, "{name} {:.4}", number.as_f64().unwrap_or_default())
            }
            other => writeln!(out, "{name} {other}"),
        }),
        _ => writeln!(out, "{figures:#}"),
    })
}

/// Writes to standard output. A reader that has had enough, as `head` does, is no error.
pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::write(Path::new("standard output"), error))
        }
        _ => Ok(()),
    }
}
