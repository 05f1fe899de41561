package org.planetfix.files.ccsds;

import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;
import org.hipparchus.util.MathUtils;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.files.ccsds.definitions.OrekitCcsdsFrameMapper;
import org.orekit.files.ccsds.definitions.TimeSystem;
import org.orekit.files.ccsds.ndm.WriterBuilder;
import org.orekit.files.ccsds.ndm.tdm.AngleType;
import org.orekit.files.ccsds.ndm.tdm.Observation;
import org.orekit.files.ccsds.ndm.tdm.ObservationType;
import org.orekit.files.ccsds.ndm.tdm.ObservationsBlock;
import org.orekit.files.ccsds.ndm.tdm.Tdm;
import org.orekit.files.ccsds.ndm.tdm.TdmHeader;
import org.orekit.files.ccsds.ndm.tdm.TdmMetadata;
import org.orekit.files.ccsds.ndm.tdm.TdmWriter;
import org.orekit.files.ccsds.ndm.tdm.TimetagReference;
import org.orekit.files.ccsds.ndm.tdm.TrackingMode;
import org.orekit.files.ccsds.section.Segment;
import org.orekit.files.ccsds.utils.FileFormat;
import org.orekit.files.ccsds.utils.generation.Generator;
import org.orekit.files.ccsds.utils.generation.XmlGenerator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.IERSConventions;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Keyword;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.LightModel;

/** Writes sightings as a CCSDS Tracking Data Message, which has no place for a diameter or a σ. */
public final class TdmFile {

    /** The standard has no keyword for the light model, so a comment of a segment's metadata starts with this. */
    public static final String LIGHT_COMMENT = "PLANETFIX_LIGHT =";

    /** Sightings do not say who made them. */
    public static final String OBSERVER = "SPACECRAFT";

    /** A segment may have a time only once, so a body's second sighting at one time goes into its second track. */
    private record Track(String body, @Nullable LightModel light, int number) {}

    private TdmFile() {}

    /** Writes a segment for each body and light model, in UTC and ICRF axes. */
    public static void write(Writer out, List<Sighting> sightings, FileFormat format, DataContext context)
            throws IOException {
        Map<Track, List<Sighting>> tracks = new LinkedHashMap<>();
        Map<Map.Entry<String, AbsoluteDate>, Integer> repeats = new HashMap<>();
        for (Sighting sighting : sightings) {
            String body = sighting.body().name();
            int number = repeats.merge(Map.entry(body, sighting.date()), 1, Integer::sum);
            tracks.computeIfAbsent(new Track(body, sighting.light(), number), track -> new ArrayList<>())
                    .add(sighting);
        }
        List<Segment<TdmMetadata, ObservationsBlock>> segments = new ArrayList<>();
        tracks.forEach((track, its) -> segments.add(new Segment<>(metadata(track, format, context), angles(its))));

        TdmHeader header = new TdmHeader();
        header.setOriginator(CcsdsParts.ORIGINATOR);
        Generator generator = format == FileFormat.XML
                ? new XmlGenerator(
                        out,
                        XmlGenerator.DEFAULT_INDENT,
                        "TDM",
                        0,
                        false,
                        XmlGenerator.NDM_XML_V3_SCHEMA_LOCATION,
                        SixteenDigits.INSTANCE)
                : CcsdsParts.kvn(out, 0);
        TdmWriter writer = new WriterBuilder(context).buildTdmWriter();
        writer.writeMessage(generator, new Tdm(header, segments, IERSConventions.IERS_2010, context));
    }

    private static TdmMetadata metadata(Track track, FileFormat format, DataContext context) {
        TdmMetadata metadata = new TdmMetadata(new OrekitCcsdsFrameMapper());
        if (track.light() != null) {
            metadata.addComment(LIGHT_COMMENT + " " + track.light());
        }
        metadata.setTimeSystem(TimeSystem.UTC);
        metadata.addParticipant(1, OBSERVER);
        metadata.addParticipant(2, participant(track.body(), format));
        metadata.setMode(TrackingMode.SEQUENTIAL);
        metadata.setPath(new int[] {2, 1});
        metadata.setTimetagRef(TimetagReference.RECEIVE);
        // Orekit leaves these out only if they are NaN, and an interval of zero is against the standard.
        metadata.setIntegrationInterval(Double.NaN);
        metadata.setFreqOffset(Double.NaN);
        metadata.setAngleType(AngleType.RADEC);
        metadata.setReferenceFrame(CcsdsParts.icrf(context));
        return metadata;
    }

    /** A name that reads back as the same body. KVN is ASCII, and Orekit escapes nothing in XML. */
    private static String participant(String body, FileFormat format) {
        String name = body.toUpperCase(Locale.ROOT);
        if (format == FileFormat.XML) {
            return StringEscapeUtils.escapeXml10(name);
        }
        String ascii = CcsdsParts.objectName(
                Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", ""));
        if (!Keyword.letters(ascii).equals(Keyword.letters(name))) {
            throw new InputException("the name " + InputException.quote(body)
                    + " has letters that a TDM in KVN cannot hold; write XML or CSV");
        }
        return ascii;
    }

    private static ObservationsBlock angles(List<Sighting> sightings) {
        ObservationsBlock block = new ObservationsBlock();
        for (Sighting sighting : sightings) {
            Sighting.Direction direction = sighting.direction();
            double ascension = MathUtils.normalizeAngle(direction.azimuth(), Math.PI);
            block.addObservation(new Observation(ObservationType.ANGLE_1, sighting.date(), ascension));
            block.addObservation(new Observation(ObservationType.ANGLE_2, sighting.date(), direction.elevation()));
        }
        return block;
    }
}
