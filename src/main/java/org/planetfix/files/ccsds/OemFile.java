package org.planetfix.files.ccsds;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import org.orekit.files.ccsds.definitions.OrekitCcsdsFrameMapper;
import org.orekit.files.ccsds.ndm.WriterBuilder;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.OdmHeader;
import org.orekit.files.ccsds.ndm.odm.oem.InterpolationMethod;
import org.orekit.files.ccsds.ndm.odm.oem.OemData;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.files.ccsds.ndm.odm.oem.OemWriter;
import org.orekit.files.ccsds.utils.ContextBinding;
import org.orekit.files.ccsds.utils.generation.KvnGenerator;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.files.Spacecraft;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/** A CCSDS orbit ephemeris message in KVN, written a segment at a time. */
public final class OemFile {

    /** Version 2 is the first with covariances, and the one that most tools read. */
    private static final double VERSION = 2.0;

    /** Orekit takes one state more than this to interpolate, so a shorter segment states a lower one. */
    private static final int DEGREE = 3;

    private final SolarSystem sky;
    private final Spacecraft spacecraft;
    private final Function<Estimate, Centre> centres;
    private final OemWriter writer;
    private final KvnGenerator kvn;

    /**
     * Writes the header. The caller closes {@code out}.
     *
     * @param centres says what a segment is about, from its first state
     */
    public OemFile(
            Writer out,
            Spacecraft spacecraft,
            AbsoluteDate date,
            SolarSystem sky,
            Function<Estimate, Centre> centres,
            String comment)
            throws IOException {
        this.sky = sky;
        this.centres = centres;
        this.spacecraft = spacecraft;
        this.writer = new WriterBuilder(sky.context()).buildOemWriter();
        this.kvn = CcsdsParts.kvn(out, OemWriter.KVN_PADDING_WIDTH);
        OdmHeader header = CcsdsParts.signed(new OdmHeader(), date, comment);
        header.setFormatVersion(VERSION);
        writer.writeHeader(kvn, header);
    }

    Centre centreOf(Estimate estimate) {
        return centres.apply(estimate);
    }

    /** Writes states along one smooth arc, and the covariances of some of them. */
    public void segment(List<Estimate> states, List<Estimate> covariances) throws IOException {
        Centre centre = centres.apply(states.get(0));
        OemMetadata metadata = CcsdsParts.about(
                centre,
                new OemMetadata(Math.min(DEGREE, states.size() - 1), new OrekitCcsdsFrameMapper()),
                spacecraft,
                sky.context());
        metadata.setStartTime(states.get(0).getDate());
        metadata.setStopTime(states.get(states.size() - 1).getDate());
        metadata.setInterpolationMethod(InterpolationMethod.HERMITE);
        OemData data = new OemData();
        states.forEach(state -> data.addData(state.about(centre).orbit().getPVCoordinates(), false));
        for (Estimate estimate : covariances) {
            CartesianCovariance block = CcsdsParts.covariance(estimate.about(centre), metadata);
            block.setEpoch(estimate.getDate());
            data.addCovarianceMatrix(block);
        }
        // Orekit wraps its context once more for each segment, which would make the time grow as their square.
        ContextBinding context = writer.getContext();
        writer.writeSegment(kvn, new OemSegment(metadata, data, centre.gm()));
        writer.setContext(context);
    }
}
