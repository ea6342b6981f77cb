//! `lowdiam completions`: teaches a shell the commands and flags.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::Cli;
use crate::failure::Failure;
use crate::output::Output;

/// Print a script with which a shell completes commands and flags
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam completions bash > ~/.local/share/bash-completion/completions/lowdiam
  lowdiam completions zsh > ~/.zfunc/_lowdiam
  lowdiam completions fish > ~/.config/fish/completions/lowdiam.fish")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<(), Failure> {
        // The generator panics if it cannot write, as to a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lowdiam", &mut script);
        Output::new(None)?.write(|sink| sink.write_all(&script))
    }
}
