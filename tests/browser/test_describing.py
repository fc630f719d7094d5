"""A picture from upload to absorbance, and describing the current matrix."""

import io
import re

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from scripts.browsing import settle, upload, visit
from tests.browser.test_import import click, file


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()
    settle(page)


def test_a_picture_leads_to_its_patterns_and_a_table_can_be_described(open_page):
    page = open_page("Matrix")
    heading = page.locator(".st-key-heading")
    levels = np.random.default_rng(0).integers(150, 256, (8, 8, 3), dtype=np.uint8)
    Image.fromarray(levels).save(picture := io.BytesIO(), "png")
    upload(page, file("slide.png", picture.getvalue()))
    expect(page).to_have_url(re.compile("/Patterns"), timeout=30_000)
    click(page, "Use absorbance")
    expect(heading).to_contain_text("slide.png, absorbance · 64 × 3")
    visit(page, "Matrix")
    expect(page.get_by_text("an image 8 high and 8 wide")).to_be_visible()

    upload(page, file("t.csv", b"x,a,b,c,d\nr,1,2,9,4\ns,3,7,1,0\nt,5,1,1,8\n"))
    expect(page).to_have_url(re.compile("/Patterns"), timeout=30_000)
    settle(page)
    visit(page, "Matrix")
    click(page, "Describe")
    upload(page, file("kinds.csv", b"x,kind\ns,wet\nr,dry\n"))
    expect(page.get_by_test_id("stAlert").filter(has_text="to 2 of the 3 rows")).to_be_visible()
    expect(page.get_by_text("Attached ‘kind’")).to_have_count(1)
    expect(heading).to_contain_text("t.csv · 3 × 4")
    choose(page, "Are the columns the pixels", "2 high, 2 wide")

    click(page, "Upload")
    click(page, "Read it differently")
    page.get_by_label("Decimal mark").first.scroll_into_view_if_needed()
    settle(page)
    choose(page, "Decimal mark", "Comma")
    click(page, "Change")
    click(page, "Swap rows and columns")
    expect(heading).to_contain_text("t.csv, transposed · 4 × 3")
    expect(page.get_by_text("2 high and 2 wide, taken row by row")).to_be_visible()
    expect(page.get_by_text("Attached ‘kind’ from ‘kinds.csv’")).to_be_visible()
