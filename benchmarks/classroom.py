"""A class on one server, while one more user runs a long experiment.

A hundred browsers would not fit beside the server, so the users speak Streamlit's own protocol.
"""

import argparse
import asyncio
import json
import random
import re
import time
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode

import numpy as np
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from benchmarks.memory import watching_memory
from nmf2app.ui.session import FROM_MENU
from scripts.browsing import serving

PAUSES = (2, 5)
CONTROL_SHARE = 0.7  # Of the actions on a page that has controls; the others open another page.
DEGREES = [str(angle) for angle in range(5, 86)]
# The pages that a class uses, each with its main controls.
PAGES = {
    "": {"theta1": DEGREES, "theta2": DEGREES},
    "Learn": {"instance": ["0", "1", "2"]},
    "Matrix": {"rank_two": ["0", "1"]},
    "Patterns": {"axis1": DEGREES},
    "Angles": {"lengths": ["0", "1"]},
    "Staircase": {"stage": ["1", "2", "3"]},
    "Feasible_intervals": {"alpha1": DEGREES, "alpha2": DEGREES},
    "Dial": {"theta1": DEGREES, "theta2": DEGREES},
    "Objective": {"theta1": DEGREES},
    "Convergence": {"race": ["curves", "playback"]},
    "Result": {},
    "Three-way": {},
}
ALSO_SET: dict[str, dict[str, Any]] = {"axis1": {"axes": "own"}}  # by the same drag
WIDGETS = ("checkbox", "button_group")


@dataclass
class Results:
    times: list[float] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Scene:
    widget: str
    fragment: str
    sent: dict[str, Any]


@dataclass(frozen=True)
class Widget:
    kind: str
    element: Any
    fragment: str

    def state(self, name: str, value: str) -> dict[str, Any]:
        """What a browser sends when the control is given this value."""
        if self.kind == "checkbox":
            return {"bool_value": value == "1"}
        # A page's list of views ends with those in `PAGES`.
        (values,) = (controls[name] for controls in PAGES.values() if name in controls)
        option = self.element.options[values.index(value) - len(values)]
        return {"string_array_value": {"data": [option.content]}}


class User:
    def __init__(self, socket: Any, query: dict[str, Any]) -> None:
        self.socket, self.query, self.path = socket, query, ""
        self.elements: list[Any] = []
        self.scene: Scene | None = None
        self.widgets: dict[str, Widget] = {}
        self.cached: dict[str, Any] = {}  # A browser is not sent a large element twice.

    async def act(
        self, path: str, control: tuple[str, str] | None = None, click: str = ""
    ) -> float:
        """Open a page as the menu does, and return the seconds until the whole answer is in.

        A control is reported as its scene or its widget does it. One that is not on the screen is
        set through the address, as by Back.
        """
        message = BackMsg()
        request = message.rerun_script
        request.page_name, request.query_string = path, urlencode(self.query)
        name, value = control or ("", "")
        if self.scene and name in self.scene.sent["state"]:
            values = {name: float(value)} | ALSO_SET.get(name, {})
            report = {"serial": 1, "digest": self.scene.sent["digest"], "values": values}
            state = json.dumps({"report": report})
            request.widget_states.widgets.add(id=self.scene.widget, json_value=state)
            request.fragment_id = self.scene.fragment
        elif widget := self.widgets.get(name):
            request.widget_states.widgets.add(id=widget.element.id, **widget.state(name, value))
            request.fragment_id = widget.fragment
        else:
            request.query_string = urlencode(self.query | {name or FROM_MENU: value or "1"})
            request.is_history_navigation = bool(name)
        if not request.fragment_id:
            self.path, self.elements, self.scene, self.widgets = path, [], None, {}
        request.cached_message_hashes.extend(self.cached)
        if click:
            request.widget_states.widgets.add(id=click, trigger_value=True)
        began = time.perf_counter()
        await self.socket.send(message.SerializeToString())
        while not self._is_last(await asyncio.wait_for(self.socket.recv(), 300)):
            pass
        return time.perf_counter() - began

    def _is_last(self, data: bytes) -> bool:
        answer = ForwardMsg.FromString(data)
        if answer.metadata.cacheable:
            self.cached[answer.hash] = answer
        answer = self.cached.get(answer.ref_hash, answer)
        if answer.HasField("page_info_changed"):
            self.query = dict(parse_qsl(answer.page_info_changed.query_string))
        if answer.delta.HasField("new_element"):
            self.elements.append(answer.delta.new_element)
        component = answer.delta.new_element.bidi_component
        if "digest" in (sent := component.bytes.decode()):
            self.scene = Scene(component.id, answer.delta.fragment_id, json.loads(sent))
        if (kind := answer.delta.new_element.WhichOneof("type")) in WIDGETS:
            element = getattr(answer.delta.new_element, kind)
            name = element.id.split("-")[2]  # An id ends with the control's name and a number.
            self.widgets[name] = Widget(kind, element, answer.delta.fragment_id)
        is_rerun = answer.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
        return answer.HasField("script_finished") and not is_rerun

    def all(self, kind: str) -> list[Any]:
        return [getattr(element, kind) for element in self.elements if element.HasField(kind)]


