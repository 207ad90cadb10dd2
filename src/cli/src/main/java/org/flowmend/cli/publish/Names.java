package org.flowmend.cli.publish;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import org.flowmend.core.run.InputException;

/** What a publication is called. The names hold nothing that means something in a path, in XML or in SQL. */
record Names(String workspace, String name) {
    private static final int LONGEST = 60;
    private static final String TRIAL = "__trial";

    static Names checked(String workspace, String name) {
        check("--workspace", workspace);
        check("--name", name);
        return new Names(workspace, name);
    }

    private static void check(String flag, String value) {
        // In a REST path, "default" stands for whichever workspace or store is the default one.
        if (!value.matches("[A-Za-z][A-Za-z0-9_-]*")
                || value.length() > LONGEST
                || value.equals("default")
                || value.endsWith(TRIAL)) {
            throw new InputException(flag + " takes up to " + LONGEST + " of A to Z, digits, _ and -, starting with a"
                    + " letter, and not the word default. '" + value + "' will not do; choose another with " + flag
                    + ".");
        }
    }

    /** The file's name, or its folder's for a flows.gpkg, without accents and with _ for spaces and punctuation. */
    static String ofFile(Path file) {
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
    String of(String part) {
        return name + "_" + part;
    }

    String qualified() {
        return workspace + ":" + name;
    }

    String qualified(String part) {
        return workspace + ":" + of(part);
    }

    /** The REST path of a collection in the workspace, such as {@code styles}. */
    String path(String collection) {
        return "rest/workspaces/" + workspace + "/" + collection;
    }

    String store() {
        return path("datastores/" + name);
    }
}
