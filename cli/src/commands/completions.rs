//! `boaga completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::{Outcome, print};

/// Print a script that completes boaga's arguments in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  boaga completions bash > ~/.local/share/bash-completion/completions/boaga")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

pub fn run(Arguments { shell }: Arguments) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut crate::Arguments::command(), "boaga", &mut script);
    let script = String::from_utf8_lossy(&script);
    // In a description for zsh, the colon of the option `-:` would end the option's name.
    print(&if shell == Shell::Zsh {
        script.replace("-:[", "-\\:[").replace(" -: ", " -\\: ").into()
    } else {
        script
    })
}
