"""The names and links in the docs lead somewhere."""

import re

import pytest
from support import ROOT

# For each language's column of docs/names.md, its sources and how they declare a name.
LANGUAGES = [
    ("include/*.h", r"\btreegray_{}\("),
    ("include/treegray/*.hpp", r"(class|\w|>|&) {}\b *[(:{{]"),
    ("src/**/*.rs", r"pub (fn|struct|enum) {}\b"),
    ("python/treegray/**/*.py", r"(def|class|import) {0}\b|\n +{0}: |\n{0} = "),
    ("src/bin/treegray/args/mod.rs", r"(?i)\n +(pub )?{}\b"),
]


@pytest.mark.parametrize("column", range(len(LANGUAGES)))
def test_each_name_is_declared(column):
    pattern, declaration = LANGUAGES[column]
    source = "".join(path.read_text() for path in ROOT.glob(pattern))
    rows = re.findall(r"^\|.*", (ROOT / "docs/names.md").read_text(), re.M)
    cells = [row.split("|")[column + 2] for row in rows]
    names = {re.split("::|--", name)[-1] for name in re.findall("`(.*?)`", "".join(cells))}
    assert len(names) > 10
    names = {name.replace("-", "_") for name in names} - {"pickle"}
    assert [name for name in names if not re.search(declaration.format(name), source)] == []


def test_each_link_has_its_target():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        prose = re.sub(r"(?s)```.*?```", "", page.read_text())
        for path, anchor in re.findall(r"\]\((?!https:)([^)#\s]*)#?([^)]*)\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
                slugs = [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
                assert anchor in slugs, (page, anchor)
