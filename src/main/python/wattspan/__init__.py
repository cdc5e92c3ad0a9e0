"""What a faster flexible job shop schedule costs in energy.

>>> results = wattspan.sweep(routes, machines=power, alpha=[0, 0.5, 1], seconds=2, out="results/shop")
>>> results.plot_front()
>>> results.schedule(max_makespan=40).plot_gantt()
"""

from wattspan._engines import stop
from wattspan._errors import BadInput, Failure, WattspanWarning
from wattspan._fronts import Solution
from wattspan._keywords import Range
from wattspan._report import Report
from wattspan._results import Results
from wattspan._running import open, solve, sweep, tune
from wattspan._schedule import Schedule
from wattspan._tuning import Tuning

__all__ = [
    "BadInput",
    "Failure",
    "Range",
    "Report",
    "Results",
    "Schedule",
    "Solution",
    "Tuning",
    "WattspanWarning",
    "open",
    "solve",
    "stop",
    "sweep",
    "tune",
]
