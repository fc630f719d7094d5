"""Record the README's animation by using the app in a browser."""

import io
import math
from collections.abc import Iterator

from PIL import Image
from playwright.sync_api import Page

from scripts.browsing import PROJECTOR, ROOT, centre, chromium, serving, settle

WIDTH, COLOURS = 1000, 200
FRAME_MILLISECONDS, PAUSE_MILLISECONDS = 90, 1100


def picture(page: Page, milliseconds: int = FRAME_MILLISECONDS) -> tuple[Image.Image, int]:
    whole = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    size = WIDTH, WIDTH * whole.height // whole.width
    return whole.resize(size, Image.Resampling.LANCZOS), milliseconds


def swing(page: Page, handle: str, across: float, down: float) -> Iterator[tuple[Image.Image, int]]:
    """Drag a handle to one side and the other, and back to where it was."""
    x, y = centre(page, handle)
    page.mouse.move(x, y)
    page.mouse.down()
    for step in range(1, 25):
        share = math.sin(step * math.pi / 12)
        page.mouse.move(x + share * across, y + share * down)
        yield picture(page)
    page.mouse.up()


def record(page: Page, url: str) -> Iterator[tuple[Image.Image, int]]:
    for example, handle, across, down in (
        ("staircase", "#theta1", -16, -22),
        ("staircase", "#theta2", 34, 26),
        ("karate", "#theta2", 34, 26),
    ):
        page.goto(f"{url}/?example={example}")
        settle(page)
        yield picture(page, PAUSE_MILLISECONDS)
        yield from swing(page, handle, across, down)


def main() -> None:
    with serving() as server, chromium() as browser:
        pictures, durations = zip(
            *record(browser.new_page(viewport=PROJECTOR), server.url), strict=True
        )
    # With one palette for all frames, the file needs to hold only what changes between them.
    samples = pictures[::6]
    sheet = Image.new("RGB", (WIDTH, len(samples) * samples[0].height))
    for place, sample in enumerate(samples):
        sheet.paste(sample, (0, place * sample.height))
    palette = sheet.quantize(COLOURS, Image.Quantize.FASTOCTREE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    target = ROOT / "docs" / "tour.gif"
    first.save(target, save_all=True, append_images=rest, duration=list(durations), loop=0)


if __name__ == "__main__":
    main()
