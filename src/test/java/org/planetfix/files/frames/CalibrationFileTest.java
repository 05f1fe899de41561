package org.planetfix.files.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planetfix.camera.Distortion;
import org.planetfix.cli.Run;
import org.planetfix.files.InputException;
import org.planetfix.files.Samples;

class CalibrationFileTest extends Samples {

    private static final CalibratedLens PLAIN = new CalibratedLens(
            1e5, 1e5, 63.5, 59.5, new Distortion(0, 0, 0, 0, 0), 128, 120, new CalibratedLens.Doubt(1e-3, 0));
    private static final String SCRIPTS = """
            camera_matrix: [[1.0e+5, 0, 63.5], [0, 100000, 59.5], [0, 0, 1]]
            dist_coeff: [0, 0, 0, 0]
            image_size: [128, 120]
            """;

    private CalibratedLens read(String text) {
        return CalibratedLens.read(file(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "faults/specs/refused/plain.yml", "faults/specs/refused/base64.yml",
                        "faults/specs/refused/packed.yml.gz",
                "org/planetfix/files/frames/plain.json", "org/planetfix/files/frames/base64.json",
                        "org/planetfix/files/frames/base64.xml.gz"
            })
    void readsWhateverOpenCvWrites(String name) {
        assertThat(CalibratedLens.read(Path.of("src/test/resources", name))).isEqualTo(PLAIN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SCRIPTS,
                SCRIPTS
                        + "camera_name: fisheye\nfisheye_model: 0\ncamera_model: Basler ace\nboard: {width: 9, height: 6}",
                "{\n\t\"mtx\":[[1e5,0,63.5],[0,1e5,59.5],[0,0,1]],\"dist\":[[0,0,0,0,0]],\"resolution\":{\"height\":120,\"width\":128}}",
                "height: 120\nwidth: 128\ndistortion_model: plumb_bob\nD: [0,0,0,0,0]\nK: [1e5,0,63.5,0,1e5,59.5,0,0,1]\nroi: {width: 0}"
            })
    void readsWhatScriptsAndRosWrite(String text) {
        assertThat(read(text)).isEqualTo(PLAIN);
    }

    @Test
    void readsListsInBlockStyle() {
        assertThat(CalibratedLens.read(fault("reports/calibration-block-lists.yaml")))
                .isEqualTo(new CalibratedLens(
                        2e4,
                        2e4,
                        56.75,
                        51.5,
                        new Distortion(-0.25, 0.1, 0.001, -0.002, 0),
                        0,
                        0,
                        new CalibratedLens.Doubt(1e-3, 0)));
    }

    @Test
    void measureRefusesOneThatDoesNotFit() {
        Run run = Run.planetfix(
                "measure", fault("reports/frames.csv"), "--calibration", fault("reports/calibration-full-size.xml"));
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("120 × 100 pixels, and the calibration is for 240 × 200");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model: OPENCV_FISHEYE",
                "kind: equidistant",
                "is_fisheye: true",
                "camera_model: pinhole\ndistortion_model: equidistant"
            })
    void anyKeyMayNameAFisheye(String line) {
        assertThat(read(SCRIPTS + line).distortion()).isEqualTo(Distortion.of(Distortion.Model.FISHEYE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '»', textBlock = """
            camera_model: omni                                       » camera_model is 'omni'
            model: SIMPLE_RADIAL_FISHEYE                             » the models that are read
            distortion_model: division                               » distortion_model is 'division'
            right: {camera_matrix: [9, 0, 1, 0, 9, 1, 0, 0, 1]}      » more than one camera_matrix
            image_width: *other                                      » 'other' is not a number
            note: [                                                  » line 4: not valid YAML
            """)
    void refusesWhatWouldChangeItsMeaning(String line, String message) {
        assertThatThrownBy(() -> read(SCRIPTS + line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"window.yaml", "window-of-full.yaml", "binned.yaml"})
    void aWindowAndABinningOfRosGiveTheLensOfThePicture(String name) {
        assertThat(CalibratedLens.read(fault("reports-3/" + name)))
                .isEqualTo(new CalibratedLens(
                        5e4, 5e4, 95.5, 79.5, Distortion.NONE, 192, 160, new CalibratedLens.Doubt(1e-3, 0)));
    }

    @Test
    void aFisheyeIsKnownInFullWidthLettersAndWithinAFence() {
        assertThat(read("```yaml\n" + SCRIPTS + "camera_model: ｆｉｓｈｅｙｅ\n```")
                        .distortion()
                        .model())
                .isEqualTo(Distortion.Model.FISHEYE);
    }
}
