"""What the page shows belongs to what is in its form, and the student's text is not lost."""

import gzip
import re

import pytest
from harness import SAMPLE, Server, run
from playwright.sync_api import expect

SMALL, COST = "9 4 1 1  A 0  10 A  30 a", "4000178"
STALE = re.compile("stale")


@pytest.fixture
def page(visit):
    """With a student's own instance solved."""
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    expect(page.locator("#cost")).to_have_text("40035600")
    page.fill("#input", SMALL)
    page.click("#solve")
    assert_shows(page, SMALL, COST)
    return page


def assert_shows(page, text, cost):
    expect(page.locator("#input")).to_have_value(text)
    expect(page.locator("#status")).to_contain_text(f": {cost}.")
    expect(page.locator("#cost")).to_have_text(cost)
    expect(page.locator("#result")).not_to_have_class(STALE)
    expect(page.locator("#steps li").first).to_be_visible()


def hold_requests(page):
    held = []
    page.route("**/v1/**", lambda route: held.append(route))
    return held


def test_after_back_the_result_is_that_of_the_restored_box(page):
    page.evaluate("window.isOld = true")
    page.get_by_role("link", name="API reference").click()
    page.wait_for_url("**/docs")
    page.go_back()
    assert_shows(page, SMALL, COST)
    assert page.evaluate("window.isOld") is None


@pytest.mark.parametrize("box", ["#input", "#answer"])
def test_a_verdict_goes_when_either_of_its_boxes_changes(page, box):
    page.fill("#answer", COST)
    page.press("#answer", "Enter")
    expect(page.locator("#verdict")).to_contain_text("Accepted")
    page.press(box, "1")
    expect(page.locator("#verdict")).to_be_empty()
    assert ("stale" in (page.get_attribute("#result", "class") or "")) == (box == "#input")


def test_a_late_reply_is_dropped_even_if_the_box_changed_with_no_event(page):
    held = hold_requests(page)
    page.fill("#answer", COST)
    with page.expect_request("**/v1/check*"):
        page.press("#answer", "Enter")
    page.evaluate("text => { document.getElementById('input').value = text }", SAMPLE)
    held.pop().continue_()
    expect(page.locator("#result")).to_have_class(STALE)
    expect(page.locator("#verdict")).to_be_empty()


def test_a_file_that_is_saved_again_is_still_solved_as_the_box_shows_it(page, tmp_path):
    (tmp_path / "a.in").write_text(SAMPLE)
    page.set_input_files("#file", tmp_path / "a.in")
    assert_shows(page, SAMPLE, "40035600")
    (tmp_path / "a.in").write_text(SMALL)
    page.click("#solve")
    assert_shows(page, SAMPLE, "40035600")


@pytest.mark.parametrize("text", ["@Ana's case\n9 4 1 1\nA 0\n10 A\n30 a", "9,4,1,1\nA,0\n10,A\n30,a\n"])
def test_the_curl_command_sends_the_same_bytes(page, text):
    page.fill("#input", text)
    page.click("#solve")
    assert_shows(page, text, COST)
    page.click("#copy")
    expect(page.locator("#copied")).to_have_text("Copied.")
    assert run("sh", "-c", page.evaluate("navigator.clipboard.readText()")).stdout.startswith(f"{COST}\n")


def test_the_other_language_keeps_the_form(page):
    for link, button, tag in [("Español", "Resolver", "es"), ("English", "Solve", "en")]:
        page.get_by_role("link", name=link).click()
        expect(page.locator("#solve")).to_have_text(button)
        expect(page.locator("#steps li").first).to_contain_text("Avanzar" if tag == "es" else "Drive")
        assert_shows(page, SMALL, COST)
        assert page.url.endswith(f"?lang={tag}")


def test_a_dragged_link_changes_nothing(page):
    page.get_by_role("link", name="The statement").drag_to(page.locator("h1"))
    from_another_page = """() => {
        const dataTransfer = new DataTransfer();
        for (const type of ["text/plain", "text/uri-list"]) dataTransfer.setData(type, "http://example.org/");
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    page.evaluate(from_another_page)
    assert_shows(page, SMALL, COST)


@pytest.mark.parametrize("way", ["paste", "large paste", "#sample", "#clear"])
def test_undo_brings_back_what_was_replaced(page, way):
    if "paste" in way:
        page.evaluate("text => navigator.clipboard.writeText(text)", SAMPLE + " " * 70_000 * (way != "paste"))
        page.press("#input", "Control+a")
        page.press("#input", "Control+v")
        expect(page.locator("#cost")).to_have_text("40035600")
    else:
        page.click(way)
    expect(page.locator("#input")).not_to_have_value(SMALL)
    page.keyboard.press("Control+z")
    expect(page.locator("#input")).to_have_value(SMALL)
    expect(page.locator("#input")).to_be_editable()


@pytest.mark.parametrize(("status", "title"), [(503, "The service is busy"), (502, "The service failed (HTTP 502)")])
def test_the_services_fault_is_not_put_on_the_instance(page, status, title):
    page.route("**/v1/**", lambda route: route.fulfill(status=status, body="<h1>No</h1>"))
    page.click("#solve")
    expect(page.locator("#error-title")).to_have_text(title)
    expect(page.locator("#error-detail")).to_contain_text("not at fault")


def test_a_service_that_hangs_is_given_up_on(page):
    page.clock.install()
    hold_requests(page)
    with page.expect_request("**/v1/solve*"):
        page.click("#solve")
    page.clock.fast_forward(21_000)
    expect(page.locator("#error-title")).to_have_text("The service did not answer")
    expect(page.locator("#status")).to_be_empty()


def test_an_empty_box_and_a_large_file_are_told_in_the_pages_own_words(visit, tmp_path):
    with Server("--max-body=1KiB") as small:
        page = visit(origin=small.url)
        for size in (2000, 65 << 20):
            page.click("#clear")
            page.click("#solve")
            expect(page.locator("#error-title")).to_have_text("The box is empty")
            (tmp_path / "large").write_bytes(b"1" * size)
            page.set_input_files("#file", tmp_path / "large")
            expect(page.locator("#error-title")).to_have_text("That is too large for this service")
            expect(page.locator("#error-detail")).to_contain_text("about 4 MB")


@pytest.mark.parametrize(("members", "shown"), [([SAMPLE], SAMPLE), ([SAMPLE[:9], SAMPLE[9:]], "")], ids=["1", "2"])
def test_a_gzip_file_is_shown_as_its_text_or_not_at_all(page, members, shown):
    content = b"".join(gzip.compress(member.encode()) for member in members)
    page.set_input_files("#file", {"name": "a.in.gz", "mimeType": "application/gzip", "buffer": content})
    assert_shows(page, shown, "40035600")
    expect(page.locator("#held")).to_be_visible(visible=not shown)
