//! The command line, as a user runs it.

#[path = "support/cli.rs"]
mod cli;

use std::io::{BufRead, BufReader};

use cli::{assert_fails, command, feed, ok, ok_with};
use sha2::{Digest, Sha256};
use treegray::{Format, format_tree};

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
fn split_listings_match_the_known_digests() {
    for row in include_str!("golden/split_digests.tsv").lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        let class = format!("{} {}", cells[1], cells[0]);
        let list = |format| ok(&format!("list {class} --format {format}"));
        let digests =
            ["depths", "moves"].map(|format| format!("{:x}", Sha256::digest(list(format))));
        assert_eq!(
            [ok(&format!("count {class}")).trim_end(), &digests[0], &digests[1]],
            cells[2..]
        );
        assert!(list("parens --reverse") == reversed(&list("parens")));
    }
}

#[test]
fn bounds_apply_to_every_command() {
    let bracketings = "(0,(1,(2,3)))\n(0,((1,2),3))\n((0,1),(2,3))\n((0,(1,2)),3)\n(((0,1),2),3)\n";
    assert_eq!(ok("list 4 --binary"), bracketings);
    assert_eq!(
        ok_with("rank --binary", format!("{bracketings}((a,b),c);\n0").as_bytes()),
        "0\n1\n2\n3\n4\n1\n0\n"
    );
    assert_eq!(ok("unrank 4 2 --binary"), "((0,1),(2,3))\n");
    assert_eq!(ok("sample 4 --binary --max-height 2 --seed 1"), "((0,1),(2,3))\n");
    assert_eq!(ok("list 4 --max-degree 1 --format DEGREES"), "1 1 1 0\n");
    assert_eq!(ok("list 4 --max-height 99999999999"), ok("list 4 --binary --format Depths"));
    assert_eq!(ok("count 9 --max-height 2 --max-degree 2"), "0\n");
    assert_eq!(ok("list 2 --max-height 0"), "");
    assert_eq!(ok("list 1 --max-degree 0"), "0\n");
}

