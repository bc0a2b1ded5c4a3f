"""WebAssembly: the known answers in Node, and the example page in Chromium."""

import re
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from platforms import HERE, c_api, on
from playwright.sync_api import expect, sync_playwright
from support import ROOT, run

# Chromium would otherwise contact its maker's servers.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def module(platform):
    options = ["--lib", "--crate-type", "cdylib", "--no-default-features"]
    return platform.cargo("rustc", *options) / "treegray.wasm"


@pytest.fixture
def page(module, tmp_path):
    site = shutil.copytree(ROOT / "examples/web", tmp_path / "site")
    shutil.copy(module, site)
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=site)
    )
    threading.Thread(target=server.serve_forever).start()
    address, faults = f"http://127.0.0.1:{server.server_port}/", []
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=QUIET
            )
            page = browser.new_page(viewport={"width": 800, "height": 640})
            page.on("pageerror", lambda error: faults.append(error))
            page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
            page.goto(address)
            yield page
    finally:
        server.shutdown()
    assert faults == []


@on("wasm")
def test_known_answers_in_node(module):
    assert re.fullmatch(r"\d+ rows\n", run("node", HERE / "golden.mjs", module))


@on("wasm")
def test_it_exports_the_c_api(module):
    script = """const bytes = require("fs").readFileSync(process.argv[1]);
    for (const { name, kind } of WebAssembly.Module.exports(new WebAssembly.Module(bytes)))
        if (kind === "function") console.log(name);"""
    assert set(run("node", "-e", script, module).split()) == c_api()


def depths(page, figure):
    return [dot.get_attribute("cy") for dot in page.locator(f"#{figure} circle").all()]


def marked(page, figure):
    dots = page.locator(f"#{figure} circle").all()
    (position,) = [v for v, dot in enumerate(dots) if dot.get_attribute("class")]
    return position


@on("wasm")
def test_the_page_draws_each_tree_and_its_moved_leaf(page, platform):
    status = page.locator("#status")
    expect(status).to_have_text("Tree 1 of 132: 0 1 1 1 1 1 1")
    page.fill("#vertices", "5")
    expect(page.locator("#back")).to_be_disabled()
    rows = [line.split("\t") for line in (ROOT / "tests/golden/listings.tsv").open()]
    for _, rank, tree, _, _, move in [row for row in rows if row[0] == "5"]:
        expect(status).to_have_text(f"Tree {int(rank) + 1} of 14: {tree}")
        assert depths(page, "now") == tree.split() and page.locator("#now line").count() == 4
        if move.strip() != "end":
            page.click("#next")
            assert depths(page, "before") == tree.split()
            assert [marked(page, "before"), marked(page, "now")] == [*map(int, move.split()[:2])]
    expect(page.locator("#next")).to_be_disabled()
    page.click("#back")
    for _ in range(4):
        page.keyboard.press("ArrowLeft")
    expect(status).to_have_text("Tree 9 of 14: 0 1 2 3 2")
    page.screenshot(path=platform.folder / "page.png")
