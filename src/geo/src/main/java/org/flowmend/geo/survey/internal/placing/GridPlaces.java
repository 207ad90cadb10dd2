package org.flowmend.geo.survey.internal.placing;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.placing.Places.Zoning;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.zones.Grid;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Grid cells: all that meet the user's box, or else those that the records and the declared gaps touch. */
public final class GridPlaces implements Places {
    private static final int MAX_ACROSS = 2000;
    private static final int MAX_TOUCHED = 400_000;
    private static final int CACHE_BITS = 16;

    /** Starts the labels of a reader that has met positions, which alone can be strays. */
    private static final String AT = "@";

    /** Immutable, so threads can share the cache without a lock. */
    private record Known(long cell, int place) {}

    private final Grid grid;
    private final Limits limits;
    private final Recognition recognition;
    private final Numbering<Long> cells;
    private final Set<Long> boxed = new HashSet<>();
    private final @Nullable Known[] cache = new Known[1 << CACHE_BITS];
    private volatile boolean byPosition;

    public GridPlaces(Grid grid, Limits limits, Recognition recognition) {
        this.grid = grid;
        this.limits = limits;
        this.recognition = recognition;
        this.cells = new Numbering<>(MAX_TOUCHED, tooMany("over " + MAX_TOUCHED));
        recognition.settings().find(InputOptions.BBOX).ifPresent(box -> {
            boxed.addAll(cellsOver(new GeometryFactory().toGeometry(box), false));
            boxed.forEach(cells::number);
        });
    }

    /** The grid of the options, in the UTM zone of their box or else in the one given. */
    public static Grid grid(Settings settings, Utm ofData) {
        Utm utm = settings.find(InputOptions.BBOX)
                .map(box -> Utm.ofIndex(Utm.indexOf(box.centre().x, box.centre().y)))
                .orElse(ofData);
        return new Grid(utm, settings.get(InputOptions.CELL), settings.get(InputOptions.SHAPE));
    }

    @Override
    public int at(double[] point) {
        if (!byPosition) {
            byPosition = true;
        }
        return place(grid.cellAt(point));
    }

    @Override
    public int named(String id) {
        long cell = grid.cellOf(id);
        return cell == Grid.NO_CELL ? Drop.UNKNOWN_ZONE.code() : place(cell);
    }

    @Override
    public List<String> labels() {
        return cells.all().stream().map(cell -> (byPosition ? AT : "") + cell).toList();
    }

    @Override
    public int labelled(String label) {
        if (label.startsWith(AT)) {
            byPosition = true;
        }
        return place(Long.parseLong(label.replace(AT, "")));
    }

    private int place(long cell) {
        int at = (int) ((cell * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CACHE_BITS));
        Known known = cache[at];
        if (known == null || known.cell() != cell) {
            boolean inside = cell != Grid.NO_CELL && (boxed.isEmpty() || boxed.contains(cell));
            known = new Known(cell, inside ? cells.number(cell) : Drop.OUTSIDE_AREA.code());
            cache[at] = known;
        }
        return known.place();
    }

    @Override
    public Zoning settle(long[] visits, Collection<String> gapIds, List<Geometry> gapShapes) {
        List<Long> touched = cells.all();
        Set<Long> kept = new HashSet<>(boxed.isEmpty() ? withoutStrays(touched, visits) : boxed);
        if (boxed.isEmpty()) {
            requireWithinLimits(extent(kept), kept.size());
            // An area that takes every cell with data says "all of them", not "this much more".
            Geometry data = new GeometryFactory()
                    .buildGeometry(kept.stream()
                            .map(grid::outline)
                            .map(Geometry::getCentroid)
                            .toList());
            gapShapes.stream()
                    .filter(shape -> !shape.covers(data))
                    .forEach(shape -> kept.addAll(cellsOver(shape, true)));
            gapIds.stream()
                    .map(grid::cellOf)
                    .filter(cell -> cell != Grid.NO_CELL)
                    .forEach(kept::add);
        }
        Zones zones = zones(kept);
        ZoneIds ids = new ZoneIds(zones);
        return new Zoning(
                zones,
                touched.stream()
                        .mapToInt(c -> kept.contains(c) ? ids.find(grid.id(c)) : -1)
                        .toArray());
    }

