"""What the page shows belongs to what is in its form, and the student's text is not lost."""

import gzip
import random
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


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.press("#input", "Control+v")


def large(cost):
    """It is too long for the box, and has this cost: two operations and no detour."""
    return f"{(cost - 1_000_000) // 2} 1 1 1  A 1  10 A  30 a{' ' * 70_000}"


def undo_in_another_field(page, field):
    """More often than it was typed in. That changes no other field."""
    # A reply that came later would hide the field, and the keys would then go to the box.
    expect(page.locator("#status")).not_to_have_text("Working…")
    page.evaluate("for (const id of ['result', 'token-form']) document.getElementById(id).hidden = false")
    others = "field => [...document.querySelectorAll(`:is(input, textarea):not(${field})`)].map((it) => it.value)"
    before = page.evaluate(others, field)
    page.focus(field)
    page.keyboard.type("123")
    for key in ["Control+z"] * 4 + ["Control+y"] * 2:
        page.keyboard.press(key)
    assert page.evaluate(others, field) == before


def erase(page, chance):
    """It starts at one end of the text, where one of the keys does nothing."""
    end, idle, key = chance.choice([("End", "Delete", "Backspace"), ("Home", "Backspace", "Delete")])
    page.press("#input", f"Control+{end}")
    for pressed in [*chance.choices([idle, idle, "Shift", "Escape", "F2"], k=2), key, idle, key]:
        page.keyboard.press(pressed)


def act(page, chance, step):
    """One thing that a student does. Each starts with a click or a selection, which ends the last."""
    kind = chance.choice(
        ["type", "type", "delete", "paste", "large", "#sample", "twice", "#clear", "#solve", "field", "erase", "erase"]
    )
    if kind == "erase":
        erase(page, chance)
    elif kind == "twice":
        page.dblclick("#sample")
    elif kind == "field":
        undo_in_another_field(page, chance.choice(["#answer", "#token"]))
    elif kind.startswith("#"):
        page.click(kind)
        if kind == "#clear" and chance.random() < 0.5:
            page.keyboard.type(f"new {step}")
    else:
        page.press("#input", "Control+a")
        if kind == "delete":
            page.keyboard.press("Delete")
            return
        if chance.random() < 0.5:
            for key in chance.choice([["Control+Home", "Shift+ArrowRight"], ["Control+End"], ["ArrowUp", "End"]]):
                page.keyboard.press(key)
        if kind == "type":
            page.keyboard.type(f"{step} <b>&\n")
        else:
            paste(page, large(1_000_002 + 2 * step) if kind == "large" else f"pasted\n{step}\n")


def box(page):
    """Its text, or the start of a large instance."""
    return page.locator("#input").evaluate("box => box.value + box.placeholder")


@pytest.mark.parametrize("seed", range(6))
def test_undoing_reaches_each_earlier_text(page, seed):
    chance, texts = random.Random(seed), [SAMPLE, SMALL]
    for step in range(14):
        act(page, chance, step)
        texts.append(box(page))
    for text in reversed(texts):
        # One action makes at most two steps.
        for _ in range(2):
            if box(page) != text:
                page.keyboard.press("Control+z")
        assert box(page) == text, texts


def test_a_key_that_changes_nothing_hides_no_step(page):
    page.click("#clear")
    page.keyboard.type(SMALL)
    for key in ["Delete", *["Backspace"] * 3]:
        page.keyboard.press(key)
    for key, text in [("z", SMALL), ("z", ""), ("y", SMALL), ("y", SMALL[:-3])]:
        page.keyboard.press(f"Control+{key}")
        assert box(page) == text


@pytest.mark.parametrize("field", ["#answer", "#token"])
def test_undo_in_another_field_stays_there(page, field):
    undo_in_another_field(page, field)
    expect(page.locator(field)).to_have_value("123")


def test_text_that_is_typed_before_the_scripts_arrive_stays_and_undo_gives_the_saved_one(page):
    held = []
    page.route("**/page/page.js", lambda route: held.append(route))
    with page.expect_request("**/page/page.js"):
        page.reload(wait_until="commit")
    page.fill("#input", "9 4 1 1  A 1  10 A")
    held.pop().continue_()
    expect(page.locator("#error")).to_be_visible()
    page.keyboard.type("  30 a")
    for text in ("9 4 1 1  A 1  10 A  30 a", "9 4 1 1  A 1  10 A", SMALL):
        assert box(page) == text
        page.keyboard.press("Control+z")


def test_go_to_the_line_selects_it_as_it_is_now(page):
    page.fill("#input", "9 4 1 1\nA 0\nx A\n30 a")
    page.click("#solve")
    expect(page.locator("#error-title")).to_contain_text("3")
    page.fill("#input", "9000 4 1 1\nA 0\nxyz A\n30 a")
    page.click("#error-go")
    assert page.locator("#input").evaluate("box => box.value.slice(box.selectionStart, box.selectionEnd)") == "xyz A"


