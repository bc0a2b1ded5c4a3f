//! Trees as people type and save them.

use treegray::{Error, Format, MAX_VERTICES, TreeWriter, format_tree, parse_tree};

const TREE: [u32; 6] = [0, 1, 2, 1, 2, 2];

#[test]
fn spellings_of_one_tree_are_detected() {
    for text in [
        "0 1 2 1 2 2",
        "  1 2 3 2 3 3\r\n",
        "\u{feff}0\t1\t2\u{a0}1 2 2",
        "0,1,2,1,2,2,,,",
        "0; 1; 2; 1; 2; 2;",
        "[0, 1, 2, 1, 2, 2]",
        "(1, 2, 3, 2, 3, 3)",
        "{0,1,2,1,2,2,}",
        "[0 1 2 1 2 2];",
        "'[0, 1, 2, 1, 2, 2]',",
        r#""0","1","2","1","2","2""#,
        "['0', '1', '2', '1', '2', '2']",
        "“0 1 2 1 2 2”",
        "0.0 1.0 2.000e+00 1 2 2",
        "012122",
        "(())(()())",
        "( ( ) ) ( () () )",
        "\"(())(()())\";;",
        "(())(()()),",
        "1100110100",
        "1100 1101 00",
        "[1, 1, 0, 0, 1, 1, 0, 1, 0, 0]",
        "[[[]], [[], []]]",
        "[ [[]] [[],[],] ]",
        "[[[]], [[], []]];",
        "((),(,));",
        "\"((),(,));\"",
        "((1),(2,3));",
        "((A:0.1)x:1e-3, (B, C)95/100:2)root:0.0;",
        "[&R] (('it''s (a), b;'[c,(d]), (5'UTR, Homo sapiens));",
        "((A),(B,C))",
        "((1),(2,3)); [a note]",
        "((A[x[y]z]),(B,C));",
        "((A[x[y]),(B[z],C));",
        "[&R] ((A),(B,C))",
        "((2)1,(4,5)3)0;",
    ] {
        assert_eq!(parse_tree(text, None), Ok(TREE.to_vec()), "{text}");
    }
}

#[test]
fn spellings_that_need_a_format() {
    for (text, format) in [
        ("2 1 0 2 0 0", "degrees"),
        ("210200", "degrees"),
        ("[2, 1, 0, 2, 0, 0]", "Degrees"),
        ("((0,1),((2,(3,4)),5))", "binary"),
        ("((,), ((a, (b:1, 'c,d')x), e[note]));", "BINARY"),
        ("(((),), ((), ()))", "brackets"),
    ] {
        assert_eq!(parse_tree(text, format.parse().ok()), Ok(TREE.to_vec()), "{text}");
    }
}

#[test]
fn one_vertex_in_every_format() {
    for text in ["0", "1", "[0]", "[]", ";"] {
        assert_eq!(parse_tree(text, None), Ok(vec![0]), "{text}");
    }
    assert_eq!(parse_tree("'a b':1;", Some(Format::Newick)), Ok(vec![0]));
    assert_eq!(parse_tree("'a b';", Some(Format::Newick)), Ok(vec![0]));
    assert_eq!(parse_tree("", Some(Format::Parens)), Ok(vec![0]));
    assert_eq!(parse_tree("''", Some(Format::Bits)), Ok(vec![0]));
}

#[test]
fn faults_have_a_kind_and_a_column() {
    for (text, format, kind, column) in [
        ("", None, Error::Syntax, 1),
        ("tree", None, Error::Syntax, 1),
        ("sep=;", None, Error::Ambiguous, 1),
        ("2 3", None, Error::Root, 1),
        ("0 1 0", None, Error::Depth, 5),
        ("1 2 1", None, Error::Depth, 5),
        ("0 1 2 1 4 4", None, Error::Depth, 9),
        ("0 4294967297", None, Error::Depth, 3),
        ("0 -1", None, Error::Syntax, 3),
        ("0 1.5", None, Error::Syntax, 3),
        ("0,1,,1", None, Error::Syntax, 5),
        ("[0, 1", None, Error::Unbalanced, 1),
        ("(()", None, Error::Unbalanced, 4),
        ("())(", None, Error::Unbalanced, 3),
        ("110", None, Error::Unbalanced, 4),
        ("1120", None, Error::Syntax, 3),
        ("[[]", None, Error::Unbalanced, 4),
        ("[][]", None, Error::Syntax, 3),
        ("0\t1\t\t1", None, Error::Syntax, 5),
        ("['1010' '1100']", None, Error::Syntax, 10),
        ("('()()', '(())')", None, Error::Ambiguous, 1),
        ("(A:0,1,B:0,2);", None, Error::Ambiguous, 5),
        ("[a note]", None, Error::Syntax, 1),
        ("((),())", None, Error::Ambiguous, 1),
        ("(é,'b);", None, Error::Unbalanced, 4),
        ("(a)(b);", None, Error::Syntax, 4),
        ("(a,b);(c,d);", None, Error::Syntax, 7),
        ("1 1", Some(Format::Parents), Error::Root, 1),
        ("0 1 1 2", Some(Format::Parents), Error::Parent, 7),
        ("1 0 0", Some(Format::Degrees), Error::Unbalanced, 5),
        ("2 0", Some(Format::Degrees), Error::Unbalanced, 4),
        ("(a,b,c)", Some(Format::Binary), Error::Syntax, 5),
        ("((a),b)", Some(Format::Binary), Error::Syntax, 4),
        ("(a,b", Some(Format::Binary), Error::Unbalanced, 5),
        ("0 1 1", Some(Format::Binary), Error::Syntax, 1),
        ("((), [])", Some(Format::Brackets), Error::Syntax, 6),
        ("0 1 1", Some(Format::Parens), Error::Syntax, 1),
        ("0 1 1", Some(Format::Newick), Error::Syntax, 6),
    ] {
        let error = parse_tree(text, format).expect_err(text);
        assert_eq!((error.kind(), error.column()), (kind, column), "{text}: {error}");
    }
}

