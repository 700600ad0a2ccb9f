"""Writes counter.xlsx, the made-up log that the manual fits and studies. It needs numpy and openpyxl.

The waits come from the queue below, which shares no code with Devs, so they can check a model of the counter.
"""

import heapq
from datetime import date, datetime, time, timedelta

import numpy as np
import openpyxl

FIRST_DAY = date(2027, 3, 1)
WEEKS = 6
HOLIDAYS = [date(2027, 3, 26), date(2027, 3, 29)]
PER_HOUR = {8: 12, 9: 16, 10: 20, 11: 32, 12: 38, 13: 34, 14: 20, 15: 16, 16: 14}
CLERKS = 4

rng = np.random.default_rng(1)
book = openpyxl.Workbook()
sheet = book.active
sheet.title = "Visits"
sheet.append(["Visits to the counter (synthetic data)"])
sheet.append([])
sheet.append(["Arrived", "Wait (min)", "Service (min)"])
for letter in "ABC":
    sheet.column_dimensions[letter].width = 20

for day in (FIRST_DAY + timedelta(days) for days in range(7 * WEEKS)):
    if day.weekday() > 4 or day in HOLIDAYS:
        continue
    free_at = [0.0] * CLERKS
    for hour, rate in PER_HOUR.items():
        for second in sorted(rng.integers(3600 * hour, 3600 * (hour + 1), rng.poisson(rate)).tolist()):
            service = round(rng.lognormal(1.7, 0.6), 2)
            start = max(second / 60, heapq.heappop(free_at))
            heapq.heappush(free_at, start + service)
            assert start < 18 * 60, "The clerks leave at 18:00."
            arrived = datetime.combine(day, time()) + timedelta(seconds=second)
            sheet.append([arrived, round(start - second / 60, 2), service])

book.save("counter.xlsx")
