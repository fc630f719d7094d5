// The dial's state, and what pointer and keyboard do to it.

const dials = new WeakMap();
const KEY_STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 20, PageDown: -20, Home: -360, End: 360 };
const MAX_MOVED_IN_LINK = 60;

export default function (component) {
  const { parentElement, data } = component;
  if (dials.get(parentElement)?.data.id !== data.id) {
    dials.get(parentElement)?.observer.disconnect();
    dials.set(parentElement, new Dial(parentElement.querySelector(".dial"), data));
  }
  const dial = dials.get(parentElement);
  dial.component = component;
  dial.redraw(); // the theme may have changed
  return () => dial.observer.disconnect();
}

class Dial {
  constructor(root, data) {
    Object.assign(this, { root, data, theta: [...data.theta], sandbox: data.sandbox, boxes: {} });
    this.parts = Object.fromEntries([...root.querySelectorAll("[id]")].map((part) => [part.id, part]));
    this.base = { rows: data.rows, columns: data.columns };
    this.order = { rows: byAngle(data.rows), columns: byAngle(data.columns) };
    this.baseCells = paintCells(this.base, this.order, data.colours);
    this.baseNegatives = countSigns(this.base, -1);
    this.baseCurves = [0, 1].map((which) => sampledCurve((theta) => this.cost(which, theta)));
    this.chosen = { side: "rows", index: widestPair(this.base).rows };
    this.place(data.moved);
    this.listenToButtons();
    this.listenToHandles();
    this.listenToCanvases();
    this.observer = new ResizeObserver(() => this.redraw());
    this.observer.observe(root);
  }

  cost(which, theta) {
    return this.data.tables ? interpolated(this.data.tables[which], theta) : cost(this.base, which, theta);
  }

  /** Put the sandbox's points where `moved` says, as in "r2_-12.5_c0_40". */
  place(moved) {
    const copy = (side) => ({ ...side, angles: [...side.angles] });
    this.dragged = { rows: copy(this.base.rows), columns: copy(this.base.columns) };
    for (const [, letter, index, degrees] of moved.matchAll(/([rc])(\d+)_(-?\d+(?:\.\d+)?)/g)) {
      const { angles } = this.dragged[letter === "r" ? "rows" : "columns"];
      if (index < angles.length) angles[index] = clamp((degrees * Math.PI) / 180, -RIGHT, RIGHT);
    }
  }

  /** Tell the server, for the link. Nothing on screen waits for it. */
  save(delay = 0) {
    clearTimeout(this.saving);
    this.saving = setTimeout(() => {
      const moved = SIDES.flatMap((side) =>
        this.dragged[side].angles.flatMap((angle, k) =>
          angle === this.base[side].angles[k] ? [] : `${side[0]}${k}_${toDegrees(angle).toFixed(2)}`,
        ),
      );
      const view = { theta: [...this.theta], sandbox: this.sandbox, moved: moved.slice(0, MAX_MOVED_IN_LINK).join("_") };
      if (this.root.isConnected) this.component.setStateValue("view", view);
    }, delay);
  }

  change(values) {
    Object.assign(this, { snapped: "" }, values);
    this.redraw();
  }

  turn(which, angle) {
    this.theta[which] = clamp(angle, 0, RIGHT);
    this.change({ hover: null });
  }

  move(angle) {
    this.dragged[this.chosen.side].angles[this.chosen.index] = clamp(angle, -RIGHT, RIGHT);
    this.change({ hover: null });
  }

  listenToButtons() {
    const { rays, sandbox, snap, reset, adopt, pick } = this.parts;
    const thenSave = (action) => () => (action(), this.save());
    rays.onclick = thenSave(() => this.change({ sandbox: false }));
    sandbox.onclick = thenSave(() => this.change({ sandbox: true }));
    reset.onclick = thenSave(() => (this.place(""), this.redraw()));
    snap.onclick = thenSave(() => {
      const { best, lowest } = this.data;
      const total = this.cost(0, this.theta[0]) + this.cost(1, this.theta[1]);
      this.change({ snapped: snapSentence(this.theta, total, best, lowest), theta: [...best] });
    });
    adopt.onclick = () => {
      clearTimeout(this.saving);
      this.component.setTriggerValue("adopt", { rows: this.dragged.rows.angles, columns: this.dragged.columns.angles });
    };
    pick.replaceChildren(
      ...SIDES.flatMap((side) => this.base[side].labels.map((label, k) => new Option(`${side === "rows" ? "●" : "◆"} ${label}`, `${side} ${k}`))),
    );
    pick.onchange = () => {
      const [side, index] = pick.value.split(" ");
      this.change({ chosen: { side, index: Number(index) } });
    };
  }

  listenToHandles() {
    const { theta1, theta2, point } = this.parts;
    const keys = (read, write) => (event) => {
      if (!(event.key in KEY_STEPS)) return;
      event.preventDefault();
      write(read() + (KEY_STEPS[event.key] * (event.shiftKey ? 0.1 : 0.5) * Math.PI) / 180);
      this.save(300);
    };
    [theta1, theta2].forEach((handle, which) => {
      handle.style.borderColor = this.data.colours.rays[which];
      handle.onpointerdown = (event) => this.drag(handle, event, this.theta[which], (angle) => this.turn(which, angle));
      handle.onkeydown = keys(() => this.theta[which], (angle) => this.turn(which, angle));
    });
    point.onkeydown = keys(() => this.chosenAngle(), (angle) => this.move(angle));
  }

  listenToCanvases() {
    const { circle, before, after } = this.parts;
    const pointUnder = (event) =>
      pointAt(circle, this.sandbox ? this.dragged : this.base, pointerIn(circle, event), event.pointerType === "touch" ? 28 : 14);
    circle.onpointermove = (event) => {
      if (this.dragging) return;
      this.hover = pointUnder(event);
      circle.style.cursor = this.hover && this.sandbox ? "grab" : "";
      this.redraw();
    };
    circle.onpointerdown = (event) => {
      this.hover = pointUnder(event);
      if (this.hover && this.sandbox) {
        this.chosen = this.hover;
        this.drag(circle, event, this.chosenAngle(), (angle) => this.move(angle));
      }
      this.redraw();
    };
    for (const grid of [before, after]) {
      grid.onpointermove = grid.onpointerdown = (event) => {
        const cell = cellAt(this.boxes[grid.id], pointerIn(grid, event));
        this.hover = cell && { ...cell, source: grid === before ? this.base : this.scene.now };
        this.redraw();
      };
    }
    for (const canvas of [circle, before, after]) {
      // A finger leaves as it lifts, and what it tapped should stay lit.
      canvas.onpointerleave = (event) => event.pointerType !== "touch" && ((this.hover = null), this.redraw());
    }
  }

  chosenAngle() {
    return this.dragged[this.chosen.side].angles[this.chosen.index];
  }

  drag(target, first, startAngle, follow) {
    const angleOf = (event) => circleFrame(this.parts.circle).angleOf(pointerIn(this.parts.circle, event));
    const offset = startAngle - angleOf(first);
    const listening = new AbortController();
    const on = (name, action) => target.addEventListener(name, action, { signal: listening.signal });
    this.dragging = true;
    target.setPointerCapture(first.pointerId);
    on("pointermove", (event) => follow(angleOf(event) + offset));
    on("lostpointercapture", () => {
      listening.abort();
      this.dragging = false;
      this.save();
    });
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      const began = performance.now();
      if (this.root.clientWidth) render(this);
      this.root.dataset.frameMs = performance.now() - began;
    });
  }
}