#[test]
fn a_given_format_overrules_every_guess() {
    for (text, format, tree, column) in [
        ("((1,2):0,3);", Format::Newick, &[0, 1, 2, 2, 1][..], 9),
        ("('(x+1)', 'y')", Format::Binary, &[0, 1], 1),
        ("[a + b, [c, d]]", Format::Binary, &[0, 1, 1], 1),
        ("0\t1\t\t1", Format::Depths, &[0, 1, 1], 5),
        ("2\t\t0\t0", Format::Degrees, &[0, 1, 1], 3),
    ] {
        assert_eq!(parse_tree(text, Some(format)).as_deref(), Ok(tree));
        assert_eq!(treegray::parse_notice(text, format).unwrap().column(), column);
    }
    for text in ["(TP53:1,4EBP1,MYC:2);", "(A:.5,B:1,2);"] {
        assert_eq!(parse_tree(text, None), Ok(vec![0, 1, 1, 1]));
        assert_eq!(treegray::parse_notice(text, Format::Newick), None);
    }
}

#[test]
fn one_vertex_too_many_is_refused() {
    let n = MAX_VERTICES as usize;
    for text in [
        "(".repeat(n),
        "[".repeat(n + 1),
        "10".repeat(n),
        format!("0{}", " 1".repeat(n)),
        format!("({});", ",".repeat(n - 1)),
    ] {
        assert_eq!(parse_tree(&text, None).unwrap_err().kind(), Error::Vertices);
    }
}

#[test]
fn a_reused_writer_matches_a_fresh_one_and_reads_back() {
    for &format in Format::ALL {
        assert_eq!(format.name().parse(), Ok(format));
        for n in 2..=11 {
            let mut writer = TreeWriter::new(n, format).unwrap();
            assert_eq!(writer.write(&vec![0; n as usize]), Err(Error::Depth));
            for tree in treegray::trees(n).unwrap() {
                let text = format_tree(&tree, format).unwrap();
                assert_eq!(writer.write(&tree).unwrap(), text.as_bytes());
                assert_eq!(
                    parse_tree(
                        &text,
                        [Format::Parents, Format::Degrees, Format::Binary]
                            .contains(&format)
                            .then_some(format)
                    ),
                    Ok(tree)
                );
            }
        }
    }
}

#[test]
fn lines_match_single_trees_and_fail_whole() {
    for &format in Format::ALL {
        // These trees cross the depth at which numbers take two digits.
        let mut generator = treegray::Generator::new(14).unwrap();
        generator.seek_tree(&[0, 1, 2, 3, 4, 5, 6, 7, 1, 1, 1, 1, 1, 1]).unwrap();
        let trees: Vec<_> = generator.trees().take(9000).collect();
        let (mut writer, mut text) = (TreeWriter::new(14, format).unwrap(), Vec::new());
        for batch in trees.chunks(100) {
            let mut spoilt = batch.concat();
            spoilt[14 * 50 + 2] = 3;
            assert_eq!(writer.write_lines(&spoilt, &mut text), Err(Error::Depth));
            assert_eq!(writer.write_lines(&spoilt[1..], &mut text), Err(Error::TreeSize));
            writer.write_lines(&batch.concat(), &mut text).unwrap();
        }
        let want: String =
            trees.iter().map(|tree| format_tree(tree, format).unwrap() + "\n").collect();
        assert!(text == want.as_bytes() && trees.concat().contains(&10));
    }
}

#[test]
fn a_comma_between_braces_gets_a_notice() {
    let column = |text, format| treegray::parse_notice(text, format).map(|notice| notice.column());
    let simmap = "((a:{0,0.1:1,0.2},b:{0,0.3}):{1,0.1},c:{1,0.4});";
    assert_eq!(parse_tree(simmap, None).unwrap().len(), 10);
    assert_eq!(column(simmap, Format::Newick), Some(7));
    assert_eq!(column("(a[x[y],b{{1},2});", Format::Newick), Some(14));
    assert_eq!(column("(a{1,2});", Format::Binary), Some(5));
    assert_eq!(column("[a{1,2}]", Format::Binary), Some(5));
    for quiet in
        ["(a:1{0},b:2{1});", "(a[&range={1,2}],b);", "('a{1,2}',b);", "(a{,b);", "('{',b});"]
    {
        assert_eq!(
            (parse_tree(quiet, None).unwrap().len(), column(quiet, Format::Newick)),
            (3, None)
        );
    }
}
