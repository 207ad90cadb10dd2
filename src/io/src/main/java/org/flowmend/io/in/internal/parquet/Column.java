package org.flowmend.io.in.internal.parquet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.flowmend.geo.table.Cell;
import org.flowmend.io.in.internal.source.FileTable;

/**
 * A column as the table shows it. The members of a struct are columns of their own, as in {@code start.time}. A list is
 * one column, and so is a position: a struct of x and y.
 *
 * @param depth how many lists its leaves share
 */
record Column(String name, List<Leaf> leaves, int depth) {
    private record Node(SchemaElement element, List<Node> members, List<Leaf> leaves) {
        boolean isRepeated() {
            return element.getRepetition_type() == FieldRepetitionType.REPEATED;
        }

        boolean isWhole() {
            return members.isEmpty()
                    || isRepeated()
                    || (members.size() == 1 && members.get(0).isRepeated())
                    || Cell.isPosition(members.stream()
                            .map(member -> member.element.getName())
                            .toList());
        }

        int depth() {
            return (isRepeated() ? 1 : 0)
                    + (members.size() == 1 ? members.get(0).depth() : 0);
        }
    }

    /** The columns of a schema, which the file lists depth first. */
    static List<Column> of(List<SchemaElement> schema) {
        Iterator<SchemaElement> elements = schema.iterator();
        List<Leaf> leaves = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        for (int left = elements.next().getNum_children(); left > 0; left--) {
            flatten("", node(elements, List.of(), 0, 0, leaves), columns);
        }
        return columns;
    }

    private static Node node(
            Iterator<SchemaElement> elements, List<Integer> outer, int defined, int nesting, List<Leaf> all) {
        if (nesting > FileTable.MAX_DEPTH || all.size() >= FileTable.MAX_COLUMNS) {
            throw new IllegalArgumentException(
                    "its columns are nested too deep, or are more than the limit of " + FileTable.MAX_COLUMNS);
        }
        SchemaElement element = elements.next();
        int level = defined + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
        List<Integer> lists = element.getRepetition_type() == FieldRepetitionType.REPEATED
                ? Stream.concat(outer.stream(), Stream.of(level)).toList()
                : outer;
        int first = all.size();
        List<Node> members = new ArrayList<>();
        for (int left = element.getNum_children(); left > 0; left--) {
            members.add(node(elements, lists, level, nesting + 1, all));
        }
        if (members.isEmpty() && element.isSetType()) {
            all.add(new Leaf(element, first, lists, level));
        }
        return new Node(element, members, List.copyOf(all.subList(first, all.size())));
    }

    private static void flatten(String prefix, Node node, List<Column> columns) {
        String name = prefix + node.element.getName().strip();
        if (!node.isWhole()) {
            node.members.forEach(member -> flatten(name + ".", member, columns));
        } else if (!node.leaves.isEmpty()) {
            columns.add(new Column(name, node.leaves, node.depth()));
        }
    }
}
