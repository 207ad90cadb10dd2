package org.flowmend.io.in.internal.osm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.basemap.BaseMap.Kind;
import org.flowmend.geo.basemap.BaseMap.Shape;
import org.flowmend.geo.table.Extract;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.Vertices;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** An {@code .osm.pbf} file. A POI that is a way or a multipolygon counts once, at a point in it. */
public final class OsmExtract extends FileTable implements Extract {
    private static final String CREDIT = "© OpenStreetMap contributors";

    private record Poi(Meaning meaning, double lon, double lat) {}

    private final PbfFile file;

    /** Reads the header, so that another kind of file is refused at once. */
    public OsmExtract(Source source) throws IOException {
        super(source, "element");
        try {
            file = new PbfFile(source);
        } catch (IOException e) {
            throw Source.failure(source.name(), e);
        }
    }

    @Override
    public Rows read() {
        throw new InputException(name() + " is an OpenStreetMap extract, which is read only for POIs and a base map.");
    }

    @Override
    public Part within(Envelope box) {
        Gathering all = new Gathering(box);
        OsmSelection selection = new OsmSelection(file, box);
        try {
            selection.read(all::node, all::ways);
        } catch (IOException e) {
            throw Source.failure(name(), e);
        } catch (IndexOutOfBoundsException e) {
            throw Source.failure(name(), new IOException("it is damaged", e));
        }
        Envelope covered = file.bounds().isNull() ? selection.extent : file.bounds();
        Envelope frame = covered.intersection(box);
        if (frame.getArea() == 0) {
            throw new InputException(name() + " has nothing in or around the zones."
                    + (covered.isNull() ? "" : " It covers " + words(covered) + ", and they need " + words(box) + "."));
        }
        all.shapes.add(new Shape(Kind.LAND, "", Vertices.FACTORY.toGeometry(frame)));
        Sea.within(frame, all.coasts).forEach(sea -> all.shapes.add(new Shape(Kind.WATER, "", sea)));
        return new Part(
                new Found<>(
                        source,
                        all.pois,
                        List.of("category", "name", "wikidata"),
                        (poi, column) -> column == 0
                                ? poi.meaning().category()
                                : column == 1
                                        ? poi.meaning().name()
                                        : poi.meaning().linked() ? "yes" : "",
                        poi -> Vertices.FACTORY.createPoint(new Coordinate(poi.lon(), poi.lat()))),
                new Found<>(
                        source,
                        all.shapes,
                        List.of("kind", "name", "credit"),
                        (shape, column) -> column == 0 ? shape.kind().word() : column == 1 ? shape.name() : CREDIT,
                        Shape::geometry));
    }

    private static String words(Envelope box) {
        return String.format(
                Locale.ROOT, "%.2f,%.2f,%.2f,%.2f", box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }

    /** Makes geometries of the elements as they come. */
    private static final class Gathering {
        final List<Poi> pois = new ArrayList<>();
        final List<Shape> shapes = new ArrayList<>();
        final List<Coordinate[]> coasts = new ArrayList<>();
        private final Envelope box;

        Gathering(Envelope box) {
            this.box = box;
        }

        void node(Meaning meaning, Coordinate at) {
            poi(meaning, at);
            Kind kind = meaning.kind();
            if (kind != null) {
                shapes.add(new Shape(kind, meaning.name(), Vertices.FACTORY.createPoint(at)));
            }
        }

        private void poi(Meaning meaning, Coordinate at) {
            if (!meaning.category().isEmpty() && box.contains(at)) {
                pois.add(new Poi(meaning, at.x, at.y));
            }
        }

        void ways(Meaning meaning, List<Coordinate[]> lines) {
            Kind kind = meaning.kind();
            Coordinate[] first = lines.get(0);
            boolean isLine = lines.size() == 1 && first.length > 1;
            if (meaning.coast() && isLine) {
                coasts.add(first);
            }
            if (kind != null && kind.dimension == 1 && isLine) {
                shape(kind, Vertices.FACTORY.createLineString(first));
            }
            if (!meaning.category().isEmpty() || (kind != null && kind.dimension == 2)) {
                Geometry area = area(lines);
                poi(
                        meaning,
                        area.isEmpty()
                                ? first[first.length / 2]
                                : area.getInteriorPoint().getCoordinate());
                if (kind != null && kind.dimension == 2) {
                    shape(kind, area);
                }
            }
        }

        private void shape(Kind kind, Geometry geometry) {
            if (box.intersects(geometry.getEnvelopeInternal())) {
                shapes.add(new Shape(kind, "", geometry));
            }
        }

        /** What the lines enclose; empty when they do not close. */
        private static Geometry area(List<Coordinate[]> lines) {
            if (lines.size() == 1 && CoordinateArrays.isRing(lines.get(0))) {
                Geometry polygon = Vertices.FACTORY.createPolygon(lines.get(0));
                return polygon.isValid() ? polygon : GeometryFixer.fix(polygon);
            }
            List<Geometry> edges = lines.stream()
                    .filter(line -> line.length > 1)
                    .<Geometry>map(Vertices.FACTORY::createLineString)
                    .toList();
            if (edges.size() < 2) {
                return Vertices.FACTORY.createPolygon();
            }
            Polygonizer rings = new Polygonizer(true);
            rings.add(OverlayNGRobust.union(edges));
            return rings.getGeometry();
        }
    }

    /** What was found, as a table. */
    private static final class Found<T> extends FileTable {
        private final List<T> all;
        private final List<String> columns;
        private final BiFunction<T, Integer, String> cells;
        private final Function<T, Geometry> geometry;

        Found(
                Source source,
                List<T> all,
                List<String> columns,
                BiFunction<T, Integer, String> cells,
                Function<T, Geometry> geometry) {
            super(source, "element");
            this.all = all;
            this.columns = columns;
            this.cells = cells;
            this.geometry = geometry;
        }

        @Override
        public Rows read() {
            return new ValueRows(columns) {
                private int at = -1;

                @Override
                protected boolean advance() {
                    return ++at < all.size();
                }

                @Override
                protected Object value(int column) {
                    return cells.apply(all.get(at), column);
                }

                @Override
                public Geometry geometry() {
                    return geometry.apply(all.get(at));
                }

                @Override
                public void close() {}
            };
        }
    }
}
