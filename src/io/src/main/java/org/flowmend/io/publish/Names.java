package org.flowmend.io.publish;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.flowmend.core.run.InputException;

/** What a publication is called. The names hold nothing that means something in a path, in XML or in SQL. */
public record Names(String workspace, String name) {
    /** Where a client may put a file through the REST interface, for the process Publish to take. */
    public static final String UPLOADS = "data/flowmend/.uploads/";

    private static final int LONGEST = 60;
    private static final String TRIAL = "__trial";
    private static final String SECOND = "__2";

    /** As given on the command line. */
    public static Names checked(String workspace, String name) {
        return checked(workspace, name, "--");
    }

    /** {@code dashes} go before the words workspace and name in a refusal. */
    public static Names checked(String workspace, String name, String dashes) {
        check(dashes + "workspace", workspace);
        check(dashes + "name", name);
        return new Names(workspace, name);
    }

    private static void check(String flag, String value) {
        // In a REST path, "default" stands for whichever workspace or store is the default one.
        if (!value.matches("[A-Za-z][A-Za-z0-9_-]*")
                || value.length() > LONGEST
                || value.equals("default")
                || value.endsWith(TRIAL)
                || value.endsWith(SECOND)) {
            throw new InputException(flag + " takes up to " + LONGEST + " of A to Z, digits, _ and -, starting with a"
                    + " letter, and not the word default. '" + value + "' will not do; choose another with " + flag
                    + ".");
        }
    }

    /** The file's name, or its folder's for a flows.gpkg, without accents and with _ for spaces and punctuation. */
    public static String ofFile(Path file) {
        String given = Optional.ofNullable(file.endsWith("flows.gpkg") ? file.getParent() : file)
                .map(Path::getFileName)
                .map(name -> name.toString().replaceFirst("\\.gpkg$", ""))
                .orElse("flows");
        String plain = Normalizer.normalize(given, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\p{L}0-9_-]+", "_");
        return plain.matches("[0-9_-].*") ? "flows_" + plain : plain;
    }

    Names trial() {
        return new Names(workspace, name + TRIAL);
    }

    boolean isTrial() {
        return name.endsWith(TRIAL);
    }

    /** The name of one of its layers or styles. */
    public String of(String part) {
        return name + "_" + part;
    }

    public String qualified() {
        return workspace + ":" + name;
    }

    /** Where its files lie in the data directory. */
    String folder() {
        return "data/flowmend/" + workspace + "/" + name;
    }

    /** The path of one of its GeoPackages there. */
    public String upload(UUID id) {
        return folder() + "/" + id + ".gpkg";
    }

    String qualified(String part) {
        return workspace + ":" + of(part);
    }

    Catalogue.Item item(Catalogue.Kind kind, String itemName) {
        return new Catalogue.Item(kind, workspace, itemName);
    }

    /** Its two stores, which take turns. */
    List<String> stores() {
        return List.of(name, name + SECOND);
    }
}
