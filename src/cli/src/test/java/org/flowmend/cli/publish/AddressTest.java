package org.flowmend.cli.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/web/", "/web/?0", "/rest", "/ows?service=WMS"})
    void anAddressMayBeCopiedFromABrowser(String tail) {
        assertThat(Address.of("http://localhost:8080/geoserver" + tail).resolve("rest"))
                .hasToString("http://localhost:8080/geoserver/rest");
    }

    @Test
    void aPasswordInTheAddressIsRefusedAndNotRepeated() {
        assertThatThrownBy(() -> Address.of("http://admin:secret@localhost/geoserver"))
                .hasMessageContaining("GEOSERVER_PASSWORD")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(() -> Address.of("localhost:8080/geoserver")).hasMessageContaining("such as http://");
    }
}
