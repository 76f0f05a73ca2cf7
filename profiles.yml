# For plain dbt, set EPITIDE_WORKSPACE to a workspace that `epitide run` has loaded.
epitide:
  target: workspace
  outputs:
    workspace:
      type: duckdb
      path: "{{ env_var('EPITIDE_DATABASE', env_var('EPITIDE_WORKSPACE', '.') ~ '/warehouse.duckdb') }}"
      # A run sets this from the cores that it may use.
      threads: 1
      # Closing would write a checkpoint after every model. A run closes the file when dbt ends.
      keep_open: true
      config_options:
        autoinstall_known_extensions: false
        storage_compatibility_version: v1.0.0
      settings:
        enable_progress_bar: false