#[test]
fn full_shows_the_bracketing_itself() {
    assert_eq!(ok("unrank 4 2 --binary --full --format degrees"), "2 2 0 0 2 0 0\n");
    assert_eq!(ok("sample 2 --binary --full --format newick --seed 1"), "(,);\n");
    assert_eq!(ok("list 4 --binary --full"), ok("list 4 --binary"));
    let ranks: String = (0..42).map(|rank| format!("{rank}\n")).collect();
    for format in Format::ALL {
        let options = format!("--binary --full --format {format}");
        assert_eq!(
            ok_with(&format!("rank {options}"), ok(&format!("list 6 {options}")).as_bytes()),
            ranks
        );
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
fn skip_prints_exactly_the_missing_lines() {
    let trees = ["5", "5 --binary --full --format parens", "5 --format moves", "1 --format moves"];
    let ways = ["", "--reverse", "--shard 1/2", "--shard 1/2 --reverse", "--shard 0/99"];
    let mut commands: Vec<_> =
        trees.iter().flat_map(|x| ways.map(|way| format!("{x} {way}"))).collect();
    commands.extend(
        [
            "5 --shard 1/3 --start 6",
            "5 --shard 1/3 --start 6 --reverse --format moves",
            "9 --max-height 2 --max-degree 2",
            "4 --symbols 'x sin/1 +/2'",
            "5 --symbols 'x sin/1 +/2' --shard 1/2 --start 6",
            "5 --leaves 2 --shard 0/99",
            "4 --arities 2",
        ]
        .map(String::from),
    );
    for command in commands {
        let whole = ok(&format!("list {command}"));
        let lines: Vec<_> = whole.split_inclusive('\n').collect();
        for skip in 0..=lines.len() {
            assert_eq!(
                ok(&format!("list {command} --skip {skip}")),
                lines[skip..].concat(),
                "{command}"
            );
        }
        let too_many = feed(&format!("list {command} --skip {}", lines.len() + 1), b"");
        assert_fails(too_many, 2, &format!("number of items, which is {}\n", lines.len()));
    }
}

#[test]
fn skip_comes_before_count_and_may_pass_64_bits() {
    assert_eq!(ok("list 5 --skip 7 --count 2"), ok("list 5 --start 7 --count 2"));
    let far = "100000000000000000000";
    for flags in ["", "--binary", "--leaves 20"] {
        let want = ok(&format!("list 50 {flags} --start {far}7 --count 3"));
        assert_eq!(ok(&format!("list 50 {flags} --start 7 --skip {far}0 --count 3")), want);
    }
}

#[test]
fn count_gives_a_shards_size() {
    for listing in ["6", "3", "7 --max-degree 2", "9 --max-height 1 --max-degree 1", "6 --leaves 3"]
    {
        for shard in (0..5).map(|index| format!("{listing} --shard {index}/5")) {
            let lines = ok(&format!("list {shard}")).lines().count();
            assert_eq!(ok(&format!("count {shard}")), format!("{lines}\n"));
        }
    }
    assert_eq!(ok("count 40 --shard 1/2"), "340212685864987900195\n");
    let whole = treegray::count_big(100_000).unwrap();
    let size = &whole * 4u32 / 7u32 - &whole * 3u32 / 7u32;
    assert!(ok("count 100000 --shard 3/7") == format!("{size}\n"));
}

#[test]
fn a_shard_that_does_not_exist_is_refused_even_in_an_empty_listing() {
    let empty = ["9 --max-height 1 --max-degree 1", "9 --binary --max-height 1", "4 --arities 2"];
    for listing in empty.into_iter().chain(["6", "7 --max-degree 2", "6 --leaves 3"]) {
        for (command, shard) in [("list", "7/3"), ("list", "0/0"), ("count", "3/3")] {
            let output = feed(&format!("{command} {listing} --shard {shard}"), b"");
            assert_fails(output, 2, "less than the number of shards");
        }
    }
    assert_eq!(empty.map(|listing| ok(&format!("list {listing} --shard 2/3"))), ["", "", ""]);
}

#[test]
fn a_shard_ends_in_the_right_place_past_64_bits() {
    for listing in ["50", "50 --binary", "50 --leaves 20"] {
        let size = ok(&format!("count {listing} --shard 0/3"));
        let last = size.trim_end().parse::<treegray::BigUint>().unwrap() - 1u32;
        let across = ok(&format!("list {listing} --start {last} --count 2"));
        let parts = [format!("0/3 --skip {last}"), "1/3 --count 1".into()];
        assert_eq!(parts.map(|x| ok(&format!("list {listing} --shard {x}"))).concat(), across);
    }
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
fn released_seeds_give_the_same_samples() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    let tables = paths.filter(|path| path.extension().is_some_and(|ending| ending == "tsv"));
    let seeds: String = tables.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    assert!(seeds.contains("--binary") && seeds.contains("--symbols"));
    for row in seeds.lines() {
        let cells: Vec<_> = row.split('\t').collect();
        assert_eq!(format!("{:x}", Sha256::digest(ok(&format!("sample {}", cells[0])))), cells[1]);
    }
}

#[test]
fn bad_arguments_name_their_cause() {
    for (args, cause) in [
        ("list 0", "from 1 to 100000"),
        ("list -3", "a size must be written in the digits"),
        ("count 100001", "from 1 to 100000"),
        ("sample 99999999999", "from 1 to 100000"),
        ("list 5 --start 14", "less than the number of trees, which is 14"),
        ("list 5 --count -1", "digits"),
        ("list 5 --shard 3/3", "less than the number of shards"),
        ("list 5 --shard 1", "as in 0/4"),
        ("list 5 --shard 0/2 --start 7", "outside the shard, whose ranks are 0 to 6"),
        ("list 5 --leaves 2 --shard 1/2 --start 0", "outside the shard, whose ranks are 3 to 5"),
        ("list 3 --shard 0/9 --start 0", "outside the shard, which is empty"),
        ("list 5 --skip -1", "digits"),
        ("unrank 5 -1", "digits"),
        ("unrank 5 1e3", "digits"),
        ("unrank 38 45950804324621742364", "less than the number of trees"),
        ("unrank 5 1 --format moves", "only list shows moves"),
        ("rank 0 1 3", "line 1, column 5: a depth may exceed"),
        ("rank 0 1 2 1 4 4", "pass --format parents"),
        ("rank 0,1,#N/A,2", "column 5: expected a number"),
        ("rank ((),())", "pass --format brackets"),
        ("rank trees.txt", "treegray rank < trees.txt"),
        ("rank Cargo.lock --format newick", "treegray rank < Cargo.lock"),
        ("list 5 --binary --max-degree 2", "cannot be used with"),
        ("list 5 --max-height -1", "digits"),
        ("count 1001 --binary", "n <= 1000"),
        ("unrank 5 9 --max-degree 2", "which is 9"),
        ("sample 9 --max-height 2 --max-degree 2", "no tree of this size fits"),
        ("rank 0 1 2 3 --max-height 2", "position 3 has depth 3, but the height bound is 2"),
        ("rank 0 1 2 --binary", "pass --format depths"),
        ("draw 4 --binary --family", "cannot be used with"),
        ("list 4 --full", "--binary"),
        ("list 4 --binary --full --format moves", "not moves"),
        ("rank 0 1 1 1 1 --binary --full --format depths", "position 3: expected a tree in which"),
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
fn a_refused_size_gets_its_own_listings_limit() {
    for command in ["list", "count", "unrank", "sample"] {
        for (flags, too_small, too_large) in [
            ("", "from 1 to 100000", "from 1 to 100000"),
            ("--binary", "at least 1; binary and bounded trees need n <= 1000,", "n <= 1000,"),
            ("--max-degree 2", "n <= 1000,", "n <= 1000,"),
            ("--arities 2", "must be at least 1\n", "cells of counts, and the limit is 2000000"),
        ] {
            for (n, cause) in [(0u64, too_small), (100_001, too_large), (1 << 40, too_large)] {
                assert_fails(feed(&format!("{command} {n} {flags}"), b""), 2, cause);
            }
        }
    }
    for (args, cause) in [
        ("unrank 60000 0 --binary --full --format depths", "n <= 1000,"),
        ("sample 60000 --binary --full --format depths", "n <= 1000,"),
        ("count 100001 --arities 2 --by operators", "cells of counts"),
        ("draw 0", "from 1 to 40 vertices"),
        ("draw 0 --family", "from 1 to 12 vertices"),
        ("draw 100001 --binary", "at most 40 vertices"),
    ] {
        assert_fails(feed(args, b""), 2, cause);
    }
    assert_eq!([ok("count +5"), ok("count 5000 --max-height 0")], ["14\n", "0\n"]);
}

#[test]
fn messages_escape_the_control_characters_of_arguments() {
    for args in [
        "list 3 --symbols 'x @/y'",
        "list 3 --symbols 'x @ @'",
        "list 3 --symbols 'x --@'",
        "list 3 --arities 2,@",
        "rank --symbols 'x @/2' x @",
        "rank --symbols 'x @/2' --format calls @(x)",
        "rank @.txt",
        "list @",
        "list 3 --format @",
        "list 3 --shard @",
        "list 3 --@",
        "unrank 3 @",
        "@",
    ] {
        // With its colours on, clap strips nothing.
        let mut command = command(&args.replace('@', "\u{1b}c\u{7}\u{9b}"));
        let output = command.env("CLICOLOR_FORCE", "1").output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap().replace("\u{1b}[", "");
        assert!(message.contains(r"\u{1b}c\u{7}\u{9b}"), "{message:?}");
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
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
#[cfg(target_os = "linux")]
fn failed_reads_and_writes_are_reported() {
    use std::fs::File;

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
#[cfg(target_os = "linux")]
fn closed_and_misdirected_streams_are_reported() {
    for (line, cause) in [
        ("list 5 >&-", "cannot write"),
        ("list 5 1</dev/null", "cannot write"),
        ("--help >&-", "cannot write"),
        ("rank 0>/dev/null", "cannot read"),
        ("rank <&-", "cannot read"),
    ] {
        let script = ["-c", &format!("\"$0\" {line}"), env!("CARGO_BIN_EXE_treegray")];
        assert_fails(std::process::Command::new("sh").args(script).output().unwrap(), 1, cause);
    }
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
    assert_eq!(marks("draw 1 --binary"), [1, 1]);
    assert_eq!(marks("draw 5 --max-degree 2"), [9, 9]);
    assert_eq!(ok("draw 5 --binary"), include_str!("../docs/binary.svg"));
    assert_eq!(ok("draw 5"), include_str!("../docs/listing.svg"));
    assert_eq!(ok("draw 5 --family"), include_str!("../docs/family.svg"));
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = ok(&format!("completions {shell}"));
        assert!(["unrank", "max-height", "symbols"].iter().all(|word| script.contains(word)));
    }
    assert_fails(feed("completions tcsh", b""), 2, "possible values");
}

#[test]
#[cfg(target_os = "linux")] // macOS's bash is too old
fn bash_completes_an_option() {
    let ask = "COMP_WORDS=(treegray list --sy); COMP_CWORD=2; _treegray treegray --sy list";
    let script = format!("{}\n{ask}; echo ${{COMPREPLY[*]}}", ok("completions bash"));
    let output = std::process::Command::new("bash").args(["-c", &script]).output().unwrap();
    assert_eq!(output.stdout, b"--symbols\n");
}
