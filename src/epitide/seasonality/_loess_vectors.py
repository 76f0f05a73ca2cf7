"""The innermost loop of LOESS, written in LLVM's vectors."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

# Terms are padded to these widths: one predictor has 8 terms, two have 21 and three have 45.
NARROW, WIDE = 8, 24


def _vector_loop(width: int) -> Any:
    """Make `add(sums, terms, column, rows, cubes, start, stop)` for `width` adjacent columns.

        for at in range(start, stop):
            for power in range(4):
                sums[power, columns] += terms[rows[at], columns] * cubes[at] ** power

    Numba would keep these sums in memory. As LLVM vectors they stay in registers, on any CPU.
    """
    # LLVM splits a vector of awkward length into scalars, so a wide row is several narrow vectors.
    vector = ir.VectorType(ir.DoubleType(), NARROW)
    first_lane = ir.Constant(ir.VectorType(ir.IntType(32), NARROW), [0] * NARROW)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        column, start, stop = arguments[2], arguments[5], arguments[6]

        def address(argument: int, *index: Any) -> Any:
            kind = signature.args[argument]
            array = context.make_array(kind)(context, builder, arguments[argument])
            return cgutils.get_item_pointer(context, builder, kind, array, index)

        def vectors(argument: int, row: Any) -> list[Any]:
            first = builder.bitcast(address(argument, row, column), vector.as_pointer())
            return [builder.gep(first, [row.type(part)]) for part in range(width // NARROW)]

        multiply_add = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(vector, [vector] * 3), f"llvm.fmuladd.v{NARROW}f64"
        )
        sums = [at for power in range(4) for at in vectors(0, start.type(power))]
        totals = [cgutils.alloca_once_value(builder, builder.load(at, align=8)) for at in sums]

        def add_row(place: Any, totals: list[Any]) -> None:
            row = builder.zext(builder.load(address(3, place)), start.type)
            cube = builder.insert_element(
                vector(None), builder.load(address(4, place)), row.type(0)
            )
            cube = builder.shuffle_vector(cube, cube, first_lane)
            squared = builder.fmul(cube, cube)
            powers = [cube, squared, builder.fmul(squared, cube)]
            for part, at in enumerate(vectors(1, row)):
                value = builder.load(at, align=8)
                plain, *weighted = totals[part :: width // NARROW]
                builder.store(builder.fadd(builder.load(plain), value), plain)
                for total, power in zip(weighted, powers, strict=True):
                    added = builder.call(multiply_add, [value, power, builder.load(total)])
                    builder.store(added, total)

        if width == NARROW:
            # Four sums alone would each wait for their last addition, so take two rows at a time.
            others = [cgutils.alloca_once_value(builder, vector([0.0] * NARROW)) for _ in sums]
            half = builder.ashr(builder.sub(stop, start), start.type(1))
            with cgutils.for_range(builder, builder.add(start, half), start=start) as loop:
                add_row(loop.index, totals)
                add_row(builder.add(loop.index, half), others)
            for total, other in zip(totals, others, strict=True):
                builder.store(builder.fadd(builder.load(total), builder.load(other)), total)
            is_empty = builder.icmp_signed("<=", stop, start)
            start = builder.select(is_empty, stop, builder.add(start, builder.add(half, half)))
        with cgutils.for_range(builder, stop, start=start) as loop:
            add_row(loop.index, totals)
        for total, at in zip(totals, sums, strict=True):
            builder.store(builder.load(total), at, align=8)

    def add(
        _: Any, sums: Any, terms: Any, column: Any, rows: Any, cubes: Any, start: Any, stop: Any
    ) -> Any:
        index = types.intp
        return types.void(sums, terms, index, rows, cubes, index, index), generate

    return intrinsic(add)


add_narrow = _vector_loop(NARROW)
add_wide = _vector_loop(WIDE)
