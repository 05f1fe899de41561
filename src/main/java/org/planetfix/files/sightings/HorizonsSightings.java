package org.planetfix.files.sightings;

import static org.apache.commons.lang3.StringUtils.countMatches;
import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;
import static org.planetfix.files.InputException.quote;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.table.HorizonsTable;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.Sexagesimal;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.SolarSystem;

/** Sightings from a Horizons observer table, CSV or not: the astrometric angles, and the diameter if it is there. */
final class HorizonsSightings {

    private static final Pattern TIME_HEADING = Pattern.compile("Date_+(?:\\((UT|TT|ZONE)\\)|JD(UT|TT))");
    private static final Pattern ANGLES_HEADING =
            Pattern.compile("R\\.A\\._*\\((?:ICRF|J2000|ICRF/J2000)(?:\\.0)?\\)(?:_*DEC\\.?|_*, *DEC[^,]*+)");
    private static final Pattern DIAMETER_HEADING = Pattern.compile("Ang-diam");
    private static final Pattern TIME =
            Pattern.compile("\\h*+(?:(\\d{4}-\\w++-\\d\\d \\d\\d:[\\d:.]++)|(\\d{7}\\.\\d++))");
    private static final Pattern ZONE = Pattern.compile("(?:UTC?)? *([-+]\\d\\d?(?::\\d\\d)?)");
    private static final Pattern WORD = Pattern.compile("[^\\h,]++");

    private final HorizonsTable table;
    private final Times times;
    private final String heading;
    private final TimeScale scale;
    private final String zone;
    private final MatchResult angles;
    private final @Nullable MatchResult diameter;
    private final Body body;

    HorizonsSightings(HorizonsTable table, SolarSystem sky) {
        this.table = table;
        this.times = Times.of(sky);
        this.heading = table.headings().stream()
                .filter(line -> line.contains("Date_"))
                .findFirst()
                .orElseThrow(() -> table.error(
                        "output type",
                        "this is not a Horizons observer table; for sightings, ask for EPHEM_TYPE=OBSERVER"));
        MatchResult time = find(TIME_HEADING)
                .orElseThrow(
                        () -> table.error("time zone", "the times are not in UT or TT, nor calendar dates in a zone"));
        boolean zoned = "ZONE".equals(time.group(1));
        this.scale = times.scale(zoned ? "UT" : time.group(time.group(1) == null ? 2 : 1));
        this.zone = zone(zoned);
        this.angles = find(ANGLES_HEADING)
                .orElseThrow(() -> table.text()
                        .error("the table has no astrometric right ascension and declination in ICRF axes;"
                                + " ask Horizons for QUANTITIES='1,13' and REF_SYSTEM=ICRF"));
        this.diameter = find(DIAMETER_HEADING).orElse(null);
        for (String site : List.of("target-site name", "target geodetic")) {
            if (!table.setting(site).isEmpty()) {
                throw table.error(site, "the target is a site on a body; ask Horizons for the body itself");
            }
        }
        String target = table.required("target body name");
        this.body = BodyNames.body(target, sky)
                .orElseThrow(() -> table.error("target body name", "the target " + BodyNames.unknown(target)));
    }

    /** What to put after each time: its offset from UT, or nothing. */
    private String zone(boolean zoned) {
        String stated = zoned ? table.required("time zone") : table.setting("time zone");
        Matcher offset = ZONE.matcher(stated);
        if (zoned ? !offset.matches() : stated.matches(".*[1-9].*")) {
            throw table.error("time zone", "the time zone " + quote(stated) + " does not fit the heading of the times");
        }
        return zoned ? " " + offset.group(1) : "";
    }

    /** The body and the site that the table is for, as its header has them; empty if it does not say. */
    String observer() {
        String site = table.setting("center-site name");
        if (HorizonsTable.isBodyCentre(site)) {
            return table.setting("center body name");
        }
        // All sites that users define have one name.
        String place = site.contains("user defined") ? " " + table.setting("center geodetic") : "";
        return site + place + ", " + table.setting("center body name");
    }

    private Optional<MatchResult> find(Pattern column) {
        return column.matcher(heading).results().findFirst();
    }

    void read(Sigmas sigmas, Consumer<Sighting> sightings, Consumer<String> warn) {
        double sigma = InputException.within(table.text().path(), () -> sigmas.ofDirection(Double.NaN));
        if (diameter != null && sigmas.diameter() == null) {
            warn.accept(table.text().path() + ": the diameters are left out; to use them, " + Remedy.DIAMETER_SIGMA);
        }
        for (String line = table.nextLine(); line != null; line = table.nextLine()) {
            String row = line;
            sightings.accept(table.text().onThisLine(() -> sighting(row, sigma, sigmas)));
        }
    }

    private Sighting sighting(String row, double sigma, Sigmas sigmas) {
        return new Sighting(
                date(row), body, direction(row, sigma), diameter(row, sigmas), LightModel.ASTROMETRIC, null);
    }

    private AbsoluteDate date(String row) {
        Matcher time = TIME.matcher(row);
        if (!time.lookingAt()) {
            throw new InputException("the row does not start with a time");
        }
        return times.parse(time.group(1) == null ? "JD " + time.group(2) : time.group(1) + zone, scale);
    }

    private Sighting.Direction direction(String row, double sigma) {
        List<String> words = under(angles, row);
        if (words.size() == 2) {
            return Plausible.direction(
                    Math.toRadians(Numbers.parse(words.get(0))), Math.toRadians(Numbers.parse(words.get(1))), sigma);
        }
        if (words.size() != 6) {
            throw new InputException("there is no right ascension and declination under their heading");
        }
        return Plausible.direction(
                Sexagesimal.hours(String.join(" ", words.subList(0, 3))),
                Sexagesimal.degrees(String.join(" ", words.subList(3, 6))),
                sigma);
    }

    private Sighting.@Nullable Diameter diameter(String row, Sigmas sigmas) {
        Double sigma = sigmas.diameter();
        if (diameter == null || sigma == null) {
            return null;
        }
        String cell = String.join(" ", under(diameter, row));
        return cell.equals("n.a.") ? null : Plausible.diameter(Numbers.parse(cell) * ARC_SECONDS_TO_RADIANS, sigma);
    }

    /** The words of a row below a heading: in the same cells, or else in the same place on the line. */
    private List<String> under(MatchResult column, String row) {
        if (heading.contains(",")) {
            String[] cells = row.split(",", -1);
            int first = countMatches(heading.substring(0, column.start()), ',');
            int end = first + countMatches(column.group(), ',') + 1;
            if (countMatches(row, ',') != countMatches(heading, ',')) {
                throw new InputException("the row does not have as many cells as there are headings");
            }
            String joined = String.join(" ", List.of(cells).subList(first, end));
            return WORD.matcher(joined).results().map(MatchResult::group).toList();
        }
        List<MatchResult> words = WORD.matcher(row)
                .results()
                .filter(word -> word.end() > column.start() && word.start() < column.end())
                .toList();
        if (words.isEmpty() || Math.abs(words.get(words.size() - 1).end() - column.end()) > 1) {
            throw new InputException("the row does not line up with the heading " + column.group());
        }
        return words.stream().map(MatchResult::group).toList();
    }
}
