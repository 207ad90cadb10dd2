package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.flowmend.core.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PyTables, on which the format's own library is built, reads what is written. */
class OmxOutputTest {
    private static final String COUNTS =
            "origin,destination,time,count\n7,12,2021-03-25T07:00Z,3\n12,7,2021-03-25T07:00Z,2.5\n7,12,2021-03-25T08:00Z,\n7,12,2021-03-25T09:00Z,4\n";

    @TempDir
    Path folder;

    private String read(String command, String counts, String script) throws Exception {
        Run.succeeding(
                command,
                Files.writeString(folder.resolve("in.csv"), counts),
                "--format omx,csv --out",
                folder.resolve("out"));
        return Python.run("tables", folder, "f = tables.open_file('out/flows.omx')\n" + script + "\nf.close()");
    }

    @Test
    void eachSlotIsAMatrix() throws Exception {
        String said = read("flows", COUNTS, """
            print(f.root._v_attrs.OMX_VERSION == b'0.2', f.root._v_attrs.SHAPE.tolist(), f.root.lookup.zone.read().tolist())
            for m in f.list_nodes('/data', 'CArray'): print(m.name, m.attrs.time_end, m.filters.complib, m.read().tolist())""");

        assertThat(said.lines())
                .containsExactly(
                        "True [2, 2] [7, 12]",
                        "flow_20210325T070000Z 2021-03-25T08:00:00Z zlib [[0.0, 3.0], [2.5, 0.0]]",
                        "flow_20210325T080000Z 2021-03-25T09:00:00Z zlib [[0.0, nan], [0.0, 0.0]]",
                        "flow_20210325T090000Z 2021-03-25T10:00:00Z zlib [[0.0, 4.0], [0.0, 0.0]]");
    }

    @Test
    void anEstimateIsMarked() throws Exception {
        assertThat(read(
                        "complete",
                        COUNTS,
                        "print([(m.name, bool(m[0, 1] == f.root.data[m.name][0, 1] > 0)) for m in f.root.estimated])"))
                .isEqualTo("[('flow_20210325T080000Z', True)]");
    }

    @Test
    void whatIsWrittenReadsBackTheSame() throws Exception {
        assertThat(read("flows", COUNTS.replace("12,", "Å,"), "print([id.decode() for id in f.root.lookup.zone])"))
                .isEqualTo("['7', 'Å']");
        Run.succeeding("flows", folder.resolve("out/flows.omx"), "--out", folder.resolve("again"));

        assertThat(folder.resolve("again/flows.csv")).hasSameBinaryContentAs(folder.resolve("out/flows.csv"));
    }
}
