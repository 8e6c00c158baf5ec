// Drawings and plots in SVG, with zoom, pan and a cursor that they share.

const MARGIN = { left: 66, right: 10, top: 8, bottom: 40 };
const hiddenStyles = new Set(pageData.hidden);
const figures = [];

function evenTicks(low, high, most) {
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

class Figure {
  constructor(parent, data) {
    this.data = data;
    this.layers = data.layers.map((layer) => ({ ...layer, xy: decoded(layer.xy, Float64Array), along: decoded(layer.along) }));
    const root = add(parent, "figure", { class: data.small ? "small" : "" });
    add(root, "figcaption", {}, data.title);
    this.addControls(add(root, "div", { class: "controls" }));
    this.svg = add(root, "svg", { class: "canvas", role: "img", "aria-label": data.title, tabindex: 0 });
    this.readout = add(root, "div", { class: "readout" });
    this.listen();
  }

  addControls(controls) {
    for (const [style, name] of this.data.legend) {
      const layer = this.layers.find((own) => own.style === style);
      if (!layer) continue;
      const label = addSwitch(controls, { "data-style": style }, !hiddenStyles.has(style), (isOn) => showStyle(style, isOn));
      add(add(label, "svg"), "path", { class: style, d: layer.kind === "dots" ? "M10 6h0" : "M1 6H19" });
      add(label, "span", {}, name);
    }
    addZoomButtons(controls, (factor) => this.zoom(factor, [0.5, 0.5]), () => this.reset());
  }

  /** Linear near zero and logarithmic beyond the knee, if there is one. */
  scaled(y) { return this.data.knee ? Math.asinh(y / this.data.knee) : y; }
  unscaled(y) { return this.data.knee ? this.data.knee * Math.sinh(y) : y; }
  visible() { return this.layers.filter((layer) => !hiddenStyles.has(layer.style)); }

  reset() {
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (const { xy } of this.visible()) {
      xy.forEach((value, i) => {
        const own = i % 2 ? this.scaled(value) : value;
        if (!Number.isFinite(own)) return;
        low[i % 2] = Math.min(low[i % 2], own);
        high[i % 2] = Math.max(high[i % 2], own);
      });
    }
    this.centre = low.map((value, k) => (value + high[k]) / 2 || 0);
    this.size = low.map((value, k) => 1.08 * Math.max(high[k] - value, 1e-4 * Math.abs(this.centre[k]), 1e-9));
    const width = this.svg.parentNode.clientWidth;
    const natural = this.data.drawing ? (width * this.size[1]) / this.size[0] + 50 : 260;
    this.frame = [width, Math.round(Math.max(200, Math.min(natural, this.data.small ? 340 : 520, width)))];
    this.inner = [width - MARGIN.left - MARGIN.right, this.frame[1] - MARGIN.top - MARGIN.bottom];
    if (this.data.drawing) {
      const perPixel = Math.max(this.size[0] / this.inner[0], this.size[1] / this.inner[1]);
      this.size = this.inner.map((pixels) => pixels * perPixel);
    }
    this.draw();
  }

  pixelOf(x, y) {
    return [MARGIN.left + ((x - this.centre[0]) / this.size[0] + 0.5) * this.inner[0],
            MARGIN.top + (0.5 - (this.scaled(y) - this.centre[1]) / this.size[1]) * this.inner[1]];
  }

  /** From 0 to 1 across the plotted area, with y up. */
  sharesOf(event) {
    const box = this.svg.getBoundingClientRect();
    return [(event.clientX - box.left - MARGIN.left) / this.inner[0], 1 - (event.clientY - box.top - MARGIN.top) / this.inner[1]];
  }

  zoom(factor, about) {
    if (this.size[0] * factor < 1e-10 * Math.abs(this.centre[0]) || this.size[0] * factor > 1e12) return;
    this.centre = this.centre.map((value, k) => value + (about[k] - 0.5) * this.size[k] * (1 - factor));
    this.size = this.size.map((value) => value * factor);
    this.draw();
  }

  yTicks() {
    const [low, high] = [-0.5, 0.5].map((share) => this.unscaled(Math.max(-600, Math.min(600, this.centre[1] + share * this.size[1]))));
    if (!this.data.knee || this.size[1] < 3) return evenTicks(low, high, this.inner[1] / 36);
    const powers = Array.from({ length: 14 }, (_, k) => 10 ** (Math.ceil(Math.log10(this.data.knee)) + k));
    let last = -Infinity;
    return [...powers.map((value) => -value).reverse(), 0, ...powers].filter((value) => {
      const place = (this.scaled(value) / this.size[1]) * this.inner[1];
      const fits = value >= low && value <= high && (value === 0 || (place - last > 16 && Math.abs(place) > 16));
      if (fits) last = place;
      return fits;
    });
  }

  drawAxes() {
    const bottom = MARGIN.top + this.inner[1];
    for (const x of evenTicks(this.centre[0] - this.size[0] / 2, this.centre[0] + this.size[0] / 2, this.inner[0] / 70)) {
      const place = this.pixelOf(x, 0)[0];
      add(this.svg, "path", { class: "grid", d: `M${place} ${MARGIN.top}V${bottom}` });
      add(this.svg, "text", { class: "middle", x: place, y: bottom + 15 }, shown(x, 9));
    }
    for (const y of this.yTicks()) {
      const place = this.pixelOf(0, y)[1];
      add(this.svg, "path", { class: y === 0 ? "axis" : "grid", d: `M${MARGIN.left} ${place}h${this.inner[0]}` });
      add(this.svg, "text", { class: "end", x: MARGIN.left - 5, y: place + 4 }, shown(y, 9));
    }
    add(this.svg, "text", { class: "middle label", x: MARGIN.left + this.inner[0] / 2, y: bottom + 34 }, this.data.x);
    add(this.svg, "text", { class: "middle label", transform: `translate(11 ${MARGIN.top + this.inner[1] / 2}) rotate(-90)` }, this.data.y);
  }

  pathOf({ xy, kind }) {
    let path = "";
    for (let i = 0; i < xy.length; i += 2) {
      const [x, y] = this.pixelOf(xy[i], xy[i + 1]);
      if (!Number.isFinite(x + y)) continue;
      const starts = path === "" || kind === "dots" || (kind === "segments" && i % 4 === 0);
      path += `${starts ? "M" : "L"}${(x - MARGIN.left).toFixed(1)} ${(y - MARGIN.top).toFixed(1)}${kind === "dots" ? "h0" : ""}`;
    }
    return path;
  }

  draw() {
    this.svg.replaceChildren();
    this.svg.setAttribute("viewBox", `0 0 ${this.frame.join(" ")}`);
    this.drawAxes();
    const area = add(this.svg, "svg", { x: MARGIN.left, y: MARGIN.top, width: this.inner[0], height: this.inner[1] });
    for (const layer of this.visible()) add(area, "path", { class: layer.style, d: this.pathOf(layer) });
    this.cursor = add(area, "path", { class: "cursor" });
  }

  /** The vertex of a linked layer for which `cost(x, y, along)` is least. */
  vertexBy(cost) {
    let best = null;
    for (const { xy, along } of this.layers) {
      along.forEach((place, i) => {
        const own = cost(xy[2 * i], xy[2 * i + 1], place);
        if (!best || own < best.cost) best = { cost: own, x: xy[2 * i], y: xy[2 * i + 1], along: place };
      });
    }
    return best;
  }

  mark(along) {
    const vertex = this.vertexBy((x, y, place) => Math.abs(place - along));
    if (!vertex) return;
    const [x, y] = this.pixelOf(vertex.x, vertex.y).map((value, k) => value - (k ? MARGIN.top : MARGIN.left));
    this.cursor.setAttribute("d", `M${x - 7} ${y}a7 7 0 1 0 14 0a7 7 0 1 0-14 0${this.data.drawing ? "" : `M${x} 0V${this.inner[1]}`}`);
    this.tell(vertex.x, vertex.y);
  }

  tell(x, y) { this.readout.textContent = `${this.data.x}: ${shown(x, 6)}; ${this.data.y}: ${shown(y, 6)}`; }

  hover(event) {
    const [x, y] = this.sharesOf(event).map((share, k) => this.centre[k] + (share - 0.5) * this.size[k]);
    const vertex = this.vertexBy((ownX, ownY) => Math.hypot(ownX - x, this.data.drawing ? ownY - y : 0));
    if (!vertex) return this.tell(x, this.unscaled(y));
    for (const figure of figures) figure.mark(vertex.along);
  }

  listen() {
    let held = null;
    this.svg.addEventListener("pointerdown", (event) => {
      held = this.sharesOf(event);
      this.svg.setPointerCapture(event.pointerId);
    });
    for (const name of ["pointerup", "pointercancel"]) this.svg.addEventListener(name, () => (held = null));
    this.svg.addEventListener("pointermove", (event) => {
      if (!held) return this.hover(event);
      const now = this.sharesOf(event);
      this.centre = this.centre.map((value, k) => value - (now[k] - held[k]) * this.size[k]);
      held = now;
      this.draw();
    });
    this.svg.addEventListener("wheel", (event) => {
      // Until the figure is clicked, the wheel scrolls the page.
      if (!event.ctrlKey && document.activeElement !== this.svg) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.25 : 0.8, this.sharesOf(event));
    }, { passive: false });
    this.svg.addEventListener("dblclick", () => this.reset());
  }
}

function showStyle(style, isOn) {
  hiddenStyles[isOn ? "delete" : "add"](style);
  for (const input of document.querySelectorAll(`input[data-style="${style}"]`)) input.checked = isOn;
  for (const figure of figures) figure[figure.data.drawing ? "draw" : "reset"]();
}

const figureArea = document.querySelector(".figures");
for (const data of pageData.figures) figures.push(new Figure(figureArea, data));
let drawnWidth = 0;
function fitFigures() {
  if (figureArea.clientWidth === drawnWidth) return;
  drawnWidth = figureArea.clientWidth;
  for (const figure of figures) figure.reset();
}
fitFigures();
addEventListener("resize", fitFigures);
