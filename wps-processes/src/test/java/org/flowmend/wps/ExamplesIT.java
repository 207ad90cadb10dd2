package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.feature.type.Name;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A real GeoServer runs the examples. The Python tests check the answers' numbers. */
class ExamplesIT {
    static Stream<String> processes() {
        return new FlowmendProcessFactory()
                .getNames().stream()
                        .map(Name::getLocalPart)
                        .filter(process -> Files.exists(Path.of("examples", process + ".xml")));
    }

    @ParameterizedTest
    @MethodSource("processes")
    void theExampleRuns(String process) throws Exception {
        Path example = Path.of("examples", process + ".xml");
        assertThat(example).content().contains("<ows:Identifier>flowmend:" + process + "<");
        String server = System.getenv("GEOSERVER_URL");
        assumeTrue(server != null && !server.isBlank(), "GEOSERVER_URL is not set");

        assumeFalse(
                List.of("Publish", "Update").contains(process),
                "It changes the server, so the Python tests run it in a workspace of their own.");
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.replaceFirst("/*$", "/ows")))
                .header("Content-Type", "text/xml")
                .POST(HttpRequest.BodyPublishers.ofFile(example))
                .build();
        HttpResponse<String> answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());

        assertThat(answer.statusCode()).isEqualTo(200);
        assertThat(answer.body()).isNotBlank().doesNotContain("Exception", "\"features\":[]");
    }
}