def test_the_statement_opens_in_another_tab(page):
    page.fill("#answer", "123")
    with page.expect_popup():
        page.get_by_role("link", name="The statement").click()
    expect(page.locator("#answer")).to_have_value("123")


def test_a_run_of_typing_is_one_step_and_the_browsers_own_undo_follows_the_same_history(page):
    page.click("#clear")
    page.keyboard.type("my\nown")
    page.press("#input", "Control+a")
    page.keyboard.press("Delete")
    menu = "box => box.dispatchEvent(new InputEvent('beforeinput', { inputType: 'historyUndo' }))"
    for text in ("my\nown", "", SMALL):
        page.locator("#input").evaluate(menu)
        expect(page.locator("#input")).to_have_value(text)


def test_undo_and_redo_bring_back_a_large_instance_itself(page):
    for cost in (1_000_002, 1_000_004):
        paste(page, large(cost))
        expect(page.locator("#cost")).to_have_text(str(cost))
    page.keyboard.type("7")
    page.click("#clear")
    for key, cost in [("Control+z", 1_000_004), ("Control+z", 1_000_002), ("Control+Shift+z", 1_000_004)]:
        page.keyboard.press(key)
        page.click("#solve")
        assert_shows(page, "", str(cost))


def test_a_reload_keeps_the_text_even_if_it_is_large(page):
    page.press("#input", "Control+End")
    page.keyboard.type(" ")
    page.reload()
    assert_shows(page, f"{SMALL} ", COST)
    paste(page, large(1_000_002))
    page.reload()
    assert_shows(page, "", "1000002")


def test_text_that_is_dropped_on_the_answer_is_left_to_that_field(page):
    drop = """field => {
        const dataTransfer = new DataTransfer();
        dataTransfer.setData("text/plain", "123");
        const options = { dataTransfer, bubbles: true, cancelable: true };
        return ["dragover", "drop"].map((type) => field.dispatchEvent(new DragEvent(type, options)));
    }"""
    assert page.locator("#answer").evaluate(drop) == [True, True]
    assert_shows(page, SMALL, COST)
    assert page.locator("h1").evaluate(drop) == [False, False]
    expect(page.locator("#input")).to_have_value("123")


def test_an_error_is_current_only_for_what_it_was_made_from(page, tmp_path):
    error = page.locator("#error")
    page.fill("#input", SMALL.replace("30", "x"))
    page.click("#solve")
    expect(error).to_be_visible()
    expect(error).not_to_have_class(STALE)
    hold_requests(page)
    page.fill("#input", SMALL)
    page.click("#solve")
    expect(page.locator("#status")).to_have_text("Working…")
    expect(error).to_have_class(STALE)

    page.fill("#input", "edited")
    with open(tmp_path / "large", "wb") as file:
        file.truncate(65 << 20)
    page.set_input_files("#file", tmp_path / "large")
    expect(error).to_contain_text("too large")
    expect(error).not_to_have_class(STALE)
    page.press("#input", "1")
    expect(error).to_have_class(STALE)


@pytest.mark.parametrize("locale", ["en-GB", "es-AR"])
def test_solve_sends_the_token_in_the_field_and_is_in_view_on_a_laptop(visit, locale):
    with Server("--token=s3cret") as guarded:
        page = visit(origin=guarded.url, locale=locale, viewport={"width": 1366, "height": 650})
        for wrong in ("wrong", "señal€"):
            page.fill("#token", wrong)
            expect(page.locator("#token-error")).to_be_empty()
            page.press("#input", "Control+Enter")
            expect(page.locator("#token-error")).not_to_be_empty()
        page.evaluate("scrollTo(0, 0)")
        for part in ("#solve", "#status"):
            expect(page.locator(part)).to_be_in_viewport(ratio=1)
        page.fill("#token", "s3cret")
        page.click("#solve")
        assert_shows(page, SAMPLE, "40035600")


def test_check_says_that_it_is_working_and_its_failure_leaves_the_result(page):
    held = hold_requests(page)
    page.fill("#answer", COST)
    for reply, words in [({"status": 502}, "HTTP 502"), ({"status": 401}, ""), (None, "Accepted")]:
        with page.expect_request("**/v1/check*"):
            page.press("#answer", "Enter")
        expect(page.locator("#verdict")).to_have_text("Working…")
        held.pop().fulfill(**reply) if reply else held.pop().continue_()
        expect(page.locator("#verdict")).to_have_text(re.compile(words or "^$"))
        expect(page.locator("#token")).to_be_visible(visible=not words)
        assert_shows(page, SMALL, COST)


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
