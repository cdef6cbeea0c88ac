"""Programs that are damaged at random: the report has the tool's own error, and denies nothing that the file has."""

import csv
import random
import re

import pytest
from harness import VIAL, run

SEED = 1

# By hand: the tool, and the part of its first error that names no file.
TOOLS = {
    "cpp": (["g++", "-std=gnu++17", "-o", "program"], r"error: (?!ld returned)(.*)|(undefined reference to .*)"),
    "java": (["javac"], r"error: (.*)"),
    "py": (["python3", "-m", "py_compile"], r"(\w+Error: [^(\n]*)"),
}

# What each note denies, as a pattern in the file.
MAIN, FUNCTION = r"(int|static void) main\((String\[\] args)?\)", r"(int|def) vial\("
DENIALS = {
    "this file has none": MAIN,
    "neither a main nor": f"{MAIN}|{FUNCTION}",
    "must be named vial": r"class vial\b",
}

# These are made in turn, and then the random ones.
SLIPS = {
    "cpp": [lambda text: text.replace("std::string &tipo", "const std::string &tipo", 1)],
    "java": [lambda text: text.replace("class vial", "class grader").replace("return 0;", "return 0")],
    "py": [],
}


def damaged(chance, text):
    words = list(re.finditer(r"\w+|[^\w\s]", re.sub(r"(//|# ).*", lambda comment: " " * len(comment[0]), text)))
    word = chance.choice(words)
    new = chance.choice(["", "", "señal", f"{word[0]} {word[0]}", word[0].swapcase(), f"const {word[0]}", ";"])
    return text[: word.start()] + new + text[word.end() :]


def first_error(folder, extension, text):
    """With the grader beside it, as the kit's instructions have it."""
    command, pattern = TOOLS[extension]
    public = re.search(r"public class (\w+)", text)
    file = folder / f"{public[1] if public else 'vial'}.{extension}"
    file.write_text(text)
    sources = dict.fromkeys([file, *folder.glob(f"grader.{extension}")])
    found = re.search(pattern, run(*command, *sources, cwd=folder, check=False).stderr)
    return found and found[found.lastindex].strip()


@pytest.mark.parametrize("form", ["function", "whole-program"])
@pytest.mark.parametrize("extension", TOOLS)
def test_the_tools_first_error_is_shown_and_no_note_denies_what_the_file_has(extension, form, tmp_path):
    chance, errors = random.Random(f"{SEED} {extension} {form}"), {}
    (tmp_path / "class").mkdir()
    for attempt in range(40):
        kit = tmp_path / str(attempt)
        run(VIAL, "kit", extension, "--out", kit, *["--whole-program"] * (form != "function"))
        right, slips = (kit / f"vial.{extension}").read_text(), SLIPS[extension]
        text = slips[attempt](right) if attempt < len(slips) else damaged(chance, right)
        if error := first_error(kit, extension, text):
            errors[f"class/{attempt:02}.{extension}"] = error
            (tmp_path / f"class/{attempt:02}.{extension}").write_text(text)
        if len(errors) == 4:
            break
    assert len(errors) == 4

    def grade(*words):
        return run(VIAL, "grade", "--test=sample", *words, cwd=tmp_path, check=False).stdout

    for file, *_, reason in csv.reader(grade("class", "--format=csv").splitlines()[1:]):
        text = (tmp_path / file).read_text()
        assert errors[file] in reason and errors[file] in grade(file), (errors[file], reason, text)
        assert not any(words in reason and re.search(denied, text) for words, denied in DENIALS.items()), (reason, text)
