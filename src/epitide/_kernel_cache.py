"""Keeps compiled kernels between runs, for as long as none of their sources changes.

Numba watches only a function's own file, though it compiles in the functions and constants of
others. An upgrade that changed one of those would go on giving the old numbers.
"""

import inspect
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from filelock import FileLock
from numba import njit
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import is_jitted

from epitide._source_digest import source_digest


def cached_njit(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Use in place of `njit(cache=True, **options)`."""

    def decorate(function: Callable[..., Any]) -> Any:
        kernel = njit(**options)(function)
        # Numba raises when it has no folder to write in, which only costs time.
        with suppress(RuntimeError):
            if is_jitted(kernel):
                kernel._cache = _KernelCache(function)
        return kernel

    return decorate


class _KernelCache(FunctionCache):
    """Numba's cache, in a folder for each module and state of its sources."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        source = Path(inspect.getfile(function))
        key = source_digest(source)
        self._module = source.stem
        self._folder = Path(self.cache_path) / f"{self._module}.{key}"
        self._cache_file = IndexDataCacheFile(str(self._folder), self._impl.filename_base, key)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            # Two processes could give one file's name to different signatures.
            with FileLock(self._folder / "lock"):
                super().save_overload(signature, compiled)
            self._remove_outdated()

    def _remove_outdated(self) -> None:
        for path in self._folder.parent.glob(f"{self._module}.*"):
            if path.is_dir() and path != self._folder:
                shutil.rmtree(path, ignore_errors=True)
            elif path.suffix in (".nbi", ".nbc"):
                path.unlink(missing_ok=True)
