package org.flowmend.cli.publish;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import org.flowmend.core.run.InputException;

/** Requests to one GeoServer. Redirects are not followed, so the password goes nowhere else. */
final class Rest {
    static final String XML = "application/xml";
    static final String SLD = "application/vnd.ogc.sld+xml";

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Address address;
    private final String user;
    private final String authorization;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(15))
            .build();

    Rest(Address address, String user, String password) {
        this.address = address;
        this.user = user;
        this.authorization =
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    void checkIsGeoServer() throws IOException {
        if (find("rest/about/version.xml")
                .filter(about -> about.contains("GeoServer"))
                .isEmpty()) {
            throw new InputException(
                    "There is no GeoServer at " + address.base() + ". Its address usually ends in /geoserver.");
        }
    }

    /** Empty when there is nothing at that path. */
    Optional<String> find(String path) throws IOException {
        String quiet = path + (path.contains("?") ? "&" : "?") + "quietOnNotFound=true";
        HttpResponse<String> response = exchange(request(quiet).GET());
        return response.statusCode() == 404 ? Optional.empty() : Optional.of(checked(response));
    }

    void send(String method, String path, String type, String body) throws IOException {
        send(method, request(path), type, BodyPublishers.ofString(body));
    }

    /** The answer, whether it is an error or not. */
    String tryPost(String path, String xml) throws IOException {
        return exchange(request(path).header("Content-Type", "text/xml").POST(BodyPublishers.ofString(xml)))
                .body();
    }

    void upload(String path, Path file) throws IOException {
        send(
                "PUT",
                request(path).timeout(Duration.ofHours(6)),
                "application/octet-stream",
                BodyPublishers.ofFile(file));
    }

    private void send(String method, HttpRequest.Builder request, String type, BodyPublisher body) throws IOException {
        checked(exchange(request.header("Content-Type", type).method(method, body)));
    }

    /** It is no error when it is not there. */
    void delete(String path) throws IOException {
        HttpResponse<String> response = exchange(request(path).DELETE());
        if (response.statusCode() != 404) {
            checked(response);
        }
    }

    /** WMS reports its errors with status 200, so the answer must be a picture. */
    void checkDraws(String path) throws IOException {
        HttpResponse<String> response = exchange(request(path).GET());
        if (!response.headers().firstValue("Content-Type").orElse("").startsWith("image/")) {
            requireExtension(response);
            throw new IOException("GeoServer could not draw the new layers: " + gist(response.body()));
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(address.resolve(path)).timeout(PATIENCE).header("Authorization", authorization);
    }

    private HttpResponse<String> exchange(HttpRequest.Builder request) throws IOException {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (ConnectException | HttpConnectTimeoutException e) {
            throw new InputException("Nothing answers at " + address.base() + ". Is GeoServer running?", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Publishing was interrupted.");
        }
    }

    private String checked(HttpResponse<String> response) throws IOException {
        int status = response.statusCode();
        if (status / 100 == 2) {
            return response.body();
        }
        if (status == 401) {
            throw new InputException("GeoServer does not accept the user " + user + " with that password.");
        }
        if (status / 100 == 3) {
            throw new InputException(address.base() + " redirects to "
                    + response.headers().firstValue("Location").orElse("elsewhere")
                    + ". Give GeoServer's own address with --server.");
        }
        requireExtension(response);
        String message = "GeoServer answered " + status + " to "
                + response.request().method() + " " + response.uri().getPath() + ": " + gist(response.body());
        if (status == 403) {
            throw new InputException(message + " Publishing needs an administrator; is " + user + " one?");
        }
        throw new IOException(message);
    }

    private static void requireExtension(HttpResponse<String> response) {
        if (response.body().contains("flowmend:FlowMap") || response.body().contains("flowmendInWms")) {
            throw new InputException(
                    "The layers need this version of the flowmend extension, which GeoServer lacks. Unpack the"
                            + " GeoServer zip into its WEB-INF/lib and restart it.");
        }
    }

    private static String gist(String body) {
        String text = body.substring(0, Math.min(body.length(), 10_000))
                .replaceAll("<[^>]*>", " ")
                .replaceAll("[\\s\\p{Cntrl}]+", " ")
                .strip();
        return text.length() > 400 ? text.substring(0, 400) + "..." : text;
    }
}
