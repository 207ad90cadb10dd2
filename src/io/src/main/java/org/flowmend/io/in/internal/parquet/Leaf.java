package org.flowmend.io.in.internal.parquet;

import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/**
 * A column as the file stores it.
 *
 * @param chunk its place among the columns of a row group
 * @param lists for each list that it lies in, the definition level at which that list has an element
 * @param defined the definition level at which it has a value
 */
record Leaf(SchemaElement element, int chunk, List<Integer> lists, int defined) {
    ColumnDescriptor descriptor() {
        String type = element.getType().name().replaceFirst("^BYTE_ARRAY$", "BINARY");
        return new ColumnDescriptor(
                new String[] {element.getName()},
                new PrimitiveType(
                        Type.Repetition.OPTIONAL,
                        PrimitiveType.PrimitiveTypeName.valueOf(type),
                        element.getType_length(),
                        element.getName()),
                lists.size(),
                defined);
    }
}
