package org.planetfix.files.scenario;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.planetfix.cli.Run;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Quantity;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.Sortie;
import org.planetfix.sky.Body;

class ScenarioFileTest {

    private static final String SMALL = """
            start: 2021-02-06T00:00:00
            duration: 2 h
            truth:
              axes: icrf
              position: [1 au, 0 km, 0 km]
              velocity: [0 km/s, 30 km/s, 0 km/s]
              dynamics: keplerian
            camera:
              focal_length: 12.5 mm
              pixel_pitch: 5 µm
            sensor:
              ideal: true
            """;

    @TempDir
    Path folder;

    private static Scenario read(String name, String... changes) {
        return ScenarioFile.open(name, List.of(changes)).scenario(SKY, warning -> {});
    }

    private String save(String text) throws IOException {
        return Files.writeString(folder.resolve("mine.yaml"), text).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            LENGTH | 20 mm | 0.02
            LENGTH | 5.5um | 5.5e-6
            LENGTH | 5,5 μm | 5.5e-6
            LENGTH | 10 000 KM | 1e7
            LENGTH | 1,234,567.5 km | 1234567500
            LENGTH | −2 AU | -299195741400
            TIME | 170 d 2 h | 14695200
            TIME | 1h30min | 5400
            TIME | 1e3 s | 1000
            TIME | 3 Days | 259200
            ANGLE | 3.5 arcsec | 1.69684788e-5
            ANGLE | 3.5" | 1.69684788e-5
            ANGLE | 30° | 0.523598776
            ANGLE | 2 urad | 2e-6
            RATE | 1 degrees/sec | 0.0174532925
            INERTIA | 2 kg m2 | 2
            INERTIA | 2 kg·m² | 2
            INERTIA | 2 kg*m^2 | 2
            TORQUE | 50 mNm | 0.05
            MOMENTUM | 0.25 Nms | 0.25
            MOMENTUM | 0.25 N-m-s | 0.25
            NOISE_DENSITY | 1e-14 km2/s3 | 1e-8
            NOISE_DENSITY | 1e-8 m2 s-3 | 1e-8
            FRACTION | 0.5% | 0.005
            """)
    void unitsAreReadAsPeopleWriteThem(Quantity kind, String text, double si) {
        assertThat(kind.parse(text)).isCloseTo(si, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration: 2 h | duration: 2 | line 2: duration: '2' needs a unit, as in '2 h'
            duration: 2 h | duration: 2 m | line 2: duration: '2 m' is not a span of time
            duration: 2 h | duration: -2 h | line 2: duration: '-2 h' must be from 1 s to 50 yr
            duration: 2 h | duration: 20 yr | line 2: duration: '20 yr' makes 2,103,841 pictures, and the limit
            duration: 2 h | # none | mine.yaml: duration: is missing
            duration: 2 h | duraton: 2 h | line 2: duraton: unknown key; the nearest valid one is 'duration'
            duration: 2 h | start: 2021-02-07 | line 2: start: is given twice, first on line 1
            duration: 2 h | filter: n-body | line 2: filter: is a section, with keys such as 'filter.dynamics'
            duration: 2 h | duration: [2 h | line 2: not valid YAML
            2021-02-06T00:00:00 | 03/04/2021 | line 1: start: '03/04/2021' does not say which number is the day
            focal_length | focal_lenght | focal_lenght: unknown key; the nearest valid one is 'camera.focal_length'
            ideal: true | focal_length: 1 m | the nearest valid one is 'camera.focal_length'
            12.5 mm | 1,250 mm | line 9: camera.focal_length: '1,250' could be read in two ways
            12.5 mm | 12 5 mm | line 9: camera.focal_length: '12 5 mm' is not a length
            ideal: true | ideal: maybe | line 12: sensor.ideal: 'maybe' must be true or false
            ideal: true | direction_bias: [9, 0] | line 12: sensor.direction_bias: '9' needs a unit, as in '9 deg' or
            ideal: true | centre_sigma: 0.2 | line 12: sensor.centre_sigma: '0.2' needs a unit
            keplerian | keplarian | 'keplarian' is not one of keplerian, n-body, auto; the nearest is 'keplerian'
            1 au, 0 km, | 1 au, | line 5: truth.position: '1 au, 0 km' must be a list of 3 values
            1 au | 7000 km | line 5: truth.position: '7000 km, 0 km, 0 km' is inside the Sun
            axes: icrf | # none | truth.axes: is missing
            """)
    void aFaultIsNamedWithItsKeyAndLine(String good, String bad, String message) throws IOException {
        String file = save(SMALL.replace(good, bad));
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            camera.colour=red | the changed key camera.colour: unknown key, and none is like it
            filter.diamter=no | the changed key filter.diamter: unknown key; the nearest valid one is 'filter.diameter'
            duration | the changed key 'duration' is not KEY=VALUE
            planets.vensu.epoch=2016-01-01 | the nearest valid one is 'planets.venus.epoch'
            truth.burns.2.dv=1 m/s | the nearest valid one is 'truth.burns.2.delta_v'
            truth.burns=[{time: 2001-01-01}] | the changed key truth.burns.1.time: '2001-01-01' is before the start
            truth.elements.eccentricity=1.2 | the changed key truth.elements.eccentricity: '1.2' gives no periapsis
            truth.position=1 au,0,0 | the changed key truth.position: cannot go with truth.elements
            truth.file=nowhere.oem | the changed key truth.file: nowhere.oem: cannot be read: no such file
            schedule.session=1 h | schedule.every: is missing
            pointing.kw=1e6 N m s | the changed key pointing.kw: '1e6 N m s' makes a loop too stiff
            spacecraft.max_momentum=1e-9 Nms | leaves the wheels too weak
            truth.area_to_mass=0.01 m2/kg | truth.dynamics: 'keplerian' cannot fly light pressure
            truth.clock_sigma=60 | the changed key truth.clock_sigma: '60' needs a unit
            pointing.candidates=planets,Marz | also takes planets, asteroids; the nearest is 'mars'
            pointing.target=Europa | for the moon, give a kernel
            pointing.candidates=asteroids | finds none in the data
            pointing.target=neerest | the nearest is 'nearest'
            sensor.star_tracker_sigma=0 | leaves the direction with no noise at all
            """)
    void aFaultInAChangeIsNamedWithItsKey(String change, String message) {
        assertThatThrownBy(() -> read("star-tracker-hour", change))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            filter.direction_bias_sigma=5arcsec | without filter.estimate_direction_bias
            filter.diameter_scale_sigma=1% | without filter.estimate_diameter_scale
            filter.estimate_diameter_scale=on | without filter.diameter
            filter.step_position_sigma=1m | without filter.process_noise: per-step
            spacecraft.unload_at=0.1 Nms | without spacecraft.lit_area
            truth.acceleration_time=1d | without truth.acceleration_sigma
            sensor.images.bits=8 | without sensor.model: images
            """)
    void aKeyThatDoesNothingGetsAWarning(String change, String reason) {
        assertThat(warnings("earth-mars-cruise", change))
                .singleElement()
                .asString()
                .startsWith("the changed key " + change.replaceFirst("=.*", "") + ": has no effect " + reason);
    }

