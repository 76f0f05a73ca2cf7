"""Joins calls of compiled kernels into one C function, which a sampler can call without Python.

A gradient is a dozen kernels on arrays that never move. Called from Python, each costs more in
unpacking its arguments than a small model does in arithmetic, and the chains queue for the
interpreter. Here the arguments become constants in a few lines of LLVM, which compile at once.
"""

import ctypes
from collections.abc import Iterator, Sequence
from typing import Any

import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir
from numba import typeof, types
from numba.core.compiler_lock import global_compiler_lock

from epitide.transmission.kernels.compiler import compiled
from epitide.transmission.panel import Floats

# A kernel and its arguments. What the kernels of a sequence return adds up to a log density.
Call = tuple[Any, ...]

_DOUBLE, _SIZE, _POINTER = ir.DoubleType(), ir.IntType(64), ir.DoubleType().as_pointer()
_SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_size_t, *[ctypes.c_void_p] * 4)


def evaluate(calls: Sequence[Call]) -> float:
    """Make the calls from Python."""
    return sum(kernel(*arguments) or 0.0 for kernel, *arguments in calls)


class Linked:
    """The calls as `int f(size, const double *point, double *gradient, double *value, void *)`.

    They read the array `point` and fill the array `gradient`. As nutpie asks, the result is above
    zero where the density is not finite. The address is good for as long as this object lives.
    """

    def __init__(self, calls: Sequence[Call], point: Floats, gradient: Floats) -> None:
        self._arrays = calls, point, gradient
        module = ir.Module()
        signature = ir.FunctionType(ir.IntType(32), [_SIZE, _POINTER, _POINTER, _POINTER, _POINTER])
        function = ir.Function(module, signature, "log_density")
        _, their_point, their_gradient, value, _ = function.args
        builder = ir.IRBuilder(function.append_basic_block())
        copy = module.declare_intrinsic("llvm.memcpy", [_POINTER, _POINTER, _SIZE])
        length, is_volatile = _SIZE(point.nbytes), ir.IntType(1)(0)

        with global_compiler_lock:
            builder.call(copy, [_address(point), their_point, length, is_volatile])
            total = _DOUBLE(0)
            for call in [*calls, (_nan_unless_finite, gradient)]:
                total = builder.fadd(total, _emit(builder, *call))
            builder.call(copy, [their_gradient, _address(gradient), length, is_volatile])
            builder.store(total, value)
            is_bad = builder.fcmp_unordered("!=", builder.fsub(total, total), _DOUBLE(0))
            builder.ret(builder.zext(is_bad, signature.return_type))

            machine = llvm.Target.from_default_triple().create_target_machine(opt=0, jit=True)
            self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(str(module)), machine)
            self._engine.finalize_object()
            self.address = self._engine.get_function_address(function.name)
        self._function = _SIGNATURE(self.address)

    def __call__(self, point: Floats) -> None:
        """Make the calls from Python, at a stroke, for what they leave in their arrays."""
        point = np.ascontiguousarray(point, float)
        gradient, value = np.empty(point.size), np.empty(1)
        self._function(point.size, *(each.ctypes.data for each in (point, gradient, value)), None)


def _emit(builder: Any, kernel: Any, *arguments: Any) -> Any:
    """Call a kernel by Numba's convention: a place for the result, one for an error, the rest."""
    kinds = tuple(map(typeof, arguments))
    kernel.compile(kinds)
    code = kernel.overloads[kinds]
    returns = code.signature.return_type
    signature = code.target_context.call_conv.get_function_type(returns, kinds)
    result, error = builder.alloca(_DOUBLE), builder.alloca(_POINTER)
    places = [builder.bitcast(*pair) for pair in zip((result, error), signature.args, strict=False)]
    constants = [
        _SIZE(value).inttoptr(kind) if isinstance(kind, ir.PointerType) else kind(value)
        for kind, value in zip(signature.args[2:], _scalars(arguments), strict=True)
    ]
    address = code.library.get_pointer_to_function(code.fndesc.llvm_func_name)
    callee = builder.inttoptr(_SIZE(address), signature.as_pointer())
    status = builder.call(callee, [*places, *constants])
    value = builder.load(result) if returns == types.float64 else _DOUBLE(0)
    # A kernel can fail only for want of memory.
    has_failed = builder.icmp_signed(">", status, status.type(0))
    return builder.select(has_failed, _DOUBLE(np.nan), value)


def _scalars(value: Any) -> Iterator[int | float]:
    """An argument as Numba passes it. An array has no owner here, so it is never freed."""
    if isinstance(value, np.ndarray):
        yield from (0, 0, value.size, value.itemsize, value.ctypes.data)
        yield from (*value.shape, *value.strides)
    elif isinstance(value, tuple):
        for each in value:
            yield from _scalars(each)
    else:
        yield value.item() if isinstance(value, np.generic) else value


def _address(array: Floats) -> Any:
    return _SIZE(array.ctypes.data).inttoptr(_POINTER)


@compiled
def _nan_unless_finite(values: Floats) -> float:
    total = 0.0
    for index in range(values.size):
        total += values[index] * 0.0
    return total
