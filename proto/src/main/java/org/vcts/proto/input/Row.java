package org.vcts.proto.input;

import java.util.ArrayList;
import java.util.List;

/** One row of a table that is written as a list of lists. */
public record Row(List<Value> cells, Location at, String key) {
    /** The rows under the key. Each must have the columns that {@code shape} names, such as "[position, speed]". */
    public static List<Row> table(Section section, String key, String shape) {
        int columns = shape.split(",", -1).length;
        List<Row> rows = new ArrayList<>();
        for (Value item : section.items(key)) {
            String rowKey = section.pathOf(key) + "[" + rows.size() + "]";
            if (!(item instanceof Value.Sequence cells) || cells.items().size() != columns) {
                throw new InputException(item.at(), rowKey, "expected a row " + shape);
            }
            rows.add(new Row(cells.items(), item.at(), rowKey));
        }
        return rows;
    }

    /** The first column, which must ascend. */
    public static double[] ascending(List<Row> rows, Measure measure) {
        double[] values = new double[rows.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = rows.get(index).read(0, measure);
            if (index > 0 && values[index] <= values[index - 1]) {
                throw rows.get(index)
                        .error("out of order; expected more than "
                                + measure.dimension().format(values[index - 1]) + ", as in the row before");
            }
        }
        return values;
    }

    public double read(int column, Measure measure) {
        return measure.read(cells.get(column), key);
    }

    public String text(int column) {
        return cells.get(column) instanceof Value.Scalar scalar ? scalar.text() : "";
    }

    public InputException error(String problem) {
        return new InputException(at, key, problem);
    }
}
