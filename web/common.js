"use strict";

const pageData = JSON.parse(document.getElementById("data").textContent);

/** Adds an element. Text only ever enters as textContent, so that a user's words stay words. */
function add(parent, tag, attributes = {}, text = "") {
  const isSvg = tag === "svg" || parent instanceof SVGElement;
  const element = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function decoded(base64, Type = Float32Array) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

function shown(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function addSwitch(parent, attributes, isOn, onChange) {
  const label = add(parent, "label");
  const input = add(label, "input", { type: "checkbox", ...attributes });
  input.checked = isOn;
  input.addEventListener("change", () => onChange(input.checked));
  return label;
}

function addZoomButtons(parent, zoom, reset) {
  const group = add(parent, "span", { class: "zoom" });
  add(group, "button", { "aria-label": "Zoom in" }, "+").addEventListener("click", () => zoom(1 / 1.6));
  add(group, "button", { "aria-label": "Zoom out" }, "\u2212").addEventListener("click", () => zoom(1.6));
  add(group, "button", {}, "Reset").addEventListener("click", reset);
}
