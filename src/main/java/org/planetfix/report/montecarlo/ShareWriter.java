package org.planetfix.report.montecarlo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.simulation.Steering;
import org.planetfix.simulation.montecarlo.FinalState;
import org.planetfix.simulation.montecarlo.Trial;

/**
 * Writes a share for {@link ShareReader}. It is binary, so that every number keeps every bit, and gzip's checksum shows
 * a bad copy. A list starts with its length, and so does a part that may be missing.
 */
final class ShareWriter {

    static final String FORMAT = "Planetfix share, format 2";

    private final DataOutputStream out;

    private ShareWriter(DataOutputStream out) {
        this.out = out;
    }

    static void write(OutputStream bytes, Share share) throws IOException {
        try (bytes;
                DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            new ShareWriter(out).share(share);
        }
    }

    private void share(Share share) throws IOException {
        out.writeUTF(FORMAT);
        out.writeLong(share.study().seed());
        out.writeInt(share.study().runs());
        out.writeInt(share.study().shares());
        map(share.study().settings(), this::text);
        out.writeInt(share.number());
        text(share.name());
        list(share.arrival(), this::text);
        list(share.warnings(), this::text);
        map(share.files(), this::text);
        list(share.flown().dates(), this::date);
        list(share.flown().trials(), this::trial);
    }

    private void trial(Trial trial) throws IOException {
        out.writeLong(trial.seed());
        list(
                trial.history(),
                s -> numbers(s.positionError(), s.positionSigma(), s.velocityError(), s.velocitySigma(), s.nees()));
        FinalState end = trial.end();
        out.writeBoolean(end != null);
        if (end != null) {
            end(end);
            map(end.fromBodies(), this::end);
        }
        out.writeInt(trial.used());
        out.writeInt(trial.rejected());
        out.writeInt(trial.missed());
        text(trial.ending().name());
        text(requireNonNullElse(trial.failure(), ""));
        list(Stream.ofNullable(trial.steering()).toList(), this::steering);
        list(Stream.ofNullable(trial.integrity()).toList(), run -> {
            numbers(run.bound(), run.error());
            out.writeInt(run.orbitChanges());
        });
    }

    private void end(FinalState end) throws IOException {
        date(end.estimate().getDate());
        numbers(Cartesian.vector(end.estimate().orbit().getPVCoordinates()).toArray());
        for (double[] row : end.estimate().covariance().getData()) {
            numbers(row);
        }
        numbers(Cartesian.vector(end.truth()).toArray());
    }

    private void steering(Steering steering) throws IOException {
        text(steering.body());
        numbers(steering.pole().toArray());
        numbers(steering.aim().toArray());
        list(steering.corrections(), flown -> {
            date(flown.command().date());
            numbers(flown.command().deltaV().toArray());
            numbers(flown.command().sigma());
            numbers(flown.miss().toArray());
        });
        text(requireNonNullElse(steering.failure(), ""));
    }

    private void date(AbsoluteDate date) throws IOException {
        out.writeLong(date.getSeconds());
        out.writeLong(date.getAttoSeconds());
    }

    private void numbers(double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    /** Unlike writeUTF, this takes text of any length. */
    private void text(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private <T> void map(Map<String, T> map, IOConsumer<T> value) throws IOException {
        list(map.entrySet(), entry -> {
            text(entry.getKey());
            value.accept(entry.getValue());
        });
    }

    private <T> void list(Collection<T> items, IOConsumer<T> item) throws IOException {
        out.writeInt(items.size());
        IOConsumer.forEach(items, item);
    }
}
