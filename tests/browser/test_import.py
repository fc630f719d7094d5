"""Bringing a matrix in, in a real browser."""

from playwright.sync_api import expect

from scripts.browsing import settle, upload, visit
from tests.app.readers.samples import spectrum, workbook


def file(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def click(page, text):
    page.get_by_text(text, exact=True).click()
    settle(page)


def test_a_blank_cell_is_mended_and_the_choices_survive_another_page(open_page):
    page = open_page("Matrix?source=upload")
    cells = [["", "a", "**b**", "c"], ["r", 1, None, 5], ["s", 3, 4, 0]]
    upload(page, file("survey.xlsx", workbook({"Counts": cells})))
    expect(page.get_by_text("1 missing entry: row ‘r’, column ‘**b**’")).to_be_visible()
    expect(page.get_by_text("survey.xlsx · 2 × 3")).to_have_count(0)

    click(page, "Fill with zero")
    expect(page.get_by_text("survey.xlsx · 2 × 3")).to_be_visible()
    click(page, "Change")
    click(page, "Swap rows and columns")
    expect(page.get_by_text("survey.xlsx, transposed · 3 × 2")).to_be_visible()

    visit(page, "Angles")
    visit(page, "Matrix")
    click(page, "Read it differently")
    expect(page.get_by_role("combobox", name="Missing entries")).to_have_value("Fill with zero")

    upload(page, file("broken.npy", b"\x93NUMPY\x01"))
    expect(page.get_by_text("damaged or cut short")).to_be_visible()
    expect(page.get_by_text("survey.xlsx, transposed · 3 × 2")).to_be_visible()


def test_a_file_for_each_spectrum_is_stacked_and_trimmed(open_page):
    page = open_page("Matrix?source=upload")
    texts = {f"t{at}.csv": spectrum(at, "nm,dark,Abs") for at in (10, 5, 0, 20)}
    upload(page, [file(name, text.encode()) for name, text in texts.items()])
    click(page, "Stack the 4 files")
    click(page, "‘Abs’")
    page.get_by_label("Keep columns from").fill("420")
    page.keyboard.press("Enter")
    expect(page.get_by_text("4 files · 4 × 18")).to_be_visible()

    visit(page, "Patterns")
    for end, columns in (570, 16), (560, 15):
        click(page, "Change")
        page.get_by_label("to", exact=True).fill(str(end))
        click(page, "Trim the matrix")
        expect(page.get_by_text(f"trimmed · 4 × {columns}")).to_be_visible()
        expect(page.get_by_text("Trim the matrix")).to_have_count(0)
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("trimmed · 4 × 16")).to_be_visible()


def test_a_file_does_not_come_back_over_a_pasted_matrix(open_page):
    page = open_page("Matrix?source=upload")
    upload(page, file("t.csv", b"x,a,b\nr,1,2\ns,3,4\n"))
    expect(page.get_by_text("t.csv · 2 × 2")).to_be_visible()

    visit(page, "Matrix")
    click(page, "Paste")
    page.locator("textarea").fill("[4 2 0; 2 3 1]")
    click(page, "Read the text")
    click(page, "Upload")
    expect(page.get_by_text("Pasted matrix · 2 × 3")).to_be_visible()
    click(page, "Use ‘t.csv’ again")
    expect(page.get_by_text("t.csv · 2 × 2")).to_be_visible()


def test_a_doubt_that_was_answered_stays_away(open_page):
    page = open_page("Matrix?source=upload")
    upload(page, file("t.csv", b"x,length,a,b,c\nr,70,1,2,4\ns,90,3,5,1\nt,20,4,0,2\n"))
    doubt = page.get_by_text("may describe the data")
    visit(page, "Groups")
    expect(doubt.first).to_be_visible()

    visit(page, "Matrix")
    click(page, "This is right")
    expect(doubt).to_have_count(0)
    visit(page, "Groups")
    page.reload()
    settle(page)
    expect(page.get_by_text("t.csv · 3 × 4")).to_be_visible()
    expect(doubt).to_have_count(0)


def test_a_doubt_and_a_role_each_take_one_click(open_page):
    page = open_page("Matrix?source=upload")
    upload(page, file("t.csv", b"x,length,a,b,c\nr,70,1,2,4\ns,90,3,5,1\n"))
    click(page, "Keep as annotation")
    expect(page.get_by_text("t.csv · 2 × 3")).to_be_visible()

    click(page, "Choose data, labels and annotations")
    menu = page.get_by_label("Columns to change").first
    menu.scroll_into_view_if_needed()  # A menu closes if the page scrolls after it has opened.
    settle(page)
    menu.click()
    page.get_by_role("option", name="c", exact=True).click()
    page.keyboard.press("Escape")
    settle(page)
    click(page, "Left out")
    expect(page.get_by_text("t.csv · 2 × 2")).to_be_visible()
