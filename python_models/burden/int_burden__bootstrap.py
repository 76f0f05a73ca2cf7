"""Draws the inputs of the rate chain for every replicate."""

from typing import Any

from epitide.burden.bootstrap import bootstrap
from epitide.warehouse.model_support import read_seed


def model(dbt: Any, session: Any) -> Any:
    dbt.config(tags=["temporary"])
    return bootstrap(
        dbt.ref("int_burden__inputs").df(),
        dbt.ref("int_burden__households").df(),
        dbt.ref("int_burden__replicates").df(),
        read_seed(dbt.source("settings", "burden")),
    )
