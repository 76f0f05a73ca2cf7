sources:
  - name: raw
    schema: raw
    tables:
      - name: surveillance
        description: >
          One row per series, age group, week or month, and release in a loaded file. The same week
          appears once for each file, release and age group, so never sum this table: use
          int_surveillance__weekly. Where three or more vintages in a row say the same, only the
          first and the last are kept.
        columns:
          - name: pathogen
            data_type: varchar
            description: The virus, in lower case. Null where the file does not name one.
          - name: location
            data_type: varchar
            description: ISO3 code for a country, otherwise the file's own text.
          - name: system
            data_type: varchar
            description: sentinel, non_sentinel, unspecified, or the file's own text.
          - name: week_start
            data_type: date
            description: >
              First day of the week, a Monday for ISO weeks and a Sunday for MMWR weeks. Null for
              a month.
          - name: cases
            data_type: double
            description: The count. Null where the cell was empty or suppressed, and for other measures.
          - name: tests
            data_type: double
            description: Specimens tested for this pathogen, where the file gives them.
          - name: is_suppressed
            data_type: boolean
            description: Whether the publisher withheld a small count, as in "<5".
          - name: published_at
            data_type: timestamp
            description: When the row was published, for files that stack several releases.
          - name: layout
            data_type: varchar
            description: The layout that read the file, such as flunet or erviss.
          - name: source_file
            data_type: varchar
            description: The file's path under inputs/, with its archive member or sheet.
          - name: source_line
            data_type: integer
            description: The line of the file that gave the row.
          - name: file_id
            data_type: bigint
            description: Identifies the file's path and content, as in audit.loads.
          - name: file_date
            data_type: timestamp
            description: The date in the file's name, if it has one.
          - name: revision
            data_type: integer
            description: 0 for the user's own table; 1, 2, ... for a publisher's successive files.
          - name: measure
            data_type: varchar
            description: count, percent or rate_per_100k. Null means count.
          - name: value
            data_type: double
            description: The percentage, from 0 to 100, or the rate. Null for a count.
          - name: month_start
            data_type: date
            description: First day of the month, for a monthly series.
          - name: age_group
            data_type: varchar
            description: The file's own label. Null on the row for all the file's ages together.
          - name: first_month
            data_type: integer
            description: The youngest age that the row covers, in completed months, where known.
          - name: last_month
            data_type: integer
            description: The oldest such age. An open-ended band has 1439.
          - name: is_unfinished
            data_type: boolean
            description: Whether the file shows that days or laboratories of the period are lacking.
          - name: grain
            data_type: varchar
            description: What one row of the user's own file was, of case, day, week and month.
          - name: parts
            data_type: varchar[]
            description: >
              The laboratories and subtypes that the row adds up, as in laboratory=East. Null where
              it is their total, or the file names none.
          - name: days
            data_type: struct(day date, cases double, tests double, is_written boolean)[]
            description: >
              For a week added up from days, each day that the file covers. One that has no row of
              its own is not written, and has no cases.
          - name: is_in_empty_year
            data_type: boolean
            description: >
              For a publisher's row, whether its file has no case for a year or more around it.
