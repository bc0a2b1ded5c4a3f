//! The command line in the order of expressions.

#[path = "support/cli.rs"]
mod cli;

use cli::{assert_fails, feed, ok, ok_with};
use sha2::{Digest, Sha256};

const FORMULAS: &str = "--symbols 'x 1 sin/1 +/2'";

/// The flags for a row of a golden table. Each symbol is named by its number.
fn flags(cells: &[&str]) -> (String, String) {
    let symbols = cells[0].split(' ').enumerate().map(|(i, arity)| format!("{i}/{arity}"));
    let symbols = format!("--symbols '{}'", symbols.collect::<Vec<_>>().join(" "));
    let (n, sizes) = match cells[1..4] {
        [n, "any", "any"] => (n, String::new()),
        ["any", n, "any"] => (n, "--by leaves".into()),
        ["any", "any", n] => (n, "--by operators".into()),
        ["any", k, n] => (n, format!("--by operators --leaves {k}")),
        [n, "any", k] => {
            (n, format!("--leaves {}", n.parse::<u32>().unwrap() - k.parse::<u32>().unwrap()))
        }
        _ => (cells[1], format!("--leaves {}", cells[2])),
    };
    (n.into(), format!("{symbols} {sizes}"))
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|row| row.split('\t').collect())
}

fn up_to(end: usize) -> String {
    (0..end).map(|rank| format!("{rank}\n")).collect()
}

#[test]
fn listings_match_the_known_digests() {
    for cells in rows(include_str!("golden/expression_digests.tsv")) {
        let (n, flags) = flags(&cells);
        let listing = ok(&format!("list {n} {flags}"));
        assert_eq!(ok(&format!("count {n} {flags}")).trim_end(), cells[4]);
        assert_eq!(format!("{:x}", Sha256::digest(&listing)), cells[5]);
        let shards = (0..7).map(|i| ok(&format!("list {n} {flags} --shard {i}/7")));
        assert!(shards.collect::<String>() == listing);
        let ranks = ok_with(&format!("rank {flags}"), listing.as_bytes());
        assert!(ranks == up_to(cells[4].parse().unwrap()));
    }
}

#[test]
fn ranks_match_the_known_ones() {
    for cells in rows(include_str!("golden/expression_ranks.tsv")) {
        let ((n, flags), [rank, postfix]) = (flags(&cells), [cells[5], cells[6]]);
        assert_eq!(ok(&format!("unrank {n} {rank} {flags}")).trim_end(), postfix);
        assert_eq!(ok(&format!("list {n} {flags} --start {rank} --count 1")).trim_end(), postfix);
        assert_eq!(ok(&format!("rank {flags} {postfix}")).trim_end(), rank);
    }
}

#[test]
fn seeds_keep_their_meaning() {
    for cells in rows(include_str!("golden/expression_seeds.tsv")) {
        let (n, flags) = flags(&cells);
        let samples = ok(&format!("sample {n} {flags} --seed {} --count 2", cells[5]));
        assert_eq!(samples.lines().collect::<Vec<_>>(), cells[6..]);
    }
}

#[test]
fn notations() {
    let rank = ok(&format!("rank {FORMULAS} x sin 1 +"));
    for (format, text) in
        [("postfix", "x sin 1 +\n"), ("Prefix", "+ sin x 1\n"), ("calls", "+(sin(x),1)\n")]
    {
        assert_eq!(ok(&format!("unrank 4 {rank} {FORMULAS} --format {format}")), text);
    }
    assert_eq!(ok(&format!("list 0 {FORMULAS} --by operators --format calls")), "x\n1\n");
    let ternary = "f(a,a,f(a,a,a))\nf(a,f(a,a,a),a)\nf(f(a,a,a),a,a)\n";
    assert_eq!(ok("list 7 --symbols 'a f/3' --format calls"), ternary);
}

#[test]
fn names_may_be_awkward() {
    let symbols = "--symbols '-a 1/2/0 //2 -/2 -h/1 #/1'";
    let first = "-a -a /\n-a -a -\n-a 1/2 /\n";
    assert_eq!(ok(&format!("list 3 {symbols} --count 3")), first);
    for expression in ["-a -a -", "'-a -a -'", "-- -a -a -", "-a -a - --by vertices"] {
        assert_eq!(ok(&format!("rank {symbols} {expression}")), "1\n");
    }
    let file = "\u{feff}#all\r\n\r\n-a\t-h\r\n -a # #comment";
    assert_eq!(feed(&format!("rank {symbols}"), file.as_bytes()).stdout, b"0\n1\n");
}

