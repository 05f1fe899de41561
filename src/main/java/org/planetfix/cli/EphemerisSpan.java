package org.planetfix.cli;

import static org.orekit.bodies.JPLEphemeridesLoader.DEFAULT_DE_2021_SUPPORTED_NAMES;
import static org.orekit.bodies.JPLEphemeridesLoader.DEFAULT_DE_SUPPORTED_NAMES;
import static org.orekit.bodies.JPLEphemeridesLoader.DEFAULT_INPOP_SUPPORTED_NAMES;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.orekit.data.DataLoader;
import org.orekit.data.DataProvidersManager;
import org.orekit.time.DateComponents;

/** The dates that an ephemeris covers, from its files' headers. Orekit's loader keeps them to itself. */
final class EphemerisSpan implements DataLoader {

    private static final int START_OFFSET = 2652;
    private static final int END_OFFSET = 2660;
    private static final int DE_NUMBER_OFFSET = 2840;

    /** Julian dates: each file's end by its start. */
    private final NavigableMap<Double, Double> files = new TreeMap<>();

    /** As "1989-12-15 to 2060-01-30", with more such parts if there are gaps; empty if there is no ephemeris. */
    static String of(DataProvidersManager data) {
        EphemerisSpan span = new EphemerisSpan();
        for (String names :
                List.of(DEFAULT_DE_SUPPORTED_NAMES, DEFAULT_DE_2021_SUPPORTED_NAMES, DEFAULT_INPOP_SUPPORTED_NAMES)) {
            if (data.feed(names, span)) {
                break;
            }
        }
        return span.describe();
    }

    @Override
    public boolean stillAcceptsData() {
        return true;
    }

    @Override
    public void loadData(InputStream input, String name) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(input.readNBytes(DE_NUMBER_OFFSET + 4));
        if (header.limit() == DE_NUMBER_OFFSET + 4) {
            header.order(header.getInt(DE_NUMBER_OFFSET) >>> 16 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            files.merge(header.getDouble(START_OFFSET), header.getDouble(END_OFFSET), Math::max);
        }
    }

    private String describe() {
        NavigableMap<Double, Double> joined = new TreeMap<>();
        files.forEach((start, end) -> {
            Map.Entry<Double, Double> last = joined.lastEntry();
            joined.merge(last != null && start <= last.getValue() ? last.getKey() : start, end, Math::max);
        });
        List<String> parts = new ArrayList<>();
        joined.forEach((start, end) -> parts.add(day(start) + " to " + day(end)));
        return String.join(" and ", parts);
    }

    private static DateComponents day(double julianDate) {
        return new DateComponents(DateComponents.JULIAN_EPOCH, (int) Math.floor(julianDate + 0.5));
    }
}
