package dev.wattspan.search.memetic;

final class T {
  static double k(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }
}
