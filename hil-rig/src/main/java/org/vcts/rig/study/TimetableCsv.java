package org.vcts.rig.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.input.Value;

/** Reads a timetable as spreadsheets save it, into the rows that an inline one has. */
final class TimetableCsv {
    private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");

    private TimetableCsv() {}

    /** The header is the first row with a cell "train". Whatever stands above it, and every empty row, is passed over. */
    static List<Value.Mapping> read(Path file) {
        String text = TextFiles.read(file);
        for (String delimiter : DELIMITERS) {
            List<String> header = null;
            List<Value.Mapping> rows = new ArrayList<>();
            CSVFormat format = CSVFormat.EXCEL
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .get();
            try (CSVParser parser = CSVParser.parse(text, format)) {
                for (CSVRecord record : parser) {
                    List<String> cells = record.stream()
                            .map(cell -> Documents.normalised(cell)
                                    .replaceAll("\\s+", " ")
                                    .strip())
                            .toList();
                    if (header == null && cells.size() > 1 && cells.stream().anyMatch("train"::equalsIgnoreCase)) {
                        header = cells;
                    } else if (header != null
                            && !cells.equals(header)
                            && !cells.stream().allMatch(String::isEmpty)) {
                        rows.add(rowOf(header, cells, new Location(file.toString(), (int) record.getRecordNumber())));
                    }
                }
            } catch (IOException | UncheckedIOException e) {
                if (header != null) {
                    throw new InputException(file + ": not valid CSV: " + e.getMessage(), e);
                }
            }
            if (header != null) {
                return rows;
            }
        }
        throw new InputException(
                file + ": has no header; expected a row with the columns train, stock, route and one for each station");
    }

    private static Value.Mapping rowOf(List<String> header, List<String> cells, Location at) {
        Value.Mapping row = Value.Mapping.empty(at);
        for (int column = 0; column < cells.size(); column++) {
            String name = column < header.size() ? header.get(column) : "";
            if (cells.get(column).isEmpty()) {
                continue;
            }
            if (name.isEmpty() || row.get(name) != null) {
                throw new InputException(
                        at,
                        "column " + (column + 1),
                        "'" + cells.get(column) + "' stands under "
                                + (name.isEmpty() ? "no heading" : "a second '" + name + "'")
                                + "; expected one heading for each column");
            }
            row = row.with(name, new Value.Scalar(cells.get(column), at));
        }
        return row;
    }
}
