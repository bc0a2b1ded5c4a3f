//! Puts the declarations that cbindgen made in the order that a user needs them.

use std::fs;
use std::path::Path;

/// Each heading, with its contents in order. A file stands for all that it declares in `src/ffi`,
/// but for what is named by itself.
#[rustfmt::skip]
const TOPICS: &[(&str, &[&str])] = &[
    ("Statuses", &["treegray_status", "TREEGRAY_OK", "TREEGRAY_END"]),
    ("The generator", &["TREEGRAY_MAX_VERTICES", "TREEGRAY_MAX_WORD_VERTICES", "treegray_move", "generator.rs", "treegray_prune"]),
    ("Errors, and the version", &["status.rs", "TREEGRAY_MESSAGE_CAPACITY"]),
    ("Binary and bounded trees", &["TREEGRAY_UNBOUNDED", "TREEGRAY_MAX_SPLIT_VERTICES", "bounds.rs"]),
    ("Batches", &["batch.rs", "treegray_narrow_move", "block.rs"]),
    ("Counts, ranks, samples and shards", &["sizes.rs", "seek.rs", "range.rs"]),
    ("The tracker", &["TREEGRAY_NO_VERTEX", "treegray_relink", "tracker.rs"]),
    ("Text", &["text.rs"]),
    ("Encodings and columns", &["TREEGRAY_MAX_COLUMN_VERTICES", "encoding.rs"]),
    ("Expressions", &["TREEGRAY_MAX_SYMBOLS", "TREEGRAY_MAX_COLUMN_SYMBOLS", "TREEGRAY_NO_SYMBOL", "expressions.rs", "search.rs"]),
    ("For the authors of bindings", &["memory.rs", "clock.rs", "treegray_expressions_choices"]),
];

const OPEN: &str = "#ifdef __cplusplus\nextern \"C\" {\n#endif // __cplusplus";

/// cbindgen writes constants, then types, then functions, with a blank line after each.
pub fn arrange(header: &str, ffi: &Path) -> String {
    let (start, end) =
        (header.find("\n/**").unwrap() + 1, header.rfind("#ifdef __cplusplus").unwrap());
    let mut items: Vec<_> = header[start..end].split_terminator("\n\n").collect();
    items.retain(|&item| item != OPEN);

    let mut text = format!("{}{OPEN}\n\n", &header[..start]);
    for &(heading, contents) in TOPICS {
        text += &format!("/* {:-<94} */\n\n", format!("---- {heading} "));
        for name in contents.iter().flat_map(|part| names(part, ffi)) {
            let index = items.iter().position(|item| declared(item) == name).expect(&name);
            text += &compact(items.remove(index));
        }
    }
    assert_eq!(items, [""; 0], "give these a topic");
    text + &header[end..]
}

fn names(part: &str, ffi: &Path) -> Vec<String> {
    if !part.ends_with(".rs") {
        return vec![part.into()];
    }
    let source = fs::read_to_string(ffi.join(part)).unwrap();
    let is_placed = |name: &str| TOPICS.iter().any(|topic| topic.1.contains(&name));
    let public = source.lines().filter(|line| line.starts_with("pub "));
    let names = public.filter_map(|line| c_names(line.split('(').next()?).next());
    names.filter(|name| !is_placed(name)).map(String::from).collect()
}

/// The name that a declaration brings in, which for a function follows the type that it returns.
fn declared(item: &str) -> &str {
    let code = item.split_once("*/\n").map_or(item, |cut| cut.1).lines().next().unwrap();
    let before_arguments = code.split('(').next().unwrap();
    c_names(before_arguments).last().expect(item)
}

fn c_names(code: &str) -> impl Iterator<Item = &str> {
    let words = code.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| word.to_lowercase().starts_with("treegray_"))
}

/// Writes each comment of one line on one line.
fn compact(item: &str) -> String {
    let (lines, mut text): (Vec<_>, _) = (item.lines().collect(), String::new());
    let mut rest = &lines[..];
    while let [line, later @ ..] = rest {
        rest = later;
        text += line;
        if let [only, close, later @ ..] = later
            && (line.trim(), close.trim()) == ("/**", "*/")
        {
            text += &format!("{} */", &only.trim()[1..]);
            rest = later;
        }
        text.push('\n');
    }
    text + "\n"
}
