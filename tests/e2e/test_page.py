"""The page and the API viewer, in Chromium. With SCREENSHOTS=DIR, each test leaves a picture there."""

import itertools
import json

import pytest
from harness import ANSWER, ROOT, SAMPLE, VIAL, Server, nginx, run
from playwright.sync_api import expect

MARKUP = "<img/src=x/onerror=alert(1)><script>alert(2)</script>"


def solve(page, text):
    page.fill("#input", text)
    page.click("#solve")


def test_it_opens_with_the_sample_solved(visit):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    expect(page.locator("#cost")).to_have_text("40035600")
    expect(page.locator("#parts li")).to_have_text(["Signs: 340 × 12 = 4080", "Driving: 40 × 1000788 m = 40031520"])
    expect(page.locator("#subtasks .good")).to_contain_text(["3.", "5."])
    expect(page.locator("#steps li")).to_have_count(23)
    expect(page.locator("#pager")).to_be_hidden()
    expect(page.locator("#steps .back")).to_contain_text("from 58000 to 57606")
    expect(page.locator("#diagram")).to_have_js_property("naturalWidth", 960)

    route = (ROOT / "tests/cases/sample.route.txt").read_text()
    with page.expect_download() as download:
        page.click("#download")
    assert download.value.path().read_text() == route
    page.click("#copy")
    expect(page.locator("#copied")).to_have_text("Copied.")
    assert run("sh", "-c", page.evaluate("navigator.clipboard.readText()")).stdout == route


def test_by_keyboard_an_answer_gets_a_verdict_and_a_hint(visit):
    page = visit()
    expect(page.locator("#steps li")).to_have_count(23)
    reached = []
    for _ in range(15):
        page.keyboard.press("Tab")
        reached.append(page.evaluate("document.activeElement.id"))
        if reached[-1] == "answer":
            page.keyboard.type("40004080\n")
    assert {"input", "solve", "open", "answer", "download", "copy"} <= set(reached)
    expect(page.locator("#verdict")).to_contain_text("Wrong answer")
    expect(page.locator("#hint")).to_contain_text("never turns back")
    for answer, verdict in [(MARKUP, "Presentation error"), ("40035600", "Accepted")]:
        page.fill("#answer", answer)
        page.press("#answer", "Enter")
        expect(page.locator("#verdict")).to_contain_text(verdict)


def test_in_spanish_on_a_dark_phone(visit):
    page = visit(locale="es-AR", viewport={"width": 375, "height": 700}, is_mobile=True, color_scheme="dark")
    expect(page.locator("#steps .back")).to_contain_text("Retroceder de 58000 a 57606")
    assert all(text.strip() for text in page.locator("[data-words]").all_text_contents())
    page.fill("#answer", "40004080")
    page.get_by_role("button", name="Comprobar").click()
    expect(page.locator("#hint")).to_contain_text("nunca retrocede")
    assert page.locator("#diagram").bounding_box()["width"] < 375
    page.click("#zoom")
    assert page.locator("#diagram").bounding_box()["width"] == 960
    assert "Desvíos: 1" in page.get_attribute("#diagram", "alt")
    statement = page.request.get(page.get_by_role("link", name="Enunciado").evaluate("link => link.href"))
    assert statement.headers["content-type"] == "application/pdf" and statement.body().startswith(b"%PDF")
    solve(page, SAMPLE.replace("57606", "57.606"))
    expect(page.locator("#error-title")).to_contain_text("Línea 10")
    expect(page.locator("#error-detail")).to_contain_text("se esperaba una posición")
    assert page.evaluate("[document.documentElement.lang, document.documentElement.scrollWidth]") == ["es", 375]


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_steps_as_copied_from_the_page_are_a_route(visit, language):
    page = visit(f"/?lang={language}", locale="es-AR")
    expect(page.locator("#steps li")).to_have_count(23)
    copied = page.inner_text("#steps")
    assert ("Retroceder" in copied) == (language == "es")
    assert run(VIAL, "check", ROOT / "tests/cases/sample.in", "--route=-", input=copied).stdout.startswith("accepted")


