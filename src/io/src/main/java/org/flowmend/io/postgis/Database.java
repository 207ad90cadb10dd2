package org.flowmend.io.postgis;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Table;
import org.postgresql.jdbcurlresolver.PgPassParser;

/**
 * The address of a database, as in {@code postgresql://user@host:5432/city?table=public.trips}.
 *
 * @param parameters those after the question mark: {@code table}, {@code schema} and {@code sslmode}
 */
public record Database(String host, int port, String name, String user, Map<String, String> parameters) {
    private static final Set<String> PARAMETERS = Set.of("table", "schema", "sslmode");
    private static final String PASSWORD = "password";
    private static final String EXAMPLE = "postgresql://user@host:5432/database?table=schema.name";

    /** Whether a word on the command line is meant as such an address. */
    public static boolean isAddress(String text) {
        return text.matches("(?is)(jdbc:)?(postgres(ql)?|postgis)://.*");
    }

    /** No refusal repeats the text, since it may hold a password. */
    public static Database of(String text) {
        if (text.matches("(?s)[^/]*//[^/@]*:.*@.*|(?is).*[?&](password|pwd)=.*")) {
            throw new InputException(
                    "Leave the password out of the database's address, where other users of this machine"
                            + " can read it. Set PGPASSWORD, or use a .pgpass file.");
        }
        Matcher parts = Pattern.compile(
                        "[^/]*//(?:([^/@]+)@)?(\\[[\\p{XDigit}:]+]|[\\w.-]+)(?::(\\d{1,5}))?/([^/?]+)(?:\\?(.*))?")
                .matcher(text);
        if (!isAddress(text) || !parts.matches()) {
            throw new InputException("A database's address is written as " + EXAMPLE + ".");
        }
        Map<String, String> parameters = new TreeMap<>();
        for (String pair :
                parts.group(5) == null ? new String[0] : parts.group(5).split("&", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || !PARAMETERS.contains(sides[0])) {
                throw new InputException(
                        "A database's address takes table, schema and sslmode, as in " + EXAMPLE + ".");
            }
            parameters.put(sides[0], decoded(sides[1]));
        }
        String user = parts.group(1) != null
                ? decoded(parts.group(1))
                : Objects.requireNonNullElse(System.getenv("PGUSER"), System.getProperty("user.name"));
        return new Database(
                parts.group(2),
                parts.group(3) == null ? 5432 : Integer.parseInt(parts.group(3)),
                decoded(parts.group(4)),
                user,
                parameters);
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InputException("In a database's address, write % as %25.", e);
        }
    }

    /** The table or view that the address names. */
    public Table table() {
        String table = parameters.get("table");
        if (table == null) {
            throw new InputException("Name the table to read from " + this + ", as in " + EXAMPLE + ".");
        }
        boolean dotted = !parameters.containsKey("schema") && table.contains(".");
        return new PostgisTable(
                this,
                dotted ? table.substring(0, table.indexOf('.')) : schema(),
                dotted ? table.substring(table.indexOf('.') + 1) : table);
    }

    String schema() {
        return parameters.getOrDefault("schema", "public");
    }

    /** For a front end that keeps passwords itself. */
    public Database withPassword(String password) {
        Map<String, String> all = new TreeMap<>(parameters);
        all.put(PASSWORD, password);
        return new Database(host, port, name, user, all);
    }

    /** The one that was given, else from PGPASSWORD, else from the password file, as PostgreSQL's own programs do. */
    Optional<String> password() {
        return Optional.ofNullable(parameters.getOrDefault(PASSWORD, System.getenv("PGPASSWORD")))
                .filter(given -> !given.isEmpty())
                .or(() -> Optional.ofNullable(PgPassParser.getPassword(host, String.valueOf(port), name, user)));
    }

    /** In a transaction, which the caller ends. */
    Connection connect() {
        Properties settings = new Properties();
        settings.setProperty("user", user);
        settings.setProperty("ApplicationName", "flowmend");
        settings.setProperty("sslmode", parameters.getOrDefault("sslmode", "prefer"));
        password().ifPresent(password -> settings.setProperty("password", password));
        try {
            Connection connection = DriverManager.getConnection(
                    "jdbc:postgresql://" + host + ":" + port + "/" + URLEncoder.encode(name, StandardCharsets.UTF_8),
                    settings);
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException e) {
            boolean login = String.valueOf(e.getMessage()).contains("password");
            throw new InputException(
                    "Cannot connect to " + this + ": " + e.getMessage()
                            + (login ? " The password comes from PGPASSWORD or a .pgpass file." : ""),
                    e);
        }
    }

    /** A name as SQL reads it, whatever it holds. */
    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    @Override
    public String toString() {
        return "postgresql://" + user + "@" + host + ":" + port + "/" + name;
    }
}
