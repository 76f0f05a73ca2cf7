{#
    How a run builds a table. It works in a copy that nobody reads, so it can do without dbt's
    temporary names and back-ups, which cost more than most models. Plain dbt does not use this.
#}
{% materialization in_place, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% call statement('main', language=model['language'], auto_begin=false) %}
        {%- if model['language'] == 'python' -%}
{{ py_write_table(temporary=false, relation=this, compiled_code=compiled_code) }}
        {%- elif config.get('contract').enforced -%}
            create table {{ this }} (
                {%- for column in model['columns'].values() -%}
                    "{{ column['name'] }}" {{ column['data_type'] }},
                {%- endfor -%}
            );
            insert into {{ this }}
            select "{{ model['columns'] | join('", "') }}" from ({{ compiled_code }}
            )
        {%- else -%}
            create table {{ this }} as ({{ compiled_code }}
            )
        {%- endif -%}
    {% endcall %}
    {{ return({'relations': []}) }}
{% endmaterialization %}
