package org.vcts.rig.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Words;
import org.vcts.rig.scenario.Railway;
import org.vcts.rig.scenario.Stop;

/** Reads a study's {@code timetable} and {@code routes}. Each error names its row. */
final class TimetableReader {
    /** The last two are for the reader of the timetable, and are passed over. */
    private static final List<String> FIELDS = List.of("train", "stock", "route", "depart", "notes", "remarks");

    private static final Pattern CLOCK =
            Pattern.compile("(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))? ?([ap]m)?", Pattern.CASE_INSENSITIVE);
    private static final List<String> CALLS = List.of("x", "call");
    private static final List<String> PASSES = List.of("", "-", "–", "—", "pass");
    private static final int HOUR_S = 3600;

    private final Railway railway;
    private final Map<String, List<String>> routes;
    private final List<String> stations;
    private final boolean callsEverywhere;

    TimetableReader(Section root, Railway railway, boolean callsEverywhere) {
        this.railway = railway;
        this.callsEverywhere = callsEverywhere;
        stations = railway.network().tracks().stream()
                .flatMap(track -> track.stops().stream())
                .map(Stop::name)
                .distinct()
                .toList();
        routes = railway.routes(root);
    }

    List<Service> read(Section root, Path folder) {
        List<Value.Mapping> rows = root.peek("timetable") instanceof Value.Mapping
                ? TimetableCsv.read(root.section("timetable").allow("file").path("file", folder.resolve("study"), ""))
                : root.items("timetable").stream().map(TimetableReader::asRow).toList();
        if (rows.isEmpty()) {
            throw root.error(
                    "timetable",
                    "has no train; expected rows such as {train: 1, depart: 8:03}, or {file: timetable.csv}");
        }
        List<Service> services = new ArrayList<>();
        for (Value.Mapping row : rows) {
            Section cells = new Section(
                    withKnownNames(row),
                    "timetable row "
                            + (root.peek("timetable") instanceof Value.Mapping
                                    ? row.at().line()
                                    : services.size() + 1));
            Service service = service(cells);
            if (services.stream().anyMatch(other -> other.id().equals(service.id()))) {
                throw cells.error(
                        "train", "'" + service.id() + "' is used twice; expected a name of its own for each train");
            }
            if (!services.isEmpty()
                    && service.departS() < services.get(services.size() - 1).departS()) {
                throw cells.error(
                        "train",
                        "leaves before the train in the row above; expected the rows in order of departure, with 24:10 for ten past midnight");
            }
            services.add(service);
        }
        return services;
    }

    private static Value.Mapping asRow(Value item) {
        if (item instanceof Value.Mapping row) {
            return row;
        }
        throw new InputException(item.at(), "timetable", "expected a row such as {train: 1, depart: 8:03}");
    }

    /** Headings may be in any letter case. */
    private Value.Mapping withKnownNames(Value.Mapping row) {
        List<String> known = Stream.concat(FIELDS.stream(), stations.stream()).toList();
        Map<String, Value.Entry> entries = new LinkedHashMap<>();
        row.entries()
                .forEach((heading, entry) -> entries.put(
                        Section.match(heading, known)
                                .orElseThrow(() -> new InputException(
                                        entry.keyAt(), heading, "unknown station; expected " + Words.either(known))),
                        entry));
        return new Value.Mapping(entries, row.at());
    }

    private Service service(Section row) {
        String id = row.text("train");
        String stock = row.choice(
                "stock",
                railway.fleets().keySet(),
                railway.fleets().size() == 1
                        ? railway.fleets().keySet().iterator().next()
                        : null);
        List<String> route = Objects.requireNonNull(routes.get(
                row.choice("route", routes.keySet(), routes.keySet().iterator().next())));
        OptionalDouble departS = timeIn(row, "depart");
        List<Service.Call> calls = new ArrayList<>();
        Set<String> onRoute = new HashSet<>();
        double startM = 0;
        double latestS = departS.orElse(Double.NEGATIVE_INFINITY);
        for (String name : route) {
            for (Stop stop : railway.trackNamed(name).stops()) {
                onRoute.add(stop.name());
                OptionalDouble timeS = timeIn(row, stop.name());
                if (startM + stop.atM() == 0) {
                    departS = timeS.isPresent() ? timeS : departS;
                } else if (timeS.isPresent() && timeS.getAsDouble() <= latestS) {
                    throw row.error(
                            stop.name(),
                            row.text(stop.name())
                                    + " is out of order; expected a time after that of the station before");
                } else if (callsEverywhere || isCall(row, stop.name())) {
                    calls.add(new Service.Call(stop.name(), startM + stop.atM(), stop.dwellS(), timeS));
                }
                latestS = timeS.orElse(latestS);
            }
            startM += railway.trackNamed(name).lengthM();
        }
        stations.stream()
                .filter(station -> !onRoute.contains(station) && isCall(row, station))
                .findFirst()
                .ifPresent(station -> {
                    throw row.error(station, "is not on this train's route; expected an empty cell");
                });
        return new Service(
                id,
                stock,
                route,
                startM,
                departS.orElseThrow(() -> row.error(
                        "depart", "missing; expected the time at which it leaves, here or under its first station")),
                calls);
    }

    private static boolean isCall(Section row, String station) {
        return !PASSES.contains(row.text(station, "").toLowerCase(Locale.ROOT));
    }

    private static OptionalDouble timeIn(Section row, String key) {
        String text = row.text(key, "");
        if (!isCall(row, key) || CALLS.contains(text.toLowerCase(Locale.ROOT))) {
            return OptionalDouble.empty();
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches() || (clock.group(4) != null && Integer.parseInt(clock.group(1)) > 12)) {
            throw row.error(
                    key,
                    "cannot read '" + text
                            + "'; expected a time such as 8:03 or 08:03:00, x for a call at any time, or nothing");
        }
        int hours = Integer.parseInt(clock.group(1));
        hours = clock.group(4) == null ? hours : hours % 12 + (clock.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        return OptionalDouble.of(HOUR_S * hours
                + 60 * Integer.parseInt(clock.group(2))
                + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3))));
    }
}
