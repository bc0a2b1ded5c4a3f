//! `treegray rank`, on files as other programs write them.

#[path = "support/cli.rs"]
mod cli;

use std::io::{BufRead, BufReader, Write};

use cli::{assert_fails, command, feed, ok, ok_with};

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
#[cfg(unix)]
fn rank_refuses_endless_input() {
    let zeros = std::fs::File::open("/dev/zero").unwrap();
    assert_fails(command("rank").stdin(zeros).output().unwrap(), 2, "longer than 16 MiB");
}

#[test]
fn rank_refuses_oversized_input() {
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
    for (tree, rank) in [
        ("0", "0"),
        ("(())", "1"),
        ("((a,b),c)", "7"),
        (":1;(a,\n(b,c));", "2"),
        ("[[0, 1, 2],", "1"),
        ("[0, 1, 1]]", "0"),
    ] {
        writeln!(child.stdin.as_ref().unwrap(), "{tree}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), rank);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_tree_ends_where_its_format_says() {
    for (options, text, ranks) in [
        ("", "(a,b)\n;", "0"),
        ("--format newick", "((a,b),c)\n:0.0;", "7"),
        ("", "((a,b),c)\n\nroot\n[note]\n:0.\n5;\n(a,b);", "7 0"),
        ("", "(a,\n(b,c));", "2"),
        ("", "(,\n(,))\n;\n(\n(\n)\n)\n;", "2 1"),
        ("", "(a,b);(a,b);", "0 0"),
        ("", "(a,b);;((a,\nb),c); # two\n", "0 7"),
        ("", "(a,b); [note]\n[note]\n(a[x[y]z],b);(a,b); [1]", "0 0 0"),
        ("", "[a note (\nof; two lines]\n[&R]\n(a#1,\n#2);", "0"),
        ("", "(a,b)'x #1';\n('a;\nb',c);", "0 0"),
        ("--format newick", "'a b';\n(a,b)\nroot;\nleaf;", "0 0 0"),
        ("", "(a,b)\n((a,b),c)\n0 1 2\n[&R] (a,b)\n0;1;2;\n()()\n;", "0 7 1 0 1 0 0"),
        ("", "[[0, 1, 1], [0, 1, 2]]", "0 1"),
        ("", "[[0 1 1]\n [0 1 2]]\n[[0. 1.\n  2.]]", "0 1 1"),
        ("", "[\n  [\n    0,\n    1\n  ],\n  [0,1,2]\n]", "0 1"),
        ("", "array([[0, 1, 1],\n       [0, 1, 2]], dtype=uint32)\narray([0, 1, 2])", "0 1 1"),
        ("", "[(0, 1, 1), (0, 1, 2)]", "0 1"),
        ("", "[0 1\n 2]\n[\n [[]]\n]", "1 1"),
        ("--format parents", "[[0, 1, 1], [0, 1, 2]]", "0 1"),
        ("--format brackets", "((), ())", "0"),
        ("--binary", "((a,b),\nc)\n;", "1"),
        ("--format newick", "((a,'x;y'),c)\n;", "7"),
        ("--format newick", "((a,b)[x;y],c)\n;", "7"),
        ("--format newick", "((a,b),c)\n'Aves (birds)';", "7"),
        ("--format newick", "((a,b),c)\n'(x,y)'\n;", "7"),
        ("--format newick", "((a,b),c)#1; (a,(b,c));", "7 2"),
        ("", "((a,b),c) # 1; (a,(b,c))\n#2; (a,b) # a note; (c,d);", "7 2 0"),
        ("", "[0, 1, 1]#a; note\n(a,b)# so; this\narray([0, 1, 2])", "0 0 1"),
        ("--format newick", "“(a,b);”\n\"((a,b),c);”", "0 7"),
        ("--format newick", "(a,b);[note],,\n(a,b);[note];", "0 0"),
        ("--binary", "(a,b)\n[it's][a note, (of\ntwo); lines]\n;\n(a,b)\n[x,y]\n;", "0 0"),
        ("--binary", "(a,b)\n[[., .], .]\n[[.,\n.], .]\n[., .]\n[., .]", "0 1 1 0 0"),
        ("--binary", "[a; note, this];[x]\n[[a,b],c];[x]", "0 1"),
        ("--format newick", "(a,b);[x[y];,", "0"),
        ("", "(a,'it''s;')\n;", "0"),
        ("", "(a[x[y],b);\n[12](a,b);", "0 0"),
        ("", "(0;1;2) # a row\n(a,b)\n[0]\n0\n0", "1 0 0 0 0"),
        ("--binary", "[., [., .]]\n[0, [1, 2]]\n[a{1}b,-]\n[[a,\nb], c];", "0 0 0 1"),
        ("--binary", "[made by hand in 2020]\n[&R] ((a,b),c); [x,y]", "1"),
        ("--binary", "[(a,b), ((a,b),c)]", "0 1"),
        ("--format bits", "[\"1010\", \"1100\"]\n[1010, 1100]\n['1', '0', '1', '0']", "0 1 0 1 0"),
        ("", "['()()', '(())']\n[\"((a,b),c);\"]", "0 1 7"),
        ("", "['101010' '101100' '110100']", "0 1 2"),
        ("", "['()()' '(())'\n '()()']\n['1' '1' '0' '0']", "0 1 0 1"),
        ("", "( ( ) ) ( )\n1100 10\n0\t1\t1\t\t\n\t0\t1", "4 4 0 0"),
        ("", "[\n\t\t0\n\t\t1\n]\n[1100 1101 00]", "0 41"),
        ("", "('(a)','(b)');\n('a','b')\n((1,2):1,3);\n(a:1,2,b:0.5);", "0 0 7 0"),
        ("", "((1E,2F):1,3);\n(((3)2)1)0;\n((AB)C)D;", "7 3 1"),
        ("", "0,1,1 # a, b\n0\t1\t# note\n### title\n0 1 1#note\n(a,b);\t# c", "0 0 0 0"),
        ("", "0\n0\n10\n1010", "0 0 0 0"),
        ("", "(TP53:1,4EBP1,MYC:2);\n(A:.5,B:1,2);\n(A:1,2e,B:2);", "0 0 0"),
        ("--binary", "['a b', c]\n[[a b, c], d]\n[a b, c];", "0 1 0"),
        ("--format depths", "((0, 1, 1), (0, 1, 2))", "0 1"),
        ("", "[array([0, 1, 1]), array([[0, 1, 2]],\n shape=(1, 3), dtype=uint8)]", "0 1"),
    ] {
        let got = ok_with(&format!("rank {options}"), text.as_bytes());
        assert_eq!(got.replace('\n', " ").trim_end(), ranks, "{text}");
    }
    assert_eq!(ok("rank (a,b);((a,b),c);"), "0\n7\n");
}

#[test]
fn headings_above_rows_are_skipped_with_a_notice() {
    for heading in ["v0,v1,v2", "Trees with 3 vertices (n=3)", "Table 1", "sep=;", "\"a\";\"b\""] {
        let output = feed("rank", format!("{heading}\n\n0,1,1\n0,1,2\n").as_bytes());
        assert_eq!(output.stdout, b"0\n1\n");
        assert_fails(output, 0, "line 1: skipped as a title or header");
    }
}

#[test]
fn titles_stand_above_any_format() {
    for (options, trees) in [
        ("--binary", "(0,(1,2))\n((0,1),2)"),
        ("--binary", "[., [., .]]\n[[., .], .]"),
        ("--format newick", "(a,b);\n((a));"),
        ("", "()()\n(())"),
    ] {
        for title in ["Bracketings", "All of them (n=3)", "Tom's trees\n\nshape"] {
            let output = feed(&format!("rank {options}"), format!("{title}\n{trees}").as_bytes());
            assert_eq!(output.stdout, b"0\n1\n");
            assert_fails(output, 0, "line 1: skipped as a title or header");
        }
    }
}

#[test]
fn a_first_tree_that_may_be_a_header_gets_a_notice() {
    let output = feed("rank", b"0,1,2\n0,1,1");
    assert_eq!(output.stdout, b"1\n0\n");
    assert_fails(output, 0, "line 1: read as a tree, but it may be pandas' header");
    assert_fails(feed("rank", b"1\n(a,b);"), 0, "it may be the number of trees");
    assert_eq!(ok_with("rank", b"0,1,2"), "1\n");
}

#[test]
fn text_that_may_hold_more_trees_gets_a_notice() {
    for (options, text, ranks, notice) in [
        ("", "0,1,2,#NV,1", "1", "line 1: the rest of the line is skipped as a comment, but its #"),
        ("", "0 1\n#BEZUG!,1,2", "0", "line 2: the rest of the line is skipped"),
        ("", ",,#WERT!,1\n0 1", "0", "line 1: the rest of the line is skipped"),
        ("", "0 1 #NV 1", "0", "may begin a cell"),
        ("", "0;1;# of them;1", "0", "may begin a cell"),
        ("", "((a,b),c);\t1", "7", "line 1: the number after the tree is skipped"),
        ("", "((a,b),c);\t10\n(a,b);,0.5", "7 0", "line 2: the number after the tree is skipped"),
        ("--format newick", "((a,b),c); 0.5\n(a,b);", "7 0", "the number after the tree"),
        ("--binary", "((a,b),c);\t1", "1", "the number after the tree"),
        ("", "(a,b);\t1\t2", "0 0", "the text after the tree is read as another"),
        ("", "(((a*b)*c)*d);", "3", "commas must separate the operands"),
        ("", "() [[],[]]", "0", "skipped as a comment, but may hold a tree"),
        ("", "(a,b); [0, 1, 2]", "0", "skipped as a comment, but may hold a tree"),
        ("", "((a,b),c)\t10", "7", "the last cell is read as the root's label"),
        ("", "(((AB)C)D);", "3", "commas must separate the operands"),
        ("--format newick", "(((a b) c) d)", "3", "commas must separate the operands"),
        ("", "101010 101100 110100", "27", "line 1: read as one tree, but it may be several"),
        ("", "0\n()() (())", "0 1", "line 2: read as one tree, but it may be several"),
        ("--format bits", "[1010 1100]", "1", "it may be several"),
        ("", "(a,b)\n1100;", "0", "line 2: read as the label of the root above"),
        ("", "\t1\t2\t2", "0", "it may end an empty cell"),
        ("--binary", "[made by hand, in 2020]\n((a,b),c)", "1", "a comment or a bracketing"),
        ("--binary", "((a,b),c)\n[a b, c]\n(a,b)", "1 0", "line 2: this could be a comment"),
        ("--binary", "[a + b, [c, d]]", "0", "line 1, column 1: read as a bracketing, but"),
        ("--binary", "[a b, c]\n[[a, b], c]\n[a b, [c, d]]", "0 1 0", "line 3, column 1: read as"),
        ("--binary", "('(x+1)', 'y')", "0", "it may be a tuple of trees in quotes"),
        ("--format newick", "('(a,b);', '((a,b),c);')", "0", "a tuple of trees in quotes"),
        ("--format newick", "((1,2):0,3);", "7", "line 1, column 9: read as a ',' between"),
        ("--format newick", "(A:1,5e-3[x],\nB:2);", "0", "it may be a decimal comma"),
        ("--format depths", "0\t1\t\t1", "0", "column 5: read as one gap"),
        ("--format bits", "1\t1\t\t0\t0", "1", "may enclose an empty cell"),
        (
            "--format depths",
            "0\n1\n1",
            "0 0 0",
            "line 2: read as a tree, but it may be part of one",
        ),
    ] {
        let output = feed(&format!("rank {options}"), text.as_bytes());
        assert_eq!(String::from_utf8_lossy(&output.stdout).replace('\n', " ").trim_end(), ranks);
        assert_fails(output, 0, notice);
        assert_fails(feed(&format!("rank --strict {options}"), text.as_bytes()), 2, "line ");
    }
}

#[test]
fn a_row_that_may_be_wrapped_gets_a_notice() {
    let notice =
        "line 2: read as a tree with its root at depth 1, but it may be the rest of the row";
    for text in ["0 1 2 1 2\n1 2", "0.0,1.0,2.0,1.0,2.0,\n1.0", "\"0\" \"1\" 2 1 2\n\"1\" \"2\""] {
        for flags in ["", "--format depths", "--max-degree 2"] {
            let output = feed(&format!("rank {flags}"), text.as_bytes());
            assert!(output.stdout.ends_with(b"\n0\n"));
            assert_fails(output, 0, notice);
            assert_fails(feed(&format!("rank --strict {flags}"), text.as_bytes()), 2, notice);
        }
    }
    for (flags, text, ranks) in [
        ("", "1 2 3\n1 2 2\n0 1 2\n0 1 1", "1 0 1 0"),
        ("", "0 1 2\n1 1 0 0\n1 2 3", "1 1 1"),
        ("", "0 1 2\n1 0\n0 1 2\n()()\n1 2", "1 0 1 0 0"),
        ("", "[0, 1, 2]\n1 2\n0 1 2\n[1, 2]", "1 0 1 0"),
        ("", "01 02 03\n1 2\n012", "1 0 1"),
        ("--format degrees", "0\n1 0", "0 0"),
    ] {
        let got = ok_with(&format!("rank --strict {flags}"), text.as_bytes());
        assert_eq!(got.replace('\n', " ").trim_end(), ranks, "{text}");
    }
}

#[test]
fn strict_gives_the_notice_as_an_error_and_no_output_from_its_line_on() {
    for (args, text, printed) in [
        ("rank", "title\n0 1 2", ""),
        ("rank", "0 1 2\n(a,b);((a,b),c);\t1\n0 1", "1\n"),
        ("rank", "0 1 2\n0,1,#NV\n0 1", "1\n"),
        ("rank", "0,1,2\n0,1,1", ""),
        ("rank (a,b);1", "", ""),
        ("rank --symbols 'x y +/2'", "x y +\nx,#WERT!\nx", "1\n"),
        ("rank --symbols 'x 1/2'", "x", ""),
        ("unrank 3", "rank\n1", ""),
        ("unrank 3", "1\n\"\"\n1", "0 1 2\n"),
        ("rank", "(a,b);\n((a:{0,0.1:1,0.2},b:{0,0.3}):{1,0.1},c:{1,0.4});", "0\n"),
        ("unrank 3", "1\n0,#NV\n1", "0 1 2\n"),
        ("unrank 1 0 --symbols 'x sin'", "", ""),
    ] {
        let [plain, strict] =
            ["", "--strict"].map(|flag| feed(&format!("{args} {flag}"), text.as_bytes()));
        assert_eq!((plain.status.code(), strict.status.code()), (Some(0), Some(2)), "{text}");
        assert!(plain.stderr.starts_with(&strict.stderr) && !strict.stderr.is_empty(), "{text}");
        assert_eq!(strict.stdout, printed.as_bytes(), "{text}");
    }
    assert_eq!(ok_with("rank --strict", b"0,1,2\n\n# the only tree"), "1\n");
    assert_fails(feed("rank --strict", b"0 1 2\n0 2"), 2, "line 2");
    assert_eq!(feed("rank --strict", b"0 1 2\n0 2").stdout, b"1\n");
}

#[test]
fn unrank_undoes_rank_in_a_pipe() {
    for flags in ["", "--binary --full", "--max-degree 2", "--symbols 'x sin/1 +/2'", "--leaves 3"]
    {
        let listing = ok(&format!("list 7 {flags}"));
        let ranks = ok_with(&format!("rank --strict {flags}"), listing.as_bytes());
        assert_eq!(ok_with(&format!("unrank 7 --strict {flags}"), ranks.as_bytes()), listing);
    }
}

#[test]
fn unrank_reads_files_as_rank_does() {
    let text = "\u{feff}# ranks\r\n1\r\n\r\n,,\r \"0\",,\n'1' # the last\n\u{1a}";
    for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()] {
        assert_eq!(ok_with("unrank 3", &bytes), "0 1 2\n0 1 1\n0 1 2\n");
    }
    for rank in ["1\r", "\u{feff}1", " 1\n"] {
        assert_eq!(ok(&format!("unrank 3 '{rank}'")), "0 1 2\n");
        assert_eq!(ok(&format!("list 3 --start '{rank}'")), "0 1 2\n");
    }
    for (text, printed, code, cause) in [
        ("20 random ranks\n\"rank\"\n1", "0 1 2\n", 0, "line 2: skipped as a title or header"),
        ("0\n2\n1", "0 1 1\n", 2, "line 2: the rank must be less than the number of trees"),
        ("0\nrank\n1", "0 1 1\n", 2, "line 2, column 1"),
        ("1e3\n1", "", 2, "line 1, column 2"),
        ("-1\n1", "", 2, "line 1, column 1"),
        ("NA\n1", "", 2, "line 1, column 1"),
        ("#N/A\n1", "", 2, "line 1, column 1"),
        ("0 1", "", 2, "line 1, column 2"),
        ("name,rank\nt1,0", "", 2, "line 2, column 1"),
        ("\"\",\"x\"\n\"1\",0", "", 2, "row.names=FALSE"),
        ("rank", "", 2, "line 1, column 1"),
    ] {
        let output = feed("unrank 3", text.as_bytes());
        assert_eq!(output.stdout, printed.as_bytes(), "{text}");
        assert_fails(output, code, cause);
    }
}

#[test]
fn a_rank_may_be_a_float_that_is_sure_to_be_exact() {
    let most = "999999999999999";
    let floats = format!("0.0\n\"17.0\",,\n{most}.0");
    let trees = ok_with("unrank 40", format!("0\n17\n{most}").as_bytes());
    assert_eq!(ok_with("unrank 40 --strict", floats.as_bytes()), trees);
    let commands = ["unrank 40", "list 40 --count 1 --start", "draw 40 --count 1 --start"];
    for command in commands.into_iter().chain(["unrank 40 --leaves 20"]) {
        assert_eq!(ok(&format!("{command} {most}.0")), ok(&format!("{command} {most}")));
    }
    for (rank, cause) in [
        ("1000000000000000.0", "a float of more than 15 digits may have been rounded"),
        ("1e+05", "an exponent may have been rounded"),
        ("1.7E1", "an exponent may have been rounded"),
        ("2.5", "a rank is a whole number"),
        ("17.000", "no thousands separators"),
        ("-1.0", "digits 0 to 9 alone"),
        (".0", "digits 0 to 9 alone"),
        ("1.0.0", "digits 0 to 9 alone"),
    ] {
        assert_fails(feed("unrank 40", format!("0\n{rank}").as_bytes()), 2, cause);
        assert_fails(feed(&format!("unrank 40 -- {rank}"), b""), 2, cause);
    }
    assert_fails(feed("unrank 40", b"0.0,17.0"), 2, "no other column");
    assert_fails(feed("list 5 --skip 1.0", b""), 2, "a count must be written in the digits");
}

#[test]
fn unrank_and_strict_rank_answer_each_line_as_it_is_typed() {
    for (args, typed, answer) in
        [("unrank 3 --strict", "1", "0 1 2"), ("rank --strict", "0 1 2", "1")]
    {
        let mut child = command(args).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for _ in 0..2 {
            writeln!(child.stdin.as_ref().unwrap(), "{typed}").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn refusals_name_their_cause() {
    for (options, text, cause) in [
        ("", "((0, 1, 1), (0, 1, 2))", "pass --format depths"),
        ("", "((0, 1, 1),)", "a tuple of trees"),
        ("--binary", "5\n(0,1)", "counts the trees"),
        ("--binary", "```\n(0,1)\n```", "line 3, column 1: expected a bracketing"),
        ("--binary", "（0,1）\n(0,1)", "line 1, column 3"),
        ("--binary", "14\n(0,1)", "counts the trees"),
        ("", "5 1\n((a,b),c);", "PAML"),
        ("--format newick", " 5 1\n((a,b),c);", "PAML"),
        ("", "[np.int64(0), np.int64(1)]", "tolist()"),
        ("", "(np.int64(0), np.int64(1))", "tolist()"),
        ("", ",0,1,2\n0,0,1,1", "index=False"),
        ("", ",a,b,c\n0,0,1,1", "index=False"),
        ("", "name\ttree\nt1\t((a,b),c);\nt2\t(a,b);", "line 2, column"),
        ("", "name\ttree\nt1\t((a,b),c);", "if the line has other columns"),
        ("--binary", "name,tree\nt1,\"((a,b),c)\"", "if the line has other columns"),
        ("", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,1", "row.names=FALSE"),
        ("", "\"\",\"x\"\n\"1\",\"((a,b),c);\"", "row.names=FALSE"),
        ("", "((a,b),c);\tt1", "if the line has other columns"),
        ("", "0,1,2,t1", "if the line has other columns"),
        ("", "1 10\n2 1010", "if the line has other columns"),
        (
            "",
            "gen\tlnL\ttree\n0\t-10.5\t((A,B),C);",
            "line 2, column 9: expected ',', ')' or ';', but found '('; if the line has other",
        ),
        ("", "gen,lnL,tree,p\n0,-10.5,\"((A,B),C);\",0.5", "if the line has other columns"),
        ("", "id\ttree\tp\nt1\t0 1 2\t0.5", "if the line has other columns"),
        ("", "(S (NP (DT a) (NN cat)) (VP (VBD sat)))", "as in Penn trees, are not read"),
        ("", "( (S\n  (NP (DT a))\n  (VP (VBD sat))))", "as in Penn trees, are not read"),
        ("--format newick", "(S (NP a) (VP b));", "as in Penn trees, are not read"),
        ("", "[[null,1,2],[0,1,1]]", "column 3: expected a number, but found 'n'"),
        ("", "[NA, 1, 2]", "column 2: expected a number"),
        ("--binary", "((AB)C)", "commas separate the operands"),
        ("--binary", "((a b) c)", "commas separate the operands"),
        ("--binary", "(a*(b*c))", "commas separate the operands"),
        ("", "Trees\n((a,b),c", "line 2, column 1: the input ends inside"),
        ("", "Trees\n[[0, 1,", "line 2, column 1: the input ends inside"),
        ("", "Trees\n(()))", "line 2, column 5"),
        ("--binary", "Trees\n(0,1,2)", "line 2, column 5"),
        ("--binary", "(a,b)\n[a, b, c]", "two parts"),
        ("--binary", "x = (a,b)\n(a,b)", "line 1"),
        ("--format bits", "1010,1100", "a second word"),
        ("--format newick", "[[0, 1, 1], [0, 1, 2]]", "a comment only in Newick"),
        ("", "[a note]", "a comment only in Newick"),
        ("", "0 1\n[a note]\n0 1", "line 2, column 1: this is no tree"),
        ("", "array([0, 1], 0 1 2)", "line 1"),
        ("", "('()()()', '()(())')", "a tuple of trees in quotes"),
        ("", "('(())',)", "a tuple of trees in quotes"),
        ("", "(\"[[], []]\",\n \"[[[]]]\")", "a tuple of trees in quotes"),
        ("", "('(a,b);', '((a,b),c);')", "write a list, in square brackets"),
        ("", "\"1010\" \"1100\"", "a second word"),
        ("", "((A:0,1,B:0,2):0,3,C:0,4);", "column 6: this looks like a decimal comma"),
        ("", "(A:1,5e-3[x],B:2);", "decimal comma; save the lengths with decimal points; if it"),
        ("", "((1,2):0,5,3);", "decimal comma"),
        ("--binary", "(A:1,5,B:2,5)", "decimal comma"),
        ("", "0\n1\n1\n1", "line 2, column 1: this looks like one tree in a column"),
        ("", "0.0e+00\n1.0e+00\n", "in a column"),
        ("", "1\n2\n2", "in a column"),
        ("", "1\n1\n0\n0", "in a column"),
        ("", "[[0], [1], [1]]", "in a column"),
        ("--format parents", "0\n1\n1", "in a column"),
        ("", "0\t1\t\t1", "column 5: expected a number, but found '\\t'"),
        ("", "1\t1\t\t\t0\t0", "expected a number"),
        ("", "(())\n1100;", "line 2, column 1: this could be a tree, or the label"),
        ("", "(())\n\n1100\n;", "line 3, column 1: this could be a tree, or the label"),
        ("", "[0, 1](a,b)", "line 1"),
    ] {
        assert_fails(feed(&format!("rank {options}"), text.as_bytes()), 2, cause);
    }
}

#[test]
fn nothing_that_may_be_a_tree_is_skipped() {
    for (text, ranks, cause) in [
        ("0,x,1\n0,1,2", "", "line 1, column 3: expected a number"),
        ("x,1,1\n0,1,2", "", "line 1, column 1"),
        ("nan nan nan\n0 1 2", "", "line 1, column 1"),
        ("v0,v1\n0,1\nv0,v1\n0,1", "0", "line 3, column 1"),
        ("v0,v1,v2\n0,x,1\n0,1,2", "", "line 2, column 3: expected a number"),
        ("v0,v1,v2\nNaN,1,1", "", "line 2, column 1"),
        ("Trees\nv0,v1,v2\n0,1,3", "", "line 3, column 5: a depth may exceed"),
        ("Trees\n[[0, x, 1],\n [0, 1, 2]]", "", "line 2, column 6"),
        ("hello", "", "line 1, column 1"),
        ("A;\n(a,b);", "", "pass --format newick"),
        ("[0, 1, x]\n[0, 1, 2]", "", "line 1, column 8"),
        ("[[0, 1, 1],\n [0, x, 2]]", "0", "line 2, column 6"),
        ("[[0, 1], []]", "0", "this row is empty"),
        ("[[x, y], [0, 1]]", "", "line 1, column 3"),
        ("[[0 1 1]\n ...\n [0 1 2]]", "0", "rows were left out"),
        ("(a,b)\n0 1 3\n;", "0", "line 2, column 5"),
        ("(a,b)\njunk\n(a,b);", "0", "line 2, column 1"),
        ("(1,2)\n;", "0", "pass --format newick"),
        ("(()\n())\n", "", "has no ';'"),
        ("(a,b);\n  (a,\n(b,", "0", "line 2, column 3: the input ends inside the tree that begins"),
        ("(a,b);('a", "0", "line 1, column 7: the input ends inside the tree"),
        ("[[0, 1],\n [0, 1", "0", "line 2, column 2: the input ends inside the tree"),
        ("[[0, 1],\n", "0", "line 1, column 1: the input ends inside the list"),
        ("(a,(b;\n(c,d);", "", "line 1, column 6: a '(' is never closed"),
        ("#NEXUS\n[made by hand]\nBEGIN TAXA;\n", "", "NEXUS file; export its trees as Newick"),
        ("<?xml version=\"1.0\"?>", "", "XML file"),
    ] {
        let output = feed("rank", text.as_bytes());
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), ranks, "{text}");
        assert_fails(output, 2, cause);
    }
    assert_fails(feed("rank --format newick", b"#NEXUS\nbegin trees;\n"), 2, "NEXUS");
}

#[test]
fn one_line_may_hold_any_number_of_trees() {
    let (padding, trees) = (" ".repeat(1000), 20_000);
    let newick = format!("(a,b);{padding}").repeat(trees);
    let json = format!("[{}]", vec![format!("[0, 1]{padding}"); trees].join(","));
    let remark = format!("[{}](a,b);", "a long note\n".repeat(500_000));
    assert_eq!(ok_with("rank", remark.as_bytes()), "0\n");
    for text in [newick, json] {
        assert!(ok_with("rank", text.as_bytes()) == "0\n".repeat(trees));
    }
    assert_fails(
        feed("rank", format!("(a,{}", "b\n".repeat(9 << 20)).as_bytes()),
        2,
        "longer than 16 MiB",
    );
}

#[test]
fn a_rank_with_other_cells_gets_advice_that_cannot_change_it() {
    for text in ["1,234", "1 234", "t1\t7", "rank\tname\tp\n7\tt1\t0.5"] {
        let advice = "write one rank a line, with no thousands separators, and no other column";
        assert_fails(feed("unrank 12", text.as_bytes()), 2, advice);
    }
}
