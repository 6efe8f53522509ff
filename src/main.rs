fn main() -> std::process::ExitCode {
    petitpas::cli::main()
}
