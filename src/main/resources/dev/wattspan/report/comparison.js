// How the values of a factor compare: the table of instances, mean ranks, box plots, and quality over a run.

function showComparisons(data) {
  const studies = data.comparisons;
  if (!show(byId("comparison"), studies.length > 0)) {
    return;
  }
  const labels = studies.map(({ ranked: [best] }) => `${best.parameter} by ${best.metric}`);
  fillChooser(byId("study"), labels, 0, (index) => {
    const study = studies[index];
    byId("comparison-title").textContent = `Comparing ${labels[index]}`;
    byId("verdict").textContent = study.finding;
    byId("doubts").textContent = study.notes.map((note) => note[0].toUpperCase() + note.slice(1)).join(" ");
    byId("doubts").hidden = study.notes.length === 0;
    fillInstances(study.table);
    drawRanks(study.ranked);
    showBoxes(study.boxes ?? [], study.ranked[0].metric);
  });
}

function fillInstances(table) {
  const figure = byId("per-instance");
  if (!show(figure, Boolean(table))) {
    return;
  }
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  figure.querySelector("table").replaceChildren(
    line("th", table.header),
    ...table.rows.map(([name, cells]) => line("td", [name, ...cells.map(([text, best]) => (best ? element("strong", {}, text) : text))])),
    ...table.footer.map((cells) => line("th", cells)),
  );
  figure.querySelector("button").onclick = () => download("comparison.tex", "application/x-tex", table.latex);
  caption(figure, table.legend + (table.rows.length < table.count ? ` These are ${table.rows.length} of the ${exact(table.count)} rows.` : ""));
}

/** The longest stretches of rising ranks that span no more than the critical difference, each as its two ends. */
function cliques(ranks, difference) {
  const reach = ranks.map((rank) => ranks.findLastIndex((other) => other - rank <= difference));
  return reach.map((last, first) => [first, last]).filter(([first, last]) => last > first && last !== reach[first - 1]);
}

/** A critical-difference diagram (Demšar 2006), with the names down the side so that long ones fit. */
function drawRanks(ranked) {
  const figure = byId("ranks");
  const difference = ranked[0].critical_difference;
  if (!show(figure, difference !== undefined)) {
    return;
  }
  const rows = [...ranked].sort((one, other) => one.mean_rank - other.mean_rank);
  const ranks = rows.map((row) => row.mean_rank);
  const groups = cliques(ranks, difference);
  const bar = (from, to, place, color) => ({ type: "line", silent: true, symbol: "none", color, lineStyle: { width: 5, cap: "round" }, data: [[from, place], [to, place]] });
  const drop = (rank, place) => ({ type: "line", silent: true, symbol: "none", color: GREY, lineStyle: { width: 1 }, data: [[rank, place], [rank, rows.length + groups.length]] });
  draw(figure, {
    grid: { top: 4 },
    xAxis: valueAxis("Mean rank, where 1 is best", { min: 1, max: Math.max(rows.length, Math.ceil(1 + difference)), minInterval: 1 }),
    yAxis: rowAxis(["Critical difference", ...rows.map((row) => row.value), ...groups.map((_, i) => (i ? " ".repeat(i) : "Not clearly different"))]),
    series: [
      bar(1, 1 + difference, 0, ORANGE),
      ...ranks.map((rank, i) => drop(rank, i + 1)),
      ...groups.map(([first, last], i) => bar(ranks[first], ranks[last], rows.length + 1 + i, INK)),
      {
        type: "scatter",
        color: BLUE,
        symbolSize: 11,
        itemStyle: { opacity: 1 },
        label: { show: true, position: "top", distance: 1, formatter: ({ value }) => value[0].toFixed(2) },
        data: ranks.map((rank, i) => [rank, i + 1]),
        tooltip: tip(({ dataIndex: i }) => [rows[i].value, `Mean rank ${rough(ranks[i])}`]),
      },
    ],
  }, Math.max(300, 70 + 32 * (rows.length + groups.length + 1)));
  caption(figure, `Ranks within each of ${ranked[0].ranked_over}. Friedman's test gives p = ${ranked[0].friedman_p.toPrecision(2)}. ` +
    `A black bar joins values whose mean ranks lie within Nemenyi's critical difference of ${difference.toFixed(2)}.`);
}

function showBoxes(rows, metric) {
  const figure = byId("boxes");
  if (!show(figure, rows.some((row) => "deviation" in row))) {
    return;
  }
  const instances = [...new Set(rows.map((row) => row.instance))];
  const columns = ["least", "lower_quartile", "median", "upper_quartile", "most"];
  fillChooser(byId("boxes-of"), instances, 0, (index) => {
    const own = rows.filter((row) => row.instance === instances[index]);
    draw(figure, {
      grid: { top: 4 },
      xAxis: valueAxis(metric),
      yAxis: rowAxis(own.map((row) => row.value)),
      series: {
        type: "boxplot",
        itemStyle: { color: "#D6EAF5", borderColor: BLUE, borderWidth: 1.5 },
        boxWidth: [5, 22],
        data: own.map((row) => columns.map((column) => row[column])),
        tooltip: tip(({ dataIndex: i }) => [own[i].value, ...columns.map((column) => `${column.replace("_", " ")} ${rough(own[i][column])}`)]),
      },
    }, Math.max(260, 60 + 32 * own.length));
    caption(figure, `Range, quartiles and median over the seeds of ${instances[index]}.`);
  });
}

function showQuality(scenario, colours, mostTraced) {
  const figure = byId("quality");
  if (!show(figure, scenario.quality.length > 1)) {
    return;
  }
  figure.closest("section").hidden = false;
  const axes = ["Evaluations", "Seconds"];
  fillChooser(byId("quality-over"), axes, 0, (axis) => {
    const series = scenario.quality.flatMap(({ variant, curves }, i) => {
      const [color, curve] = [colours[i % colours.length], curves[axis]];
      const edge = (column) => curve.map((step) => [step[0], step[column]]);
      const describe = ({ value }) => [variant, `${axes[axis]} ${rough(value[0])}`, `Median hypervolume ${rough(value[1])}`];
      return [{ name: variant, type: "line", color, symbolSize: 3, data: edge(2), tooltip: tip(describe) }, area(variant, [...edge(1), ...edge(3).reverse()], color)];
    });
    draw(figure, {
      legend: { formatter: (name) => (name.length > 30 ? `${name.slice(0, 14)}…${name.slice(-14)}` : name) },
      xAxis: valueAxis(axes[axis], { type: "log", axisLabel: { formatter: rough, hideOverlap: true } }),
      yAxis: uprightAxis("Hypervolume so far"),
      series,
    });
  });
  caption(figure, `The median and the quartiles of up to ${mostTraced} runs of each variant, on a scale that is fixed for this scenario.`);
}
