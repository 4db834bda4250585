//! Help, completions, man pages, quiet mode, colours and pipes.

use crate::support::{Outcome, Sandbox};

#[test]
fn help_leads_with_render_and_fits_on_one_screen() {
    let sandbox = Sandbox::empty();
    let help = sandbox.run("--help").succeeds().stdout;
    assert!(
        help.lines().skip_while(|line| *line != "Commands:").nth(1).unwrap().contains("render")
    );
    assert!(help.lines().count() <= 24 && help.contains("Examples:"), "{help}");
    let help = sandbox.run("render --help").succeeds().stdout;
    assert!(["Layout:", "Output:", "Examples:"].iter().all(|heading| help.contains(heading)));
}

#[test]
fn completions_and_man_pages_know_the_options() {
    let sandbox = Sandbox::empty();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            sandbox.run(&format!("completions {shell}")).succeeds().stdout.contains("max-words")
        );
    }
    assert!(sandbox.run("man").succeeds().stdout.contains("geocloud\\-render(1)"));
    sandbox.run("man -o man1").succeeds();
    assert!(sandbox.text("man1/geocloud-render.1").contains("max\\-words"));
}

#[test]
fn quiet_mode_prints_only_results_and_errors() {
    let sandbox = Sandbox::new();
    let Outcome { stdout, stderr, .. } = sandbox.render("--keep none -q").succeeds();
    assert_eq!((stdout.lines().count(), stderr.as_str()), (9, ""));
    sandbox.refuses("-q render none.csv", 1, &["none.csv"]);
}

#[test]
fn colour_needs_a_terminal_or_a_request_and_no_color_forbids_it() {
    let sandbox = Sandbox::empty();
    let is_colored = |variables: &[&str]| {
        let mut command = sandbox.command("render none.csv");
        command.env_clear().envs(variables.iter().map(|name| (name, "1")));
        Outcome::of(&mut command, b"").stderr.contains('\u{1b}')
    };
    let cases: [&[&str]; 3] = [&[], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
    assert_eq!(cases.map(is_colored), [false, true, false]);
}

#[test]
fn a_closed_pipe_ends_any_command_quietly() {
    let sandbox = Sandbox::new();
    let render = "render points.csv --mask mask.png --effort fast -q";
    for arguments in [render, "completions bash", "man", "maps", "generate -o -", "render --help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.command(arguments).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}");
    }
}

#[test]
fn short_help_has_twenty_options_and_points_to_the_rest() {
    let sandbox = Sandbox::empty();
    let [short, long] =
        ["render -h", "render --help"].map(|help| sandbox.run(help).succeeds().stdout);
    let options = |help: &str| help.lines().filter(|line| line.get(6..8) == Some("--")).count();
    assert!(
        options(&short) <= 23 && short.contains("--mask") && short.contains("render --help"),
        "{short}"
    );
    assert!(options(&long) > 60 && long.contains("--penalty-weight"));
    assert!(sandbox.run("stream -h").stdout.contains("--time"));
}
