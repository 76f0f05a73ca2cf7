version: 2

models:
  - name: seasonality_notes
    description: >
      One row per thing that the seasonality analysis skipped or left out, with the reason. Seasons
      excluded for their counts are not here but in `seasons`.
    data_tests:
      - unique_key:
          arguments:
            columns: [topic, note]
    columns:
      - name: topic
        data_type: varchar
        description: What the note is about, such as `main_skipped` or `variables_skipped`.
      - name: is_warning
        data_type: boolean
        description: Whether the note calls for the user's attention.
      - name: note
        data_type: varchar
        description: The note, in plain sentences.
