"""Where `country_code` was released."""

from epitide._countries import country_code

__all__ = ["country_code"]
