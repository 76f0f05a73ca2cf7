models:
  - name: int_outlook__phases
    description: >
      One row per series: the phase and intensity of its latest week. A stale series, or one that
      fell straight to zeros, has no phase.
