"""Who may import what, and the other rules of docs/architecture.md."""

import ast
import importlib
import inspect
import re
import subprocess
import sys
from itertools import pairwise

import pytest

import nmf2core
from scripts.browsing import ROOT

# Each part of the core imports only itself and those before it.
CORE_ORDER = [
    *("_linalg", "validation", "problem", "theory", "fitting", "proof", "clustering"),
    *("suggestion", "gallery", "estimator", "toolkit"),
]
APP = ["nmf2app", "pages", "app.py"]
PRIVATE_PARTS = ROOT / "nmf2app/ui/streamlit_private"
APP_PACKAGES = [path.parent.name for path in sorted(ROOT.glob("nmf2app/*/__init__.py"))]
PUBLIC_FUNCTIONS = [
    nmf2core.gallery.generate,
    nmf2core.Geometry.clipped,
    nmf2core.Geometry.factors,
    *filter(inspect.isfunction, (getattr(nmf2core, name) for name in nmf2core.__all__)),
]


def sources(*places):
    for place in places:
        yield from (ROOT / place).rglob("*.py")
        yield from ROOT.glob(place.removesuffix(".py") + ".py")


def imported(*places):
    """Full names, so `from a import b` counts as `a.b`."""
    found = set()
    for path in sources(*places):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                found |= {f"{node.module}.{alias.name}" for alias in node.names}
    return found


def parts_of(package, names):
    return {name.split(".")[1] for name in names if name.startswith(f"{package}.")}


def loads(program, module):
    program += f"; import sys; print({module!r} in sys.modules)"
    return subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True) == "True\n"


def test_the_core_needs_only_numpy_and_scipy():
    places = [f"nmf2core/{part}" for part in (*CORE_ORDER, "__init__") if part != "estimator"]
    packages = {name.split(".")[0] for name in imported(*places)} - sys.stdlib_module_names
    assert packages == {"nmf2core", "numpy", "scipy"}
    assert not loads("import nmf2core.toolkit", "sklearn")


def test_every_part_of_the_core_has_its_place_in_the_order():
    parts = {path.relative_to(ROOT).parts[1].removesuffix(".py") for path in sources("nmf2core")}
    assert parts - {"__init__"} <= set(CORE_ORDER)


@pytest.mark.parametrize("part", CORE_ORDER)
def test_a_part_of_the_core_imports_only_those_before_it(part):
    allowed = CORE_ORDER[: CORE_ORDER.index(part) + 1]
    assert parts_of("nmf2core", imported(f"nmf2core/{part}")) <= set(allowed)


def test_the_app_imports_only_the_public_names_the_gallery_and_the_toolkit():
    assert parts_of("nmf2core", imported(*APP)) <= {*nmf2core.__all__, "__version__", "toolkit"}


def test_the_app_does_no_linear_algebra():
    assert not [path for path in sources(*APP) if "linalg" in path.read_text(encoding="utf-8")]


def test_pages_do_no_mathematics():
    assert not {name.split(".")[0] for name in imported("pages", "app.py")} & {"numpy", "scipy"}


def test_the_model_depends_on_no_other_package_of_the_app():
    assert parts_of("nmf2app", imported("nmf2app/model")) & set(APP_PACKAGES) == {"model"}


def test_comparing_starts_does_not_depend_on_exporting():
    assert "exports" not in parts_of("nmf2app", imported("nmf2app/comparison"))


@pytest.mark.parametrize("package", sorted(set(APP_PACKAGES) - {"ui", "cli"}))
def test_only_the_ui_needs_streamlit(package):
    names = imported(f"nmf2app/{package}")
    assert not [name for name in names if name.startswith(("streamlit", "nmf2app.ui"))]


def test_only_one_module_imports_private_parts_of_streamlit():
    others = [path for path in sources(*APP) if path.parent != PRIVATE_PARTS]
    names = imported(*(path.relative_to(ROOT).as_posix() for path in others))
    assert parts_of("streamlit", names) <= {"typing"}


def test_only_one_folder_names_parts_of_streamlits_page():
    private = re.compile(r"test-?id|\bst[A-Z]\w+|st-emotion|data-test|PopStateEvent")
    files = [*sources(*APP), *ROOT.glob("nmf2app/**/*.js"), *ROOT.glob("nmf2app/**/*.css")]
    naming = {path for path in files if private.search(path.read_text(encoding="utf-8"))}
    assert naming == {PRIVATE_PARTS / "page.js", PRIVATE_PARTS / "page.css"}


def test_the_docs_list_each_part_of_streamlits_page_that_is_used():
    def names_in(*paths):
        text = " ".join(path.read_text(encoding="utf-8") for path in paths)
        return set(re.findall(r"\bst[A-Z]\w+", text))

    assert names_in(*PRIVATE_PARTS.glob("page.*")) == names_in(ROOT / "docs/architecture.md")


def test_nothing_pulls_streamlit_in_on_the_side():
    assert not loads("import nmf2app.cli, nmf2app.course, nmf2app.scenes", "streamlit")


@pytest.mark.parametrize("package", ["nmf2core", *(f"nmf2app.{name}" for name in APP_PACKAGES)])
def test_no_module_shares_its_name_with_a_public_function(package):
    module = importlib.import_module(package)
    public = {n for n in getattr(module, "__all__", ()) if not inspect.ismodule(getattr(module, n))}
    assert not public & {path.stem for path in sources(package.replace(".", "/"))}


@pytest.mark.parametrize("function", PUBLIC_FUNCTIONS, ids=lambda function: function.__name__)
def test_a_public_docstring_is_complete(function):
    lines = inspect.getdoc(function).splitlines()
    headings = [line for line, below in pairwise(lines) if "-----" in below]
    assert headings == ["Parameters", "Returns", "Raises", "Notes", "Examples"]
    described = lines[lines.index("Parameters") : lines.index("Returns")]
    names = {
        name for line in described if " : " in line for name in line.split(" : ")[0].split(", ")
    }
    assert names == set(inspect.signature(function).parameters) - {"self"}
