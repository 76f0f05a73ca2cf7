sources:
  - name: audit
    tables:
      - name: warehouse
        description: One row, which says what this file is.
        columns:
          - {name: format_version, data_type: integer, description: The version of the file's format.}
          - {name: epitide_version, data_type: varchar, description: The release that last wrote it.}
          - {name: is_simulated, data_type: boolean, description: Whether its inputs are simulated.}

      - name: runs
        description: >
          One row per run. A failed or interrupted run publishes nothing, so its row arrives with
          the next run that succeeds.
        columns:
          - {name: run_id, data_type: varchar, description: "The run's name, which sorts by time."}
          - {name: started_at, data_type: timestamp, description: "When it started, in UTC."}
          - {name: finished_at, data_type: timestamp, description: "When it ended, in UTC. Null if it was interrupted."}
          - {name: status, data_type: varchar, description: "`succeeded`, `failed` or `interrupted`."}
          - {name: error, data_type: varchar, description: Why it failed.}
          - {name: analyses, data_type: "varchar[]", description: The analyses that were asked for.}
          - {name: models_built, data_type: integer, description: How many dbt models and seeds were stale and built.}
          - {name: warnings, data_type: "varchar[]", description: "Warnings about downloads, files and caches. Those of checks are in audit.checks."}
          - {name: settings, data_type: varchar, description: "Every setting, defaults included, as JSON."}
          - {name: version, data_type: varchar, description: The release of Epitide.}
          - {name: random_seed, data_type: integer, description: The seed of every random draw.}
          - {name: is_simulated, data_type: boolean, description: Whether the inputs were simulated.}

      - name: checks
        description: >
          One row per check and run. A check runs only when its table changes, so filter on
          `is_current`, not on the latest run, for the state of the warehouse.
        columns:
          - {name: run_id, data_type: varchar, description: The run that made the check.}
          - {name: stage, data_type: varchar, description: "`raw`, `features` or `results`."}
          - {name: suite, data_type: varchar, description: "The Great Expectations suite, or `dbt/` and the name of a data test."}
          - {name: table_name, data_type: varchar, description: "The table checked, with its schema."}
          - {name: rule, data_type: varchar, description: What should be true.}
          - {name: severity, data_type: varchar, description: "`critical` stops the run; `warning` does not."}
          - {name: status, data_type: varchar, description: "`passed`, `failed`, or `not_applicable` if there were no rows."}
          - {name: checked_rows, data_type: bigint, description: How many rows were examined. Null for dbt tests.}
          - {name: failed_rows, data_type: bigint, description: How many broke the rule. Null for a rule on the table as a whole.}
          - {name: examples, data_type: "varchar[]", description: "A few rows that broke it, or the value observed."}
          - {name: remedy, data_type: varchar, description: What to do about a failure.}
          - {name: is_current, data_type: boolean, description: Whether this result describes the table as it now stands.}

      - name: fingerprints
        description: >
          One row per table, check suite and output that has been built. It is built again when
          the fingerprint of its code, settings and inputs differs from the one here.
        columns:
          - {name: name, data_type: varchar, description: The table or suite.}
          - {name: fingerprint, data_type: varchar, description: A hash of all that it was built from.}
          - {name: run_id, data_type: varchar, description: The run that built it.}

      - name: changes
        description: >
          One row per thing that a run found new since the run before. Each is also a Prefect event.
        columns:
          - {name: run_id, data_type: varchar, description: The run that noticed it.}
          - {name: noticed_at, data_type: timestamp, description: "When, in UTC."}
          - {name: kind, data_type: varchar, description: "`epidemic_began`, `threshold_passed`, `feed_stopped`, `download_failed` or `check_failed`."}
          - {name: subject, data_type: varchar, description: "The series and season, feed, publisher or check."}
          - {name: location, data_type: varchar, description: "The series' location, if it concerns one."}
          - {name: message, data_type: varchar, description: The change in a sentence. It holds no counts.}
          - {name: ended_at, data_type: timestamp, description: "For a stop or a failure, when a run found it over."}

      - name: feeds
        description: >
          One row per publisher's layout, and one each for your weekly tables, your monthly tables
          and the weather: how fresh it is by the clock. It is empty for simulated data, a replayed
          date and a study of past seasons.
        columns:
          - {name: feed, data_type: varchar, description: "A layout, or `own_weekly`, `own_monthly` or `weather`."}
          - {name: last_day, data_type: date, description: The last day of its newest period with a figure.}
          - {name: checked_on, data_type: date, description: "The date of the run, in UTC."}
          - {name: missed_weeks, data_type: integer, description: Whole weeks since then in which it had not paused a year before.}
          - {name: is_stopped, data_type: boolean, description: Whether it has missed feed_stopped_after_weeks and is not retired.}
          - {name: was_current, data_type: boolean, description: Whether any run has found it up to date. An archive never was.}

      - name: own_models
        description: One row per model of the workspace's own, in the schema `custom`.
        columns:
          - {name: table_name, data_type: varchar, description: "The table, with its schema."}
          - {name: source_file, data_type: varchar, description: Its file in the workspace.}
          - {name: position, data_type: integer, description: Its place in the order of building.}
          - {name: reads, data_type: "varchar[]", description: The tables that its code names.}
          - {name: compiled_sql, data_type: varchar, description: Its query. Null for a Python or incremental model.}
