//! How soon the editor answers a move on the Shandong example, and how many words stay:
//! `cargo bench --bench editor`. Times are whole requests, with saving and metrics.

#[path = "../tests/suite/editor_client.rs"]
mod editor_client;

use std::process::Command;
use std::time::Instant;

use editor_client::Editor;
use serde_json::{Value, json};

fn main() {
    for options in [&[][..], &["--fill"]] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_geocloud"));
        command.args(["edit", "data/points.csv", "--mask", "data/shandong.png"]).args(options);
        let mut editor =
            Editor::start(command.arg("--edits").arg(folder.path().join("edits.toml")));
        let words = editor.words();
        let count = words.len();

        for (name, ranks) in
            [("largest tenth", 0..count / 10), ("middle half", count / 4..3 * count / 4)]
        {
            let (mut times, mut shares) = (Vec::new(), Vec::new());
            for rank in ranks {
                // Onto other words, near and far, which is the hard case.
                for other in [7, 61, 113].map(|step| &words[(rank + step) % count]) {
                    let began = Instant::now();
                    editor
                        .edit(&words[rank], json!({"do": "move", "to": [other["x"], other["y"]]}))
                        .unwrap();
                    times.push(began.elapsed().as_secs_f64() * 1000.0);
                    shares.push(100.0 * editor.unmoved(&words));
                    editor.change("undo", Value::Null).unwrap();
                }
            }
            [&mut times, &mut shares].into_iter().for_each(|values| values.sort_by(f64::total_cmp));
            let (middle, last) = (times.len() / 2, times.len() - 1);
            println!(
                "{name:14}{:7}{:4} moves: median {:5.1} ms, slowest {:5.1} ms; unmoved: median {:.1}%, least {:.1}%",
                options.concat(),
                times.len(),
                times[middle],
                times[last],
                shares[middle],
                shares[0]
            );
        }
    }
}