    @Test
    void candidatesAreGroupsAndNames() {
        assertThat(Sortie.scenario("main-belt", "pointing.candidates=Moon, (4) Vesta, Planets, mars, 2000001")
                        .pointing()
                        .candidates())
                .extracting(Body::name)
                .containsExactly(
                        "Moon", "4 Vesta", "Mercury", "Venus", "Earth", "Mars", "Jupiter", "Saturn", "Uranus",
                        "Neptune", "1 Ceres");
        assertThat(warnings("earth-mars-cruise", "pointing.candidates=planets,asteroids"))
                .singleElement()
                .asString()
                .contains("pointing.faintest_magnitude: leaves out nearly all the asteroids");
    }

    @Test
    void keysThatAChangeSetsAsideGetNoWarning() throws IOException {
        ScenarioFile.BUILT_IN.forEach(name -> assertThat(warnings(name)).isEmpty());
        assertThat(warnings(
                        "star-tracker-day", "filter.process_noise=auto", "pointing.target=mars", "sensor.model=images"))
                .isEmpty();
        assertThat(warnings(save(SMALL + "  model: images\n")))
                .singleElement()
                .asString()
                .endsWith("line 12: sensor.ideal: has no effect without sensor.model: noise");
    }

    private static List<String> warnings(String name, String... changes) {
        List<String> warnings = new ArrayList<>();
        ScenarioFile.open(name, List.of(changes)).scenario(Sortie.WITH_ASTEROIDS, warnings::add);
        return warnings;
    }

    static Stream<UnaryOperator<String>> habits() {
        return Stream.of(
                text -> text.replace("\n", "\r\n"),
                text -> "\uFEFF---\n" + text + "...\n",
                text -> "```yaml\n" + text + "```\n",
                text -> text.replace("  ", "\t"),
                text -> text.replace(" ", "\u00A0"),
                text -> text.replace("focal_length", "Focal-Length")
                        .replace("true", "Yes")
                        .replace("keplerian", "KEPLERIAN"),
                text -> text.replace("2 h", "“2 h”").replace("12.5", "12,5").replace("T00:00:00", " 03:00 +03:00"),
                text -> text.replace("duration: 2 h", "duration:120min   # two hours\n\nfilter:\n"),
                text -> text.replace("camera:\n  focal", "camera.focal").replace("  pixel_p", "camera.pixel_p"),
                text -> text.replace(" [1 au, 0 km, 0 km]", "\n    - 1 au\n    - &zero 0 km\n    - *zero"));
    }

