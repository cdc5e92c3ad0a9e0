package dev.wattspan.tune;

/** The trials that a tuning has asked for, and how they came out. */
interface Scores {
  /** Whether it has been asked for, so that asking again costs nothing. */
  boolean isAsked(Candidate.Trial trial);

  void ask(Candidate.Trial trial);

  /** Of a trial whose step is over. Less is better, and scores compare only within a block. */
  double of(Candidate.Trial trial);
}
