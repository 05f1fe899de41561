package org.planetfix.files.sightings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.planetfix.files.InputException;
import org.planetfix.files.Samples;
import org.planetfix.files.table.CsvTable;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.Planet;

class SightingsCsvTest extends Samples {

    private static final List<String> LINES =
            CSV.lines().map(line -> line + "\n").toList();
    private static final List<Sighting> EXPECTED = List.of(
            new Sighting(
                    utc("2021-02-06T00:00:00"),
                    SKY.body(Planet.MARS),
                    new Direction(Math.toRadians(30.5), Math.toRadians(-16.25), 3.5 * ARCSEC),
                    new Diameter(488.125 * ARCSEC, 0.5 * ARCSEC)),
            new Sighting(
                    utc("2021-02-06T00:05:00"),
                    SKY.body(Planet.VENUS),
                    new Direction(Math.toRadians(301.75), Math.toRadians(0.5), 4.5 * ARCSEC),
                    null));

    static Stream<String> asPeopleSaveIt() {
        return Stream.of(
                CSV,
                "sep=;\n" + CSV.replace(',', ';').replace('.', ','),
                CSV.replace(',', '\t').replace("\n", "\t\t\r\n"),
                CSV.replace(",", " , ").toUpperCase(Locale.ROOT),
                CSV.replace(",,", ",NaN,").replace(",\n", ",n/a\n").replace(",", "   "),
                CSV.replaceAll("(?m)[^,\\n]+", "\"$0\"").replace('.', ','),
                "Sightings of a body, with time\n,,,\n# time_utc and body, as \"planned\n" + CSV + "\n,,,,,,\n # end",
                "# " + CSV,
                CSV + LINES.get(0),
                LINES.get(0) + LINES.get(2) + LINES.get(1),
                CSV.replace("4.5,\n", "4.5").replace("-16", "\u221216").replace("Mars", "499"),
                CSV.replace("azimuth_deg,elevation_deg", "RA (°),Dec [degrees]").replace("time_utc", "Time (UTC)"),
                CSV.replace("time_utc", "time_tai").replace(":00,", ":37,"),
                """
                sigma_direction_arcsec,dec_deg,ra_deg,body,time_utc,sigma_diameter_arcsec,diameter_arcsec
                3.5,-16.25,30.5,mars,2021-Feb-06 00:00,5e-1,488.125
                4.5,+0.5,301.75,Venus,2021-037T01:05:00+01:00,,
                """);
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void givesTheSameSightingsHoweverItWasSaved(String text) {
        assertThat(sightings(text)).isEqualTo(EXPECTED);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '»', quoteCharacter = '`', textBlock = """
            azimuth_deg         » azimuth           » line 1: the column 'azimuth' has no unit
            ,diameter_arcsec    » ,Diameter         » line 1: the column 'Diameter' has no unit
            time_utc            » time              » line 1: the column 'time' has no time scale
            elevation_deg       » height_deg        » line 1: the header has no column elevation_deg
            ,diameter_arcsec    » ,ra_rad           » line 1: the columns 'azimuth_deg' and 'ra_rad' say the same
            2021-02-06T00:05:00 » 03/04/2021        » line 3: time_utc: '03/04/2021' does not say which number
            2021-02-06T00:05:00 » #VALUE!           » line 3: time_utc: '#VALUE!' is not a time
            Venus               » Vulcan            » line 3: the body 'Vulcan' is not one of Mercury
            30.5                » 30,5              » line 2: the row has 8 cells and the header 7
            30.5                » 30.5f             » line 2: azimuth_deg: '30.5f' is not a number
            30.5                » NaN               » line 2: azimuth_deg: 'NaN' is not a number
            30.5                » 1e999             » line 2: azimuth_deg: '1e999' is too large
            30.5                » 3050              » line 2: an azimuth or right ascension of 3050° is not
            -16.25              » -90.5             » line 2: an elevation or declination of -90.5° is not
            -16.25              »                   » line 2: elevation_deg is empty
            488.125             » -488              » line 2: a diameter of
            488.125             » "1,488"           » line 2: diameter_arcsec: the file has both points and commas
            4.5                 » 0                 » line 3: the σ (sigma) of the direction must be above zero
            Mars                » "Mars             » line 2: a quotation mark is not closed
            """)
    void namesTheLineAndTheCause(String from, String to, String message) {
        assertThatThrownBy(() -> sightings(changed(CSV, from, to)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("file0, " + message);
    }

    @Test
    void theOrderOfTwoCopiesDoesNotDecideWhoseSharedErrorsAreKept() {
        String header = "time_utc,body,azimuth_deg,elevation_deg,sigma_direction_arcsec,sigma_alignment_arcsec\n";
        String one = "2021-01-01T00:00:00,Mars,30,10,2,5\n";
        String other = "2021-01-01T00:00:00,Mars,30,10,2,20\n";
        for (String rows : List.of(one + other, other + one)) {
            assertThat(sightings(header + rows))
                    .singleElement()
                    .satisfies(kept -> assertThat(kept.provenance().alignmentSigma())
                            .isCloseTo(Math.toRadians(20 / 3600.0), within(1e-15)));
        }
    }

    @Test
    void refusesAFileWithoutRowsOrHeader() {
        assertThatThrownBy(() -> sightings(CSV, LINES.get(0))).hasMessageEndingWith("file1: has no sightings");
        assertThatThrownBy(() -> sightings(LINES.get(1))).hasMessageContaining("has no header row");
        assertThatThrownBy(() -> sightings(OEM)).hasMessageContaining("is a CCSDS OEM");
    }

    @Test
    void convertsOtherUnits() {
        Sighting read = sightings("time_utc,body,ra_rad,dec_mrad,sigma_direction_µrad\n2021-01-01,Mars,1.5,250,10")
                .get(0);
        assertThat(read.direction().azimuth()).isEqualTo(1.5);
        assertThat(read.direction().elevation()).isEqualTo(0.25);
        assertThat(read.direction().sigma()).isCloseTo(1e-5, within(1e-20));
    }

    @Test
    void mergesFilesAndCountsDuplicatesOnce() {
        assertThat(sightings(LINES.get(0) + LINES.get(2), CSV)).isEqualTo(EXPECTED);
        assertThat(warnings)
                .containsExactly("exact duplicate sightings are counted once (1: Venus at 2021-02-06T00:05:00)");
    }

    @Test
    void ordersSightingsOfOneInstantWhateverTheirOrderInTheFile() {
        String venus = LINES.get(2).replace("00:05", "00:00");
        String otherMars = LINES.get(1).replace("30.5", "30.6");
        assertThat(sightings(LINES.get(0) + otherMars + venus + LINES.get(1)))
                .hasSize(3)
                .isEqualTo(sightings(LINES.get(0) + LINES.get(1) + otherMars + venus));
        assertThat(warnings)
                .allMatch(warning -> warning.contains("same body and time"))
                .hasSize(2);
    }

    @Test
    void takesSigmasFromTheOptionsOnlyWhereTheFileHasNone() {
        String partly = changed(CSV, "3.5,0.5", ",");
        List<Sighting> read = sightings(partly);
        assertThat(read.get(0).direction().sigma()).isEqualTo(2 * ARCSEC);
        assertThat(read.get(0).diameter().sigma()).isEqualTo(0.25 * ARCSEC);
        assertThat(read.get(1)).isEqualTo(EXPECTED.get(1));
        assertThatThrownBy(() ->
                        Sightings.read(List.of(file(partly)), new Sigmas(null, null), null, false, SKY, warnings::add))
                .hasMessageContaining("line 2: there is no σ for the direction; give a default σ for directions");
    }

    @Test
    void skipsTheFramesThatMeasureGaveUpOn() {
        String measured = "file,status," + LINES.get(0) + "a.png,ok," + LINES.get(1) + "b.png,no disc,,,,,,,\n";
        assertThat(sightings(measured)).containsExactly(EXPECTED.get(0));
        assertThat(warnings).singleElement().asString().contains("not ok are skipped (1: line 3, 'no disc')");
    }

    @Test
    void picturesAndTheirListsAreNoSightings() {
        Path list = fault("reports/frames.csv");
        assertThat(Sightings.isFramesList(list)).isTrue();
        assertThatThrownBy(() -> sightings(list)).hasMessageContaining("lists pictures");
        assertThatThrownBy(() -> sightings(fault("reports/disc.png"))).hasMessageContaining("is a picture");

        String notes = "file,time_utc,body,ra_deg,dec_deg\n" + "log.txt,2021-02-06,Mars,1,2\n".repeat(200);
        assertThat(sightings(notes)).hasSize(1);
        assertThatThrownBy(() -> sightings(notes + "a.FITS,2021-02-07,Mars,1,2"))
                .hasMessageContaining("lists pictures");
        assertThat(sightings(notes.replace("log.txt", "a.png").replace("ra_deg", "azimuth_deg")))
                .hasSize(1);
    }

    @Test
    void warnsOfAMisspeltColumn() {
        sightings(changed(CSV, ",diameter_arcsec", ",diamter_arcsec"));
        assertThat(warnings).singleElement().asString().endsWith("not used: 'diamter_arcsec'");
    }

    @Test
    void aRoundedCopyCountsOnceAndKeepsTheDiameter() {
        for (String azimuth : List.of("30.49999", "30.50001")) {
            String copy = LINES.get(0) + LINES.get(1).replace("30.5", azimuth).replace("488.125", "");
            assertThat(sightings(copy, CSV)).isEqualTo(EXPECTED);
        }
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("but for rounding"));
        assertThat(sightings(LINES.get(0) + LINES.get(1).replace("488.125", "488.5"), CSV))
                .hasSize(3);
    }

    @Test
    void aStatusColumnDoesNotHideAMisspeltOne() {
        sightings(CSV.replace("\n", ",ok\n").replaceFirst("ok", "status").replace(",diameter_", ",diamter_"));
        assertThat(warnings).singleElement().asString().endsWith("not used: 'diamter_arcsec'");
    }

    @Test
    void theColumnsOfMeasureDoNotHideAMisspeltOne() {
        sightings(CSV.replace("\n", ",a.png,1.5\n")
                .replaceFirst("a.png,1.5", "file,x_px")
                .replace(",diameter_", ",diam_"));
        assertThat(warnings).singleElement().asString().endsWith("not used: 'diam_arcsec'");
    }

    @Test
    void aNoteMayRunOverLinesButAStrayQuoteMayNotSwallowRows() {
        String noted = CSV.replace("\n", ",NOTE\n").replaceFirst("NOTE", "notes");
        assertThat(sightings(noted.replace("NOTE", "\"dim, low,\nbut whole, round\"")))
                .isEqualTo(EXPECTED);
        for (String stray : List.of(
                noted.replace("NOTE", "\""),
                noted.replaceFirst("NOTE", "\"dim").replace("NOTE", "off by 5\""),
                "notes," + LINES.get(0) + "\"," + LINES.get(1) + "\"," + LINES.get(2))) {
            assertThatThrownBy(() -> sightings(stray))
                    .hasMessageContaining("line 2: a quotation mark joins this row with those down to line 3");
        }
    }

    @Test
    void aHeaderMayHaveJustOneOfTheUsualColumns() {
        for (String text : List.of("file;exposure_s\na.png;2", "File,list.csv\nfile,body\na.png,Mars")) {
            try (CsvTable table = CsvTable.open(file(text), "file", "body")) {
                assertThat(table.next()).isTrue();
                assertThat(table.text(table.require("file"))).isEqualTo("a.png");
            }
        }
    }

    @Test
    void aDiameterOfZeroWasNotMeasured() {
        assertThat(sightings(changed(CSV, ",,4.5,", ",0,4.5,0"))).isEqualTo(EXPECTED);
        assertThat(warnings).singleElement().asString().endsWith("taken as not measured (1: line 3)");
    }

    @Test
    void aZInAColumnOfAnotherScaleIsAmbiguous() {
        assertThatThrownBy(() -> sightings(CSV.replace("time_utc", "time_tdb").replace(":00,", ":00Z,")))
                .hasMessageContaining("line 2: time_tdb: '2021-02-06T00:00:00Z' ends in Z");
    }

    @Test
    void quotesGiveTheSameCellsWhetherOrNotTheyHideASeparator() {
        String row = "\"\",\" a \", \"b\" ,c,";
        try (CsvTable table = CsvTable.open(file("v,w,x,y,z\n" + row + "d\n" + row + "\"d,\"\"\"\n"), "v", "w")) {
            for (String last : List.of("d", "d,\"")) {
                assertThat(table.next()).isTrue();
                assertThat(Stream.of("v", "w", "x", "y", "z")
                                .map(table::require)
                                .map(table::text))
                        .containsExactly("", "a", "b", "c", last);
            }
        }
    }
}
