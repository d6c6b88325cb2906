"""Picture a report's first screen, for the README: python scripts/picture_report.py REPORT.html PICTURE.png.

It needs playwright, and Chromium on the PATH.
"""

import argparse
import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

WIDTH, HEIGHT = 1280, 800
BELOW_SUMMARY = 12  # pixels
COLOURS = 96  # enough for text, and a third of the bytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path)
    parser.add_argument("picture", type=Path)
    options = parser.parse_args()
    if not options.report.is_file():
        parser.error(f"there is no {options.report}; run `masoncal run` first")
    if not (chromium := shutil.which("chromium")):
        parser.error("chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-lcd-text"])
        page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
        page.goto(options.report.resolve().as_uri())
        bottom = page.locator("#overview").evaluate("summary => summary.getBoundingClientRect().bottom")
        shot = page.screenshot(clip={"x": 0, "y": 0, "width": WIDTH, "height": min(bottom + BELOW_SUMMARY, HEIGHT)})
    image = Image.open(io.BytesIO(shot)).convert("RGB")
    image.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(options.picture, optimize=True)


if __name__ == "__main__":
    main()
