package org.planetfix.files.frames;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planetfix.Fixtures;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Picture;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Times;
import org.planetfix.simulation.sensor.RenderedFrame.Tracking;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Planet;
import org.planetfix.sky.Spheroid;

class FramesReaderTest {

    private static final Times TIMES = new Times(Fixtures.SKY.context().getTimeScales());
    private static final Picture PICTURE = Picture.of(4, 2, new float[8]);
    private static final String TABLE = """
            file,body,pixel_urad,time_utc,qw,qx,qy,qz,phase_deg,sun_ra_deg,sun_dec_deg,expected_range_km
            sub/a.png,Mars,12.5,2021-02-01T12:00:00,0.5,0.5,-0.5,0.5,40.5,10,20,2000000
            """;
    private static final String YAML = """
            %YAML:1.0
            ---
            image_width: 4
            image_height: 2
            camera_matrix: !!opencv-matrix
               rows: 3
               cols: 3
               dt: d
               data: [ 1.0e+03, 0., 1.5, 0., 1100., 0.25,
                   0., 0., 1. ]
            distortion_coefficients: !!opencv-matrix
               rows: 5
               cols: 1
               dt: d
               data: [ -0.2, 0.05, 1e-3, -0.002, 0.01 ]
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void aTableAsPeopleSaveItReadsAsACleanOne() throws IOException {
        String saved = "Approach pictures\r\n\r\nBody;File;Pixel (mrad);Time (UTC);Q_w;Q_x;Q_y;Q_z;Phase (°)\r\n"
                + " mars ;sub\\a.png;0,0125;2021-Feb-01 12:00;0,5;0,5;-0,5;0,5;40,5\r\n";
        for (byte[] bytes : List.of(TABLE.getBytes(UTF_8), saved.getBytes(UTF_16))) {
            ImageFrame frame =
                    read(Files.write(folder.resolve("frames.csv"), bytes)).get(0);
            assertThat(frame.file()).isEqualTo(folder.resolve("sub/a.png"));
            assertThat(frame.subject().shape()).contains(Planet.MARS.shape());
            assertThat(frame.subject().phase()).isBetween(0.70685, 0.70686);
            assertThat(frame.cameraOf(PICTURE).fx()).isBetween(79_999.99, 80_000.01);
            assertThat(frame.date()).isEqualTo(Fixtures.utc("2021-02-01T12:00:00"));
            assertThat(frame.pointing().attitude().toInertial(Vector3D.PLUS_K).distance(Vector3D.MINUS_J))
                    .isLessThan(1e-15);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatWeWriteReadsBack() throws IOException {
        CameraAttitude attitude = new CameraAttitude(new Rotation(0.3, -0.5, 0.1, 0.8, true));
        StringWriter text = new StringWriter();
        new FramesWriter(text, TIMES, Camera.pinhole(4, 2, 1e-5), 2e-6)
                .add(
                        "=a,b.png",
                        Fixtures.utc("2021-02-01T12:00:00.25"),
                        Fixtures.SKY.body(Planet.MARS),
                        new Tracking(
                                attitude,
                                LightModel.APPARENT,
                                new Vector3D(3e4, 0, 0),
                                Vector3D.PLUS_I,
                                Vector3D.PLUS_K,
                                Double.NaN));
        ImageFrame frame = read(text.toString()).get(0);
        assertThat(frame.name()).isEqualTo("=a,b.png");
        assertThat(frame.pointing().light()).isEqualTo(LightModel.APPARENT);
        assertThat(frame.pointing().velocity()).isEqualTo(new Vector3D(3e4, 0, 0));
        assertThat(frame.pointing().sigma()).isBetween(1.999999e-6, 2.000001e-6);
        assertThat(Rotation.distance(frame.pointing().attitude().rotation(), attitude.rotation()))
                .isLessThan(1e-13);
        assertThat(warnings).isEmpty();
    }

    @Test
    void repeatedRowsAndUnknownColumnsAreReported() throws IOException {
        assertThat(read("file,body,phse_deg\na,Mars,1\na,Mars,1\nb,Mars,1")).hasSize(2);
        assertThat(warnings).anyMatch(w -> w.contains("phse_deg")).anyMatch(w -> w.contains("count once"));
    }

    @Test
    void aMisspeltPlanetIsNotTakenForASphere() throws IOException {
        for (String row : List.of("Jupitr,71492", "Giove,69911", "Saturm,", "Marte,3396")) {
            assertThatThrownBy(() -> read("file,body,equatorial_radius_km\na," + row))
                    .hasMessageContainingAll("line 2", "may mean");
        }
        assertThat(read("file,body,equatorial_radius_km,polar_radius_km\na,Giove,71492,66854\nb,Urania,50,"))
                .hasSize(2);
    }

    @Test
    void aQuaternionMayHaveTheNamesOfCcsds() throws IOException {
        ImageFrame named =
                read("file,pixel_urad,Q3,QC,Q1,Q2\na,1,0.1,0.9,0.3,-0.3").get(0);
        ImageFrame plain =
                read("file,pixel_urad,qw,qx,qy,qz\na,1,0.9,0.3,-0.3,0.1").get(0);
        assertThat(Rotation.distance(
                        named.pointing().attitude().rotation(),
                        plain.pointing().attitude().rotation()))
                .isLessThan(1e-12);
        assertThatThrownBy(() -> read("file,body,q1,q2,q3,q4\na,Mars,1,0,0,0")).hasMessageContaining("scalar");
    }

    @Test
    void anUnreadableTimeIsRefusedOnlyBesideAnAttitude() throws IOException {
        assertThat(read("file,time_utc\na,about noon\nb,2021-02-01T12:00:00\nc,unknown"))
                .extracting(ImageFrame::date)
                .containsExactly(null, Fixtures.utc("2021-02-01T12:00:00"), null);
        assertThat(warnings).singleElement().asString().contains("line 2", "about noon", "left out (2)");
        assertThatThrownBy(() -> read(TABLE.replace("2021-02-01T12:00:00", "about noon")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("about noon");
    }

    @Test
    void aRoughFieldIsEnoughForAPictureOfStars() throws IOException {
        List<ImageFrame> frames = read("file,Field (deg),mirrored,ra_deg,dec_deg,roll_deg\na,38,YES,1,2,3\nb,,,,,");
        assertThat(frames)
                .extracting(ImageFrame::optics)
                .containsExactly(new Optics(null, Math.toRadians(38), true), Optics.UNKNOWN);
        assertThat(warnings).isEmpty();
    }

    @Test
    void givenRadiiReplaceAPlanetsOwn() throws IOException {
        List<ImageFrame> frames =
                read("file,body,equatorial_radius_km,polar_radius_km\na,Io,1829,1816\nb,Venus,6120,\nc,Io,,");
        assertThat(frames.get(0).subject().shape()).contains(new Spheroid(1829e3, 1816e3));
        assertThat(frames.get(1).subject().shape()).contains(Spheroid.sphere(6120e3));
        assertThat(frames.get(2).subject().shape()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pixel_urad                       | -3             | a pixel must span
            phase_deg                        | 200            | from 0 to 180
            polar_radius_km                  | 100            | needs an equatorial one
            qw,qx,qy,qz                      | 1,0,0,0        | give pixel_urad
            pixel_urad,qw,qx,qy,qz           | 5,1,1,0,0      | not of unit length
            pixel_urad,ra_deg,dec_deg        | 5,10,20        | give all of ra_deg, dec_deg, roll_deg
            pixel_urad,ra_deg,dec_deg,roll_deg | 5,10,95,0    | from -90 to 90
            sun_ra_deg,sun_dec_deg           | 10,20          | needs the camera's attitude
            sun_x,sun_y,sun_z                | 0,0,0          | give no direction
            pixel_urad,k1                    | 5,0.1          | need fx_px
            expected_range_km                | 3000           | must exceed it
            field_deg                        | 180            | at most 120
            mirrored                         | maybe          | yes or no
            """)
    void aBadRowIsRefusedByLineAndCause(String columns, String cells, String cause) {
        assertThatThrownBy(() -> read("file,body," + columns + "\na.png,Mars," + cells))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("frames.csv, line 2", cause);
    }

    @Test
    void whatIsAmbiguousIsRefused() {
        assertThatThrownBy(() -> read("file,body,q0,q1,q2,q3\na,Mars,1,0,0,0")).hasMessageContaining("scalar");
        assertThatThrownBy(() -> read("file,body,phase\na,Mars,1")).hasMessageContaining("has no unit");
    }

    @Test
    void tooManyFramesAreRefused() {
        assertThatThrownBy(() -> read("file\n" + "a.png\n".repeat(FramesReader.MAX_FRAMES + 1)))
                .hasMessageContaining("limit of 200000 frames");
    }

    @ParameterizedTest
    @ValueSource(strings = {YAML, """
        <opencv_storage><image_width>4</image_width><image_height>2</image_height>
        <camera_matrix type_id="opencv-matrix"><rows>3</rows><cols>3</cols><dt>d</dt>
          <data> 1000. 0. 1.5 0. 1100. 0.25 0. 0. 1.</data></camera_matrix>
        <distortion_coefficients type_id="opencv-matrix"><rows>8</rows><cols>1</cols><dt>d</dt>
          <data> -0.2 0.05 0.001 -0.002 0.01 0. 0. 0.</data></distortion_coefficients></opencv_storage>""", """
        {"image_width": 4, "image_height": 2, "cameraMatrix": [[1000, 0, 1.5], [0, 1100, 0.25], [0, 0, 1]],
         "distCoeffs": {"type_id": "opencv-matrix", "data": [-0.2, 0.05, 0.001, -0.002, 0.01]}}"""})
    void readsAnOpenCvCalibration(String text) throws IOException {
        assertThat(calibration(text))
                .isEqualTo(new CalibratedLens(
                        1000,
                        1100,
                        1.5,
                        0.25,
                        new Distortion(-0.2, 0.05, 0.001, -0.002, 0.01),
                        4,
                        2,
                        new CalibratedLens.Doubt(1e-3, 0)));
    }

    @Test
    void aCalibrationThatDoesNotFitIsRefused() {
        assertThatThrownBy(() -> calibration(YAML + "fisheye_model: 1")).hasMessageContaining("k4, and no others");
        assertThatThrownBy(() -> calibration(YAML.replace("0.01 ]", "0.01, 0, 0, 0, 0.3 ]")))
                .hasMessageContaining("no others");
        assertThatThrownBy(
                        () -> calibration(YAML.replace("width: 4", "width: 8")).cameraOf(PICTURE))
                .hasMessageContaining("calibration is for 8 × 2");
    }

    @Test
    @Timeout(60)
    void mutatedTextGivesAResultOrACleanError() throws IOException {
        assertThat(refusalsAmongMutations(TABLE, this::read)).isPositive();
        assertThat(refusalsAmongMutations(
                        YAML, file -> CalibratedLens.read(file).cameraOf(PICTURE)))
                .isPositive();
    }

    private int refusalsAmongMutations(String text, Consumer<Path> reader) throws IOException {
        Random random = new Random(1);
        String[] pieces = {"", ",", "\n", "\"", "-", "0", "e308", "e-320", "NaN", "\0", "]", "999999999999"};
        int refusals = 0;
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder mutant = new StringBuilder(text);
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(mutant.length());
                mutant.replace(at, at + random.nextInt(4), pieces[random.nextInt(pieces.length)]);
            }
            try {
                reader.accept(Files.writeString(folder.resolve("mutant"), mutant));
            } catch (InputException e) {
                refusals++;
            }
        }
        return refusals;
    }

    @Test
    void anAttitudeIsRoundedInTheUnitOfItsColumns() throws IOException {
        String table = "file,pixel_urad,ra_%s,dec_%s,roll_deg\na.png,60,1.2345,0.5432,0\n";
        double uniform = 1e-4 / Math.sqrt(12);
        assertThat(read(table.formatted("rad", "rad")).get(0).pointing().rounding())
                .isCloseTo(uniform, withinPercentage(1e-6));
        assertThat(read(table.formatted("deg", "deg")).get(0).pointing().rounding())
                .isCloseTo(Math.toRadians(uniform), withinPercentage(1e-6));
        assertThat(read(table.formatted("h", "deg")).get(0).pointing().rounding())
                .isCloseTo(Math.toRadians(15 * uniform), withinPercentage(1e-6));
    }

    private CalibratedLens calibration(String text) throws IOException {
        return CalibratedLens.read(Files.writeString(folder.resolve("camera"), text));
    }

    private List<ImageFrame> read(String text) throws IOException {
        return read(Files.writeString(folder.resolve("frames.csv"), text));
    }

    private List<ImageFrame> read(Path file) {
        return FramesReader.read(ImageFrame.of(file, Subject.UNKNOWN, Optics.UNKNOWN), () -> TIMES, warnings::add);
    }

    @Test
    void aFenceAndARowOfDashesAreNoPictures() throws IOException {
        assertThat(read("```csv\nfile,body,pixel_urad\n,,-\na.png,Mars,10\n```\n"))
                .extracting(ImageFrame::name)
                .containsExactly("a.png");
    }

    @Test
    void thousandsAreReadOnlyWhereTheyCannotBeDecimals() throws IOException {
        String start = "file;body;expected_range_km\na.png;Mars;";
        for (String range : List.of("2,868,000", "2.868.000", "2 868 000", "2\u00A0868\u00A0000,0", "2,868,000.0")) {
            assertThat(read(start + range).get(0).placement().range()).as(range).isEqualTo(2.868e9);
        }
        assertThat(read(start + "868 000").get(0).placement().range()).isEqualTo(8.68e8);
        assertThatThrownBy(() -> read(start + "2,868,000\nb.png;Mars;868,000")).hasMessageContaining("two ways");
        assertThatThrownBy(() -> read(start + "2.868.000\nb.png;Mars;868.000")).hasMessageContaining("two ways");
    }
}
