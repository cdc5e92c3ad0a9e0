package dev.wattspan.shop;

/** When a used machine draws idle power. */
public enum IdlePolicy {
  /** In the gaps between its operations. */
  BETWEEN,
  /** Whenever it is not working, from 0 to the makespan. */
  HORIZON,
  /** In its gaps, except that a long enough gap costs a restart where that is less. */
  SWITCH_OFF
}
