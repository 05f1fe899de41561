package org.planetfix.files.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.time.AbsoluteDate;
import org.planetfix.Fixtures;
import org.planetfix.files.Readers;
import org.planetfix.sky.Body;
import org.planetfix.sky.Spin;

class TextKernelTest {

    @TempDir
    Path folder;

    private TextKernel kernel(String data) throws IOException {
        return new TextKernel(
                List.of(Files.writeString(folder.resolve("k.tpc"), "KPL/PCK\nBODY1_RADII = 7\n\\begindata\n" + data)));
    }

    /** Orekit has the IAU's report of 2009, which for these bodies is that of 2000, periodic terms and all. */
    @ParameterizedTest
    @CsvSource({"301, Moon", "499, Mars", "899, Neptune", "299, Venus"})
    void aSpinAgreesWithOrekits(int id, String name) {
        Spin read = new TextKernel(List.of(Fixtures.shared("kernels/pck00008.tpc")))
                .spin(id, SKY.context().getTimeScales())
                .orElseThrow();
        Spin orekit = Spin.of(SKY.context().getCelestialBodies().getBody(name).getBodyOrientedFrame(), SKY);
        AbsoluteDate date = utc("2021-02-06T03:00:00");
        assertThat(Rotation.distance(read.at(date), orekit.at(date))).isLessThan(1e-6);
    }

    @Test
    void assignmentsMayRunOverLinesAndAddToEachOther() throws IOException {
        TextKernel kernel = kernel(
                "BODY5_RADII=(9,9,9)\nNAME = 'it''s = (' WHEN = @1972-JAN-1\nBODY5_RADII = ( 1.3D+1\n 11.4 )\nBODY5_RADII+=9.1\n\\begintext\nBODY5_RADII = 0");
        assertThat(kernel.radii(5)).contains(new Vector3D(13e3, 11.4e3, 9.1e3));
        assertThat(kernel.radii(1)).isEmpty();
    }

    @Test
    void theAnglesMayBeQuadraticAndFromAnotherEpoch() throws IOException {
        Spin spin = kernel("""
                BODY401_POLE_RA = -90 BODY401_POLE_DEC = 90 BODY401_PM = ( 10 0 ) BODY401_NUT_PREC_PM = ( 0 5 )
                BODY4_MAX_PHASE_DEGREE = 2 BODY4_NUT_PREC_ANGLES = ( 1 2 3  0 10 20 )
                BODY4_CONSTANTS_JED_EPOCH = 2415020
                """).spin(401, SKY.context().getTimeScales()).orElseThrow();
        Vector3D meridian =
                spin.at(SKY.context().getTimeScales().getJ2000Epoch()).applyInverseTo(Vector3D.PLUS_I);
        assertThat(Math.toDegrees(meridian.getAlpha())).isCloseTo(12.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BODY5_RADII = ( 1 2 | not finished",
                "BODY5_RADII = ( 1 2 x ) | line 4: 'x' is not a number",
                "BODY5_RADII = ( 1 2 ) | three positive radii",
                "BODY5_RADII ( 1 2 3 ) | does not fit",
                "BODY5_PM = ( 1 2 ) | needs all of",
                "BODY5_POLE_RA = 1 BODY5_POLE_DEC = 2 BODY5_PM = ( 35,06 1128,84 ) | more than three terms",
                "KERNELS_TO_LOAD = 'a.bsp' | meta-kernel"
            })
    void aFaultIsNamed(String data, String cause) {
        assertThatThrownBy(() -> {
                    TextKernel kernel = kernel(data);
                    kernel.radii(5);
                    kernel.spin(5, SKY.context().getTimeScales());
                })
                .hasMessageContaining("k.tpc")
                .hasMessageContaining(cause);
    }

    @Test
    void aKernelGivesAnAsteroidItsEllipsoid() {
        Body gaspra = Readers.of(SKY.context())
                .kernels(List.of(Fixtures.shared("kernels/pck00008.tpc")))
                .body("Gaspra");
        assertThat(gaspra.figure().mesh().boundingRadius()).isCloseTo(9.1e3, within(1e-6));
        Vector3D pole = gaspra.figure().spin().at(utc("2020-01-01T00:00:00")).applyInverseTo(Vector3D.PLUS_K);
        assertThat(Math.toDegrees(pole.getDelta())).isCloseTo(26.70, within(1e-9));
    }

    @Test
    void noBreakSpacesHideNoData() throws IOException {
        TextKernel kernel = kernel(
                "BODY5_RADII = ( 1 1 1 )\n\\begintext\n\u00A0\\begindata\u00A0\nBODY5_RADII\u00A0= ( 3\u00A02 1 )");
        assertThat(kernel.radii(5)).contains(new Vector3D(3e3, 2e3, 1e3));
    }
}
