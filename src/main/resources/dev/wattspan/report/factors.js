// What matters, where the sweep varied factors: shares, main effects, the strongest pair, the ranking.

function showFactors(data) {
  const metrics = Object.keys(data.findings);
  if (!show(byId("factors"), metrics.length > 0)) {
    return;
  }
  fillChooser(byId("metric"), metrics, 0, (index) => {
    const metric = metrics[index];
    const own = (rows) => rows.filter((row) => row.metric === metric);
    const notes = own(data.sensitivity).flatMap((row) => row.notes?.split("\n") ?? []);
    byId("finding").textContent = [data.findings[metric], ...notes.map((note) => `Note that ${note}`)].join(" ");
    drawPair(own(data.effects).filter((row) => row.other_factor), metric);
    drawShares(own(data.sensitivity), metric);
    drawEffects(own(data.effects).filter((row) => !row.other_factor), metric);
    fillRanking(own(data.ranking), metric);
  });
}

// The estimate itself where one seed gives no interval.
function ends(row, column) {
  return ["low", "high"].map((end) => row[`${column}_${end}`] ?? row[column]);
}

function withInterval(row, column, format) {
  return format(row[column]) + (`${column}_low` in row ? ` (${ends(row, column).map((end) => format(end)).join(" to ")})` : "");
}

function drawShares(all, metric) {
  const pairs = all.filter((row) => row.kind === "pair");
  const rows = all.filter((row) => pairs.indexOf(row) < 3);
  const orders = [["first_order", "On its own", BLUE], ["total_order", "With all interactions", ORANGE]].filter(([order]) => rows.some((row) => order in row));
  const series = orders.map(([order, name, color], place) => ({
    name,
    type: "custom",
    color,
    encode: { x: [0, 1, 2], y: 3 },
    data: rows.flatMap((row, i) => (order in row ? [[row[order], ...ends(row, order), i]] : [])),
    tooltip: tip(({ value }) => [rows[value[3]].factor, `${name}: ${withInterval(rows[value[3]], order, percent)}`]),
    renderItem(_, api) {
      const [zero, end, low, high] = [0, api.value(0), api.value(1), api.value(2)].map((share) => api.coord([share, api.value(3)])[0]);
      const height = Math.min(16, (0.7 * api.size([0, 1])[1]) / orders.length);
      const y = api.coord([0, api.value(3)])[1] + (place - (orders.length - 1) / 2) * height;
      const bar = { type: "rect", z2: 1, shape: { x: Math.min(zero, end), y: y - height / 2, width: Math.abs(end - zero), height }, style: { fill: color } };
      return { type: "group", children: [bar, { type: "line", z2: 2, shape: { x1: low, y1: y, x2: high, y2: y }, style: { stroke: INK, lineWidth: 1.5 } }] };
    },
  }));
  const xAxis = valueAxis(`Share of the variance of ${metric}`, { scale: false, axisLabel: { formatter: (share) => `${rough(100 * share)}%`, hideOverlap: true } });
  draw(byId("shares"), { legend: {}, grid: { top: 4 }, xAxis, yAxis: rowAxis(rows.map((row) => row.factor)), series }, Math.max(300, 90 + 32 * rows.length));
  caption(byId("shares"), ("first_order_low" in rows[0] ? "Lines are 95% intervals." : "One seed gives no intervals.") + (pairs.length > 3 ? " The three largest pairs are shown." : ""));
}

function labelsOf(rows, position, value) {
  const labels = [];
  rows.forEach((row) => (labels[row[position]] = row[value]));
  return Array.from(labels, (label) => label ?? "");
}

function drawPair(rows, metric) {
  if (!show(byId("pair"), rows.length > 0)) {
    return;
  }
  const { factor, other_factor: other } = rows[0];
  const means = rows.map((row) => row.mean);
  const [min, max] = [Math.min(...means), Math.max(...means)];
  const viridis = ["#440154", "#3B528B", "#21918C", "#5EC962", "#FDE725"];
  draw(byId("pair"), {
    grid: { bottom: 64 },
    xAxis: nameAxis(labelsOf(rows, "position", "value"), { name: factor }),
    yAxis: nameAxis(labelsOf(rows, "other_position", "other_value"), { name: other, nameLocation: "end", nameGap: 12 }),
    visualMap: { min, max: max > min ? max : min + 1, precision: 8, text: [rough(max), rough(min)], hoverLink: false, orient: "horizontal", left: "center", bottom: 0, itemWidth: 12, inRange: { color: viridis } },
    series: {
      type: "heatmap",
      progressive: 0,
      data: rows.map((row) => [row.position, row.other_position, row.mean]),
      tooltip: tip(({ dataIndex: i }) => [`${factor} ${rows[i].value}`, `${other} ${rows[i].other_value}`, `Mean ${rough(rows[i].mean)} of ${counted(rows[i].runs, "run")}`]),
    },
  }, 340);
  caption(byId("pair"), `Mean ${metric} for the two factors that interact most.`);
}

function drawEffects(rows, metric) {
  const holder = byId("effects");
  holder.querySelectorAll(".chart").forEach((box) => echarts.dispose(box));
  const factors = [...new Set(rows.map((row) => row.factor))];
  holder.replaceChildren(...factors.map((factor) => element("figure", { id: `effect-${factor}` }, element("h3", {}, `Effect of ${factor}`), element("div", { className: "chart" }))));
  // One scale for all, so that a steeper line is a larger effect.
  const [low, high] = [Math.min(...rows.map((row) => ends(row, "mean")[0])), Math.max(...rows.map((row) => ends(row, "mean")[1]))];
  factors.forEach((factor, index) => {
    const own = rows.filter((row) => row.factor === factor);
    const edge = (column) => own.map((row) => [row.position, row[column] ?? row.mean]);
    const describe = (row) => [`${factor} ${row.value}`, withInterval(row, "mean", rough)];
    draw(holder.children[index], {
      grid: { bottom: 4 },
      xAxis: nameAxis(labelsOf(own, "position", "value")),
      yAxis: uprightAxis(`Mean ${metric}`, frontRange(low, high)),
      series: [
        area("95% interval", [...edge("mean_low"), ...edge("mean_high").reverse()], BLUE),
        { type: "line", color: BLUE, symbolSize: 6, data: edge("mean"), tooltip: tip((item) => describe(own[item.dataIndex])) },
      ],
    }, 220);
  });
}

function fillRanking(rows, metric) {
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const interval = (row) => (row.mean_low === row.mean_high ? "" : `${rough(row.mean_low)} to ${rough(row.mean_high)}`);
  byId("ranking").querySelector("table").replaceChildren(
    line("th", ["Rank", "Settings", `Mean ${metric}`, "95% interval", "Seconds a run"]),
    ...rows.slice(0, 10).map((row) => line("td", [String(row.rank), row.settings, rough(row.mean), interval(row), rough(row.mean_seconds)])),
  );
}
