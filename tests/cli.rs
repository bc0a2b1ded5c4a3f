//! The command line, as a user runs it.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Output, Stdio};

use sha2::{Digest, Sha256};
use treegray::{Format, format_tree};

fn command(args: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_treegray"));
    command
        .args(args.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn feed(args: &str, input: &[u8]) -> Output {
    let mut child = command(args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A refusal closes the pipe early.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

fn ok_with(args: &str, input: &[u8]) -> String {
    let output = feed(args, input);
    assert_eq!(
        (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
        (Some(0), ""),
        "{args}"
    );
    String::from_utf8(output.stdout).unwrap()
}

fn ok(args: &str) -> String {
    ok_with(args, b"")
}

fn assert_fails(output: Output, code: i32, cause: &str) {
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(code) && message.contains(cause),
        "{}: {message}",
        output.status
    );
}

fn reversed(text: &str) -> String {
    text.split_inclusive('\n').rev().collect()
}

#[test]
fn list_matches_the_known_digests() {
    for row in include_str!("golden/digests.tsv").lines().skip(1) {
        let n = row.split('\t').next().unwrap();
        let digest =
            |format| format!("{:x}", Sha256::digest(ok(&format!("list {n} --format {format}"))));
        let count = ok(&format!("count {n}"));
        assert_eq!([n, count.trim_end(), &digest("depths"), &digest("moves")].join("\t"), row);
    }
}

#[test]
fn every_format_lists_both_ways_and_ranks_back() {
    for &format in Format::ALL {
        for (n, count) in
            [(1, 1), (2, 1), (11, 16_796), (17, 9000), (18, 100), (33, 3000), (34, 100)]
        {
            let trees = treegray::trees(n).unwrap().take(count);
            let want: String =
                trees.map(|tree| format_tree(&tree, format).unwrap() + "\n").collect();
            assert_eq!(ok(&format!("list {n} --format {format} --count {count}")), want);
            assert_eq!(
                ok(&format!("list {n} --format {format} --reverse --start {}", count - 1)),
                reversed(&want)
            );
            if n > 1 {
                let ranks: String = (0..count).map(|rank| format!("{rank}\n")).collect();
                assert_eq!(ok_with(&format!("rank --format {format}"), want.as_bytes()), ranks);
            }
        }
    }
}

#[test]
fn shards_join_up() {
    for (n, shards) in [(9, 7), (4, 8)] {
        let part = |i, options| ok(&format!("list {n} --shard {i}/{shards} {options}"));
        assert_eq!((0..shards).map(|i| part(i, "")).collect::<String>(), ok(&format!("list {n}")));
        assert_eq!(part(3, "--reverse"), reversed(&part(3, "")));
    }
    assert_eq!(ok("list 5 --shard 1/2 --start 12"), "0 1 2 1 1\n0 1 2 1 2\n");
    assert_eq!(ok("list 4 --shard 0/8 --format moves"), "");
}

#[test]
fn options_pick_the_right_lines() {
    assert_eq!(ok("list 5 --count 0"), "");
    assert_eq!(ok("list 3 --count 99999999999999999999999"), "0 1 1\n0 1 2\n");
    assert_eq!(ok("list 5 --start 7 --count 2 --format moves"), "4 3 1 3\n");
    assert_eq!(ok("list 5 --start 8 --count 2 --format moves --reverse"), "3 4 3 1\n");
    assert_eq!(ok("count 38"), "45950804324621742364\n");
    assert_eq!(ok("count 100000").len(), 60_199);
    assert_eq!(ok("unrank 5 7 --format brackets"), "[[[], []], []]\n");
    assert_eq!(ok("rank 0 1 2 2 1"), "7\n");
    let tree = ok("unrank 71 895155613417187250680257146329125452835");
    assert_eq!(ok(&format!("rank {tree}")), "895155613417187250680257146329125452835\n");
}

#[test]
fn samples_can_be_repeated() {
    let want = treegray::samples(9, 5).unwrap().take(3);
    let want: String =
        want.map(|tree| format_tree(&tree.unwrap(), Format::Bits).unwrap() + "\n").collect();
    assert_eq!(ok("sample 9 --seed 5 --count 3 --format bits"), want);

    let fresh = feed("sample 50", b"");
    let seed = String::from_utf8(fresh.stderr).unwrap();
    assert_eq!(
        ok(&format!("sample 50 {}", seed.strip_prefix("treegray: using").unwrap())).as_bytes(),
        fresh.stdout
    );
}

#[test]
fn bad_arguments_name_their_cause() {
    for (args, cause) in [
        ("list 0", "from 1 to 100000"),
        ("list -3", "from 1 to 100000"),
        ("count 100001", "from 1 to 100000"),
        ("sample 99999999999", "from 1 to 100000"),
        ("list 5 --start 14", "less than the number of trees, which is 14"),
        ("list 5 --count -1", "digits"),
        ("list 5 --shard 3/3", "less than the number of shards"),
        ("list 5 --shard 1", "as in 0/4"),
        ("list 5 --shard 0/2 --start 7", "outside the shard"),
        ("unrank 5 -1", "digits"),
        ("unrank 5 1e3", "digits"),
        ("unrank 38 45950804324621742364", "less than the number of trees"),
        ("unrank 5 1 --format moves", "possible values"),
        ("rank 0 1 3", "line 1, column 5: a depth may exceed"),
        ("rank 0 1 2 1 4 4", "pass --format parents"),
        ("rank 0,1,#N/A,2", "column 5: expected a number"),
        ("rank ((),())", "pass --format"),
        ("draw 8", "--count 125 or less"),
        ("draw 7 --family", "--count 42 or less"),
        ("draw 41 --count 1", "at most 40 vertices"),
        ("draw 5 --count 0", "nothing to draw"),
    ] {
        let output = feed(args, b"");
        assert!(output.stdout.is_empty());
        assert_fails(output, 2, cause);
    }
}

#[test]
fn rank_reads_files_as_they_are_saved() {
    let text = "# trees\n0,1,2,2,1 # é\n\n,,,\n\"(()) ()\"\n(é#1,(b,c));# last but one\n;";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for ending in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", text.replace('\n', ending));
            for bytes in [
                text.clone().into_bytes(),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
            ] {
                assert_eq!(ok_with("rank", &bytes), "7\n4\n2\n0\n");
            }
            assert_fails(
                feed("rank", format!("{text}{ending} ())").as_bytes()),
                2,
                "line 8, column 4: this ')'",
            );
        }
    }
    assert_eq!(ok_with("rank", b"(caf\xe9,b);\n"), "0\n");
    assert_fails(feed("rank", b"\xff\xfe\0\0"), 2, "UTF-32");
    // With 5 bytes a line, some CRLF straddles two reads.
    assert_fails(
        feed("rank", ("0 1\r\n".repeat(20_000) + "x").as_bytes()),
        2,
        "line 20001, column 1",
    );
}

#[test]
fn rank_refuses_endless_and_oversized_input() {
    assert_fails(
        command("rank").stdin(File::open("/dev/zero").unwrap()).output().unwrap(),
        2,
        "longer than 16 MiB",
    );
    assert_fails(
        feed("rank", "()".repeat(100_000).as_bytes()),
        2,
        "column 199999: the tree has more than",
    );
    assert_eq!(ok_with("rank", "()".repeat(99_999).as_bytes()), "0\n");
}

#[test]
fn rank_answers_each_line_as_it_is_typed() {
    let mut child = command("rank").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (tree, rank) in [("0", "0"), ("(())", "1")] {
        writeln!(child.stdin.as_ref().unwrap(), "{tree}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), rank);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for args in ["list 30", "list 30 --format parens", "sample 30 --seed 1 --count 999999999999"] {
        let mut child = command(args).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }
}

#[test]
fn failed_reads_and_writes_are_reported() {
    for args in [
        "list 30",
        "list 3",
        "list 30 --format bits",
        "count 5",
        "unrank 5 1",
        "rank 0",
        "draw 3",
        "--help",
    ] {
        let full = File::create("/dev/full").unwrap();
        assert_fails(command(args).stdout(full).output().unwrap(), 1, "No space left");
    }
    assert_fails(
        command("rank").stdin(File::open("/").unwrap()).output().unwrap(),
        1,
        "cannot read",
    );
}

#[test]
fn pictures_mark_the_moved_leaves() {
    // The legend adds one of each mark.
    let marks =
        |args| ["class=\"moved\"", "class=\"next\""].map(|mark| ok(args).matches(mark).count());
    assert_eq!(marks("draw 1"), [1, 1]);
    assert_eq!(marks("draw 5"), [14, 14]);
    assert_eq!(marks("draw 40 --start 12345678901234567890 --count 3"), [4, 4]);
    assert_eq!(marks("draw 5 --family"), [1 + 2 + 5 + 14 + 1, 0]);
    assert_eq!(ok("draw 5"), include_str!("../docs/listing.svg"));
    assert_eq!(ok("draw 5 --family"), include_str!("../docs/family.svg"));
}
