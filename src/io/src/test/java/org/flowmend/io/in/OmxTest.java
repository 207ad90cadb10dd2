package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import org.flowmend.core.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OMX files as PyTables writes them. */
class OmxTest {
    @TempDir
    Path folder;

    private Trial omx(String script) throws Exception {
        Python.run("tables", folder, """
            import numpy as np
            f = tables.open_file('od.omx', 'w', filters=tables.Filters(1, 'zlib', shuffle=True))
            f.root._v_attrs.OMX_VERSION = b'0.2'
            def matrix(name, cells, **how): return f.create_carray('/data', name, obj=np.array(cells), createparents=True, **how)
            def lookup(name, ids): f.create_array('/lookup', name, np.array(ids), createparents=True)
            """ + script + "\nf.close()");
        return new Trial(folder).file("movements", folder.resolve("od.omx")).with("--timezone UTC");
    }

    @Test
    void oneMatrixIsOneSlot() throws Exception {
        Trial omx = omx(
                "matrix('trips', np.float32([[1, 0.1], [np.nan, 0]]))\nlookup('district', [1, 1])\nlookup('taz', np.uint32([101, 205]))");

        assertThat(omx.refusal()).contains("--from");
        assertThat(omx.with("--from 2021-03-25").flows())
                .containsExactly(
                        "101>101 2021-03-25T00:00 1",
                        "101>205 2021-03-25T00:00 0.1",
                        "205>101 2021-03-25T00:00 missing");
    }

    @Test
    void matricesWithoutTimesAreNotAddedUpUnasked() throws Exception {
        Trial omx = omx("matrix('car', [[1]])\nmatrix('bus', [[2]])\nmatrix('km', [[9]])")
                .with("--from 2021-03-25");

        assertThat(omx.refusal()).contains("[bus, car, km]", "--layer");
        assertThat(omx.with("--layer car,bus").flows()).containsExactly("1>1 2021-03-25T00:00 3");
    }

    @Test
    void timesAreInAttributesOrNames() throws Exception {
        Trial omx = omx(
                "matrix('early', [[1, -1]]).attrs.time = '2021-03-25T07:00:00Z'\nf.root.data.early.attrs.NA = -1\nmatrix('od_20210325_0800', [[2, 0]])\nlookup('o', ['Å'.encode()])\nlookup('d', [b'B', b'C'])");

        assertThat(omx.flows())
                .containsExactly("Å>B 2021-03-25T07:00 1", "Å>B 2021-03-25T08:00 2", "Å>C 2021-03-25T07:00 missing");
    }

    @Test
    void aLargeMatrixIsReadInBands() throws Exception {
        Trial omx =
                omx("m = np.zeros((700, 700))\nm[0, 0] = 1\nm[399, 5] = 2\nm[699, 698] = 3\nmatrix('m', m, chunkshape=(33, 256))")
                        .with("--from 2021-03-25");

        assertThat(omx.flows())
                .containsExactly("1>1 2021-03-25T00:00 1", "400>6 2021-03-25T00:00 2", "700>699 2021-03-25T00:00 3");
    }

    @Test
    void theLimitsHold() throws Exception {
        String empty = "f.create_carray('/data', 'm', tables.Float64Atom(), (%d, %<d), createparents=True)";

        assertThat(omx(String.format(Locale.ROOT, empty, 1_000_000)).refusal()).contains("more zones than the limit");
        assertThat(omx(String.format(Locale.ROOT, empty, 19_000)).refusal()).contains("unpacks to more than the limit");
        assertThat(omx("").refusal()).contains("no group called data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e20", "-999.9"})
    void theCodeForMissingMatchesIn32Bits(String code) throws Exception {
        assertThat(omx("matrix('m', np.float32([[1, " + code + "], [0, 0]])).attrs.NA = " + code)
                        .with("--from 2021-03-25")
                        .flows())
                .containsExactly("1>1 2021-03-25T00:00 1", "1>2 2021-03-25T00:00 missing");
    }

    @Test
    void aPartOfHdf5ThatIsNotReadIsNamedWithTheWayOut() throws Exception {
        assertThat(omx("matrix('m', np.ones((50, 50)), filters=tables.Filters(5, 'bzip2'))")
                        .with("--from 2021-03-25")
                        .refusal())
                .contains("a part of HDF5 that is not read", "h5repack");
    }
}
