package org.planetfix.report.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundWriterTest {

    @Test
    void jobsRunOnceAndInOrder() {
        List<Integer> done = new ArrayList<>();
        try (BackgroundWriter background = new BackgroundWriter()) {
            IntStream.range(0, 30_000).forEach(i -> background.add(() -> done.add(i)));
            background.finish();
        }
        assertThat(done).isEqualTo(IntStream.range(0, 30_000).boxed().toList());
    }

    /** It comes back at the end of a short run, and in the course of a long one. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 100_000})
    void aFailureOnTheOtherThreadComesBack(int jobs) {
        try (BackgroundWriter background = new BackgroundWriter()) {
            background.add(() -> {
                throw new IOException("No space left on device");
            });
            assertThatThrownBy(() -> {
                        IntStream.range(0, jobs).forEach(i -> background.add(() -> {}));
                        background.finish();
                    })
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("No space left");
        }
    }
}
