package org.planetfix.cli;

import java.nio.file.Path;
import java.util.List;
import org.planetfix.cli.options.SightingOptions;
import org.planetfix.cli.options.SightingsOutput;
import org.planetfix.files.Output;
import org.planetfix.files.Readers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code convert} command. */
@Command(name = "convert", description = "Merges sightings files into one clean CSV or CCSDS TDM.")
final class Convert extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "SIGHTINGS",
            description = "CSV, TDM, ADES, MPC 80-column or Horizons observer tables.")
    private List<Path> files;

    @Mixin
    private SightingOptions sightings;

    @Mixin
    private SightingsOutput output;

    @Override
    int run(Readers read) {
        read.protect(files);
        Output out = output(output.file(), read).check();
        output.write(sightings.applyTo(read).sightings(files.toArray(Path[]::new)), out);
        return Main.DONE;
    }
}
