package org.flowmend.wps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.table.FeatureTable;
import org.flowmend.geo.table.Table;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** One request's inputs, as the pipeline takes them. */
final class Request {
    private final Signature signature;
    private final Map<String, Object> input;
    private final ServerLimits limits;
    private final Workers workers;
    private final Map<String, String> text = new HashMap<>();
    private final Settings settings;

    Request(Signature signature, Map<String, Object> input, ServerLimits limits, Workers workers) {
        this.signature = signature;
        this.input = input;
        this.limits = limits;
        this.workers = workers;
        for (String key : input.keySet()) {
            if (!signature.parameters().containsKey(key)) {
                throw new InputException(signature.name() + " has no parameter called " + key + ".");
            }
        }
        for (Parameter<?> parameter : signature.inputs()) {
            if (parameter.isRequired() && collections(parameter.key).isEmpty()) {
                throw new InputException(signature.name() + " needs " + parameter.key + ". " + parameter.description);
            }
        }
        for (Option<?> option : signature.options()) {
            Optional.ofNullable(input.get(option.parameter()))
                    .ifPresent(value -> text.put(option.name(), value.toString()));
        }
        box(Parameters.EXTENT.key).ifPresent(this::useAsBbox);
        settings = Settings.parse(signature.options(), text, Settings.Spelling.PARAMETER);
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
        return Settings.parse(signature.options(), changed, Settings.Spelling.PARAMETER);
    }

    boolean takes(Option<?> option) {
        return signature.options().contains(option);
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

    /** Whatever is not a feature collection, such as the empty text that some clients send, counts as absent. */
    List<SimpleFeatureCollection> collections(String key) {
        Object value = input.get(key);
        Collection<?> values = value instanceof Collection<?> many && !(value instanceof SimpleFeatureCollection)
                ? many
                : Arrays.asList(value instanceof Object[] array ? array : new Object[] {value});
        return values.stream()
                .filter(SimpleFeatureCollection.class::isInstance)
                .map(SimpleFeatureCollection.class::cast)
                .map(features -> GeoJsonLosses.withoutPages(key, features))
                .toList();
    }

    /** The columns of some movements, as the pipeline will recognise them. */
    Header header(SimpleFeatureCollection movements) {
        return new Header(
                new Sample(FeatureTable.of(Parameters.MOVEMENTS.key, movements)), new Recognition(settings, workers));
    }

    Inputs inputs() {
        return new Inputs(
                tables(Parameters.MOVEMENTS.key),
                tables(Parameters.ZONES.key),
                tables(Parameters.STATIONS.key),
                tables(Parameters.POIS.key),
                tables(Parameters.GAPS.key),
                tables(Parameters.CLOSURES.key),
                tables(Parameters.CONTROL_TOTALS.key));
    }

    private List<Table> tables(String key) {
        List<SimpleFeatureCollection> given = collections(key);
        List<Table> tables = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            // FindGaps may find none, and GeoJSON without features has no columns to recognise.
            if (!List.of(Parameters.GAPS.key, Parameters.CLOSURES.key).contains(key)
                    || !given.get(i).isEmpty()) {
                tables.add(FeatureTable.of(given.size() == 1 ? key : key + " " + (i + 1), given.get(i)));
            }
        }
        return tables;
    }
}
