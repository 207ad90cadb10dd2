package org.flowmend.io.update;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.PortableTable;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;

/** Tells a table that was read before by the bytes of its file, whatever it is called now and however it is packed. */
final class Checksums {
    private static final Pattern DATE = Pattern.compile("(19|20)\\d\\d(\\D?\\d\\d){0,4}(?=[^/\\\\]*$)");
    private static final int BUFFER = 1 << 14;

    private Checksums() {}

    /** The checksum, a space, and any date in the file's name. Blank for a table that is no file. */
    static String of(Table table) {
        if (!((table instanceof PortableTable portable ? portable.here() : table) instanceof FileTable file)) {
            return "";
        }
        CRC32 one = new CRC32();
        CRC32C other = new CRC32C();
        long size = 0;
        byte[] buffer = new byte[BUFFER];
        Source main = file.source;
        for (Source source : Stream.concat(
                        Stream.of(main), main.extension().equals("shp") ? main.sibling("dbf").stream() : Stream.empty())
                .toList()) {
            try (InputStream in = source.open()) {
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                    one.update(buffer, 0, read);
                    other.update(buffer, 0, read);
                    size += read;
                }
            } catch (IOException e) {
                throw Source.failure(table.name(), e);
            }
        }
        String layer = table.identity().replace(main.identity(), "");
        Matcher date = DATE.matcher(main.name());
        return size + "-" + Long.toHexString(one.getValue() << Integer.SIZE | other.getValue()) + "-"
                + Integer.toHexString(layer.hashCode()) + " "
                + (date.find() ? date.group().replaceAll("\\D", "") : "");
    }

    /** The same bytes under another date may be another day's counts, as a table can take its date from its name. */
    static boolean isAmong(String checksum, NavigableSet<String> known) {
        if (checksum.endsWith(" ")) {
            return Objects.requireNonNullElse(known.ceiling(checksum), "").startsWith(checksum);
        }
        return known.contains(checksum) || known.contains(checksum.substring(0, checksum.indexOf(' ') + 1));
    }

    static List<String> ofAll(List<Table> tables, Workers workers) {
        return workers.map(tables.size(), table -> of(tables.get(table)));
    }

    /** In any order. */
    static List<String> ofAll(List<Table> tables, Cluster cluster) {
        List<String> all = new ArrayList<>();
        cluster.of(IntStream.range(0, tables.size())
                        .filter(table -> tables.get(table) instanceof PortableTable)
                        .mapToObj(table -> new Cluster.Packet("", table, new byte[0]))
                        .toList())
                .map(numbers -> {
                    List<Cluster.Packet> sums = new ArrayList<>();
                    numbers.forEachRemaining(number ->
                            sums.add(new Cluster.Packet(of(tables.get((int) number.order())), 0, new byte[0])));
                    return sums.iterator();
                })
                .forEach(sum -> all.add(sum.key()));
        return all;
    }
}
