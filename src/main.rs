//! The `geocloud` command.

fn main() -> std::process::ExitCode {
    geocloud::run_command_line()
}
