package org.planetfix.estimation;

import static java.util.function.Function.identity;

import java.lang.ref.Cleaner;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.checkpoint.StoredFlight;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Dates;
import org.planetfix.estimation.filter.Divergence;
import org.planetfix.estimation.filter.Edit;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.filter.Step;
import org.planetfix.estimation.filter.UserMeasurement;
import org.planetfix.estimation.review.Deliveries;
import org.planetfix.estimation.review.FilterRun;
import org.planetfix.estimation.review.Review;
import org.planetfix.estimation.review.Window;
import org.planetfix.measurements.Sighting;

/**
 * One flight's filter, fed a measurement at a time, as on board. {@link Navigation#start} makes one. It is for one
 * thread.
 *
 * <p>{@code add} returns what the filter makes of a measurement now. The navigator also keeps the latest 4,096 and
 * looks back over them from time to time, to undo an outlier that it took in, to allow for an unannounced burn, to size
 * an error that nobody stated, or to refine a poor start. So the final update of each goes to the flight's listener
 * later, when it leaves that window or the flight ends. Even that update takes its information only from the
 * measurements up to its own, unless smoothing is on.
 *
 * <p>Looking back can take seconds, so each {@code add} does only some ten milliseconds of it, and a long look
 * takes effect some measurements later. A loop that has time to spare can {@link #catchUp}.
 */
public final class Navigator {

    /** Ends the thread of a review that a forgotten navigator has left unfinished. */
    private static final Cleaner CLEANER = Cleaner.create();

    /** The most final updates that one {@code add} hands out. */
    private static final int UPDATES_AT_ONCE = 256;

    private final AugmentedState firstGuess;
    private final Deliveries deliveries;
    private final Review review;
    private final Assessment assessment;
    private final Window window;

    /** The settings and the model as stated, with the burns that have been announced so far. */
    private FilterSettings settings;

    private FilterModel model;
    private boolean paced = true;
    private boolean cleaned;

    /** The date up to which a checkpoint has given the measurements. */
    private AbsoluteDate resumedAt = AbsoluteDate.PAST_INFINITY;

    /** The date up to which the first guess holds measurements, if it is an earlier result. */
    private AbsoluteDate guessMeasuredUntil = AbsoluteDate.PAST_INFINITY;

    /** Once the flight is finished, what makes its checkpoint. */
    private @Nullable Supplier<Checkpoint> ending;

    private @Nullable Checkpoint last;

    Navigator(
            FilterSettings settings,
            AugmentedState firstGuess,
            Consumer<Update> results,
            Consumer<TrackingUpdate> trackingResults) {
        this.settings = settings;
        this.firstGuess = firstGuess;
        this.deliveries = new Deliveries(results, trackingResults, settings.smooths);
        this.model = settings.model(firstGuess);
        this.review = new Review(model.errors(), settings.sizesErrors);
        this.assessment = new Assessment(model, firstGuess);
        this.window = new Window(new FilterRun(model, firstGuess), review, assessment::add);
    }

    Navigator withGuessMeasuredUntil(AbsoluteDate date) {
        guessMeasuredUntil = date;
        return this;
    }

    /** Takes over a checkpoint's measurements, and lets the caller set the counters. */
    void restore(StoredFlight flight, BiConsumer<Review, Assessment> counters) {
        counters.accept(review, assessment);
        window.replace(FilterRun.of(model, flight.open()));
        review.errors().restore(run().model(), flight.past());
        deliveries.skip(flight.open().edits());
        resumedAt = run().end().date();
    }

    /**
     * Takes in a sighting.
     *
     * @param sighting no earlier than the measurement before; the first may be earlier than the first guess
     * @return what the filter makes of it now
     * @throws NavigationException if the filter's numbers stop being finite
     */
    public Update add(Sighting sighting) {
        allowFor(List.of(sighting));
        return add(Edit.of(sighting, model.usesDiameter())).update(run().model());
    }

    /**
     * Takes in any Orekit measurement of this one spacecraft, with its modifiers. It must not be changed afterward,
     * since the navigator evaluates it again when it looks back. Each of its selected parameters needs a σ from {@link
     * Navigation#estimating}; their drivers are left as they were.
     *
     * <p>The measurement is given the spacecraft's state in the heliocentric ICRF frame. A ground station's is given it
     * in the GCRF while the spacecraft is within two million km.
     *
     * @param measurement no earlier than the one before; the first may be earlier than the first guess
     * @return what the filter makes of it now
     * @throws NavigationException if the filter's numbers stop being finite
     */
    public TrackingUpdate add(ObservedMeasurement<?> measurement) {
        return add(new UserMeasurement(measurement, null, settings.parameters));
    }