#[test]
fn shapes_are_trees_in_every_format() {
    assert_eq!(ok("list 3 --arities 2- --by leaves --format newick"), "(,(,));\n(,,);\n((,),);\n");
    assert_eq!(ok("list 4 --leaves 2"), "0 1 1 2\n0 1 2 2\n0 1 2 1\n");
    assert_eq!(ok("list 4 --by vertices"), ok("list 4"));
    for (size, flags, count) in [
        (6, "--arities 2- --by leaves", 197),
        (4, "--arities 3 --by operators", 55),
        (8, "--leaves 3", 105),
        (3, "--by operators --leaves 4", 50),
        (9, "--arities 0,1-2,2", 323),
        (4, "--arities 2", 0),
    ] {
        assert_eq!(ok(&format!("count {size} {flags}")), format!("{count}\n"));
        for format in treegray::Format::ALL {
            let trees = ok(&format!("list {size} {flags} --format {format}"));
            let ranks = ok_with(&format!("rank {flags} --format {format}"), trees.as_bytes());
            assert_eq!(ranks, up_to(count));
        }
    }
}

#[test]
fn refusals_name_the_cause_and_the_place() {
    for (args, cause) in [
        ("list 3 --symbols 'x +/2 x/1'", "word 3, 'x/1': the name is repeated from word 1"),
        ("list 3 --symbols 'x a/b'", "word 2, 'a/b': the last / must be followed by an arity"),
        ("list 3 --symbols 'x /2'", "written //2"),
        ("list 3 --symbols ''", "--symbols is empty"),
        ("list 3 --arities 2,x", "part 2, 'x'"),
        ("list 3 --arities 3-2", "a rising range"),
        ("list 3 --arities 2,", "part 2, ''"),
        ("list 3 --arities 2 --symbols x", "each is a signature"),
        ("count 3 --arities 1,2 --by leaves", "infinitely many: a symbol of arity 1"),
        ("count 3 --by operators", "infinitely many: an operator"),
        ("count 3 --arities 2 --by leaves --leaves 3", "N is the number of leaves already"),
        ("count 100000 --leaves 50000", "too large"),
        ("count 5 --arities 2-4000000000 --by operators", "too large"),
        ("list 3 --arities 2 --binary", "--binary has no meaning here: it picks the split order"),
        ("list 3 --leaves 2 --max-degree 2", "--max-degree has no meaning"),
        ("rank --leaves 2 --max-height 2 0", "--max-height has no meaning"),
        ("list 3 --arities 2 --format moves", "no leaf move lists expressions"),
        ("list 3 --symbols x --format moves", "no leaf move lists expressions"),
        ("sample 3 --arities 2 --format moves", "only list shows moves"),
        ("list 3 --arities 2 --reverse", "only runs forwards"),
        ("draw 3 --arities 2", "no leaf move lists these"),
        ("list 3 --format calls", "need --symbols"),
        ("unrank 3 0 --arities 2 --format postfix", "need --symbols"),
        ("sample 1 --symbols x --format newick", "would drop the names"),
        ("sample 2 --symbols x --seed 1", "none to sample"),
        ("unrank 5 2 --arities 2", "the number of expressions, which is 2"),
        ("list 7 --arities 2 --shard 0/2 --start 4", "outside the shard"),
        ("list 7 --arities 2 --shard 2/2", "shard number"),
        ("rank --symbols x --format newick x", "would drop the names"),
        ("rank --symbols 'x -/2' x x - -", "line 1, column 7: '-': too few operands"),
        ("rank --symbols 'x +/2' sums.txt", "looks like a file, not an expression"),
        ("rank --symbols 'x +/2' x y +", "line 1, column 3: unknown name 'y'"),
        ("rank --symbols 'x +/2' x + x", "column 3: '+': too few operands"),
        ("rank --symbols 'x +/2' x x", "column 4: an operator is missing"),
        ("rank --symbols 'x +/2' ''", "the expression is empty"),
        ("rank --symbols 'x +/2' --leaves 3 x x +", "the number of leaves is 2, and must be 3"),
        ("rank --arities 2 0 1 1 2", "position 2 has arity 1"),
        ("rank --leaves 2 0 1 1 1", "too many leaves"),
    ] {
        assert_fails(feed(args, b""), 2, cause);
    }
}

