//! `msudoku completions` and `msudoku man`: the command line's description, for other programs.

use crate::cli::host::Host;
use crate::cli::output::Printer;
use anyhow::Result;
use clap::Command;
use clap::builder::PossibleValuesParser;
use clap_complete::Shell;
use clap_mangen::Man;
use msudoku::Layout;
use std::io::Write;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku completions bash >> ~/.bash_completion")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(in crate::cli) fn run(
        self,
        program: Command,
        host: &Host,
        printer: &mut Printer,
    ) -> Result<()> {
        let own = host.own_layouts().into_iter().flatten();
        let mut names: Vec<String> = Vec::new();
        for layout in Layout::builtins().into_iter().chain(own) {
            // A name becomes part of a script, where only these characters are sure to mean nothing.
            let is_plain = layout.name().chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
            if is_plain && !names.iter().any(|name| name == layout.name()) {
                names.push(layout.name().to_owned());
            }
        }
        // The generator panics on a failed write, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut offering(program, &names), "msudoku", &mut script);
        let (script, list) = (String::from_utf8_lossy(&script), names.join(" "));
        // The generator offers choices or files, never both.
        let script = match self.shell {
            Shell::Bash => script
                .replace(&format!("compgen -W \"{list}\""), &format!("compgen -f -W \"{list}\"")),
            Shell::Zsh => {
                script.replace(&format!(":({list})"), &format!(":{{compadd {list}; _files}}"))
            }
            Shell::Fish => script
                .replace(&format!("-r -f -a \"{}", names[0]), &format!("-r -F -a \"{}", names[0])),
            _ => script.into(),
        };
        Ok(printer.write_all(script.as_bytes())?)
    }
}

/// The command, with `layouts` as the choices wherever it takes a layout.
fn offering(command: Command, layouts: &[String]) -> Command {
    let command = command.mut_args(|arg| match arg.get_id().as_str() {
        "layout" => arg.value_parser(PossibleValuesParser::new(layouts)),
        _ => arg,
    });
    command.mut_subcommands(|subcommand| offering(subcommand, layouts))
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku man > msudoku.1 && man ./msudoku.1")]
pub(crate) struct Manual {}

impl Manual {
    /// One page, with a section for each command.
    pub(in crate::cli) fn run(self, program: Command, printer: &mut Printer) -> Result<()> {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        let page = Man::new(program.clone());
        page.render_title(printer)?;
        page.render_name_section(printer)?;
        page.render_synopsis_section(printer)?;
        write_extras(&program, printer)?;
        write_commands(&program, printer)
    }
}

fn write_commands(parent: &Command, printer: &mut Printer) -> Result<()> {
    for command in parent.get_subcommands() {
        let page = Man::new(command.clone());
        let mut sections = Vec::new();
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        writeln!(printer, ".SH \"{}\"", command.get_bin_name().unwrap_or_default().to_uppercase())?;
        printer
            .write_all(String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ").as_bytes())?;
        write_extras(command, printer)?;
        write_commands(command, printer)?;
    }
    Ok(())
}

fn write_extras(command: &Command, printer: &mut Printer) -> Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    Ok(writeln!(printer, ".PP\n.nf\n{}\n.fi", text.replace('-', "\\-"))?)
}
