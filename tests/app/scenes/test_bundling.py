import json
import re

import pytest

from nmf2app.figures import style
from nmf2app.scenes.bundling import FOLDER, bundle, script_json

ROOT = FOLDER.parent.parent
MODULES = sorted(FOLDER.parent.rglob("*.js"))
JOINED = [path for path in MODULES if re.search("^import ", path.read_text("utf-8"), re.MULTILINE)]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('import * as a from "./main.js";', "import each other"),
        ('import { a } from "d3";', "not a relative path"),
        ("export default 3;", "cannot be joined: export default 3"),
        ('import { a, b as c } from "./other.js";', "imports b, which other.js does not export"),
        ('import {\n  a,\n  hidden,\n} from "./other.js";', "imports hidden"),
        ('import a from "./other.js";', "imports default"),
        ('import { a } from "./look.css" with { type: "css" };', "look.css does not export"),
        ('import { a } from "./othre.js";', "othre.js, which does not exist"),
    ],
)
def test_a_module_that_cannot_be_joined_is_refused(tmp_path, source, message):
    (tmp_path / "main.js").write_text(source)
    (tmp_path / "other.js").write_text("export const a = 1;\nconst hidden = 2;")
    (tmp_path / "look.css").write_text("p { margin: 0 }")
    with pytest.raises(ValueError, match=message):
        bundle(tmp_path / "main.js")


def test_a_module_that_is_imported_twice_is_defined_once():
    assert bundle(FOLDER / "dial.js").count("const RIGHT =") == 1


def test_data_cannot_close_a_script_element():
    labels = ["</script><b>", "<!--"]
    assert "<" not in script_json(labels) and json.loads(script_json(labels)) == labels


def test_scenes_and_figures_share_their_colours():
    source = (FOLDER / "parts" / "theme.js").read_text(encoding="utf-8").split("};")[0]
    shared = [style.ROWS, style.COLUMNS, style.VIOLATION, *style.COMPONENTS]
    assert re.findall(r"#\w{6}", source) == [*shared, style.NEUTRAL, style.POSITIVE]


def test_no_file_is_written_with_a_missing_number():
    with pytest.raises(ValueError, match="JSON"):
        script_json({"angles": [float("nan")]})


@pytest.mark.parametrize("path", JOINED, ids=lambda path: path.name)
def test_every_module_imports_only_what_is_exported(path):
    assert bundle(path).endswith("})()")


def test_a_module_is_either_listed_as_untyped_or_checked_by_tsc():
    untyped = {ROOT / line for line in (ROOT / ".prettierignore").read_text().splitlines()}
    for path in set(MODULES) - untyped:
        assert path.read_text(encoding="utf-8").startswith("// @ts-check\n"), path
