//! Results go to standard output, and all else to standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde::Serialize;
use serde_json::Value;

use crate::error::{Error, Result};
use crate::metrics::baseline;
use crate::notice::Notice;

pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub(crate) fn set_quiet(is_quiet: bool) {
    IS_QUIET.store(is_quiet, Ordering::Relaxed);
}

pub(crate) fn is_quiet() -> bool {
    IS_QUIET.load(Ordering::Relaxed)
}

/// Says something even in quiet mode. Colours reach only a terminal, and not under `NO_COLOR`.
pub(crate) fn say_always(message: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{message}");
}

pub(crate) fn error(message: impl Display) {
    say_always(format_args!("{BAD}error:{BAD:#} {message}"));
}

pub(crate) fn say(message: impl Display) {
    if !is_quiet() {
        say_always(message);
    }
}

pub(crate) fn tell<'a>(notices: impl IntoIterator<Item = &'a Notice>) {
    let (unused, rest): (Vec<&Notice>, Vec<_>) =
        notices.into_iter().partition(|notice| notice.is_about_options());
    unused.into_iter().chain(rest).for_each(tell_one);
}

fn tell_one(notice: &Notice) {
    let (kind, style) =
        if notice.is_warning() { ("warning", WARNING) } else { ("note", Style::new().bold()) };
    say(format_args!("{style}{kind}:{style:#} {notice}"));
}

pub(crate) fn warn(message: impl Display) {
    say(format_args!("{WARNING}warning:{WARNING:#} {message}"));
}

pub(crate) fn conclude(verdict: impl Display) {
    let style = Style::new().bold();
    say(format_args!("{style}result:{style:#} {verdict}"));
}

pub(crate) fn wrote(paths: impl IntoIterator<Item = impl AsRef<Path>>) {
    paths.into_iter().for_each(|path| say(format_args!("wrote {}", path.as_ref().display())));
}

/// `style` if standard output shows colours.
pub(crate) fn for_results(style: Style) -> Style {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never { Style::new() } else { style }
}

/// As JSON, metrics name their format, since they are kept as baselines.
pub(crate) fn print_metrics(metrics: &impl Serialize, json: bool) -> Result<()> {
    let mut figures = serde_json::to_value(metrics).expect("metrics are plain data");
    if json {
        figures["format"] = baseline::format().into();
    }
    print_figures(&figures, json)
}

/// Prints a flat struct as one JSON object, or as one `name value` a line.
pub(crate) fn print_figures(figures: &impl Serialize, json: bool) -> Result<()> {
    let figures = serde_json::to_value(figures).expect("figures are plain data");
    print(|out| match figures.as_object() {
        Some(fields) if !json => fields.iter().try_for_each(|(name, value)| match value {
            Value::Number(number) if number.is_f64() => {
                writeln!(out, "{name} {:.4}", number.as_f64().unwrap_or_default())
            }
            // A list is no figure, and would not fit on a line.
            Value::Array(_) => Ok(()),
            other => writeln!(out, "{name} {other}"),
        }),
        _ => writeln!(out, "{figures:#}"),
    })
}

/// Writes to standard output. A reader that has had enough, as `head` does, is no error.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::write(Path::new("standard output"), error))
        }
        _ => Ok(()),
    }
}

/// Those become an error that names the file, which is all that the user should see.
pub(super) fn hide_workbook_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|location| location.file().contains("calamine")) {
            usual(panic);
        }
    }));
}