    /** The whole rectangle of cells around those that {@link #settle} would keep. */
    public Zones rectangle(long[] visits) {
        Envelope degrees = new Envelope();
        withoutStrays(cells.all(), visits)
                .forEach(cell ->
                        degrees.expandToInclude(grid.outline(cell).getCentroid().getCoordinate()));
        return zones(boxed.isEmpty() ? cellsOver(new GeometryFactory().toGeometry(degrees), false) : boxed);
    }

    private List<Long> withoutStrays(List<Long> touched, long[] visits) {
        long[] weights = Arrays.copyOf(visits, touched.size());
        boolean[] near = SpatialOutliers.near(
                touched.stream().mapToDouble(grid::east).toArray(),
                touched.stream().mapToDouble(grid::north).toArray(),
                weights,
                grid.metres());
        return IntStream.range(0, touched.size())
                .filter(place -> weights[place] > 0 && (near[place] || !byPosition))
                .mapToObj(touched::get)
                .toList();
    }

    private Zones zones(Collection<Long> kept) {
        Envelope extent = extent(kept);
        requireWithinLimits(extent, kept.size());
        Map<String, Geometry> outlines = new HashMap<>();
        kept.forEach(cell -> outlines.put(grid.id(cell), grid.outline(cell)));
        recognition.note(String.format(
                Locale.ROOT,
                "Grid: %,d %s cells of %s in UTM zone %s.",
                kept.size(),
                Option.word(grid.shape()),
                grid.size(),
                grid.utm()));
        double stretch = Math.max(Utm.stretch(extent.getMinX()), Utm.stretch(extent.getMaxX()));
        if (stretch > 0.01 && !kept.isEmpty()) {
            recognition.warn(String.format(
                    Locale.ROOT, "The area is so wide that its outermost cells are %.0f%% too small.", 100 * stretch));
        }
        return Zones.of(outlines);
    }

    private Envelope extent(Collection<Long> some) {
        Envelope extent = new Envelope();
        some.forEach(cell -> extent.expandToInclude(grid.east(cell), grid.north(cell)));
        return extent;
    }

    private List<Long> cellsOver(Geometry shape, boolean mostly) {
        Envelope extent = grid.extent(shape)
                .orElseThrow(() -> new InputException("The area " + shape.getEnvelopeInternal()
                        + " reaches too far from UTM zone " + grid.utm() + " for one grid. Give a smaller one, or "
                        + recognition.settings().spelling("zones") + "."));
        // The box in metres holds some more cells than the shape does.
        long about = Math.round(extent.getArea() / grid.metres() / grid.metres());
        requireWithinLimits(extent, about > 3L * limits.zones() ? about : 0);
        return grid.cellsOver(shape, extent, mostly);
    }

    private void requireWithinLimits(Envelope extent, long count) {
        if (count > limits.zones()) {
            throw new InputException(tooMany(String.format(Locale.ROOT, "about %,d", count)));
        }
        double across = Math.max(extent.getWidth(), extent.getHeight()) / grid.metres();
        if (across > MAX_ACROSS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "A grid of %s would be %,.0f cells across and the limit is %,d.%s",
                    grid.size(),
                    across,
                    MAX_ACROSS,
                    advice()));
        }
    }

    private String tooMany(String count) {
        return String.format(
                Locale.ROOT,
                "A grid of %s would have %s cells and the limit is %,d zones.%s",
                grid.size(),
                count,
                limits.zones(),
                advice());
    }

    private String advice() {
        return " Choose a larger " + recognition.spelling(InputOptions.CELL) + " or a smaller "
                + recognition.spelling(InputOptions.BBOX) + ".";
    }
}