async def student(
    address: str, number: int, seconds: float, example: str, results: Results
) -> None:
    chance, size = random.Random(number), (10, 30, 100, 200)[number % 4]
    recipe = {"generator": "A1", "rows": size, "columns": size, "seed": number, "nontrivial": 0}
    end = time.perf_counter() + seconds
    await asyncio.sleep(chance.uniform(0, 2 * PAUSES[1]))
    async with connect(address, max_size=None, proxy=None, ping_interval=None) as socket:
        user = User(socket, {"example": example} if example else recipe)
        while time.perf_counter() < end:
            if user.elements and PAGES[user.path] and chance.random() < CONTROL_SHARE:
                name, values = chance.choice(list(PAGES[user.path].items()))
                results.times.append(await user.act(user.path, (name, chance.choice(values))))
            else:
                results.times.append(await user.act(chance.choice(list(PAGES))))
            results.faults += [f"error on /{user.path}" for _ in user.all("exception")]
            names = " ".join(link.label for link in user.all("page_link"))
            if set(re.findall(r"seed (\d+)", names)) != ({str(number)} if not example else set()):
                results.faults.append(f"user {number} saw {names}")
            await asyncio.sleep(chance.uniform(*PAUSES))


async def researcher(address: str, seconds: float, results: Results) -> None:
    async with connect(address, max_size=None, proxy=None, ping_interval=None) as socket:
        user = User(socket, {"example": "staircase", "C_trials": 50000})
        await user.act("Experiments")
        (run,) = (button for button in user.all("button") if button.label == "Run")
        await user.act("Experiments", click=run.id)
        await asyncio.sleep(seconds)
        await user.act("Experiments")
        if not user.all("progress"):
            results.faults.append("the experiment was not running")


async def lecturer(address: str) -> None:
    """Whoever starts the server tries it before the class comes, which loads every page."""
    async with connect(address, max_size=None, proxy=None) as socket:
        user = User(socket, {"example": "karate"})
        for path in PAGES:
            await user.act(path)


async def classroom(
    address: str, users: int, seconds: float, example: str, results: Results
) -> None:
    students = (student(address, number, seconds, example, results) for number in range(users))
    await asyncio.gather(researcher(address, seconds, results), *students)


def measure(users: int, seconds: float, example: str) -> None:
    results = Results()
    with serving() as server, watching_memory(server.pid) as memory:
        process = psutil.Process(server.pid)  # The experiment is a child, and is not counted.
        address = server.url.replace("http", "ws") + "/_stcore/stream"
        asyncio.run(lecturer(address))
        memory.clear()
        before = sum(process.cpu_times()[:2])
        asyncio.run(classroom(address, users, seconds, example, results))
        cpu = (sum(process.cpu_times()[:2]) - before) / len(results.times)
    median, high = np.quantile(results.times, [0.5, 0.95])
    sixths = " ".join(f"{part.max():.0f}" for part in np.array_split(np.array(memory), 6))
    print(
        f"{len(results.times)} actions, median {median:.2f} s, 95th percentile "
        f"{high:.2f} s, {np.mean(np.array(results.times) <= 1):.1%} within 1 s",
        f"  Server CPU for each action: {1e3 * cpu:.1f} ms",
        f"  Memory by sixths of the run: {sixths} MB",
        f"  Errors, or another's matrix: {len(results.faults)} {' '.join(results.faults[:1])}",
        sep="\n",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=100)
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--example", default="", help="one for all, in place of a matrix each")
    given = parser.parse_args()
    measure(given.users, given.seconds, given.example)


if __name__ == "__main__":
    main()