    /**
     * Takes in an Orekit measurement whose meaning depends on the frame of the state, as that of a {@code Position}
     * does. All else is as in {@link #add(ObservedMeasurement)}.
     *
     * @param measurement no earlier than the one before
     * @param frame in which the measurement is given the spacecraft's state; it may rotate
     * @return what the filter makes of it now
     */
    public TrackingUpdate add(ObservedMeasurement<?> measurement, Frame frame) {
        return add(new UserMeasurement(measurement, frame, settings.parameters));
    }

    /**
     * Takes in a batch of measurements in order of time, and looks back whenever that is due. It leaves out those that
     * the navigator holds already: any of the same date and the same body or kind as one in its window, and any from
     * before that window. One that comes late, and belongs within the window, is put in its place.
     *
     * @param sightings in any order
     * @param tracking in any order, each taken as by {@link #add(ObservedMeasurement)}
     * @return how many were left out
     */
    public int addAll(List<Sighting> sightings, List<? extends ObservedMeasurement<?>> tracking) {
        catchUp();
        allowFor(sightings);
        List<Edit> fresh = Stream.concat(
                        sightings.stream().map(sighting -> Edit.of(sighting, model.usesDiameter())),
                        tracking.stream()
                                .map(other -> Edit.of(List.of(new UserMeasurement(other, null, settings.parameters)))))
                .filter(edit -> !window.holds(edit))
                .sorted(Comparator.comparing(Edit::date))
                .toList();
        List<Edit> late = fresh.stream()
                .takeWhile(edit -> review.stepCount() > 0
                        && !edit.date().isBefore(run().start().date())
                        && edit.date().isBefore(run().end().date()))
                .toList();
        if (!late.isEmpty()) {
            window.insert(late);
            catchUp();
        }
        fresh.subList(late.size(), fresh.size()).forEach(edit -> add(edit, false));
        return sightings.size() + tracking.size() - fresh.size();
    }

    /** Adds the errors that these sightings share to the model. That costs a new run, so each must at least double. */
    private void allowFor(List<Sighting> sightings) {
        ErrorModel more = settings.errors;
        for (Sighting sighting : sightings) {
            more = more.allowingFor(sighting.provenance());
        }
        ErrorModel all = more;
        if (all.beyond(settings.errors).stream()
                .anyMatch(source -> settings.errors.source(source.family()).sigma() < source.sigma() / 2)) {
            restate(settings.changed(copy -> copy.errors = all), null);
        }
    }

    private TrackingUpdate add(UserMeasurement user) {
        Step step = add(Edit.of(List.of(user)));
        return new TrackingUpdate(
                user.measurement(),
                step.estimate(run().model()),
                step.updates().get(0).residuals());
    }

    private Step add(Edit edit) {
        if (!edit.date().isAfter(resumedAt) && window.holds(edit)) {
            throw new IllegalArgumentException(
                    "the flight already holds the measurement of " + Dates.utc(edit.date(), model.sky()));
        }
        return add(edit, paced);
    }

    private Step add(Edit edit, boolean inSlices) {
        requireUnfinished();
        if (review.stepCount() == 0 && !edit.date().isAfter(guessMeasuredUntil)) {
            // The first guess may hold these very measurements, which must not count twice.
            double added = Knowledge.WIDENING * Knowledge.WIDENING - 1;
            AugmentedState orbit = firstGuess.withPriors(ErrorModel.NONE);
            window.replace(new FilterRun(model, orbit.plus(orbit.covariance().scalarMultiply(added))));
        }
        if (edit.date().isBefore(run().end().date())) {
            if (review.stepCount() > 0) {
                throw new IllegalArgumentException("measurements must come in order of time, but one is of "
                        + Dates.utc(edit.date(), model.sky()));
            }
            window.replace(new FilterRun(model, carried(run().start(), edit.date())));
        }
        window.add(edit);
        if (inSlices) {
            if (!cleaned) {
                CLEANER.register(this, window::abandon);
                cleaned = true;
            }
            window.reviewSome();
            deliveries.takeFrom(window, UPDATES_AT_ONCE);
        } else {
            catchUp();
        }
        return run().last();
    }

