package org.vcts.proto.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A kind of quantity and its units. The first unit is the SI one, which a bare number means. */
public enum Dimension {
    LENGTH("a length", "m=1 km=1000 cm=1/100 mm=1/1000"),
    TIME("a time", "s=1 ms=1/1000 min=60 h=3600"),
    SPEED("a speed", "m/s=1 km/h=10/36 mph=0.44704 cm/s=1/100"),
    ACCELERATION("an acceleration", "m/s2=1"),
    JERK("a jerk", "m/s3=1"),
    MASS("a mass", "kg=1 t=1000 g=1/1000"),
    FORCE("a force", "N=1 kN=1000"),
    POWER("a power", "W=1 kW=1000 MW=1000000"),
    FREQUENCY("a frequency", "Hz=1 kHz=1000"),
    SHARE("a ratio", "=1 %=1/100 permil=1/1000 ‰=1/1000"),
    NUMBER("a number", "=1");

    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?) *(.*)");

    private static final Map<String, String> SPELLINGS = Map.of(
            "kph",
            "km/h",
            "kmh",
            "km/h",
            "km/hr",
            "km/h",
            "m/s/s",
            "m/s2",
            "sec",
            "s",
            "permille",
            "permil",
            "per mille",
            "permil",
            "percent",
            "%");

    private final String noun;
    private final String units;

    Dimension(String noun, String units) {
        this.noun = noun;
        this.units = units;
    }

    /** The value in SI units; empty unless the text is a number with no unit, or with one of this dimension. */
    public OptionalDouble parse(String text) {
        // Word processors and data sheets write these for the plain characters.
        String plain = Documents.normalised(text)
                .replace('−', '-')
                .replace("²", "2")
                .replace("³", "3")
                .replace("^", "")
                .strip();
        // "1,500" is a thousand and a half to some readers, and one and a half to others.
        if (!plain.matches("[-+]?[1-9]\\d{0,2},\\d{3}(\\D.*)?")) {
            plain = plain.replaceFirst("^([-+]?\\d+),(\\d)", "$1.$2");
        }
        Matcher matcher = QUANTITY.matcher(plain);
        if (!matcher.matches()) {
            return OptionalDouble.empty();
        }
        double number = Double.parseDouble(matcher.group(1));
        String unit = matcher.group(2).isEmpty()
                ? siUnit()
                : SPELLINGS.getOrDefault(matcher.group(2).toLowerCase(Locale.ROOT), matcher.group(2));
        for (String definition : units.split(" ", -1)) {
            String[] parts = definition.split("=", -1);
            // No two units of one dimension differ in case alone, but a milliwatt must not pass for a megawatt.
            if (parts[0].equalsIgnoreCase(unit) && !unit.equals("mW")) {
                String[] ratio = (parts[1] + "/1").split("/", -1);
                return OptionalDouble.of(number * Double.parseDouble(ratio[0]) / Double.parseDouble(ratio[1]));
            }
        }
        return OptionalDouble.empty();
    }

    /** Whether the text is a number with some unit, and nothing more. */
    public static boolean isPlainQuantity(String text) {
        return Stream.of(values()).anyMatch(dimension -> dimension.parse(text).isPresent());
    }

    /** Text that parses back to exactly this value. */
    public String format(double si) {
        return (BigDecimal.valueOf(si).stripTrailingZeros().toPlainString() + " " + siUnit()).strip();
    }

    /** Such as "a length in m, km, cm or mm". */
    public String describe() {
        List<String> names = Stream.of(units.split(" ", -1))
                .map(definition -> definition.substring(0, definition.indexOf('=')))
                .filter(name -> !name.isEmpty())
                .toList();
        return names.isEmpty() ? noun : noun + " in " + Words.either(names);
    }

    public String siUnit() {
        return units.substring(0, units.indexOf('='));
    }
}
