"""From one run of a study to the view of its matrix that explains it."""

from nmf2app.comparison.runs import StartChoice
from nmf2app.comparison.study import files
from nmf2app.comparison.study.results import Results
from nmf2app.comparison.study.settings import FILES
from nmf2app.sharing import chosen_matrix, links
from nmf2app.sharing.chosen_matrix import ChosenMatrix


def matrix_of(results: Results, case: int) -> ChosenMatrix:
    if results.settings.kind == FILES:
        return chosen_matrix.own(files.read(results.settings.files[results.case(case)["file"]]))
    return chosen_matrix.from_recipe(recipe_of(results, case))


def recipe_of(results: Results, case: int) -> links.Recipe:
    """For a generated matrix."""
    settings, found = results.settings, results.case(case)
    seed = settings.seed_of(found["trial"])
    return links.generator_recipe(settings.kind, found["rows"], found["columns"], seed, None, True)


def controls_of(results: Results, case: int, start: str) -> dict[str, str]:
    """The controls with which Convergence repeats the run, and follows it on the landscape."""
    settings = results.settings
    seed = settings.seed_of(results.case(case)["trial"]) + 1
    key = StartChoice(start, seed).key
    controls = {
        "race": "landscape",
        "first_seed": str(seed),
        "epsilon": f"{settings.tolerance:.0e}",
        "follow": key,
    }
    return controls if start == "qdr" else controls | {"left": "qdr", "right": key}
