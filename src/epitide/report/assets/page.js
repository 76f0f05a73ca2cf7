// Draws the charts and works the menus. Text from the warehouse only ever becomes a text node
// or a value in a chart's rows.

const { theme, figures, shapes } = JSON.parse(document.getElementById("charts").textContent);
const NARROW_PX = 520;
const MOST_ROWS_UNFOLDED = 60;
const selector = document.getElementById("location");
const drawn = new Map();
let queue = Promise.resolve();

function choices(block) {
  return [...block.querySelectorAll("select")].map((menu) => [menu.name, menu.value]);
}

// Vega keys plain objects by the values in its rows, so "constructor" would find a function.
function asLabel(text) {
  return text !== null && text in Object.prototype ? `${text}\u200b` : text;
}

// The rows of a packed table that match the menus. A table without a menu's column is kept whole.
function unpack(table, chosen) {
  const columns = Object.entries(table);
  const read = ({ levels, values }, index) => (levels ? levels[values[index]] : values[index]);
  const filters = chosen.filter(([name]) => name in table);
  const rows = [];
  for (let index = 0; index < (columns[0]?.[1].values.length ?? 0); index++) {
    if (filters.every(([name, value]) => read(table[name], index) === value)) {
      rows.push(Object.fromEntries(columns.map(([name, column]) => [name, asLabel(read(column, index))])));
    }
  }
  for (const row of rows.filter(({ shape }) => shape)) Object.assign(row, { type: "Feature", geometry: shapes[row.shape] });
  return rows;
}

// Leaves out what is missing, and groups the digits of numbers but not of names.
function tooltipFormatter(spec, tables) {
  const isNumber = (field) => Object.values(tables).some((table) => table[field] && !table[field].levels);
  const fields = spec.layer.flatMap((layer) => layer.encoding.tooltip ?? []);
  const numbers = new Set(fields.filter(({ field }) => isNumber(field)).map(({ title }) => title));
  return (values, escape) => {
    const lines = Object.entries(values)
      .filter(([, value]) => value !== "null")
      .map(([title, value]) => [title, numbers.has(title) ? Number(value).toLocaleString("en") : value])
      .map(([title, text]) => `<tr><td class="key">${escape(title)}</td><td class="value">${escape(text)}</td></tr>`);
    return `<table>${lines.join("")}</table>`;
  };
}

async function draw(figure) {
  const { spec, tables } = figures[figure.id];
  const holder = figure.querySelector(".chart");
  const chosen = choices(figure);
  const width = holder.clientWidth;
  const state = JSON.stringify([chosen, width]);
  if (width === 0 || drawn.get(figure)?.state === state) return;

  const datasets = Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, unpack(table, chosen)]));
  const isEmpty = datasets.rows.length === 0;
  const captions = (datasets.caption ?? []).map((row) => row.text);
  figure.querySelector(".caption").textContent = isEmpty ? "Nothing was estimated for this choice." : captions.join(" ");

  const config = structuredClone(theme);
  const isNarrow = width < NARROW_PX;
  config.axisY.labelLimit = isNarrow ? width * 0.42 : 260;
  if (isNarrow) Object.assign(config.legend, { columns: 2, labelLimit: width * 0.36 });
  // Without a fixed height the page would jump while the chart is replaced.
  holder.style.minHeight = `${holder.clientHeight}px`;
  drawn.get(figure)?.result?.finalize();
  holder.replaceChildren();
  const lineCount = () => new Set(datasets.rows.map((row) => row[spec.encoding.y.field])).size;
  const height = spec.height.step ? spec.height.step * lineCount() : spec.height;
  const sized = { ...spec, datasets, config, width, height, padding: 2, autosize: { type: "fit-x", contains: "padding" } };
  const tooltip = { formatTooltip: tooltipFormatter(spec, tables) };
  // `ast` interprets expressions, which the page's policy does not let Vega compile.
  const options = { mode: "vega-lite", renderer: "svg", actions: false, ast: true, tooltip };
  const result = isEmpty ? null : await vegaEmbed(holder, sized, options);
  if (spec.projection) result?.view.addEventListener("click", (_, item) => choosePlace(item?.datum?.place));
  holder.style.minHeight = "";
  drawn.set(figure, { state, result });
}