def test_a_page_on_another_origin_reads_answers_and_errors_only_if_it_is_named(browser, server):
    call = """async ([url, token, body]) => {
        const reply = await fetch(url + "/v1/solve", { method: "POST", body, headers: { Authorization: token } });
        return [reply.status, reply.headers.has("x-request-id")];
    }"""
    with Server("--token=t", f"--cors-origin={server.url}") as named, Server() as closed, browser.new_page() as page:
        page.goto(f"{server.url}/healthz")
        assert page.evaluate(call, [named.url, "Bearer t", SAMPLE]) == [200, True]
        assert page.evaluate(call, [named.url, "Bearer wrong", SAMPLE]) == [401, True]
        with pytest.raises(Exception, match="Failed to fetch"):
            page.evaluate(call, [closed.url, "Bearer t", SAMPLE])


def test_a_dropped_file_of_26_types_in_utf16(visit, suite):
    page, text = visit(), (suite / "all-types-short.in").read_text()
    drop = """bytes => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], "it's <b>.in"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    page.evaluate(drop, list(text.encode("utf-16")))
    expect(page.locator("#cost")).to_have_text((suite / "all-types-short.ans").read_text())
    expect(page.locator("#input")).to_have_value(text)
    expect(page.locator("#curl")).to_contain_text("'@it'\\''s <b>.in'")
    expect(page.locator("#pages")).to_have_text("of 4 (steps: 105)")
    page.focus("#previous")
    for control in ("#page", "#next"):
        page.keyboard.press("Tab")
        expect(page.locator(control)).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#steps")).to_have_attribute("start", "31")


def test_the_largest_instance_is_pasted_and_never_put_in_the_document(visit, suite):
    page, file = visit(permissions=["clipboard-read", "clipboard-write"]), suite / "large-shuffled-long.in"
    page.evaluate("text => navigator.clipboard.writeText(text)", file.read_text())
    page.press("#input", "Control+v")
    cost, *steps = run(VIAL, "solve", "--route", file).stdout.splitlines()
    expect(page.locator("#cost")).to_have_text(cost)
    expect(page.locator("#pages")).to_contain_text(f"steps: {len(steps)}")
    page.fill("#page", "999999")
    page.press("#page", "Enter")
    expect(page.locator("#steps li").last).to_contain_text("to 1000000")
    assert page.input_value("#input") == "" and page.get_attribute("#input", "placeholder")[:9] in file.read_text()
    assert len(page.content()) < 30_000
    assert "Summary of 200000" in page.get_attribute("#diagram", "alt")


def test_an_error_points_at_its_line_and_markup_stays_text(visit):
    page = visit()
    instance = json.loads((ROOT / "tests/cases/sample.json").read_text())
    for text, line, shown in [
        (json.dumps(instance, indent=1).replace("11650", "0"), 18, "0,"),
        (json.dumps({MARKUP[:20]: 1} | instance, indent=1), 2, MARKUP[:20]),
        (SAMPLE.replace("27713", MARKUP), 15, MARKUP),
    ]:
        solve(page, text)
        expect(page.locator("#error-title")).to_contain_text(f"Line {line}:")
        expect(page.locator("#error mark")).to_contain_text(shown)
    expect(page.locator("#result")).to_be_hidden()
    assert page.locator("#error img, #error script").count() == 0
    page.click("#error-go")
    assert page.evaluate("document.getSelection().toString()") == f"{MARKUP} G"


def test_it_asks_for_the_token_and_a_phone_shows_that_one_is_wrong(visit):
    with Server("--token=s3cret") as guarded:
        page = visit(origin=guarded.url, viewport={"width": 390, "height": 720}, is_mobile=True)
        expect(page.locator("#token")).to_be_focused()
        page.keyboard.type("wrong\n")
        expect(page.get_by_text("That is not the token")).to_be_in_viewport(ratio=1)
        page.fill("#token", "s3cret")
        page.press("#token", "Enter")
        expect(page.locator("#steps li")).to_have_count(23)
        expect(page.locator("#token")).to_be_hidden()
        assert "$VIAL_TOKEN" in page.inner_text("#curl") and "s3cret" not in page.content()


def test_the_api_viewer_works_with_no_internet(visit):
    page = visit("/docs")
    page.get_by_text("Solve an instance").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("40035600")
    page.fill("textarea.body-param__text", json.dumps({MARKUP: 1}))
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("<img/src=x")


def execute(page, summary, media_type=None, **files):
    """Tries one operation in the viewer, and gives its live reply."""
    block = page.locator(".opblock").filter(has=page.get_by_text(summary, exact=True))
    block.locator(".opblock-summary-control").click()
    if media_type:
        block.locator(".body-param-content-type select").select_option(media_type)
    for name, content in files.items():
        file = {"name": "file.txt", "mimeType": "text/plain", "buffer": content.encode()}
        block.locator(f"tr[data-property-name={name}] input[type=file]").set_input_files(file)
    block.get_by_role("button", name="Execute").click()
    return block.locator(".live-responses-table")


MULTIPART = "multipart/form-data"
ROUTE = (ROOT / "tests/cases/sample.route.txt").read_text()


@pytest.mark.parametrize(
    ("summary", "media_type", "files", "expected"),
    [
        ("Solve an instance", "text/plain", {}, "40035600"),
        ("Solve an instance", MULTIPART, {"file": SAMPLE}, "40035600"),
        ("Validate a test file", "text/plain", {}, '"valid": true'),
        ("Validate a test file", MULTIPART, {"file": SAMPLE}, '"valid": true'),
        ("Validate a test file", "application/json", {}, '"valid": true'),
        ("Judge an output, a route or both", None, {}, '"accepted"'),
        ("Judge an output, a route or both", MULTIPART, {"input": SAMPLE, "output": ANSWER}, '"accepted"'),
        ("Judge an output, a route or both", MULTIPART, {"input": SAMPLE, "route": ROUTE}, '"accepted"'),
        ("Judge an output, a route or both", MULTIPART, {"input": SAMPLE, "output": ""}, "The output is empty"),
        ("List the languages", None, {}, "whole_program"),
        ("List the tests", None, {}, "large-falling"),
        ("Get a test's input", None, {}, "340 40 8 7"),
        ("Get a test's answer", None, {}, "40035600"),
        ("Score a submission", None, {}, "max_points"),
        ("Liveness", None, {}, "ok"),
        ("Readiness", None, {}, "ready"),
        ("Prometheus metrics", None, {}, "vial_connections"),
    ],
)
def test_each_route_works_from_the_viewer(visit, summary, media_type, files, expected):
    expect(execute(visit("/docs"), summary, media_type, **files)).to_contain_text(expected)


def test_the_viewer_offers_only_the_types_that_it_can_send(visit):
    page = visit("/docs")
    page.get_by_text("Judge an output, a route or both").click()
    expect(page.locator(".body-param-content-type option")).to_have_text(["application/json", MULTIPART])


def test_the_page_and_the_viewer_work_behind_a_sub_path(visit, server):
    with nginx([server, server], {"location / {": "location /vial/ {", "http://vial;": "http://vial/;"}) as url:
        expect(visit("/vial/", origin=url).locator("#cost")).to_have_text("40035600")
        viewer = visit("/vial/docs/", origin=url)
        expect(viewer.locator(".servers option")).to_have_text([f"{url}/vial"])
        expect(execute(viewer, "Solve an instance")).to_contain_text("40035600")


def test_the_page_adds_the_final_slash_of_a_sub_path(visit, server):
    """This gateway only strips the prefix, as Traefik's does."""
    with nginx([server, server], {"location / {": "location /vial {", "http://vial;": "http://vial/;"}) as url:
        page = visit("/vial?lang=es", origin=url)
        expect(page.locator("#cost")).to_have_text("40035600")
        assert page.url == f"{url}/vial/?lang=es"


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("font", ["Liberation Sans", "DejaVu Sans"])
def test_each_label_of_the_legend_ends_before_the_next_symbol(browser, language, font):
    page = browser.new_page()
    svg = run(VIAL, "solve", "--format=svg", f"--lang={language}", input=SAMPLE).stdout
    page.set_content(svg.replace('font-family="', f"font-family=\"'{font}', "))
    labels = page.locator("svg > text[y='128.0']:not([font-weight])")
    boxes = labels.evaluate_all("all => all.map(it => it.getBBox()).map(box => [box.x, box.x + box.width])")
    page.close()
    # A symbol takes the 34 units before its label.
    gaps = [start - 34 - end for (_, end), (start, _) in itertools.pairwise(boxes)]
    assert len(gaps) == 6 and min(gaps) >= 10 and boxes[-1][1] <= 950, boxes
