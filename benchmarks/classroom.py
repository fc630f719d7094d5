"""Thirty users on one server for two minutes, while one more runs a long experiment.

Thirty browsers would not fit beside the server, so the users speak Streamlit's own protocol.
One real browser joins them, to time what a person would see.
"""

import asyncio
import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from urllib.parse import urlencode

import numpy as np
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from benchmarks.browser import MEDIUM, new_tab, timed
from benchmarks.memory import watching_memory
from nmf2app.sharing.links import generator_recipe
from nmf2app.ui.pages import PAGES
from scripts.browsing import chromium, serving, settle

USERS, SECONDS = 30, 120
PAUSES = (2, 5)
VISITED = [path for path in PAGES if path != "Experiments"]


class User:
    def __init__(self, socket: Any, query: str) -> None:
        self.socket, self.query, self.path = socket, query, ""
        self.elements: list[Any] = []

    async def act(self, path: str, widget: str = "", **value: Any) -> float:
        """Open a page or change a widget, and return the seconds until the whole answer is in."""
        message, self.path, self.elements = BackMsg(), path, []
        message.rerun_script.page_name, message.rerun_script.query_string = path, self.query
        if widget:
            message.rerun_script.widget_states.widgets.add(id=widget, **value)
        began = time.perf_counter()
        await self.socket.send(message.SerializeToString())
        while True:
            answer = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 60))
            if answer.HasField("page_info_changed"):
                self.query = answer.page_info_changed.query_string
            if answer.delta.HasField("new_element"):
                self.elements.append(answer.delta.new_element)
            if (
                answer.HasField("script_finished")
                and answer.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                return time.perf_counter() - began

    def all(self, kind: str) -> list[Any]:
        return [getattr(element, kind) for element in self.elements if element.HasField(kind)]


async def student(address: str, number: int, times: list[float], faults: list[str]) -> None:
    chance, size = random.Random(number), (10, 30, 100, 200)[number % 4]
    await asyncio.sleep(chance.uniform(0, PAUSES[1]))
    async with connect(address, max_size=None, proxy=None) as socket:
        user = User(socket, urlencode(generator_recipe("A1", size, size, number, None, False)))
        end = time.perf_counter() + SECONDS
        while time.perf_counter() < end:
            if (sliders := user.all("slider")) and chance.random() < 0.7:
                slider = chance.choice(sliders)
                places = sorted(chance.uniform(slider.min, slider.max) for _ in slider.default)
                times.append(
                    await user.act(user.path, slider.id, double_array_value={"data": places})
                )
            else:
                times.append(await user.act(chance.choice(VISITED)))
            faults += [f"error on /{user.path}" for _ in user.all("exception")]
            names = " ".join(link.label for link in user.all("page_link"))
            if re.findall(r"seed (\d+)", names) != [str(number)]:
                faults.append(f"user {number} saw {names}")
            await asyncio.sleep(chance.uniform(*PAUSES))


async def researcher(address: str, faults: list[str]) -> None:
    async with connect(address, max_size=None, proxy=None) as socket:
        user = User(socket, "example=staircase&C_trials=50000")
        await user.act("Experiments")
        await user.act("Experiments", user.all("button")[0].id, trigger_value=True)
        for _ in range(2 * SECONDS):
            await asyncio.sleep(0.5)
            await user.act("Experiments")
        if not user.all("progress"):
            faults.append("the experiment was not running")


async def classroom(address: str, times: list[float], faults: list[str]) -> None:
    students = (student(address, number, times, faults) for number in range(USERS))
    await asyncio.gather(researcher(address, faults), *students)


def lecturer(url: str) -> list[float]:
    with chromium() as browser:
        page, times = new_tab(browser), []
        page.goto(f"{url}/Angles?{MEDIUM}")
        settle(page)
        for _ in range(SECONDS // 5):
            page.wait_for_timeout(4000)
            times.append(timed(page.locator("input[aria-label='True lengths']")))
        return times


def main() -> None:
    times: list[float] = []
    faults: list[str] = []
    with serving() as server, watching_memory(server.pid) as memory, ThreadPoolExecutor() as pool:
        in_browser = pool.submit(lecturer, server.url)
        asyncio.run(classroom(server.url.replace("http", "ws") + "/_stcore/stream", times, faults))
    for name, seconds in (("Users", np.array(times)), ("Browser", np.array(in_browser.result()))):
        median, high = np.quantile(seconds, [0.5, 0.95])
        print(
            f"{name}: {seconds.size} actions, median {median:.2f} s, 95th percentile {high:.2f} s, "
            f"{np.mean(seconds <= 1):.1%} within 1 s"
        )
    print(f"Errors or another's matrix: {len(faults)}", *faults[:5])
    print(
        "Memory by sixths of the run, MB:",
        *(f"{part.max():.0f}" for part in np.array_split(np.array(memory), 6)),
    )


if __name__ == "__main__":
    main()
