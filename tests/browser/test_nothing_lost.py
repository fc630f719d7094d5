"""A reload, a lost connection, another visitor, and sharing on a plain-http address."""

import io
import sys

import numpy as np
import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect
from scipy.io import savemat

from scripts.browsing import PROJECTOR, chromium_path, serving, settle, upload, visit


def too_big_for_a_link(name, rows):
    saved = io.BytesIO()
    np.save(saved, np.random.default_rng(rows).random((rows, 40)))
    return {"name": name, "mimeType": "application/octet-stream", "buffer": saved.getvalue()}


def heading(page):
    return page.locator(".st-key-heading")


def click(page, name):
    page.get_by_role("button", name=name).click()
    settle(page)


def test_a_reload_keeps_matrices_and_controls_and_nobody_else_gets_them(open_page):
    page = open_page("Matrix")
    upload(page, too_big_for_a_link("first.npy", 50))
    visit(page, "Matrix")
    upload(page, too_big_for_a_link("second.npy", 60))
    visit(page, "Matrix")
    page.get_by_text("Show M₂").click()
    settle(page)
    page.reload()
    settle(page)
    expect(heading(page)).to_contain_text("second.npy · 60 × 40")
    expect(page.get_by_role("switch", name="Show M₂")).to_be_checked()

    (cookie,) = (each for each in page.context.cookies() if each["name"] == "nmf2_visitor")
    assert cookie["value"] not in page.url
    other = open_page(page.url)
    expect(other.get_by_role("heading", name="This matrix is not here")).to_be_visible()
    assert other.url == page.url
    click(other, "Upload a file")
    expect(other.get_by_text(".npy’")).to_have_count(0)

    click(page, "first.npy")
    expect(heading(page)).to_contain_text("first.npy · 50 × 40")


def test_undo_survives_a_reload(open_page):
    page = open_page("Matrix")
    upload(page, too_big_for_a_link("mine.npy", 50))
    visit(page, "Matrix")
    for change in ("Swap rows", "Take log"):
        click(page, "Change")
        click(page, change)
    page.reload()
    settle(page)
    click(page, "Undo")
    expect(heading(page)).to_contain_text("mine.npy, transposed · 40 × 50")
    click(page, "Undo")
    expect(heading(page)).to_contain_text("mine.npy · 50 × 40")
    expect(page.get_by_role("button", name="Back to")).to_have_count(0)


def test_downloads_work_after_the_session_has_ended(browser, monkeypatch, tmp_path):
    monkeypatch.setenv("STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL", "1")
    with serving() as server, browser.new_context(viewport=PROJECTOR) as context:
        # This stands in for a closed lid: the socket closes, and for a while no new one connects.
        context.add_init_script(
            """window.sockets = [];
            window.WebSocket = class extends WebSocket {
              constructor(...given) { super(...given); sockets.push(this); }
            };"""
        )
        page = context.new_page()
        page.goto(f"{server.url}/Matrix")
        settle(page)
        upload(page, too_big_for_a_link("mine.npy", 50))
        visit(page, "Result")
        context.set_offline(True)
        page.evaluate("sockets.forEach((socket) => socket.close())")
        page.wait_for_timeout(3000)
        context.set_offline(False)
        page.wait_for_selector('[data-test-connection-state="CONNECTED"]', timeout=90_000)
        settle(page)
        with page.expect_download() as download:
            page.get_by_role("button", name="NPZ").click()
        download.value.save_as(tmp_path / "factors.npz")
        assert np.load(tmp_path / "factors.npz")["left"].shape == (50, 2)
        visit(page, "Angles")
        expect(heading(page)).to_contain_text("mine.npy · 50 × 40")


@pytest.fixture
def classroom_page(browser, server):
    """The server under a name that is not localhost, as a class sees it."""
    rule = "--host-resolver-rules=MAP lecturer.test 127.0.0.1"
    mapped = browser.browser_type.launch(
        executable_path=chromium_path(), args=[rule, "--no-proxy-server"]
    )
    page = mapped.new_page(viewport=PROJECTOR)
    page.goto(server.url.replace("localhost", "lecturer.test") + "/Dial?example=karate&theta1=30")
    settle(page)
    yield page
    mapped.close()


def test_a_link_is_copied_and_scanned_on_plain_http(classroom_page):
    page = classroom_page
    assert page.evaluate("[isSecureContext, 'clipboard' in navigator]") == [False, False]
    click(page, "Share")
    link = page.get_by_test_id("stCode").locator("code").inner_text().strip()
    assert link.startswith("http://lecturer.test") and "theta1=30" in link
    picture = Image.open(io.BytesIO(page.get_by_role("img", name="QR code").screenshot()))
    assert zxingcpp.read_barcode(picture).text == link

    page.get_by_role("button", name="Copy to clipboard").click()
    page.evaluate(
        "document.body.append(Object.assign(document.createElement('input'), {id: 'to'}))"
    )
    page.keyboard.press("Escape")
    page.locator("#to").press("Meta+v" if sys.platform == "darwin" else "Control+v")
    expect(page.locator("#to")).to_have_value(link)


@pytest.mark.parametrize("loads_anew", [False, True])
def test_a_click_in_the_menu_while_the_file_is_read_does_not_lose_it(browser, tmp_path, loads_anew):
    file = tmp_path / "slow.mat"  # A MATLAB file is read by another process, which takes a while.
    savemat(file, {"N": np.random.default_rng(0).random((12, 9))})
    with serving("open", str(file)) as server, browser.new_context() as context:
        page = context.new_page()
        page.goto(server.url)
        link = page.get_by_test_id("stSidebar").get_by_role("link", name="Angles")
        if loads_anew:  # as a click does before the menu's script has arrived
            page.goto(link.evaluate("link => link.href"))
        else:
            link.click()
        expect(heading(page)).to_contain_text("12 × 9", timeout=90_000)
