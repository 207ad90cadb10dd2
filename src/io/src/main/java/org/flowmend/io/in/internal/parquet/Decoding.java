package org.flowmend.io.in.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.UUID;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** What the stored values of a column mean, by its logical type or the converted type of older files. For one thread. */
final class Decoding {
    private static final long BILLION = 1_000_000_000;
    private static final int DAY = 86_400;
    private static final long JULIAN_1970 = 2_440_588;

    private final SchemaElement element;
    private final Function<ColumnReader, Object> meaning;
    private final StringBuilder text = new StringBuilder();
    private long lastDay = Long.MIN_VALUE;
    private String lastDate = "";

    Decoding(SchemaElement element) {
        this.element = element;
        this.meaning = meaning(
                element.isSetLogicalType() ? element.getLogicalType() : new LogicalType(), element.getConverted_type());
    }

    Object value(ColumnReader reader) {
        return meaning.apply(reader);
    }

    private Function<ColumnReader, Object> meaning(LogicalType logical, @Nullable ConvertedType older) {
        if (logical.isSetTIMESTAMP()
                || older == ConvertedType.TIMESTAMP_MILLIS
                || older == ConvertedType.TIMESTAMP_MICROS) {
            long unit = logical.isSetTIMESTAMP()
                    ? nanos(logical.getTIMESTAMP().getUnit())
                    : older == ConvertedType.TIMESTAMP_MILLIS ? 1_000_000 : 1000;
            boolean utc = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
            return reader -> stamp(
                    Math.floorDiv(reader.getLong(), DAY * BILLION / unit),
                    Math.floorMod(reader.getLong(), DAY * BILLION / unit) * unit,
                    utc);
        } else if (logical.isSetTIME() || older == ConvertedType.TIME_MILLIS || older == ConvertedType.TIME_MICROS) {
            long unit = logical.isSetTIME()
                    ? nanos(logical.getTIME().getUnit())
                    : older == ConvertedType.TIME_MILLIS ? 1_000_000 : 1000;
            return reader -> clock("", whole(reader) * unit).toString();
        } else if (logical.isSetDATE() || older == ConvertedType.DATE) {
            return reader -> date(reader.getInteger());
        } else if (logical.isSetDECIMAL() || older == ConvertedType.DECIMAL) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
            return reader -> element.getType() == Type.INT32 || element.getType() == Type.INT64
                    ? BigDecimal.valueOf(whole(reader), scale)
                    : new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale);
        } else if (logical.isSetUUID()) {
            return reader -> {
                ByteBuffer bytes = ByteBuffer.wrap(reader.getBinary().getBytes());
                return new UUID(bytes.getLong(), bytes.getLong());
            };
        } else if (logical.isSetFLOAT16()) {
            return reader -> half(littleEndian(reader).getShort());
        }
        boolean unsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : older != null && older.name().startsWith("UINT");
        return switch (element.getType()) {
            case BOOLEAN -> ColumnReader::getBoolean;
            case INT32 -> unsigned ? reader -> Integer.toUnsignedLong(reader.getInteger()) : ColumnReader::getInteger;
            case INT64 -> unsigned ? reader -> Long.toUnsignedString(reader.getLong()) : ColumnReader::getLong;
            case INT96 -> this::instant;
            case FLOAT -> ColumnReader::getFloat;
            case DOUBLE -> ColumnReader::getDouble;
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                reader -> reader.getBinary().getBytes();
        };
    }

    private static long nanos(TimeUnit unit) {
        return unit.isSetMILLIS() ? 1_000_000 : unit.isSetMICROS() ? 1000 : 1;
    }

    private long whole(ColumnReader reader) {
        return element.getType() == Type.INT32 ? reader.getInteger() : reader.getLong();
    }

    private static ByteBuffer littleEndian(ColumnReader reader) {
        return ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
    private static float half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        float size = exponent == 31
                ? Float.NaN
                : exponent == 0 ? Math.scalb((float) fraction, -24) : Math.scalb(1024f + fraction, exponent - 25);
        return bits < 0 ? -size : size;
    }

    /** INT96 has the nanoseconds of a Julian day. The type does not say that it is an instant, but Spark and Hive mean one. */
    private String instant(ColumnReader reader) {
        ByteBuffer bytes = littleEndian(reader);
        long nanos = bytes.getLong();
        return stamp(
                bytes.getInt() - JULIAN_1970 + Math.floorDiv(nanos, DAY * BILLION),
                Math.floorMod(nanos, DAY * BILLION),
                true);
    }

    private String stamp(long day, long nanos, boolean utc) {
        return clock(date(day) + 'T', nanos).append(utc ? "Z" : "").toString();
    }

    private String date(long day) {
        if (day != lastDay) {
            lastDate = LocalDate.ofEpochDay(day).toString();
            lastDay = day;
        }
        return lastDate;
    }

    /** Written by hand, since a formatter would take most of a file's time. */
    private StringBuilder clock(String before, long nanos) {
        long seconds = nanos / BILLION;
        text.setLength(0);
        text.append(before);
        two(seconds / 3600).append(':');
        two(seconds / 60 % 60).append(':');
        two(seconds % 60);
        if (nanos % BILLION != 0) {
            text.append('.')
                    .append(
                            Long.toString(BILLION + nanos % BILLION),
                            1,
                            nanos % 1_000_000 == 0 ? 4 : nanos % 1000 == 0 ? 7 : 10);
        }
        return text;
    }

    private StringBuilder two(long number) {
        return text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
    }
}
