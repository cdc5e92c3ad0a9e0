// The chosen schedule: its figures, its Gantt chart, its energy and its CSV.

// In the order of Timeline.Kind.
const KINDS = ["Processing", "Start-up", "Idle", "Switched off", "Transport"];
const [PROCESSING, STARTUP, IDLE, OFF, TRANSPORT] = KINDS.keys();

function showSchedule(scenario, point, palette) {
  const spans = point.spans.map(([kind, machine, operation, start, end, energy]) => ({ kind, machine, operation, start, end, energy }));
  fillList(byId("figures"), [
    ["Makespan", timeOf(scenario, point.makespan)],
    ...(scenario.hasPower ? [["Total energy", totalOf(scenario, point)]] : []),
    ["Machines used", `${new Set(spans.map((span) => span.machine)).size} of ${scenario.machines.length}`],
    ["Found by", `${exact(point.found_by)} of ${counted(scenario.runs, "run")}`],
    ["Run", point.run_id],
  ]);
  byId("download").onclick = () => download(`schedule-${point.makespan}.csv`, "text/csv", scheduleCsv(scenario, point, spans));
  drawGantt(scenario, point, spans, palette);
  byId("parts").querySelector(".chart").hidden = !scenario.hasPower;
  show(byId("machines"), scenario.hasPower);
  if (show(byId("power"), scenario.hasPower)) {
    drawParts(scenario, point, palette);
    drawMachines(scenario, spans, palette);
    drawPower(scenario, point, spans);
  }
}

/** The columns of `schedules`. The mark at its start makes a spreadsheet read it as UTF-8. */
function scheduleCsv(scenario, point, spans) {
  const guarded = new Map(scenario.guarded);
  const cell = (name) => `"${(guarded.get(name) ?? name).replaceAll('"', '""')}"`;
  const rows = spans
    .filter((span) => span.kind === PROCESSING)
    .map(({ operation, machine, start, end }) => {
      const names = [scenario.jobs[scenario.jobOf[operation]], scenario.operations[operation], scenario.machines[machine]];
      return [scenario.scenario, point.makespan, point.total_energy, ...names.map(cell), start, end].join(",");
    });
  return ["\uFEFFscenario,makespan,total_energy,job,operation,machine,start_time,end_time", ...rows, ""].join("\n");
}

function ganttMark(span, scenario, palette, api) {
  const [x, middle] = api.coord([span.start, span.machine]);
  const width = Math.max(0.5, api.coord([span.end, span.machine])[0] - x);
  const row = api.size([0, 1])[1];
  const bar = (top, height, style) => ({ type: "rect", shape: { x, y: middle + top * row, width, height: height * row }, style });
  const color = palette.kinds[span.kind];
  if (span.kind === OFF) {
    return { type: "line", shape: { x1: x, y1: middle, x2: x + width, y2: middle }, style: { stroke: color, lineDash: [3, 3] } };
  }
  if (span.kind !== PROCESSING) {
    return span.kind === TRANSPORT ? bar(0.38, 0.08, { fill: color }) : bar(-0.15, 0.3, { fill: color });
  }
  const job = scenario.jobOf[span.operation];
  const name = scenario.jobs[job];
  const mark = bar(-0.35, 0.7, { fill: palette.jobs[job % palette.jobs.length], stroke: "white", lineWidth: width > 4 ? 0.7 : 0 });
  if (echarts.format.getTextRect(name, "10px sans-serif").width + 3 > width) {
    return mark;
  }
  const style = { text: name, font: "10px sans-serif", fill: palette.onJobs[job % palette.jobs.length] };
  return { ...mark, textContent: { type: "text", style }, textConfig: { position: "inside" } };
}

function drawGantt(scenario, point, spans, palette) {
  const describe = (span) => [
    span.kind === PROCESSING || span.kind === TRANSPORT
      ? `${KINDS[span.kind]}: job ${scenario.jobs[scenario.jobOf[span.operation]]}, operation ${scenario.operations[span.operation]}`
      : KINDS[span.kind],
    `${scenario.machines[span.machine]}, ${exact(span.start)} to ${timeOf(scenario, span.end)}`,
    ...(scenario.hasPower ? [`Energy ${energyOf(scenario, span.energy)}`] : []),
  ];
  const series = KINDS.map((name, kind) => {
    const own = spans.filter((span) => span.kind === kind);
    return {
      name,
      type: "custom",
      clip: true,
      progressive: 0,
      color: palette.kinds[kind],
      encode: { x: [0, 1], y: 2 },
      data: own.map((span) => [span.start, span.end, span.machine]),
      renderItem: ({ dataIndex }, api) => ganttMark(own[dataIndex], scenario, palette, api),
      tooltip: tip((item) => describe(own[item.dataIndex])),
    };
  }).filter((each) => each.data.length > 0);
  const rows = scenario.machines.length;
  const zooms = scenario.operations.length > 60;
  const marked = series.slice(1).map((each) => each.name);
  const min = spans.reduce((least, span) => Math.min(least, span.start), 0);
  draw(
    byId("gantt"),
    {
      legend: { data: marked },
      grid: { top: zooms ? 36 : 4 },
      dataZoom: zooms ? [{ type: "slider", top: 4, height: 20, filterMode: "weakFilter", showDataShadow: false, showDetail: false }] : [],
      xAxis: valueAxis(titled("Time", scenario.time_unit), { min, max: point.makespan || 1, axisLabel: { formatter: rough, hideOverlap: true, showMinLabel: min === 0 } }),
      yAxis: rowAxis(scenario.machines),
      series,
    },
    (zooms ? 120 : 90) + rows * (rows > 20 ? 16 : 36),
  );
  caption(byId("gantt"), "Colours are jobs." + (min < 0 ? " Warm-up delays nothing, so it may begin before 0." : "") + (zooms ? " Drag the slider's ends to zoom." : ""));
}

