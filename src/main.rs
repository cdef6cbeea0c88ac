//! The `vial` command.

fn main() -> std::process::ExitCode {
    vial_judge::run_cli()
}
