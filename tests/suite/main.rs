//! Tests through the command line and the public library, in one binary so that they link once.

mod bad_input;
mod check;
mod classic;
mod console;
mod editor;
mod editor_client;
mod edits;
mod formats;
mod generate;
mod golden;
mod layout_file;
mod look;
mod maps;
mod masks;
mod metrics;
mod mutations;
mod points;
mod properties;
mod render;
mod saved;
mod settings_file;
mod support;
mod sweep;
mod truth;
