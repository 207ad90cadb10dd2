package org.flowmend.io.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.flowmend.core.run.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"../x", "a/b", "a?purge=true", "a<b", "a'b", "a.json", "a b", "", "default", "a__trial"})
    void aNameThatWouldMeanSomethingElseIsRefused(String name) {
        assertThatThrownBy(() -> Names.checked("flowmend", name))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--name");
        assertThatThrownBy(() -> Names.checked(name, "oslo")).hasMessageContaining("--workspace");
    }

    @ParameterizedTest
    @CsvSource({
        "flowmend-demo/flows.gpkg, flowmend-demo",
        "my run v1.2/flows.gpkg, my_run_v1_2",
        "2016/flows.gpkg, flows_2016",
        "maps/april.gpkg, april"
    })
    void thePathGivesTheName(String path, String name) {
        assertThat(Names.checked("flowmend", Names.ofFile(Path.of(path))).name())
                .isEqualTo(name);
    }
}
