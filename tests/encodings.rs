//! Trees as numbers: the settled example, and what `decode` accepts.

use treegray::{Encoding, Error, MAX_VERTICES, decode, encode};

#[test]
fn the_documented_example() {
    let all: [&[u32]; 6] = [
        &[0, 1, 2, 1, 2, 2],
        &[0, 0, 1, 0, 3, 3],
        &[2, 1, 0, 2, 0, 0],
        &[6, 2, 1, 3, 1, 1],
        &[3, 4, 2, 6, 7, 5, 0, 1, 9, 8],
        &[0, 1, 2, 2, 1, 2, 3, 3, 4, 4, 2],
    ];
    for (&encoding, values) in Encoding::ALL.iter().zip(all) {
        assert_eq!(encode(all[0], encoding).unwrap(), values);
        assert_eq!(decode(values, encoding).unwrap(), all[0]);
    }
    assert_eq!(decode(&[5, 4, 0, 1, 2, 7, 8, 3, 6, 9], Encoding::Pairs).unwrap(), all[0]);
}

#[test]
fn of_all_short_sequences_only_trees_decode() {
    for (&encoding, length) in Encoding::ALL.iter().flat_map(|e| (0..=7).map(move |len| (e, len))) {
        let mut decoded = 0;
        for code in 0..8u32.pow(length) {
            let digit =
                |i| Some(code >> (3 * i) & 7).filter(|&d| d < 7 || i == 0).unwrap_or(u32::MAX);
            let values: Vec<_> = (0..length).map(digit).collect();
            match decode(&values, encoding) {
                Ok(tree) if encoding == Encoding::Pairs => {
                    assert_eq!(tree.len(), values.len() / 2 + 1)
                }
                Ok(tree) => assert_eq!(encode(&tree, encoding).unwrap(), values),
                Err(error) => {
                    assert!(error.position() <= values.len());
                    continue;
                }
            }
            decoded += 1;
        }
        let n = (1..=8).find(|&n| encoding.length(n) == Ok(length as usize));
        let want = n.map_or(0, |n| match encoding {
            // Each step joins two of the k parts that are left, in either order.
            Encoding::Pairs => (2..=u64::from(n)).map(|k| k * (k - 1)).product(),
            _ => treegray::count(n).unwrap(),
        });
        assert_eq!(decoded, want, "{encoding:?} {length}");
    }
}

#[test]
fn refusals_say_where() {
    for (encoding, values, kind, position) in [
        (Encoding::Depths, &[0, 1, 3][..], Error::Depth, 2),
        (Encoding::Parents, &[0, 0, 0, 1], Error::Parent, 3),
        (Encoding::Degrees, &[1, 0, 0], Error::NotATree, 2),
        (Encoding::Degrees, &[3, 0, 0], Error::NotATree, 3),
        (Encoding::Sizes, &[4, 2, 2, 1], Error::NotATree, 2),
        (Encoding::Pairs, &[0, 1, 1, 3], Error::NotATree, 2),
        (Encoding::Full, &[0, 1, 1, 1, 1], Error::NotATree, 3),
        (Encoding::Full, &[], Error::Vertices, 0),
    ] {
        let error = decode(values, encoding).unwrap_err();
        assert_eq!((error.kind(), error.position()), (kind, position), "{error}");
    }
}

#[test]
fn the_largest_trees_round_trip() {
    let random = treegray::samples(MAX_VERTICES, 1).unwrap().next().unwrap().unwrap();
    let (path, star) = ((0..MAX_VERTICES).collect(), (0..MAX_VERTICES).map(|v| v.min(1)).collect());
    for (tree, &encoding) in
        [random, path, star].iter().flat_map(|t| Encoding::ALL.iter().map(move |e| (t, e)))
    {
        let mut values = encode(tree, encoding).unwrap();
        assert!(decode(&values, encoding).unwrap() == *tree);
        values.extend([1, 1]);
        assert_eq!(decode(&values, encoding).unwrap_err().kind(), Error::Vertices);
    }
}
