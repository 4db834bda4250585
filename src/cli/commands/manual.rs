//! `geocloud completions` and `geocloud man`.

use std::path::PathBuf;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::console;
use crate::error::Result;
use crate::output::{self, Drafts};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  geocloud completions bash > ~/.local/share/bash-completion/completions/geocloud
  geocloud completions fish > ~/.config/fish/completions/geocloud.fish")]
pub(crate) struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  geocloud man | man -l -
  geocloud man -o ~/.local/share/man/man1")]
pub(crate) struct ManArgs {
    /// Write a page for each command into this folder [default: print the main page]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

pub(crate) fn completions(args: &CompletionsArgs, mut program: Command) -> Result<()> {
    // The generator panics if its writer fails, as a closed pipe would.
    let mut script = Vec::new();
    let name = program.get_name().to_owned();
    clap_complete::generate(args.shell, &mut program, name, &mut script);
    console::print(|out| out.write_all(&script))
}

pub(crate) fn man(args: &ManArgs, program: Command) -> Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let Some(folder) = &args.output else {
        return console::print(|out| Man::new(program).render(out));
    };
    let _folder = output::Folder::make(folder)?;
    let source = program.render_version().trim().to_owned();
    let commands = [&program].into_iter().chain(program.get_subcommands());
    let pages: Vec<Man> =
        commands.map(|command| Man::new(command.clone()).source(&source)).collect();
    let paths: Vec<PathBuf> = pages.iter().map(|page| folder.join(page.get_filename())).collect();
    output::check(&paths, &[])?;
    let mut drafts = Drafts::default();
    for (page, path) in pages.iter().zip(&paths) {
        drafts.add(path, |out| page.render(out))?;
    }
    drafts.publish()?;
    console::wrote(&paths);
    Ok(())
}
