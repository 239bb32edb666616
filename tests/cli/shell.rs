//! Help, colour, completions and the manual page.

use crate::{Desk, PUZZLE, run};

fn commands() -> Vec<String> {
    let help = run("--help", "").ok().out;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names =
        listed.map_while(|line| line.split_whitespace().next()).filter(|&name| name != "help");
    names.map(String::from).collect()
}

#[test]
fn each_help_ends_in_an_example_and_is_in_the_manual() {
    let (commands, manual) = (commands(), run("man", "").ok().out);
    assert!(commands.len() > 10);
    for command in commands {
        let help = run(&format!("{command} --help"), "").ok().out;
        assert!(
            help.lines().last().unwrap().starts_with(&format!("  msudoku {command}")),
            "{help}"
        );
        assert!(manual.contains(&format!("MSUDOKU {}", command.to_uppercase())));
    }
}

#[test]
fn completions_offer_the_layouts() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&format!("completions {shell}"), "").ok().out.contains("shaolin"), "{shell}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_unless_forced_and_no_color_wins() {
    let desk = Desk::new();
    desk.write("a.txt", PUZZLE);
    let is_coloured = |variables: &[&str]| {
        let mut command = desk.command("solve a.txt");
        command
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap()
            .stdout
            .contains(&0x1B)
    };
    assert!(!is_coloured(&[]) && is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
