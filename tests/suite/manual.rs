//! The README and the docs: their commands run, and their links lead somewhere.
#![cfg(unix)]

use std::path::PathBuf;

use crate::support::{Outcome, Sandbox, project_file, shell};

/// `cargo run` stands for the binary under test, and other uses of cargo for nothing.
const CARGO: &str =
    r#"set -o pipefail; cargo() { if [ "$1" = run ]; then shift 3; geocloud "$@"; fi; }"#;

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = std::fs::read_dir(project_file("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages
        .chain([project_file("README.md")])
        .map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// A `bash` block is one that waits for a user or needs other programs.
#[test]
fn every_sh_block_runs_and_every_toml_block_is_read() {
    for (path, page) in pages() {
        let sandbox = Sandbox::empty();
        std::os::unix::fs::symlink(project_file("data"), sandbox.path("data")).unwrap();
        let mut commands: Vec<String> = blocks(&page, "sh").into_iter().map(String::from).collect();
        for (number, file) in blocks(&page, "toml").into_iter().enumerate() {
            let uses = match file.contains("geocloud-edits") {
                true => "data/points.csv --mask data/shandong.png --edits",
                false => "--settings",
            };
            sandbox.write(&format!("{number}.toml"), file);
            commands.push(format!("geocloud render {uses} {number}.toml"));
        }
        for command in commands {
            let outcome = Outcome::of(
                shell(&format!("{CARGO}\n{command}")).current_dir(sandbox.path("")),
                b"",
            );
            assert_eq!(outcome.code, 0, "{}:\n{command}\n{}", path.display(), outcome.stderr);
        }
    }
}

#[test]
fn every_link_leads_to_a_file_and_its_heading() {
    let anchor =
        |heading: &str| heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
    for (path, page) in pages() {
        let ends = page.split("](").skip(1).chain(page.split("src=\"").skip(1));
        for link in ends
            .filter_map(|rest| rest.split([')', '"']).next())
            .filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            // The package leaves out the pictures.
            assert!(
                target.exists()
                    || link.contains("images/") && !project_file("docs/images").exists(),
                "{link}"
            );
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                heading.is_empty() || std::fs::read_to_string(target).is_ok_and(has_heading),
                "{link}"
            );
        }
    }
}
