models:
  - name: int_outlook__crossings
    description: >
      One row per series: its latest week, with the weeks in which this season first passed the
      epidemic and positivity thresholds, and whether it is still above them.
