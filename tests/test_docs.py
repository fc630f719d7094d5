"""Every command and code sample in the docs is run, and what they name exists."""

import argparse
import inspect
import re
import shlex

import pytest

import nmf2core
from nmf2app import cli, figures
from nmf2app.examples import EXAMPLES
from nmf2app.ui.pages import PAGES
from scripts.browsing import ROOT

DOCS = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
EVERYTHING = "\n".join(DOCS.values())


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", EVERYTHING, re.S | re.M)


COMMANDS = [line for block in blocks("sh") for line in block.splitlines()]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    (tmp_path / "table.csv").write_text(",x,y,z\na,9,1,0\nb,6,5,1\nc,0,2,8\n")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("sample", blocks("python"), ids=lambda sample: sample[:30])
def test_a_python_sample_runs(sample, tmp_path, capsys):
    exec(sample, {})
    assert capsys.readouterr().out or len(list(tmp_path.iterdir())) > 1


@pytest.mark.parametrize("command", [line for line in COMMANDS if line.startswith("nmf2")])
def test_a_command_runs(command, monkeypatch):
    """Long studies are cut short, and a server is handed to Streamlit but not opened."""
    words = shlex.split(command, comments=True)[1:]
    started = []
    monkeypatch.setattr("nmf2app.cli.serve.run_streamlit", started.append)
    monkeypatch.setattr("nmf2app.sharing.startup_file.FILES", [])
    if words[0] == "study":
        words += ["--trials", "1", "--sizes", "6"]
    assert cli.main(words) == 0
    assert bool(started) == (words[0] not in cli.COMMANDS.keys() - {"open"})


def test_the_other_commands_are_those_that_the_install_test_and_ci_run():
    others = {line.split("#")[0].strip() for line in COMMANDS if not line.startswith("nmf2")}
    assert others <= {"make run", "make quick", "make test"}


@pytest.mark.parametrize("target", sorted(set(re.findall(r"`make (\w+)", EVERYTHING))))
def test_a_make_target_exists(target):
    assert re.search(rf"^{target}:", (ROOT / "Makefile").read_text(encoding="utf-8"), re.M)


def test_links_between_docs_lead_somewhere():
    for path, text in DOCS.items():
        for target in re.findall(r"\]\((?!https:)([^)#]+)", text):
            assert (path.parent / target).exists(), target


def code_spans(page="*.md"):
    """What stands between backticks. A word that only occurs in prose is not documented."""
    text = "\n".join(DOCS[path] for path in ROOT.glob(f"docs/{page}"))
    return re.findall(r"`([^`\n]+)`", text)


def test_every_public_name_has_its_own_entry():
    entries = {re.split(r"[ (]", span)[0] for span in code_spans()}
    assert {*nmf2core.__all__, "gallery.generate", *figures.__all__} - {"gallery"} <= entries


@pytest.mark.parametrize("name", [n for n in nmf2core.__all__ if n.islower() and n != "gallery"])
def test_a_documented_signature_is_the_real_one(name):
    span = next(span for span in code_spans("python.md") if span.startswith(f"{name}("))
    documented = inspect.signature(eval(f"lambda {span[len(name) + 1 : -1]}: None")).parameters
    real = inspect.signature(getattr(nmf2core, name)).parameters
    assert [
        ("matrix" if each.name == "N" else each.name, each.kind, each.default)
        for each in documented.values()
    ] == [(each.name, each.kind, each.default) for each in real.values()]


def test_every_example_and_page_is_listed():
    assert {*EXAMPLES, *PAGES} - {""} <= set(code_spans())


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_flag_is_documented(command):
    parser = argparse.ArgumentParser("nmf2", add_help=False)
    cli.COMMANDS[command].add_arguments(parser)
    flag = r"(?<![\w-])--?[a-z][\w-]*"
    flags = set(re.findall(flag, parser.format_usage()))
    assert flags and flags <= set(re.findall(flag, " ".join([*code_spans(), *COMMANDS])))
