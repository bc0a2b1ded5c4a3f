//! Writes known trees as awkwardly as each format allows. The reader must give exactly those.

use treegray::{Format, format_tree};

use crate::file_text::read;

const LABELS: &[&str] = &[
    "",
    "a",
    "0",
    "1",
    "12",
    "x y",
    "5'UTR",
    "é",
    "'x;y'",
    "'(a,b)'",
    "'it''s;'",
    "\"q;\"",
    "'a\nb;'",
    "'[x'",
    "'x #1'",
    "'Aves (birds)'",
    "a#1",
    ":0.5",
    "b:1e-3",
];
const COMMENTS: &[&str] =
    &["[x;y]", "[&R]", "[it's]", "[a[b]c]", "[a note, (of\ntwo); lines]", "[#]", "[&a={1,2}]"];
const BLANKS: &[&str] = &["", "", "", " ", "\n", "\n\n", "\t"];

/// Any numbers will do. They make the choices in turn.
struct Writer<I> {
    choices: I,
    text: String,
}

impl<I: Iterator<Item = u8>> Writer<I> {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.choices.next().unwrap_or(0)) % bound
    }

    fn one_of(&mut self, texts: &[&str]) {
        let index = self.below(texts.len());
        self.text += texts[index];
    }

    fn gap(&mut self) {
        self.one_of(BLANKS);
        if self.below(5) == 4 {
            self.one_of(COMMENTS);
            self.one_of(BLANKS);
        }
    }

    /// A label may stand before every mark but '('.
    fn newick(&mut self, bare: &str) {
        for mark in bare.chars().filter(|c| "(),".contains(*c)).chain([';']) {
            self.gap();
            if mark != '(' {
                self.one_of(LABELS);
                self.gap();
            }
            if mark == ';' {
                self.one_of(&["", "", "#1", " #2"]);
            }
            self.text.push(mark);
        }
        self.one_of(&["\n", "\n", " ", "", " # a note; (a,b);\n", "[x;y]\n", "\n# it's\n"]);
    }

    /// With a blank wherever one of `marks` allows it.
    fn spread(&mut self, text: &str, marks: &str) {
        for c in text.chars() {
            self.text.push(c);
            if marks.contains(c) {
                self.one_of(BLANKS);
            }
        }
    }

    fn trees(&mut self, trees: &[Vec<u32>], format: Format) {
        let layout = self.below(3);
        let is_list = layout == 2 && format != Format::Brackets;
        self.text += if is_list { "[" } else { "" };
        for tree in trees {
            let text = format_tree(tree, format).unwrap();
            let is_row = matches!(format, Format::Depths | Format::Parents | Format::Degrees);
            match format {
                _ if is_list && is_row => {
                    self.spread(&format!("[{}],", text.replace(' ', ",")), "[,")
                }
                _ if is_list => self.spread(&format!("\"{text}\" ,"), " "),
                Format::Binary if layout == 1 => {
                    self.spread(&text.replace('(', "[").replace(')', "]"), "[,");
                }
                Format::Newick | Format::NewickNumbered | Format::Binary => {
                    self.newick(&text);
                    continue;
                }
                Format::Brackets => self.spread(&text, "[,"),
                _ if layout == 1 => self.text += &format!("\"{text}\",,"),
                _ => self.text += &text,
            }
            if !is_list {
                self.one_of(&["\n", " # it's (a; [b\n", "\n\n,,\n", "\n# (a,b);\n"]);
            }
        }
        self.text += if is_list { "]" } else { "" };
    }
}

/// Returns the file's format, and whether the reader also found the trees without being told it.
pub fn check(choices: &[u8]) -> (Format, bool) {
    let mut writer = Writer { choices: choices.iter().copied(), text: String::new() };
    let format = Format::ALL[writer.below(Format::ALL.len())];
    let tree = |_| {
        let (vertices, seed) = (3 + writer.below(6), writer.below(256));
        treegray::samples(vertices as u32, seed as u64).unwrap().next().unwrap().unwrap()
    };
    let trees: Vec<_> = (0..3).map(tree).collect();
    writer.trees(&trees, format);
    let text = writer.text;
    assert_eq!(read(&text, Some(format)).as_ref(), Ok(&trees), "{format}: {text}");
    if matches!(format, Format::Parents | Format::Degrees | Format::Binary) {
        return (format, false);
    }
    // Without the format, a file may be refused, but never misread.
    let detected = read(&text, None);
    assert_eq!(detected.as_ref().unwrap_or(&trees), &trees, "{text}");
    (format, detected.is_ok())
}
