"""The app as its three users meet it."""

import csv
import re
from pathlib import Path
from urllib.parse import urlencode

import openpyxl
import pytest
from playwright.sync_api import expect

from nmf2app.model.matrix import labelled
from nmf2app.sharing import links
from nmf2app.ui.pages import PAGES
from scripts.browsing import figure, serving, settle, upload, visit
from tests.cases import MORE_TRICKY, STAIRS, TRICKY

SLOW_NETWORK = """() => {
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (data) {
    setTimeout(send.bind(this, data.slice(0)), 600);
  };
}"""


def part(page, key):
    return page.locator(f".st-key-{key}")


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def download(page, button, folder):
    with page.expect_download() as waiting:
        button.click()
    path = Path(folder) / waiting.value.suggested_filename
    waiting.value.save_as(path)
    return path


def test_an_uploaded_file_follows_the_user_to_every_page(open_page, tmp_path):
    (tmp_path / "chores.csv").write_text(
        ",Ann,Bo,Cy\nwash,9,1,0\ncook,6,5,1\nmend,0,2,8\nshop,1,6,5\n"
    )
    page = open_page("Matrix")
    upload(page, tmp_path / "chores.csv")
    for entry in PAGES.values():
        visit(page, entry.title)
        expect(part(page, "heading")).to_contain_text("chores.csv · 4 × 3")
        expect(page.get_by_test_id("stException")).to_have_count(0)


def test_a_link_restores_page_matrix_and_controls_on_a_fresh_server(open_page, server):
    page = open_page("Feasible_intervals?example=family&image=svg")
    for _ in range(3):
        address = page.url
        page.get_by_role("slider", name="θ₁", exact=True).press("PageDown")
        expect(page).not_to_have_url(address)
        settle(page)
    expect(part(page, "interval-rectangle")).to_contain_text("negative entries")
    factor = part(page, "exact-R").inner_text()
    assert "−" in factor
    click(page, "Share")
    link = page.get_by_test_id("stCode").inner_text().strip()
    with serving() as fresh:
        other = open_page(link.replace(server.url, fresh.url))
        assert part(other, "exact-R").inner_text() == factor
    page.go_back()
    settle(page)
    assert part(page, "exact-R").inner_text() != factor


def test_a_damaged_link_says_so_and_shows_an_example(open_page):
    page = open_page("Angles?v=1&data=eNqrVspLzE1VslLy")
    expect(page.get_by_role("alert")).to_contain_text("This link is damaged")
    page.get_by_text("Figures to save", exact=True).click()
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(2)


def test_a_workspace_carries_what_a_link_cannot(open_page, tmp_path):
    page = open_page("Dial?example=digits&sandbox=1")
    click(page, "Share")
    saved = download(page, page.get_by_role("button", name="Workspace file"), tmp_path)
    other = open_page("Matrix")
    upload(other, saved)
    expect(other.get_by_role("button", name="Put them back")).to_be_visible()
    expect(part(other, "heading")).to_contain_text("360 × 64")
    click(other, "Share")
    expect(other.get_by_text("too big for a link")).to_be_visible()


def test_the_command_opens_on_a_file(open_page, tmp_path):
    (tmp_path / "m.csv").write_text("1,2,3\n4,5,7\n")
    with serving(str(tmp_path / "m.csv"), "--transpose") as server:
        expect(part(open_page(server.url), "heading")).to_contain_text("m.csv · 3 × 2")


def test_an_analyst_leaves_with_a_report_and_the_factors(open_page, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["", "Tea", "Jam", "Nails", "Glue"])
    for name, row in zip("ABCDE", STAIRS.tolist(), strict=True):
        book.active.append([f"Shop {name}", *row])
    book.active["E2"] = None
    book.save(tmp_path / "sales.xlsx")
    page = open_page("Matrix")
    upload(page, tmp_path / "sales.xlsx")
    expect(part(page, "heading")).to_contain_text("Plants")
    click(page, "Fill with zero")
    visit(page, "Result")
    expect(page.get_by_text("This is the global optimum")).to_be_visible()
    with download(page, page.get_by_role("button", name="CSV").first, tmp_path).open(
        encoding="utf-8-sig"
    ) as file:
        groups = {row["label"]: row["group"] for row in csv.DictReader(file)}
    assert groups["Shop A"] == groups["Tea"] != groups["Shop E"] == groups["Glue"]
    saved = download(page, page.get_by_role("button", name="Report"), tmp_path)
    report = open_page(saved.as_uri(), offline=True)
    expect(report.locator(".js-plotly-plot .main-svg").first).to_be_visible()
    expect(report.locator("main")).to_contain_text("missing")


@pytest.mark.parametrize(("kind", "start"), [("SVG", b"<svg"), ("PNG", b"\x89PNG")])
def test_a_researcher_watches_two_starts_and_saves_the_figure(open_page, tmp_path, kind, start):
    page = open_page("Convergence?example=local-minimum&race=playback")
    page.get_by_text("Figures to save", exact=True).click()
    click(page, "Saving figures")
    expect(page.get_by_text("With titles")).to_be_in_viewport(ratio=1, timeout=5000)
    click(page, kind, "radio")
    page.keyboard.press("Escape")
    chart = part(page, "playback")
    expect(chart).to_contain_text(re.compile(r"QDRerror 116\.249 after \d+ sweeps"))
    chart.hover()
    assert (
        download(page, chart.locator(".modebar-btn").first, tmp_path).read_bytes().startswith(start)
    )


def test_a_click_on_a_worst_case_opens_it(open_page):
    page = open_page("Experiments?C_trials=20")
    click(page, "Run")
    point = (
        figure(page, "worst-accuracy")
        .locator(".scatterlayer .trace")
        .nth(3)
        .locator(".point")
        .first
    )
    point.wait_for(timeout=90_000)
    settle(page)
    point.click(force=True)
    expect(part(page, "heading")).to_contain_text("Class C, seed 16", timeout=30_000)
    expect(page.get_by_text("A local minimum traps NNSVD-LRC")).to_be_visible(timeout=30_000)


def test_editing_a_cell_changes_the_matrix(open_page):
    page = open_page("Matrix?source=edit")
    box = page.get_by_test_id("stDataFrame").bounding_box()
    for row, value in ((0, "41"), (1, "42")):
        page.mouse.dblclick(box["x"] + 130, box["y"] + 52 + 35 * row)
        page.locator(".gdg-input").fill(value)
        page.wait_for_timeout(200)
        page.keyboard.press("Enter")
        expect(part(page, "matrix")).to_contain_text(value)
        settle(page)
    expect(part(page, "matrix")).to_contain_text("41")
    page.evaluate(SLOW_NETWORK)  # so that the last edit and the click arrive together
    page.mouse.dblclick(box["x"] + 130, box["y"] + 52 + 35 * 2)
    page.locator(".gdg-input").fill("43")
    page.wait_for_timeout(200)
    click(page, "Add row")
    expect(part(page, "heading")).to_contain_text("8 × 6")
    expect(part(page, "matrix")).to_contain_text("43")


def test_labels_stay_text(open_page):
    matrix = labelled(STAIRS, TRICKY, MORE_TRICKY, "*a* :smile: $x$ <b>")
    page = open_page("Angles?image=svg&" + urlencode(links.data_recipe(matrix)))
    expect(part(page, "heading")).to_contain_text("$x$ <b>")
    for label in TRICKY + MORE_TRICKY:
        expect(part(page, "angles")).to_contain_text(label)
    visit(page, "Result")
    for label in TRICKY:
        expect(part(page, "approximation")).to_contain_text(label)