const RANK: &str = "rank --symbols 'x y +/2'";

#[test]
fn rank_reads_every_notation_that_list_writes() {
    for (symbols, count) in [("x 1 sin/1 +/2 if/3", 282), ("-a 1/2/0 -/2 -h/1 #/1", 544)] {
        for format in ["postfix", "prefix", "calls"] {
            let flags = format!("--symbols '{symbols}' --format {format}");
            let listing = ok(&format!("list 6 {flags}"));
            assert_eq!(ok_with(&format!("rank {flags}"), listing.as_bytes()), up_to(count));
            let last = listing.lines().last().unwrap();
            assert_eq!(ok(&format!("rank {flags} '{last}'")), format!("{}\n", count - 1));
        }
    }
}

#[test]
fn rank_reads_cells_as_it_does_for_trees() {
    for (flags, text) in [
        ("", "x,y,+"),
        ("", "x; y; +;;"),
        ("", "\"x\",\"y\",\"+\",,\n,,,,\n\"\"\n\u{1a}"),
        ("", "\"x y +\" # a note"),
        ("", "['x', 'y', '+']"),
        ("", "('x', 'y', '+',)"),
        ("", "# x x +\nx\ty\t+\t\t"),
        ("--format prefix", "+,x,y"),
        ("--format calls", "+(x, y)"),
        ("--format calls", "\"+( x(), y )\",,"),
    ] {
        assert_eq!(ok_with(&format!("{RANK} {flags}"), text.as_bytes()), "1\n", "{text}");
    }
    assert_eq!(ok_with("rank --symbols \u{feff}x", b"x"), "0\n");
    assert_eq!(ok("count 3 --arities \u{feff}2"), "1\n");
    // A mark that a name holds separates nothing.
    assert_eq!(ok_with("rank --symbols 'a[0] , ;/2'", b"a[0] , ;"), "1\n");
    assert_eq!(ok_with("rank --symbols 'x f(0,1) +/2'", b"x;f(0,1);+"), "1\n");
}

#[test]
fn no_expression_is_dropped_or_cut_short() {
    for (args, text, cause) in [
        (RANK, &b"x\t#N/A\t+"[..], "line 1, column 3: unknown name '#N/A'; a spreadsheet"),
        (RANK, b"#NAME?\tx\t+\nx x +", "line 1, column 1: unknown name '#NAME?'"),
        (RANK, b"x x +\n\"#ERROR!\",x", "line 2, column 2: unknown name '#ERROR!'"),
        (RANK, b"\"x\",\"#z\",\"+\"", "column 6: unknown name '#z'; a cell is no comment"),
        (RANK, b"'x','# of them','+'", "unknown name '#'"),
        (RANK, b"[\"x y +\", \"x\"]", "write one expression a line"),
        (RANK, b"x y +, x x +", "write one expression a line"),
        (RANK, b"[\n\"x y +\"\n]", "write one expression a line"),
        (RANK, b"t1,x,y,+", "if the line has other columns"),
        // Half of its words are names, which makes it a spoilt expression and no title.
        (RANK, b"z x\nx x +", "line 1, column 1: unknown name 'z'"),
        (RANK, b"x,,y,+", "column 3: expected a name, but found ','"),
        (RANK, b",x,y,+", "column 1: expected a name"),
        (RANK, b"z z +\nx x +", "line 1, column 1: unknown name 'z'"),
        (RANK, b"x x +\ntitle\nx x +", "line 2, column 1: unknown name 'title'"),
        (RANK, b"title", "line 1, column 1: unknown name 'title'"),
        (RANK, b"[]", "the expression is empty"),
        (RANK, b"+ x y\nx x +", "pass --format prefix"),
        (RANK, b"+(x, y)\nx x +", "pass --format calls"),
        (&format!("{RANK} --format calls"), b"x y +", "pass --format postfix"),
        (&format!("{RANK} --format calls"), b"+(x)", "column 1: '+': this symbol takes 2"),
        (&format!("{RANK} --format calls"), b"+(x,y", "column 6: expected ',' or ')'"),
        (&format!("{RANK} --format calls"), b"+(x,y))", "column 7: expected nothing"),
        (&format!("{RANK} --format calls"), b"+(x,)", "column 5: expected a name"),
        (&format!("{RANK} --format prefix"), b"+ x", "column 4: too few operands: 1 more"),
        (&format!("{RANK} --format prefix"), b"+ x y y", "column 7: 'y': the expression is whole"),
        ("rank --symbols '#1 #2 +/2'", b"#3 #1 +", "column 1: unknown name '#3'"),
        ("rank --symbols '#1 #2 +/2'", b"#1\n#3", "line 2, column 1: unknown name '#3'"),
        ("rank --symbols '#a #b +/2'", b"#a #c +", "column 4: unknown name '#c'"),
        ("rank --symbols 'μ +/2'", "µ\nμ".as_bytes(), "'µ' (U+00B5); --symbols has 'μ' (U+03BC)"),
        (RANK, "x\u{200b} y +".as_bytes(), "(U+0078 U+200B); --symbols has 'x'"),
        ("rank --symbols 'é +/2'", b"\xe9 \xe9 +", "Windows-1252"),
        ("rank", b"0 1\xa01", "Windows-1252"),
    ] {
        assert_fails(feed(args, text), 2, cause);
    }
}

