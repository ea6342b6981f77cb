// Draws the map that atlas.rs describes, and lets it be moved, zoomed and pointed at. Text from the
// data only ever goes into `textContent`.
"use strict";

const INK = "#1f2328";
const MARGIN = 28;
// While the view changes, the last drawing is only stretched. It is redrawn after this long.
const PAUSE_MS = 120;
// Vertices get dots once the usual edge is so many pixels long, and names once so few are in view.
const DOTTED_SPACING = 13;
const MAX_NAMED = 80;
// A canvas is slow to stroke one huge path.
const SEGMENTS_PER_PATH = 400;

const element = (id) => document.getElementById(id);
const atlas = JSON.parse(element("atlas").textContent);
const [frame, base, highlight, tip] = ["map", "base", "highlight", "tip"].map(element);

const { points, edges, pens } = atlas;
for (let i = 2; i < points.length; i++) points[i] += points[i - 2];
for (let i = 0; i < edges.length; i += 2) {
  edges[i] += i ? edges[i - 2] : 0;
  edges[i + 1] += edges[i];
}
const count = points.length / 2;
const extent = [0, 0];
points.forEach((value, i) => (extent[i % 2] = Math.max(extent[i % 2], value)));

let panel = atlas.panels[0];
// A point is shown at `scale` times its place, plus `x` and `y`.
let view, drawnView, wholeScale, timer;
let pointed = -1;

const screenX = (point) => points[2 * point] * view.scale + view.x;
const screenY = (point) => points[2 * point + 1] * view.scale + view.y;
const lineWidth = () => Math.min(Math.max(0.15 * atlas.spacing * view.scale, 0.6), 2.4);
const pale = (colour) =>
  `rgb(${[1, 3, 5].map((at) => 204 + 0.2 * parseInt(colour.substr(at, 2), 16))})`;

function cleared(canvas) {
  const ratio = window.devicePixelRatio;
  [canvas.width, canvas.height] = [frame.clientWidth * ratio, frame.clientHeight * ratio];
  const context = canvas.getContext("2d");
  context.scale(ratio, ratio);
  context.lineCap = "round";
  return context;
}

// Tells whether the segment between two points may be in view.
function visibility() {
  const [width, height] = [frame.clientWidth, frame.clientHeight];
  const overlaps = (a, b, end) => Math.max(a, b) > -MARGIN && Math.min(a, b) < end + MARGIN;
  return (a, b) =>
    overlaps(screenX(a), screenX(b), width) && overlaps(screenY(a), screenY(b), height);
}

// `ends` has two points for each segment. One from a point to itself is a dot.
function stroke(context, ends, colour, width) {
  [context.strokeStyle, context.lineWidth] = [colour, width];
  for (let first = 0; first < ends.length; first += 2 * SEGMENTS_PER_PATH) {
    context.beginPath();
    for (let i = first; i < Math.min(ends.length, first + 2 * SEGMENTS_PER_PATH); i += 2) {
      context.moveTo(screenX(ends[i]), screenY(ends[i]));
      context.lineTo(screenX(ends[i + 1]) + 0.01, screenY(ends[i + 1]));
    }
    context.stroke();
  }
}

function rings(context, ends, colour, diameter) {
  stroke(context, ends, colour, diameter);
  stroke(context, ends, "#fff", diameter / 2);
}

function draw() {
  const [context, isVisible, width] = [cleared(base), visibility(), lineWidth()];
  const [lines, dots, inView] = [pens.map(() => []), pens.map(() => []), []];
  const isCovered = new Uint8Array(count);
  panel.edges.forEach((pen, edge) => {
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    if (!isVisible(a, b)) return;
    lines[pen].push(a, b);
    isCovered[a] |= pens[panel.dots[a]].depth === pens[pen].depth;
    isCovered[b] |= pens[panel.dots[b]].depth === pens[pen].depth;
  });
  const isDotted = atlas.spacing * view.scale >= DOTTED_SPACING;
  panel.dots.forEach((pen, point) => {
    if (!isVisible(point, point)) return;
    inView.push(point);
    if (isDotted || !isCovered[point]) dots[pen].push(point, point);
  });

  const wash = Math.min(atlas.wash * view.scale, 2 * MARGIN);
  for (const coat of wash ? [wash, 0.55 * wash, 0.25 * wash] : []) {
    pens.forEach((pen, i) => pen.depth === "zone" && stroke(context, lines[i], pale(pen.colour), coat));
  }
  pens.forEach((pen, i) => stroke(context, lines[i], pen.colour, (width * pen.weight) / 10));
  pens.forEach((pen, i) => {
    if (pen.depth !== "marker") stroke(context, dots[i], pen.colour, 2.4 * width);
    else rings(context, dots[i], pen.colour, ((3 + 3.2 * width) * pen.weight) / 10);
  });
  Object.assign(context, { fillStyle: INK, font: "12px system-ui", textAlign: "center" });
  for (const point of inView.length <= MAX_NAMED ? inView : []) {
    context.fillText((atlas.names[point] ?? "").slice(0, 24), screenX(point), screenY(point) - 9);
  }
  drawnView = view;
  base.style.transform = "";
  frame.ariaBusy = "false";
}

function show(next) {
  view = next;
  describe(-1);
  clearTimeout(timer);
  if (!drawnView) return draw();
  const stretch = view.scale / drawnView.scale;
  const [x, y] = [view.x - stretch * drawnView.x, view.y - stretch * drawnView.y];
  base.style.transform = `translate(${x}px, ${y}px) scale(${stretch})`;
  frame.ariaBusy = "true";
  timer = setTimeout(draw, PAUSE_MS);
}

