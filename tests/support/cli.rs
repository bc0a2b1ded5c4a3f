//! Running the command line.

use std::io::Write;
use std::process::{Command, Output, Stdio};

/// Blanks separate the arguments, except within single quotes.
pub fn command(args: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_treegray"));
    let words = args.split('\'').enumerate().flat_map(|(i, part)| match i % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    command.args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn feed(args: &str, input: &[u8]) -> Output {
    let mut child = command(args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A refusal closes the pipe early.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

pub fn ok_with(args: &str, input: &[u8]) -> String {
    let output = feed(args, input);
    assert_eq!(
        (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
        (Some(0), ""),
        "{args}"
    );
    String::from_utf8(output.stdout).unwrap()
}

pub fn ok(args: &str) -> String {
    ok_with(args, b"")
}

pub fn assert_fails(output: Output, code: i32, cause: &str) {
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(code) && message.contains(cause),
        "{}: {message}",
        output.status
    );
}