function drawParts(scenario, point, palette) {
  const parts = [
    ["Processing", point.processing_energy, palette.kinds[PROCESSING]],
    ["Start-up", point.startup_energy, palette.kinds[STARTUP]],
    ["Idle", point.idle_energy, palette.kinds[IDLE]],
    ["Auxiliary", point.auxiliary_energy, "#009E73"],
    ["Transport", point.transport_energy, palette.kinds[TRANSPORT]],
  ].filter(([, value], i) => value > 0 || i < 3);
  draw(byId("parts"), {
    title: { text: titled("Energy by part", scenario.energy_unit), textStyle: { fontSize: 12, fontWeight: "normal", color: "#52606D" } },
    grid: { top: 24, right: 72, bottom: 0 },
    xAxis: { type: "value", show: false, max: "dataMax" },
    yAxis: rowAxis(parts.map(([name]) => name)),
    series: {
      type: "bar",
      silent: true,
      barMaxWidth: 22,
      data: parts.map(([, value, color]) => ({ value, itemStyle: { color } })),
      label: { show: true, position: "right", color: INK, formatter: (item) => exact(item.value) },
    },
  });
}

function drawMachines(scenario, spans, palette) {
  const series = [PROCESSING, STARTUP, IDLE].map((kind) => {
    const data = scenario.machines.map(() => 0);
    spans.filter((span) => span.kind === kind).forEach((span) => (data[span.machine] += span.energy));
    const tooltip = tip((item) => [scenario.machines[item.dataIndex], `${KINDS[kind]} ${energyOf(scenario, item.value)}`]);
    return { name: KINDS[kind], type: "bar", stack: "energy", barMaxWidth: 48, color: palette.kinds[kind], data, tooltip };
  });
  draw(byId("machines"), {
    legend: {},
    grid: { bottom: 32 },
    xAxis: nameAxis(scenario.machines, scenario.machines.length > 8 ? {} : { axisLabel: { color: "#52606D", interval: 0, width: Math.min(520, innerWidth - 100) / scenario.machines.length, overflow: "truncate" } }),
    yAxis: uprightAxis(titled("Energy", scenario.energy_unit), { scale: false }),
    series,
  });
}

function drawPower(scenario, point, spans) {
  const changes = new Map();
  const draws = spans.filter((span) => span.end > span.start).map((span) => [span.start, span.end, span.energy / (span.end - span.start)]);
  for (const [start, end, power] of [...draws, [0, point.makespan, scenario.facility_power]]) {
    changes.set(start, (changes.get(start) ?? 0) + power);
    changes.set(end, (changes.get(end) ?? 0) - power);
  }
  let level = 0;
  const data = [...changes].sort(([one], [other]) => one - other).map(([time, change]) => [time, Math.max(0, (level += change))]);
  const peak = data.reduce((one, other) => (other[1] > one[1] + 1e-9 ? other : one));
  draw(byId("power"), {
    tooltip: { trigger: "axis", confine: true, ...tip(([item]) => [`From ${timeOf(scenario, item.value[0])}`, withUnit(rough(item.value[1]), scenario.power_unit)]) },
    xAxis: valueAxis(titled("Time", scenario.time_unit), { min: "dataMin", max: "dataMax", axisLabel: { formatter: rough, hideOverlap: true, showMinLabel: false } }),
    yAxis: uprightAxis(titled("Power", scenario.power_unit), { scale: false }),
    // Without a zlevel, this version of ECharts warns when it marks the point under the mouse.
    series: { type: "line", step: "end", zlevel: 0, showSymbol: false, color: BLUE, lineStyle: { width: 1.5 }, areaStyle: { opacity: 0.15 }, data },
  });
  caption(byId("power"), `The peak is ${withUnit(rough(peak[1]), scenario.power_unit)}, at time ${timeOf(scenario, peak[0])}.`);
}
