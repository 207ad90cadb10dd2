package org.flowmend.wps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.table.FeatureTable;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.wps.internal.server.ServerLayers;
import org.geotools.api.data.Parameter;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One request's inputs, as the pipeline takes them. */
final class Request {
    static final String PATHS = "paths";

    /** The files and folders of a local run, by name. No request to a server can hold these. */
    record Paths(Map<String, Path> byName) {}

    private final Signature signature;
    private final Map<String, Object> input;
    private final ServerLimits limits;
    private final Workers workers;
    private final Map<String, String> text = new HashMap<>();
    private final Settings settings;
    private final Map<String, String> layers;

    Request(Signature signature, Map<String, Object> input, ServerLimits limits, Workers workers) {
        this.signature = signature;
        this.input = input;
        this.limits = limits;
        this.workers = workers;
        for (String key : input.keySet()) {
            if (!signature.parameters().containsKey(key) && !(input.get(key) instanceof Paths)) {
                throw new InputException(signature.name() + " has no parameter called " + key + ".");
            }
        }
        for (Option<?> option : signature.allOptions()) {
            Optional.ofNullable(input.get(option.parameter()))
                    .ifPresent(value -> text.put(option.name(), value.toString()));
        }
        box(Parameters.EXTENT.key).ifPresent(this::useAsBbox);
        settings = Settings.parse(signature.allOptions(), text, Settings.Spelling.PARAMETER);
        layers = settings.find(Signature.LAYERS).orElse(Map.of());
        for (String key : layers.keySet()) {
            if (signature.inputs().stream()
                    .noneMatch(known -> known.key.equals(key) && known.type == SimpleFeatureCollection.class)) {
                throw new InputException(
                        "layers names " + key + ", and " + signature.name() + " has no such input of features.");
            }
        }
        for (Parameter<?> parameter : signature.inputs()) {
            if (parameter.isRequired() && !has(parameter.key)) {
                throw new InputException(signature.name() + " needs " + parameter.key + ". " + parameter.description);
            }
            // A style gives FlowMap its features without WFS.
            if (box("view").isEmpty()) {
                received(parameter.key).forEach(features -> ServerLayers.refuseIfCut(parameter.key, features));
            }
        }
    }

    /** The box's own CRS says which axis comes first. With no CRS it is longitude and latitude. */
    private void useAsBbox(ReferencedEnvelope extent) {
        if (!text.getOrDefault(InputOptions.BBOX.name(), "").isBlank()) {
            throw new InputException("Give extent or bbox, not both.");
        }
        try {
            ReferencedEnvelope box = extent.getCoordinateReferenceSystem() == null
                    ? extent
                    : extent.transform(DefaultGeographicCRS.WGS84, true);
            text.put(
                    InputOptions.BBOX.name(),
                    box.getMinX() + "," + box.getMinY() + "," + box.getMaxX() + "," + box.getMaxY());
        } catch (TransformException | FactoryException e) {
            throw new InputException("The extent cannot be turned into degrees: " + e.getMessage(), e);
        }
    }

    Settings settings() {
        return settings;
    }

    /** The settings, but for one option. */
    Settings settingsWith(Option<?> option, String value) {
        Map<String, String> changed = new HashMap<>(text);
        changed.put(option.name(), value);
        return Settings.parse(signature.allOptions(), changed, Settings.Spelling.PARAMETER);
    }

    /** The text of each option that was given, by its name. */
    Map<String, String> given() {
        Map<String, String> given = new TreeMap<>(text);
        given.values().removeIf(String::isBlank);
        return given;
    }

    Optional<Path> path(String name) {
        return input.get(PATHS) instanceof Paths paths
                ? Optional.ofNullable(paths.byName().get(name))
                : Optional.empty();
    }

    /** That of the job, for a tool that has threads of its own. */
    Progress progress() {
        return new Progress() {
            @Override
            public void report(String task, double fraction) {
                workers.report(task, fraction);
            }

            @Override
            public boolean cancelled() {
                workers.checkpoint();
                return false;
            }
        };
    }

