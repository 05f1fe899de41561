package org.planetfix.files;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.orekit.files.ccsds.definitions.BodyFacade;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.definitions.OrekitCcsdsFrameMapper;
import org.orekit.files.ccsds.definitions.TimeSystem;
import org.orekit.files.ccsds.ndm.WriterBuilder;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.OdmHeader;
import org.orekit.files.ccsds.ndm.odm.oem.InterpolationMethod;
import org.orekit.files.ccsds.ndm.odm.oem.OemData;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.files.ccsds.ndm.odm.oem.OemWriter;
import org.orekit.files.ccsds.utils.generation.KvnGenerator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.planetfix.estimation.Estimate;
import org.planetfix.sky.SolarSystem;

/** A CCSDS orbit ephemeris message in KVN, written a segment at a time. */
public final class OemFile {

    /** Version 2 is the first with covariances, and the one that most tools read. */
    private static final double VERSION = 2.0;

    /** Orekit takes one state more than this to interpolate, so a segment needs at least that many. */
    private static final int DEGREE = 3;

    private static final OrekitCcsdsFrameMapper FRAMES = new OrekitCcsdsFrameMapper();

    private final SolarSystem sky;
    private final String name;
    private final OemWriter writer;
    private final KvnGenerator kvn;
    private final FrameFacade icrf;

    /** Writes the header. It is dated by the flight, not by the clock, so that the same run gives the same file. */
    public OemFile(Writer out, String spacecraft, AbsoluteDate date, SolarSystem sky) throws IOException {
        this.sky = sky;
        this.name = spacecraft.isBlank() ? "UNKNOWN" : spacecraft.strip().replaceAll("[^ -~]|[\\[\\]]", "_");
        this.writer = new WriterBuilder(sky.context()).buildOemWriter();
        this.kvn = new KvnGenerator(out, OemWriter.KVN_PADDING_WIDTH, "trajectory.oem", Constants.JULIAN_DAY, 0);
        this.icrf = Ccsds.icrf(sky.context());
        OdmHeader header = new OdmHeader();
        header.setFormatVersion(VERSION);
        header.addComment("A new segment starts where sightings or a burn changed the estimate.");
        header.setCreationDate(date);
        header.setOriginator(Ccsds.ORIGINATOR);
        writer.writeHeader(kvn, header);
    }

    /** Writes states along one smooth arc, and the covariances of some of them. */
    public void segment(List<Estimate> states, List<Estimate> covariances) throws IOException {
        OemMetadata metadata = new OemMetadata(DEGREE, FRAMES);
        metadata.setObjectName(name);
        metadata.setObjectID("UNKNOWN");
        metadata.setCenter(
                new BodyFacade("SUN", sky.context().getCelestialBodies().getSun()));
        metadata.setReferenceFrame(icrf);
        metadata.setTimeSystem(TimeSystem.UTC);
        metadata.setStartTime(states.get(0).getDate());
        metadata.setStopTime(states.get(states.size() - 1).getDate());
        metadata.setInterpolationMethod(InterpolationMethod.HERMITE);
        OemData data = new OemData();
        states.forEach(state -> data.addData(state.orbit().getPVCoordinates(), false));
        covariances.forEach(estimate -> data.addCovarianceMatrix(covariance(estimate)));
        writer.writeSegment(kvn, new OemSegment(metadata, data, sky.sunGm()));
    }

    private CartesianCovariance covariance(Estimate estimate) {
        CartesianCovariance covariance = new CartesianCovariance(() -> icrf, FRAMES);
        covariance.setEpoch(estimate.getDate());
        RealMatrix matrix = estimate.covariance();
        for (int row = 0; row < 6; row++) {
            for (int column = 0; column <= row; column++) {
                covariance.setCovarianceMatrixEntry(row, column, matrix.getEntry(row, column));
            }
        }
        return covariance;
    }
}
