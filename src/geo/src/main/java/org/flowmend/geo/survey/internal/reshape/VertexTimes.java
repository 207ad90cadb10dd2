package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.internal.GeometryText;
import org.flowmend.geo.table.Cell;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Times that a geometry carries as the last number of each vertex, as kepler.gl's trips and measured lines do. */
final class VertexTimes {
    /** Seconds since 1970 from 1990 on. No height or distance along a line is so large. */
    private static final double LEAST = 6.3e8;

    private VertexTimes() {}

    static Optional<Step> find(Header header) {
        Sample sample = header.sample();
        int text = header.find(Role.GEOMETRY);
        if (header.isUnnamed()
                || header.find(Role.VERTEX_TIMES) != ABSENT
                || (!sample.hasGeometry() && text == ABSENT)
                || Position.has(header, Role.LON, Role.LAT)) {
            return Optional.empty();
        }
        List<Geometry> shapes = sample.hasGeometry()
                ? sample.geometries()
                : sample.values(text).stream()
                        .map(GeometryText::parse)
                        .filter(Objects::nonNull)
                        .toList();
        if (2
                        * shapes.stream()
                                .filter(shape -> !shape.isEmpty() && time(shape.getCoordinate()) >= LEAST)
                                .count()
                <= shapes.size()) {
            return Optional.empty();
        }
        boolean lines = shapes.stream().anyMatch(shape -> shape.getDimension() == 1);
        if (!lines && !Clues.dated(header).isEmpty()) {
            return Optional.empty();
        }
        Clues.note(header, "the last number of each vertex is its time.");
        return Optional.of((rows, table) -> new DerivedRows(rows, lines ? "coordTimes" : "time", List.of(), row -> {
            Geometry shape = sample.hasGeometry()
                    ? row.geometry()
                    : GeometryText.parse(row.cell(text).toString());
            String times = shape == null
                    ? ""
                    : Arrays.stream(shape.getCoordinates())
                            .map(vertex -> new Cell().set(time(vertex)).toString())
                            .collect(Collectors.joining(","));
            return lines ? "[" + times + "]" : times;
        }));
    }

    private static double time(Coordinate vertex) {
        return vertex.getM() >= LEAST ? vertex.getM() : vertex.getZ();
    }
}
