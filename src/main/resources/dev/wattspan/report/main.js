// Unpacks the data, and fills the page.

async function unpack() {
  const bytes = Uint8Array.from(atob(byId("data").textContent), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function showOrigin(data) {
  const notices = [
    !data.finished && "The latest sweep has not finished, so this is the front so far.",
    data.failed > 0 && `${counted(data.failed, "run")} failed. The table "failures" has the causes.`,
    data.scenarios.length < data.scenarioCount && `The chooser has a sample of ${data.scenarios.length} of the ${exact(data.scenarioCount)} scenarios. "What matters" covers all.`,
    ...data.withdrawn,
    ...data.inert,
  ].filter(Boolean);
  byId("notice").textContent = notices.join(" ");
  byId("notice").hidden = notices.length === 0;
  fillList(byId("origin"), [
    ["Sweep file", data.sweep.file],
    ["Started", data.sweep.startedAt],
    ["Wattspan", data.version],
    ["Runs done", exact(data.runs)],
    ["Runs failed", exact(data.failed)],
  ]);
  byId("sweep").textContent = data.sweep.text;
}

unpack().then((data) => {
  document.querySelector("main").hidden = false;
  showOrigin(data);
  data.scenarios.forEach(adoptObjective);
  fillChooser(byId("scenario"), data.scenarios.map((scenario) => scenario.label), 0, (index) => {
    const scenario = data.scenarios[index];
    document.title = `${scenario.label} - Wattspan`;
    byId("title").textContent = scenario.label;
    showFront(scenario, data.palette);
    showSearch(scenario, data.mostSampled);
    showQuality(scenario, data.palette.jobs, data.mostTraced);
  });
  showComparisons(data);
  showFactors(data);
  document.body.dataset.ready = "true";
});
