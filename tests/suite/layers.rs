//! The order of the stages, as `src/lib.rs` lists them.

use std::path::{Path, PathBuf};

use crate::support::project_file;

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn no_stage_imports_a_later_one_and_the_command_line_runs_none_of_its_own() {
    let root = std::fs::read_to_string(project_file("src/lib.rs")).unwrap();
    let (_, listed) = root.split_once("// The stages.").unwrap();
    let stages: Vec<&str> =
        listed.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert_eq!(stages.last(), Some(&"cli"));
    for (rank, &stage) in stages.iter().enumerate() {
        let banned = if stage == "cli" {
            &["place", "cluster", "corpus", "paint"]
        } else {
            &stages[rank + 1..]
        };
        for path in sources(&project_file("src").join(stage)) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for line in code {
                let imports = |other: &&str| line.contains(&format!("crate::{other}::"));
                assert!(!banned.iter().any(imports), "{}: {line}", path.display());
            }
        }
    }
}
