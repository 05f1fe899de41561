package org.planetfix.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planetfix.files.Readers;

class ResultsTest {

    @Test
    void aScenariosArrivalDoesNotPassToTheNextJob(@TempDir Path folder) {
        Mission plain = Mission.load(Readers.bundled(), "mars-approach").with(List.of("duration=10min"));
        Mission arriving = plain.with(List.of("arrival=Mars"));
        Results results = Results.in(folder);

        assertThat(new PlanJob(arriving).run(results).summary()).containsKey("arrival");
        assertThat(new SimulateJob(arriving).run(results).summary()).containsKey("arrival");
        assertThat(new PlanJob(plain).run(results).summary()).doesNotContainKey("arrival");
    }
}
