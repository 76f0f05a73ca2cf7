models:
  - name: burden_notes
    description: >
      One row per thing that the inputs could not give, or that was assumed in its place. Read it
      beside any figure; an empty table does not mean that the method's own assumptions hold.
    data_tests:
      - unique_key:
          arguments:
            columns: [topic, note]
    columns:
      - name: topic
        data_type: varchar
        description: A fixed name for the kind of note.
      - name: is_warning
        data_type: boolean
        description: Whether figures are missing or biased because of it.
      - name: note
        data_type: varchar
        description: The note, with what would mend it.
