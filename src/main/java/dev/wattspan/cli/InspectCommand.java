package dev.wattspan.cli;

import dev.wattspan.formats.Notes;
import dev.wattspan.plan.Instance;
import dev.wattspan.results.Cells;
import dev.wattspan.results.Table;
import dev.wattspan.search.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "inspect",
    description = "Says how a shop's files are understood, and prints its size and lower bounds.",
    modelTransformer = SettingFlags.OfModel.class)
final class InspectCommand extends Action {
  private static final Table SIZE =
      Table.named("size")
          .with(Table.Type.STRING, "instance")
          .with(Table.Type.INT, "jobs", "machines", "operations", "options")
          .with(Table.Type.DOUBLE, "makespan_bound", "energy_bound", "time_grid")
          .with(Table.Type.STRING, "time_unit", "power_unit");

  @Mixin InstanceOptions files = new InstanceOptions();

  @Override
  public Integer call() {
    Instance instance = files.read(this, new Notes(this::note, this::warn));
    Problem problem = instance.compile(SettingFlags.model(spec));
    print(
        Sheet.of(
            new Cells(SIZE)
                .add(instance.name())
                .add(problem.jobs)
                .add(problem.machines)
                .add(problem.operations)
                .add(problem.machineOf.length)
                .add(problem.units.time(problem.bounds.lowMakespan()))
                .add(
                    instance.shop().hasPower()
                        ? problem.units.exactEnergy(problem.bounds.lowEnergy())
                        : null)
                .add(problem.units.time(1))
                .add(instance.shop().measures().time())
                .add(instance.shop().measures().power())));
    return 0;
  }
}
