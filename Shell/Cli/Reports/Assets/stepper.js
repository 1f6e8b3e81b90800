"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const { slots, colors, order, reasons, swatches } = JSON.parse(byId("steps").textContent);
  const slider = byId("step");
  const shown = 20;
  const positionOf = [];
  order.forEach((item, position) => { positionOf[item] = position; });
  const startsRun = (position) => position <= 0 || position >= order.length || colors[order[position]] !== colors[order[position - 1]];
  const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);

  // Labels reach the page only as text, never as markup.
  function chip(item, leaving) {
    const { label, code, fill, ink } = swatches[colors[item]];
    const element = Object.assign(document.createElement("span"), { textContent: code, title: `item ${item + 1}: ${label}` });
    element.className = item === leaving ? "chip leaves" : "chip";
    Object.assign(element.style, { background: fill, color: ink });
    return element;
  }

  const more = (count) => count > 0 ? [Object.assign(document.createElement("small"), { textContent: `${count} more` })] : [];

  function show(wanted) {
    const served = Math.min(Math.max(wanted, 0), order.length);
    const arrived = Math.min(served + slots, order.length);
    const leaving = order[served];
    const chips = (items) => items.map((item) => chip(item, leaving));
    slider.value = served;
    byId("coming").replaceChildren(...chips(range(arrived, Math.min(arrived + shown, order.length))), ...more(order.length - arrived - shown));
    byId("buffer").replaceChildren(...chips(range(0, arrived).filter((item) => positionOf[item] >= served)));
    byId("served").replaceChildren(...more(served - shown), ...chips(order.slice(Math.max(0, served - shown), served)));
    const runs = range(0, served).filter(startsRun).length;
    const next = leaving === undefined ? "Done."
      : `Next is item ${leaving + 1}, ${swatches[colors[leaving]].label}, which ${startsRun(served) ? "starts a run" : "continues the run"}${reasons[served] ? `: ${reasons[served]}` : ""}.`;
    byId("status").textContent = `${served} of ${order.length} served in ${runs} ${runs === 1 ? "run" : "runs"}. ${next}`;
  }

  function runFrom(position, direction) {
    do { position += direction; } while (!startsRun(position));
    return position;
  }

  const keys = {
    ArrowRight: (now) => now + 1,
    ArrowLeft: (now) => now - 1,
    PageDown: (now) => runFrom(now, 1),
    PageUp: (now) => runFrom(now, -1),
    Home: () => 0,
    End: () => order.length,
  };

  // The arrows work from anywhere but a scrolling table. The other keys keep scrolling the page until the stepper has the focus.
  document.addEventListener("keydown", (event) => {
    const applies = event.target.closest("#stepper") || (event.key.startsWith("Arrow") && !event.target.closest(".scroll"));
    if (keys[event.key] && applies && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      show(keys[event.key](slider.valueAsNumber));
      slider.focus();
    }
  });
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  byId("back").addEventListener("click", () => show(slider.valueAsNumber - 1));
  byId("next").addEventListener("click", () => show(slider.valueAsNumber + 1));
  show(0);
})();
