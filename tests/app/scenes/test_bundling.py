import json
import re

import pytest

from nmf2app.figures import style
from nmf2app.scenes.bundling import FOLDER, bundle, script_json


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('import { a } from "./main.js";', "import each other"),
        ('import { a } from "d3";', "not a relative path"),
        ("export default 3;", "cannot be joined: export default 3"),
    ],
)
def test_a_module_that_cannot_be_joined_is_refused(tmp_path, source, message):
    (tmp_path / "main.js").write_text(source)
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
