package dev.wattspan.api;

/**
 * What a schedule comes to, in the shop's units. Less is better in each.
 *
 * @param time the scenario's time objective, such as the makespan
 * @param energy its energy objective, such as the total energy or its cost
 * @param weighted both, scaled and joined by the run's alpha and aim, as in the column {@code
 *     objective}
 * @param meetsCap false past the {@code time_cap}, where a schedule does not count
 */
public record Objectives(double time, double energy, double weighted, boolean meetsCap) {}
