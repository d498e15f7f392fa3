"""The HTML report, in a real browser with no network."""

import re
import shutil

import pytest
from checkout import require
from playwright.sync_api import expect, sync_playwright

pytestmark = pytest.mark.slow

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def test_each_figure_comes_with_its_caption_table_and_code(copied):
    chromium = shutil.which("chromium")
    require(chromium, "needs chromium")
    (copied.path / "results/previews/figure04_staircase.html").unlink()  # to be made on the way
    copied.build("--report", "results/report.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page, requests = browser.new_context(offline=True).new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((copied.path / "results/report.html").as_uri())
        page.get_by_text("Results", exact=True).click()
        rows, shown = page.locator("tbody tr"), page.frame_locator("iframe")
        expect(rows).to_have_count(15)
        for number in range(1, 16):
            rows.nth(number - 1).locator("a").first.click()
            expect(shown.locator("p").first).to_contain_text(re.compile(rf"Figure {number}\. \w+"))
            assert shown.locator("img").evaluate("image => image.decode().then(() => image.width)")
            expect(shown.locator("td").first).to_be_visible()
            expect(shown.locator("pre")).to_contain_text(f'"""Figure {number}:')
        assert not [url for url in requests if url.startswith("http")]
