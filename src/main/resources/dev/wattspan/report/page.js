// Elements, numbers and downloads. Users' text enters the page only as text nodes.
"use strict";

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A stored figure, with all of its digits. */
const exact = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 12 });

/** A mean, a ratio or an axis value. */
const rough = (value) => value.toLocaleString("en-US", Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });

const percent = (share) => `${(100 * share).toFixed(Math.abs(share) < 0.1 ? 1 : 0)}%`;
const counted = (count, noun) => `${exact(count)} ${noun}${count === 1 ? "" : "s"}`;
const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);
const titled = (name, unit) => (unit ? `${name} (${unit})` : name);

function fillList(list, entries) {
  list.replaceChildren(...entries.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
}

/** Offers the labels, and calls back with the chosen index: now, and at each change. */
function fillChooser(select, labels, chosen, onChoice) {
  select.replaceChildren(...labels.map((label) => element("option", {}, label)));
  select.selectedIndex = chosen;
  select.parentElement.hidden = labels.length < 2;
  select.onchange = () => onChoice(select.selectedIndex);
  onChoice(chosen);
}

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