    boolean takes(Option<?> option) {
        return signature.allOptions().contains(option);
    }

    ServerLimits limits() {
        return limits;
    }

    Workers workers() {
        return workers;
    }

    Optional<ReferencedEnvelope> box(String key) {
        return input.get(key) instanceof ReferencedEnvelope box && !box.isNull() ? Optional.of(box) : Optional.empty();
    }

    Optional<Object> value(String key) {
        return Optional.ofNullable(input.get(key));
    }

    /** Whatever is not of that type, such as the empty text that some clients send, counts as absent. */
    private <T> Stream<T> values(String key, Class<T> type) {
        Object value = input.get(key);
        Collection<?> values = value instanceof Collection<?> many && !(value instanceof SimpleFeatureCollection)
                ? many
                : Arrays.asList(value instanceof Object[] array ? array : new Object[] {value});
        return values.stream().filter(type::isInstance).map(type::cast);
    }

    boolean has(String key) {
        return layers.containsKey(key)
                || !received(key).isEmpty()
                || values(key, Table.class).findAny().isPresent();
    }

    /** The features that GeoServer read for an input, or fetched for it. */
    List<SimpleFeatureCollection> received(String key) {
        return values(key, SimpleFeatureCollection.class)
                .map(features -> GeoJsonLosses.withoutPages(key, features))
                .toList();
    }

    /** Those, and the layer of the server that is named for it. */
    private List<SimpleFeatureCollection> onServer(String key) {
        Stream<SimpleFeatureCollection> named = Stream.ofNullable(layers.get(key))
                .map(name -> {
                    SimpleFeatureCollection all = ServerLayers.open(name, Filter.INCLUDE);
                    return key.equals(Parameters.MOVEMENTS.key)
                            ? ServerLayers.open(name, PeriodFilter.of(all, this))
                            : all;
                });
        return Stream.concat(received(key).stream(), named).toList();
    }

    /** All of an input, as features. */
    List<SimpleFeatureCollection> collections(String key) {
        return Stream.concat(onServer(key).stream(), values(key, Table.class).map(Request::features))
                .toList();
    }

    /** A table of a local run, with its values as text. */
    private static SimpleFeatureCollection features(Table table) {
        record Row(List<String> cells, @Nullable Geometry geometry) {}
        List<Row> all = new ArrayList<>();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                all.add(new Row(
                        IntStream.range(0, rows.columns().size())
                                .mapToObj(column -> rows.cell(column).toString())
                                .toList(),
                        rows.geometry()));
            }
            List<Field<Row>> fields = IntStream.range(0, rows.columns().size())
                    .mapToObj(column -> new Field<Row>(
                            rows.columns().get(column),
                            Field.Type.TEXT,
                            row -> row.cells().get(column).isEmpty()
                                    ? null
                                    : row.cells().get(column)))
                    .toList();
            return new Layer<>("features", Geometry.class, Row::geometry, fields, all).features();
        }
    }

    /** The columns of some movements, as the pipeline will recognise them. */
    Header header(SimpleFeatureCollection movements) {
        return new Header(
                new Sample(FeatureTable.of(Parameters.MOVEMENTS.key, movements)), new Recognition(settings, workers));
    }

    Inputs inputs() {
        return Inputs.of(kind -> tables(kind.parameter(), kind.has(InputKind.Trait.MAY_BE_EMPTY)));
    }

    List<Table> tables(String key, boolean mayBeEmpty) {
        List<SimpleFeatureCollection> given = onServer(key);
        List<Table> tables = new ArrayList<>(values(key, Table.class).toList());
        for (int i = 0; i < given.size(); i++) {
            // FindGaps may find none, and GeoJSON without features has no columns to recognise.
            if (!mayBeEmpty || !given.get(i).isEmpty()) {
                tables.add(FeatureTable.of(given.size() == 1 ? key : key + " " + (i + 1), given.get(i)));
            }
        }
        return tables;
    }
}