// One chart at a time, so that the page stays usable and one failure costs one chart.
function drawAll(blocks) {
  document.body.setAttribute("aria-busy", "true");
  for (const figure of blocks) {
    queue = queue
      .then(() => draw(figure))
      .catch((error) => {
        figure.querySelector(".caption").textContent = "This chart could not be drawn.";
        console.error(figure.id, error);
      })
      .then(pause);
  }
  const last = queue.then(() => queue === last && document.body.setAttribute("aria-busy", "false"));
  queue = last;
}

// Unlike a timer, a message is not slowed down in a background tab.
function pause() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = resume;
    port2.postMessage(null);
  });
}

function filterTable(block) {
  const chosen = choices(block);
  const sought = block.querySelector("input")?.value.toLowerCase() ?? "";
  for (const row of block.querySelectorAll("tbody tr")) {
    const isChosen = chosen.every(([name, value]) => row.dataset[name] === value);
    row.hidden = !isChosen || !row.textContent.toLowerCase().includes(sought);
  }
}

function menusOffering(name, value) {
  return [...document.getElementsByName(name)].filter((menu) => [...menu.options].some((option) => option.value === value));
}

function refresh(menus) {
  const blocks = menus.map((menu) => menu.closest(".block"));
  blocks.filter((block) => !block.matches("figure")).forEach(filterTable);
  drawAll(blocks.filter((block) => block.matches("figure")));
}

function choose(name, value) {
  const menus = menusOffering(name, value);
  menus.forEach((menu) => (menu.value = value));
  refresh(menus);
}

// Every block turns to the place if it has it. Its own menu then offers that place's series alone.
function choosePlace(place) {
  const entry = [...(selector?.options ?? [])].find((option) => option.value === place);
  if (!entry) return;
  entry.selected = true;
  const menus = [...document.querySelectorAll("select[data-group]")];
  for (const menu of menus) {
    const options = [...menu.options];
    if (menu.selectedOptions[0].dataset.place !== place) {
      const own = options.filter((option) => option.dataset.place === place);
      (own.find((option) => option.defaultSelected) ?? own[0] ?? {}).selected = true;
    }
    const shown = menu.selectedOptions[0].dataset.place;
    options.forEach((option) => (option.hidden = option.dataset.place !== shown));
    menu.parentElement.hidden = options.filter((option) => !option.hidden).length < 2;
    const isMissed = shown !== place && entry.parentElement.label === menu.dataset.group;
    menu.parentElement.previousElementSibling.textContent = isMissed ? `${shown} (there is nothing here for ${place})` : shown;
  }
  refresh(menus);
}

function linkRows(table) {
  const name = table.dataset.linksTo;
  for (const cell of table.querySelectorAll("tbody th")) {
    const text = cell.textContent;
    const [menu] = menusOffering(name, text);
    if (!menu) continue;
    const link = Object.assign(document.createElement("a"), { href: `#${menu.closest(".block").id}`, textContent: text });
    link.addEventListener("click", () => {
      choose(name, text);
      choosePlace(menu.selectedOptions[0].dataset.place);
    });
    cell.replaceChildren(link);
  }
}

document.querySelectorAll("table[data-links-to]").forEach(linkRows);
document.addEventListener("change", ({ target }) => {
  if (target === selector) choosePlace(target.value);
  else if (target.matches("select")) choose(target.name, target.value);
});
document.addEventListener("input", ({ target }) => target.matches("input") && filterTable(target.closest(".block")));
// Paper has no search box to show that rows are missing, and nothing to unfold.
window.addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details")) {
    details.open ||= details.querySelectorAll("tr").length <= MOST_ROWS_UNFOLDED;
  }
  for (const search of document.querySelectorAll("input")) {
    search.value = "";
    filterTable(search.closest(".block"));
  }
});
window.addEventListener("resize", () => drawAll(document.querySelectorAll("figure")));
choosePlace(selector?.value);
drawAll(document.querySelectorAll("figure"));
