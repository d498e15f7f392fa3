"""The HTML report, in a real browser with no network."""

import shutil

import pytest
from checkout import require
from playwright.sync_api import expect, sync_playwright

pytestmark = pytest.mark.slow

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def test_each_figure_comes_with_its_caption_table_and_code(copied):
    chromium = shutil.which("chromium")
    require(chromium, "needs chromium")
    copied.build("--report", "results/report.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page, requests = browser.new_context(offline=True).new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        for number in range(1, 16):
            page.goto((copied.path / "results/report.html").as_uri())
            page.get_by_text(f"Figure {number:02}").click()
            for kind in ("code", "figure", "table"):
                expect(page.get_by_role("cell", name=kind, exact=True).first).to_be_visible()
        assert not [url for url in requests if url.startswith("http")]