    /** Finishes any look back that is due or under way, and hands out the updates that have become final. */
    public void catchUp() {
        window.reviewAll();
        deliveries.takeFrom(window, Integer.MAX_VALUE);
    }

    /**
     * {@return this navigator, which from now on {@linkplain #catchUp catches up} within each {@code add}} That suits a
     * simulation, in which no time passes meanwhile.
     */
    public Navigator unhurried() {
        paced = false;
        return this;
    }

    /**
     * Tells the filter of a burn. It may lie ahead, or among the measurements that are not yet final, which are then
     * taken again.
     *
     * @param burn in addition to those that are known
     * @throws IllegalArgumentException if it starts before a measurement whose update is final
     */
    public void announce(Burn burn) {
        requireUnfinished();
        catchUp();
        AbsoluteDate open = run().start().date();
        if (review.errors().hasPast() && burn.ignition().isBefore(open)) {
            throw new IllegalArgumentException("the burn of " + Dates.utc(burn.date(), model.sky())
                    + " is announced too late: the flight is final up to " + Dates.utc(open, model.sky()));
        }
        FilterSettings told = settings.changed(copy -> {
            copy.burns = Stream.concat(copy.burns.stream(), Stream.of(burn)).toList();
            copy.lateBurns =
                    Stream.concat(copy.lateBurns.stream(), Stream.of(burn)).toList();
        });
        restate(told, burn);
    }

    /** Goes on with settings that differ in a burn or in the stated errors. */
    void restate(FilterSettings told, @Nullable Burn burn) {
        catchUp();
        FilterModel toldModel = told.model(firstGuess);
        window.replace(review.told(run(), toldModel, burn));
        settings = told;
        model = toldModel;
    }

    /**
     * Looks back once more, and makes every update so far final, as before a decision that rests on the estimate. The
     * flight goes on, but these measurements can no longer be rejected or taken again.
     */
    public void settle() {
        requireUnfinished();
        window.close();
        deliveries.takeFrom(window, Integer.MAX_VALUE);
    }

    /**
     * {@return all that it takes to {@linkplain Navigation#resume resume} this flight} It may be asked for at any time.
     * That of a finished flight is from just before its last look back, so it goes on as if it had never ended.
     */
    public Checkpoint checkpoint() {
        if (ending == null) {
            return checkpointForLater().get();
        }
        if (last == null) {
            last = ending.get();
        }
        return last;
    }

    private Supplier<Checkpoint> checkpointForLater() {
        catchUp();
        return Checkpoint.later(settings, firstGuess, run(), review, assessment);
    }

    private FilterRun run() {
        return window.run();
    }

    private void requireUnfinished() {
        if (ending != null) {
            throw new IllegalStateException("the flight is finished");
        }
    }

    /**
     * {@return the present estimate carried to a date, with the process noise of the way} The filter is not changed.
     *
     * @param date later or earlier than the last measurement
     */
    public Estimate predict(AbsoluteDate date) {
        AbsoluteDate measured =
                review.stepCount() == 0 ? guessMeasuredUntil : run().end().date();
        return new Knowledge(run().model(), carried(run().end(), date), measured).estimate();
    }

    /**
     * {@return any estimate carried to a date, as by {@link Navigation#propagate}, with the burns announced so far}
     *
     * @param estimate in any inertial frame
     */
    public Estimate predict(Estimate estimate, AbsoluteDate date) {
        return settings.propagate(estimate, date).end();
    }

    private AugmentedState carried(AugmentedState state, AbsoluteDate date) {
        return Divergence.check(
                date, model.sky(), identity(), () -> run().model().predict(state, date));
    }

    /**
     * Ends the flight, and hands the listener all the updates that it has not had yet.
     *
     * @return the last estimate, and whether to trust it
     * @throws NavigationException if there was no measurement
     */
    public Verdict finish() {
        if (review.stepCount() == 0) {
            throw new NavigationException("there are no sightings");
        }
        if (ending == null) {
            Supplier<Checkpoint> checkpoint = checkpointForLater();
            settle();
            ending = checkpoint;
            deliveries.finish();
        }
        return assessment.verdict(run(), model.errors(), review, settings.parameters);
    }
}