    @ParameterizedTest
    @MethodSource("habits")
    void aFileAsPeopleSaveItGivesTheSameScenario(UnaryOperator<String> habit) throws IOException {
        Path file = Files.writeString(
                folder.resolve("saved.yaml"), habit.apply(SMALL).replace("\uFEFF", ""), UTF_16);
        for (String name : List.of(file.toString(), save(habit.apply(SMALL)))) {
            Scenario scenario = read(name);
            assertThat(scenario.schedule())
                    .isEqualTo(
                            new Schedule(utc("2021-02-06T00:00:00"), 7200, List.of(Schedule.Phase.continuous(0, 300))));
            assertThat(scenario.sensor().camera().fx()).isCloseTo(2500, withinPercentage(1e-9));
            assertThat(scenario.sensor()).isEqualTo(read(save(SMALL)).sensor());
            assertThat(startingPoint(scenario).distance(new Vector3D(149_597_870_700.0, 0, 0)))
                    .isLessThan(1e-3);
        }
    }

    private static Vector3D startingPoint(Scenario scenario) {
        return new Flight(scenario, 1).truth().getPosition(scenario.schedule().start(), SKY.frame());
    }

    @Test
    void eclipticAxesAreTiltedByTheObliquity() throws IOException {
        Vector3D point = startingPoint(
                read(save(SMALL), "truth.axes=ecliptic", "truth.position=0,1 au,0", "truth.velocity=-30 km/s,0,0"));
        assertThat(Math.toDegrees(point.getDelta())).isCloseTo(23.4392911, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"mars-approach, 156", "earth-mars-cruise, 1296", "star-tracker-hour, 3601", "star-tracker-day, 1441"})
    void aBuiltInScenarioReadsBackPrintedAndAsRun(String name, int pictures) throws IOException {
        ScenarioFile original = ScenarioFile.open(
                name, List.of("sensor.star_tracker_sigma=4\"", "truth.burns=[{after: 1 s, delta_v: [1 m/s, 0, 0]}]"));
        assertThat(read(save(original.text())).schedule().size()).isEqualTo(pictures);

        Scenario changed = original.scenario(SKY, warning -> {});
        Scenario again = read(save(original.textAsRun()));
        assertThat(again.sensor())
                .isEqualTo(changed.sensor())
                .isNotEqualTo(read(name).sensor());
        assertThat(again.navigation().burns())
                .hasSize(1)
                .isEqualTo(changed.navigation().burns());
        assertThat(startingPoint(again)).isEqualTo(startingPoint(changed));
    }

    @Test
    void aTruthFileIsRelativeToItsScenarioAndMustCoverTheRun() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("orbits")).resolve("short.oem"), """
                CCSDS_OEM_VERS = 2.0
                CREATION_DATE = 2021-01-01T00:00:00
                ORIGINATOR = TEST
                META_START
                OBJECT_NAME = TEST
                OBJECT_ID = TEST
                CENTER_NAME = SUN
                REF_FRAME = ICRF
                TIME_SYSTEM = UTC
                START_TIME = 2021-02-06T00:00:00
                STOP_TIME = 2021-02-06T00:01:00
                META_STOP
                2021-02-06T00:00:00 2e8 0 0 0 25 0
                2021-02-06T00:01:00 2e8 1500 0 0 25 0
                """);
        String file = save(SMALL + "truth.file: orbits\\short.oem\n");
        assertThat(startingPoint(read(file, "duration=1 min")).getX()).isCloseTo(2e11, withinPercentage(1e-9));
        assertThatThrownBy(() -> read(file))
                .hasMessageContaining("line 13: truth.file: covers 2021-02-06T00:00:00 to 2021-02-06T00:01:00 UTC");
    }

    @Test
    void aliasesCannotBlowUp() throws IOException {
        String file = save("a: &a {b: *a, c: *a}\n");
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nested too deeply");
    }

    @Test
    void damagedScenariosGetCleanErrors() throws IOException {
        Random random = new Random(1);
        String debris = ":-[]{},'\"&*!|>#?%\\\n\t 0e.9\u0001é";
        int refused = 0;
        for (int i = 0; i < 300; i++) {
            String name = ScenarioFile.BUILT_IN.get(i % 3);
            StringBuilder text = new StringBuilder(Settings.resource(name).replaceAll(" *#.*", ""));
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(4),
                    String.valueOf(debris.charAt(random.nextInt(debris.length())))
                            .repeat(1 + random.nextInt(2)));
            String file = save(text.toString());
            Throwable thrown = catchThrowable(() -> read(file));
            if (thrown != null) {
                assertThat(thrown)
                        .as("%s", text)
                        .isInstanceOf(InputException.class)
                        .hasMessageStartingWith(file);
                refused++;
            }
        }
        assertThat(refused).isBetween(150, 299);
    }

    @Test
    void aStrayPointDoesNotMisleadTheAdvice() {
        assertThat(Keyword.nearest("ecliptic.", List.of("icrf", "ecliptic"))).isEqualTo("ecliptic");
    }

    @Test
    void theHelpNamesEveryBuiltInScenario() {
        assertThat(Run.planetfix("simulate", "--help").out().replaceAll("\\s", ""))
                .contains(ScenarioFile.BUILT_IN);
    }
}
