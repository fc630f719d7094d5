// Runs the course in a file of its own, with the lesson and the instance in the address.

import { mount } from "./course.js";

function stateInAddress() {
  const given = new URLSearchParams(location.hash.slice(1) || location.search);
  return { lesson: given.get("lesson") ?? "", instance: Number(given.get("instance")) || 0 };
}

function onChange({ lesson, instance }) {
  try {
    history.pushState(null, "", `#${new URLSearchParams(instance ? { lesson, instance } : { lesson })}`);
  } catch {
    // Some frames may not change their address, and the course works without it.
  }
}

const content = JSON.parse(document.getElementById("content").textContent);
const course = mount(document.getElementById("course"), content, { state: stateInAddress(), onChange });
addEventListener("popstate", () => course.update({ state: stateInAddress() }));
