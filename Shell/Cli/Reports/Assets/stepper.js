"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  // Of a long input, colors, laneOf and order hold only the beginning. Without lanes there is no laneOf.
  const { itemCount, slots, unit, colors, order, serverCount, servers, reasons, swatches, laneCount, laneDepth, laneOf } =
    JSON.parse(byId("steps").textContent);
  const slider = byId("step");
  const shown = 20;
  const mostDrawn = 50;
  const mostStacked = 12;
  const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
  const make = (tag, className, textContent = "") => Object.assign(document.createElement(tag), { className, textContent });

  const loaded = new Map();
  const changes = order.map((item, position) => {
    const before = loaded.get(servers[position]);
    loaded.set(servers[position], colors[item]);
    return before !== colors[item];
  });
  const startsRun = (position) => changes[position] ?? true;

  // Of very many lanes or servers, only those in use are drawn.
  const drawn = (count, used) => count <= mostDrawn ? range(0, count) : [...new Set(used)].sort((a, b) => a - b);

  // Free slots are always full. Lanes hold the items up to the furthest one that has left or leaves next.
  const arrivedAt = (served) => laneOf ? Math.max(-1, ...order.slice(0, served + 1)) + 1 : Math.min(served + slots, itemCount);

  // Labels reach the page only as text, never as markup.
  function chip(item) {
    const { label, code, fill, ink } = swatches[colors[item]];
    const element = make("span", "chip", code);
    element.title = `item ${item + 1}${laneOf ? `, lane ${laneOf[item] + 1}` : ""}: ${label}`;
    Object.assign(element.style, { background: fill, color: ink });
    return element;
  }

  const more = (count) => count > 0 ? [make("small", "", `${count} more`)] : [];
  const latest = (items) => [...more(items.length - shown), ...items.slice(-shown).map(chip)];

  function row(kind, index, contents) {
    const [element, places] = [make("div", kind), make("div", "places")];
    places.append(...contents);
    element.append(make("small", "", `${kind} ${index + 1}`), places);
    return element;
  }

  function bufferAt(served) {
    const gone = new Set(order.slice(0, served));
    const waiting = range(0, arrivedAt(served)).filter((item) => !gone.has(item));
    const firstNew = laneOf ? arrivedAt(served - 1) : itemCount;
    const marked = (item) => {
      const element = chip(item);
      element.classList.toggle("leaves", item === order[served]);
      element.classList.toggle("enters", item >= firstNew);
      return element;
    };
    if (!laneOf) {
      return waiting.map(marked);
    }
    return drawn(laneCount, laneOf).map((lane) => {
      const items = waiting.filter((item) => laneOf[item] === lane);
      const room = range(items.length, Math.min(laneDepth, mostDrawn)).map(() => make("span", "room"));
      return row("lane", lane, [...items.map(marked), ...room, ...more(laneDepth - items.length - room.length)]);
    });
  }

  function servedAt(served) {
    const items = order.slice(0, served);
    const ownOf = (server) => items.filter((_, position) => servers[position] === server);
    return serverCount === 1 ? latest(items) : drawn(serverCount, servers).map((server) => row("server", server, latest(ownOf(server))));
  }

  function whatEntered(served) {
    const items = laneOf ? range(arrivedAt(served - 1), arrivedAt(served)) : [];
    if (items.length === 0) {
      return "";
    }
    const lanes = items.slice(0, shown).map((item) => laneOf[item] + 1).join(", ") + (items.length > shown ? " and so on" : "");
    return items.length === 1 ? `Item ${items[0] + 1} has entered lane ${lanes}. `
      : `Items ${items[0] + 1} to ${items.at(-1) + 1} have entered lanes ${lanes}. `;
  }

  function whatLeaves(served) {
    const item = order[served];
    if (item === undefined) {
      return served === itemCount ? "Done." : "The steps end here.";
    }
    const from = laneOf ? `, from lane ${laneOf[item] + 1}` : "";
    const effect = startsRun(served) ? `starts a ${unit}` : `continues the ${unit}`;
    const where = serverCount > 1 ? ` on server ${servers[served] + 1}` : "";
    const why = reasons[served] ? `: ${reasons[served]}` : "";
    return `Next is item ${item + 1}${from}, ${swatches[colors[item]].label}, which ${effect}${where}${why}.`;
  }

  function show(wanted) {
    const served = Math.min(Math.max(wanted, 0), order.length);
    const arrived = arrivedAt(served);
    const coming = range(arrived, Math.min(arrived + shown, colors.length));
    slider.value = served;
    byId("coming").replaceChildren(...coming.map(chip), ...more(itemCount - arrived - coming.length));
    byId("buffer").replaceChildren(...bufferAt(served));
    byId("served").replaceChildren(...servedAt(served));
    const runs = range(0, served).filter(startsRun).length;
    const progress = `${served} of ${itemCount} served in ${runs} ${unit}${runs === 1 ? "" : "s"}.`;
    byId("status").textContent = `${progress} ${whatEntered(served)}${whatLeaves(served)}`;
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
  byId("buffer").classList.toggle("stacked", laneCount <= mostStacked);
  show(0);
})();
