package org.flowmend.core.completion.internal.cp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.flowmend.core.testing.Tensors;

/**
 * The paper's vectorised normal equations, with dense matrices and a pseudo-inverse: the oracle for the ALS steps.
 *
 * @param cells NaN where missing
 * @param penalties the matrix that is applied to A, to B and to C
 */
record Kronecker(Tensors.Cells cells, List<DMatrixRMaj> penalties, CpAls.Weights weights) {
    /** The best factor {@code mode} given the other two. Rows are stacked, so vec(F K') = (I kron K) vec(F). */
    DMatrixRMaj step(List<double[][]> factors, int mode) {
        int rows = factors.get(mode).length;
        DMatrixRMaj design = design(factors, mode, -1);
        DMatrixRMaj x = unfolded(factors, mode);
        for (int cell = 0; cell < x.numRows; cell++) {
            if (Double.isNaN(x.get(cell))) {
                x.set(cell, 0);
                Arrays.fill(design.data, cell * design.numCols, (cell + 1) * design.numCols, 0);
            }
        }
        DMatrixRMaj left = CommonOps_DDRM.multTransA(design, design, null);
        CommonOps_DDRM.addEquals(left, weights.lambda(), CommonOps_DDRM.identity(left.numRows));
        for (int penalised = 0; penalised < 3; penalised++) {
            DMatrixRMaj term = design(factors, mode, penalised);
            CommonOps_DDRM.multAddTransA(weights.beta(), term, term, left);
        }
        DMatrixRMaj inverse = left.createLike();
        CommonOps_DDRM.pinv(left, inverse);
        DMatrixRMaj solution = CommonOps_DDRM.mult(inverse, CommonOps_DDRM.multTransA(design, x, null), null);
        return DMatrixRMaj.wrap(rows, weights.rank(), solution.data);
    }

    double objective(List<double[][]> factors) {
        DMatrixRMaj a = new DMatrixRMaj(new DMatrixRMaj(factors.get(0)).data);
        DMatrixRMaj misses = CommonOps_DDRM.subtract(
                unfolded(factors, 0), CommonOps_DDRM.mult(design(factors, 0, -1), a, null), null);
        double sum = squares(misses);
        for (int mode = 0; mode < 3; mode++) {
            sum += weights.lambda() * squares(new DMatrixRMaj(factors.get(mode)));
            sum += weights.beta() * squares(CommonOps_DDRM.mult(design(factors, 0, mode), a, null));
        }
        return sum;
    }

    private static double squares(DMatrixRMaj matrix) {
        return Arrays.stream(matrix.data)
                .filter(x -> !Double.isNaN(x))
                .map(x -> x * x)
                .sum();
    }

    /** What takes the factor {@code mode} to the tensor, with the factor {@code penalised} under its penalty. */
    private DMatrixRMaj design(List<double[][]> factors, int mode, int penalised) {
        List<DMatrixRMaj> parts = IntStream.range(0, 3)
                .mapToObj(m -> {
                    DMatrixRMaj part = m == mode
                            ? CommonOps_DDRM.identity(factors.get(m).length)
                            : new DMatrixRMaj(factors.get(m));
                    return m == penalised ? CommonOps_DDRM.mult(penalties.get(m), part, null) : part;
                })
                .toList();
        DMatrixRMaj f = parts.get((mode + 1) % 3);
        DMatrixRMaj g = parts.get((mode + 2) % 3);
        DMatrixRMaj khatriRao = new DMatrixRMaj(f.numRows * g.numRows, weights.rank());
        for (int row = 0; row < khatriRao.numRows; row++) {
            for (int r = 0; r < weights.rank(); r++) {
                khatriRao.set(row, r, f.get(row / g.numRows, r) * g.get(row % g.numRows, r));
            }
        }
        return CommonOps_DDRM.kron(parts.get(mode), khatriRao, null);
    }

    private DMatrixRMaj unfolded(List<double[][]> factors, int mode) {
        DoubleStream.Builder values = DoubleStream.builder();
        int[] at = new int[3];
        int second = (mode + 1) % 3;
        int third = (mode + 2) % 3;
        for (at[mode] = 0; at[mode] < factors.get(mode).length; at[mode]++) {
            for (at[second] = 0; at[second] < factors.get(second).length; at[second]++) {
                for (at[third] = 0; at[third] < factors.get(third).length; at[third]++) {
                    values.add(cells.at(at[0], at[1], at[2]));
                }
            }
        }
        return new DMatrixRMaj(values.build().toArray());
    }
}
