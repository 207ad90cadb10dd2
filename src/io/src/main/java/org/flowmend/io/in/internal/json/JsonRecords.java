package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.flowmend.core.run.InputException;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.RecordLimitReader;
import org.flowmend.io.in.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** Streams the objects in JSON: those of an array, of a list inside one object, or one to a line. */
final class JsonRecords implements AutoCloseable {
    static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(FileTable.MAX_DEPTH)
                    .maxStringLength(FileTable.MAX_CHARS)
                    .build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build());

    private final String name;
    private final RecordLimitReader text;
    private final JsonParser parser;
    /** What the outermost object holds beside its list. */
    private ObjectNode outer = MAPPER.createObjectNode();

    private boolean listed;
    private boolean inList;
    private boolean first = true;
    private Iterator<JsonNode> unwrapped = Collections.emptyIterator();

    JsonRecords(String name, Reader text) throws IOException {
        this.name = name;
        this.text = new RecordLimitReader(text, name);
        this.parser = MAPPER.createParser(this.text);
    }

    /** The next object; null at the end. */
    @Nullable
    JsonNode next() {
        text.nextRecord();
        try {
            JsonNode record = unwrapped.hasNext() ? unwrapped.next() : read();
            if (first && record != null && !inList && !record.has("geometry") && !record.has("coordinates")) {
                unwrapped = unwrap(record).iterator();
                record = unwrapped.next();
            }
            first = false;
            return record;
        } catch (JsonProcessingException e) {
            throw unsound(name, parser, e);
        } catch (IOException e) {
            throw Source.failure(name, e);
        }
    }

    private @Nullable JsonNode read() throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            JsonNode record = inList ? inList(token) : outside(token);
            if (record != null) {
                return record;
            }
        }
        return null;
    }

    /** An object that is alone in its file may be a wrapper round the records, as in a web service's answer. */
    private Iterable<JsonNode> unwrap(JsonNode object) throws IOException {
        JsonNode second = read();
        JsonNode list = longestList(object);
        return second != null ? List.of(object, second) : list.isEmpty() ? List.of(object) : list;
    }

    private static JsonNode longestList(JsonNode node) {
        if (node.isArray() && node.path(0).isObject()) {
            return node;
        }
        JsonNode longest = MAPPER.createArrayNode();
        for (JsonNode member : node.isObject() ? node : longest) {
            JsonNode list = longestList(member);
            longest = list.size() > longest.size() ? list : longest;
        }
        return longest;
    }

    private @Nullable JsonNode inList(JsonToken token) throws IOException {
        inList = token != JsonToken.END_ARRAY;
        return inList && token != JsonToken.VALUE_NULL ? MAPPER.readTree(parser) : null;
    }

    private @Nullable JsonNode outside(JsonToken token) throws IOException {
        if (token == JsonToken.START_OBJECT) {
            outer = MAPPER.createObjectNode();
            listed = false;
        } else if (token == JsonToken.FIELD_NAME) {
            String field = parser.currentName();
            inList = parser.nextToken() == JsonToken.START_ARRAY
                    && (field.equals("features") || field.equals("elements"));
            listed |= inList;
            if (!inList) {
                outer.set(field, MAPPER.readTree(parser));
            }
        } else {
            inList = token == JsonToken.START_ARRAY;
        }
        return token == JsonToken.END_OBJECT && !listed ? outer : null;
    }

    /** The members of the outermost object that were read so far. */
    JsonNode outer() {
        return outer;
    }

    @Override
    public void close() {
        FileTable.release(parser);
    }

    static InputException unsound(String name, JsonParser parser, JsonProcessingException e) {
        return new InputException(
                name + " line " + parser.currentLocation().getLineNr() + " is not sound JSON: "
                        + e.getOriginalMessage().replaceFirst("(?s)(\\s*\\(start marker.*|, from `[^`]*`|\n.*)", "")
                        + ".",
                e);
    }
}
