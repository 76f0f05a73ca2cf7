{# Fails for each combination of `columns` that more than one row has. #}
{% test unique_key(model, columns) %}
    select {{ columns | join(', ') }}, count(*) as row_count
    from {{ model }}
    group by {{ columns | join(', ') }}
    having count(*) > 1
{% endtest %}

{# As `relationships`, over several columns: fails for each combination that `to` lacks. #}
{% test joins_to(model, columns, to) %}
    select distinct {{ columns | join(', ') }}
    from {{ model }}
    anti join {{ to }} using ({{ columns | join(', ') }})
{% endtest %}