#[test]
fn a_line_is_refused_as_soon_as_it_is_too_long_for_any_listing() {
    for (format, piece, cause) in [
        ("postfix", "x ", "column 200001: the line has more symbols than any listing allows"),
        ("prefix", "z,", "column 200001: the line has more symbols"),
        ("calls", "+(", "column 200001: the line has more symbols"),
        ("calls", "(", "column 400001: the line has more brackets and separators"),
    ] {
        let line = piece.repeat(500_000);
        assert_fails(feed(&format!("{RANK} --format {format}"), line.as_bytes()), 2, cause);
    }
    // Padding, quotes and comments hold no symbols.
    for tail in [",", " ;", "\"\"", " # x"] {
        let line = format!("x y +{}", tail.repeat(500_000));
        assert_eq!(ok_with(RANK, line.as_bytes()), "1\n");
    }
    let longest = format!("x{}", " f".repeat(44_720));
    assert_eq!(ok_with("rank --symbols 'x f/1' --by operators", longest.as_bytes()), "0\n");
}

#[test]
fn doubtful_input_is_read_with_a_notice() {
    for (args, text, printed, notice) in [
        (RANK, "s0,s1,s2\nx,y,+", "1", "line 1: skipped as a title or header"),
        (RANK, "All the sums of x and y\n\nx y +", "1", "line 1: skipped as a title or header"),
        (RANK, "x,#WERT!,+", "0", "line 1: the rest of the line is skipped as a comment, but"),
        (RANK, "#BEZUG!,y,+\ny", "1", "line 1: the rest of the line is skipped"),
        (RANK, "\"# a note, in Tom's file\",,\ny", "1", "line 1: the rest of the line is skipped"),
        (RANK, "x\t\ty\t+", "1", "line 1: read as one gap, but these tabs may enclose an empty"),
        ("rank --symbols '#a #b'", "#c\n#b", "1", "line 1: a word that starts with # is read as"),
        ("count 3 --symbols 'x 1/2 +/2'", "", "2", "for the fraction, write 1/2/0"),
        ("count 3 --symbols 'x, y, +/2'", "", "4", "read as 'x,' of arity 0, 'y,' of arity 0, '+'"),
        ("count 3 --symbols x,y,+/2", "", "0", "'x,y,+' of arity 2: only blanks separate"),
        ("count 3 --symbols 'x y sin +'", "", "0", "sin is a leaf"),
        ("count 3 --symbols 'x y f g'", "", "0", "there is no operator"),
        ("count 3 --symbols '\"Mass (kg)\" t */2'", "", "9", "a name cannot hold a blank"),
        ("count 5 --symbols --binary", "", "0", "--binary looks like a flag"),
        ("unrank 3 1 --symbols 'a a,a f/2' --format calls", "", "f(a,a,a)", "may look alike"),
        ("rank --symbols 'a g(a) f/2' --format calls f(a,g(a))", "", "1", "may look alike"),
    ] {
        let output = feed(args, text.as_bytes());
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), printed, "{args}");
        assert_fails(output, 0, notice);
    }
}
