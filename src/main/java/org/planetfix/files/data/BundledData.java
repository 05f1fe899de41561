package org.planetfix.files.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.hipparchus.exception.DummyLocalizable;
import org.orekit.data.DataLoader;
import org.orekit.data.DataProvider;
import org.orekit.data.DataProvidersManager;
import org.orekit.errors.OrekitException;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Bundled;

/** The bundled data, as Orekit asks for it. A file is read only when it is asked for. */
final class BundledData implements DataProvider {

    private final List<Path> files;

    /** Orekit reads its ephemeris again and again. */
    private final Map<Path, byte[]> contents = new ConcurrentHashMap<>();

    BundledData() {
        try (Stream<Path> paths = Files.walk(Bundled.folder(), FileVisitOption.FOLLOW_LINKS)) {
            files = paths.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("the bundled data cannot be read: " + e.getMessage());
        }
    }

    @Override
    public boolean feed(Pattern supported, DataLoader loader, DataProvidersManager manager) {
        boolean loaded = false;
        for (Path file : files) {
            String name = String.valueOf(file.getFileName());
            if (supported.matcher(name).matches() && loader.stillAcceptsData()) {
                try {
                    byte[] content = contents.computeIfAbsent(file, first -> Uncheck.apply(Files::readAllBytes, first));
                    loader.loadData(new ByteArrayInputStream(content), name);
                } catch (IOException | UncheckedIOException | ParseException e) {
                    throw new OrekitException(e, new DummyLocalizable(e.getMessage()));
                }
                loaded = true;
            }
        }
        return loaded;
    }
}