const middle = () => [frame.clientWidth / 2, frame.clientHeight / 2];

function centre([x, y], scale) {
  show({ scale, x: middle()[0] - scale * x, y: middle()[1] - scale * y });
}

function fit() {
  const scales = middle().map((half, axis) => (2 * (half - MARGIN)) / extent[axis]);
  wholeScale = Math.min(...scales, 120 / atlas.spacing);
  centre(extent.map((side) => side / 2), wholeScale);
}

function pan(x, y) {
  show({ scale: view.scale, x: view.x + x, y: view.y + y });
}

function zoom(factor, [x, y] = middle()) {
  const scale = Math.min(Math.max(view.scale * factor, wholeScale / 2), 2000 / atlas.spacing);
  const stretch = scale / view.scale;
  show({ scale, x: x + stretch * (view.x - x), y: y + stretch * (view.y - y) });
}

function nearest([x, y]) {
  let [best, least] = [-1, Math.max(MARGIN, atlas.spacing * view.scale) ** 2];
  for (let vertex = 0; vertex < atlas.names.length; vertex++) {
    const square = (screenX(vertex) - x) ** 2 + (screenY(vertex) - y) ** 2;
    if (square < least) [best, least] = [vertex, square];
  }
  return best;
}

// Lights up a vertex and its group, and tells their facts. -1 is no vertex.
function describe(vertex) {
  if (vertex === pointed) return;
  pointed = vertex;
  const context = cleared(highlight);
  tip.hidden = vertex < 0;
  if (vertex < 0) return;

  const group = panel.groups[vertex] ?? null;
  const facts = [["vertex", atlas.names[vertex]]];
  if (panel.values) {
    const value = panel.values[1][vertex];
    facts.push([panel.values[0], value?.toLocaleString("en", { maximumSignificantDigits: 12 }) ?? "∞"]);
  }
  if (group !== null) {
    panel.texts[group].forEach((text, i) => facts.push([panel.labels[i], text]));
    const inside = [];
    for (let i = 0; i < edges.length; i += 2) {
      if (panel.groups[edges[i]] === group && panel.groups[edges[i + 1]] === group) {
        inside.push(edges[i], edges[i + 1]);
      }
    }
    context.fillStyle = "#fff8";
    context.fillRect(0, 0, frame.clientWidth, frame.clientHeight);
    stroke(context, inside, pens[panel.dots[vertex]].colour, 1.8 * lineWidth());
  }
  rings(context, [vertex, vertex], INK, 11);

  tip.replaceChildren();
  for (const fact of facts) {
    const row = tip.insertRow();
    fact.forEach((text) => (row.insertCell().textContent = text));
  }
  const beside = (at, size, room) => (at + 18 + size < room ? at + 18 : Math.max(0, at - 18 - size));
  tip.style.left = `${beside(screenX(vertex), tip.offsetWidth, frame.clientWidth)}px`;
  tip.style.top = `${beside(screenY(vertex), tip.offsetHeight, frame.clientHeight)}px`;
}

// The fingers, or the mouse, that are down. One drags and two pinch.
const held = new Map();

function place(event) {
  const { left, top } = frame.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

frame.onpointerdown = (event) => {
  frame.setPointerCapture(event.pointerId);
  held.set(event.pointerId, place(event));
  describe(nearest(place(event)));
};
frame.onpointerup = frame.onpointercancel = (event) => held.delete(event.pointerId);
frame.onpointerleave = (event) => event.pointerType === "mouse" && describe(-1);
frame.onpointermove = (event) => {
  const [from, to] = [held.get(event.pointerId), place(event)];
  if (!from) return describe(nearest(to));
  held.set(event.pointerId, to);
  const other = [...held.values()].find((at) => at !== to);
  const gap = ([x, y]) => Math.hypot(x - other[0], y - other[1]) + 1;
  if (other) zoom(gap(to) / gap(from), other);
  else pan(to[0] - from[0], to[1] - from[1]);
};
frame.ondblclick = (event) => zoom(2, place(event));
frame.onwheel = (event) => {
  event.preventDefault();
  zoom(2 ** (-event.deltaY / (event.deltaMode ? 10 : 300)), place(event));
};

const keys = {
  ArrowLeft: () => pan(80, 0),
  ArrowRight: () => pan(-80, 0),
  ArrowUp: () => pan(0, 80),
  ArrowDown: () => pan(0, -80),
  "+": (element("zoom-in").onclick = () => zoom(1.6)),
  "-": (element("zoom-out").onclick = () => zoom(1 / 1.6)),
  0: (element("fit").onclick = fit),
};
frame.onkeydown = (event) => {
  if (event.ctrlKey || event.metaKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
};

element("find").onchange = ({ target }) => {
  const vertex = atlas.names.indexOf(target.value);
  target.ariaInvalid = String(vertex < 0 && target.value !== "");
  if (vertex < 0) return;
  centre(points.slice(2 * vertex, 2 * vertex + 2), Math.max(view.scale, 20 / atlas.spacing));
  describe(vertex);
};

const chooser = element("panel");
atlas.panels.forEach(({ caption }) => chooser.add(new Option(caption)));
chooser.hidden = atlas.panels.length < 2;
chooser.onchange = () => {
  panel = atlas.panels[chooser.selectedIndex];
  show(view);
};

for (const key of atlas.legend) {
  const entry = element("legend").appendChild(document.createElement("span"));
  for (const pen of key.pens) {
    const sample = entry.appendChild(document.createElement("i"));
    sample.className = pen.depth;
    sample.style.cssText = `color: ${pen.colour}; --weight: ${pen.weight}`;
  }
  entry.append(key.label);
}

new ResizeObserver(fit).observe(frame);
fit();
