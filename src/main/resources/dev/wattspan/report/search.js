// How the search went: what α does, convergence, and attainment.

function showSearch(scenario, mostSampled) {
  const { alphas, bands } = scenario;
  const sampled = alphas.reduce((sum, each) => sum + each.runs, 0) < scenario.runs;
  const source = sampled ? `a sample of up to ${mostSampled} runs for each α` : "all runs at each α";
  const section = byId("convergence").closest("section");
  section.hidden = false;
  byId("alpha-makespan").querySelector("h3").textContent = `${scenario.timeName} by α`;
  byId("alpha-energy").querySelector("h3").textContent = `${scenario.priced ? scenario.spendName : "Energy"} by α`;
  drawAlpha(byId("alpha-makespan"), alphas, "makespan", titled(scenario.timeName, scenario.time_unit), source);
  drawAlpha(byId("alpha-energy"), alphas, "energy", titled(scenario.spendName, scenario.spendUnit), source);
  if (show(byId("convergence"), alphas.some((each) => each.convergence.length > 1))) {
    showConvergence(scenario, source);
  }
  if (show(byId("attainment"), scenario.hasPower && bands.length > 0)) {
    const labels = bands.map((band) => band.label);
    fillChooser(byId("configuration"), labels, bands.length >> 1, (index) => drawAttainment(scenario, bands[index].levels));
  }
  section.hidden = !section.querySelector("figure:not([hidden], #quality)");
}

function drawAlpha(figure, alphas, objective, title, source) {
  const varies = new Set(alphas.flatMap((each) => each[objective].map(rough))).size > 1;
  if (!show(figure, alphas.length > 1 && varies)) {
    return;
  }
  const names = ["Least", "Lower quartile", "Median", "Upper quartile", "Most"];
  const describe = (group) => [`α ${group.alpha}, ${counted(group.runs, "run")}`, ...names.map((name, i) => `${name} ${rough(group[objective][i])}`)];
  draw(figure, {
    xAxis: nameAxis(alphas.map((each) => String(each.alpha)), { name: "α, the weight of energy" }),
    yAxis: uprightAxis(title),
    series: {
      type: "boxplot",
      itemStyle: { color: "#D6EAF5", borderColor: BLUE, borderWidth: 1.5 },
      boxWidth: [5, 28],
      data: alphas.map((each) => each[objective]),
      tooltip: tip((item) => describe(alphas[item.dataIndex])),
    },
  });
  caption(figure, `Each run's best schedule: range, quartiles and median over ${source}.`);
}

function showConvergence(scenario, source) {
  // The columns of `trace`, after the generation, are a best and a mean for each of these.
  const measures = ["Objective", titled(scenario.timeName, scenario.time_unit), titled(scenario.spendName, scenario.spendUnit)].slice(0, scenario.hasPower ? 3 : 2);
  let [alpha, measure] = [scenario.alphas.length >> 1, 0];
  function redraw() {
    const steps = scenario.alphas[alpha].convergence;
    const line = (name, column, color, type) => ({
      name,
      type: "line",
      color,
      symbolSize: 5,
      lineStyle: { type },
      data: steps.map((step) => [step[0], step[column]]),
      tooltip: tip((item) => [`Generation ${exact(item.value[0])}`, `${name} ${rough(item.value[1])}`]),
    });
    draw(byId("convergence"), {
      legend: {},
      xAxis: valueAxis("Generation", { minInterval: 1, max: "dataMax" }),
      yAxis: uprightAxis(measures[measure]),
      series: [line("Best so far", 1 + 2 * measure, BLUE, "solid"), line("Population's mean", 2 + 2 * measure, ORANGE, "dashed")],
    });
  }
  fillChooser(byId("convergence-alpha"), scenario.alphas.map((each) => String(each.alpha)), alpha, (index) => {
    alpha = index;
    redraw();
  });
  fillChooser(byId("convergence-of"), measures, measure, (index) => {
    measure = index;
    redraw();
  });
  caption(byId("convergence"), `Averaged over ${source}.`);
}

function drawAttainment(scenario, { best, median, worst }) {
  const front = scenario.points.map((point) => [point.time, point.spend]);
  const all = [...best, ...median, ...worst, ...front];
  const [right, top] = [0, 1].map((index) => Math.max(...all.map((point) => point[index])));
  const stairs = (points) => [[points[0][0], top], ...points.flatMap((point, i) => [point, [points[i + 1]?.[0] ?? right, point[1]]])];
  const line = (name, points, color, lineStyle) => ({ name, type: "line", silent: true, symbol: "none", color, lineStyle, data: stairs(points) });
  draw(byId("attainment"), {
    legend: {},
    xAxis: valueAxis(titled(scenario.timeName, scenario.time_unit)),
    yAxis: uprightAxis(titled(scenario.spendName, scenario.spendUnit)),
    series: [
      area("Best to worst", [...stairs(best), ...stairs(worst).reverse()], BLUE),
      line("Median", median, BLUE, {}),
      line("Front", front, INK, { type: "dotted", width: 1.5 }),
    ],
  });
  caption(byId("attainment"), "What one, half and all of a configuration's seeds reach." + (scenario.bands.length >= 24 ? " The chooser has a sample of the configurations." : ""));
}
