package org.planetfix.files.sightings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.planetfix.Fixtures.SKY;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.files.ccsds.utils.FileFormat;
import org.planetfix.files.Samples;
import org.planetfix.files.ccsds.TdmFile;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.LightModel;

class LightAndRollTest extends Samples {

    private static final String MARKED = """
            time_utc,body,ra_deg,dec_deg,light,camera_roll_deg
            2021-02-06T00:00:00,Mars,30.5,-16.25,Apparent,90
            2021-02-06T00:05:00,Mars,30.5,-16.25,,
            2021-02-06T00:10:00,Mars,30.5,-16.25,geometric,
            """;

    private static String csv(List<Sighting> sightings) throws IOException {
        StringWriter out = new StringWriter();
        SightingsCsv.write(out, sightings, TIMES);
        return out.toString();
    }

    @Test
    void aCsvCarriesBothAndHasTheirColumnsOnlyIfItNeedsThem() throws IOException {
        List<Sighting> read = sightings(csv(sightings(MARKED)));
        assertThat(read).extracting(Sighting::light).containsExactly(LightModel.APPARENT, null, LightModel.GEOMETRIC);
        assertThat(read).extracting(Sighting::roll).containsExactly(Math.PI / 2, null, null);
        assertThat(csv(sightings(CSV)).lines().findFirst())
                .isEqualTo(CSV.lines().findFirst());
        assertThatThrownBy(() -> sightings(changed(MARKED, "Apparent", "bright")))
                .hasMessageContaining("line 2: light: 'bright' is not one of geometric");
    }

    @ParameterizedTest
    @ValueSource(strings = {"KVN", "XML"})
    void aTdmCarriesTheLight(FileFormat format) throws IOException {
        StringWriter out = new StringWriter();
        TdmFile.write(out, sightings(MARKED), format, SKY.context());
        assertThat(sightings(out.toString()))
                .extracting(Sighting::light)
                .containsExactly(LightModel.APPARENT, null, LightModel.GEOMETRIC);
    }

    @ParameterizedTest
    @CsvSource({"NO, APPARENT", "YES, ASTROMETRIC"})
    void aTdmsAberrationTellsItsLight(String applied, LightModel light) {
        String text = changed(
                TDM,
                "META_STOP",
                "CORRECTION_ABERRATION_YEARLY = 0.005|CORRECTIONS_APPLIED = " + applied + "|META_STOP");
        assertThat(sightings(text)).extracting(Sighting::light).containsOnly(light);
    }

    @Test
    void copiesPoolWhatTheyKnowAndMustNotDisagree() {
        Sighting first = sightings(CSV, MARKED).get(0);
        assertThat(first.diameter()).isNotNull();
        assertThat(first.light()).isEqualTo(LightModel.APPARENT);
        assertThatThrownBy(() -> sightings(MARKED, changed(MARKED, "Apparent", "astrometric")))
                .hasMessageContaining("comes twice");
    }
}
