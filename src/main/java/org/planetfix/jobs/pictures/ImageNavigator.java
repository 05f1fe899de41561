package org.planetfix.jobs.pictures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigator;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.pictures.PictureOutcome;
import org.planetfix.sighting.Survey.Reason;

/** Goes through a flight's pictures with a filter of its own, whose estimates say where to look for the planets. */
final class ImageNavigator {

    /** So many pictures are searched side by side, by one estimate. It is fixed, so that any machine agrees. */
    private static final int BATCH = 64;

    /** So many, evenly spread, are drawn for the report. */
    private static final int SHOWN = 4;

    private record Task(int index, ImageFrame frame, Estimate belief) {}

    private final FrameSighter sighter;
    private final Navigator navigator;
    private final List<ImageFrame> frames;
    private final Queue<Sighting> waiting = new PriorityQueue<>(Comparator.comparing(Sighting::date));
    private final List<PictureOutcome> outcomes = new ArrayList<>();

    /** The frames are dated, and in order of time. The sightings are those that the flight has besides. */
    ImageNavigator(FrameSighter sighter, Estimate firstGuess, List<ImageFrame> frames, List<Sighting> others) {
        this.sighter = sighter;
        this.frames = frames;
        navigator = sighter.navigation().start(firstGuess, update -> {}).unhurried();
        waiting.addAll(others);
    }

    /** The outcome of each frame, in order. */
    List<PictureOutcome> run(Runnable step, Consumer<String> warn) {
        while (outcomes.size() < frames.size()) {
            takeInUpTo(date(outcomes.size()));
            List<Task> batch = new ArrayList<>();
            Estimate belief = navigator.predict(date(outcomes.size()));
            for (int i = outcomes.size(); i < Math.min(frames.size(), outcomes.size() + BATCH); i++) {
                belief = navigator.predict(belief, date(i));
                batch.add(new Task(i, frames.get(i), belief));
            }
            List<PictureOutcome> found = sight(batch, step, warn);
            found.forEach(outcome -> waiting.addAll(outcome.sightings()));
            outcomes.addAll(found);
            lookAgain(batch, warn);
        }
        return outcomes;
    }

    /**
     * What a batch has shown may settle its own doubts. The sightings that this adds come too late for this filter, but
     * not for the flight.
     */
    private void lookAgain(List<Task> batch, Consumer<String> warn) {
        takeInUpTo(date(outcomes.size() - 1));
        List<Task> again = new ArrayList<>();
        for (Task task : batch) {
            if (outcomes.get(task.index()).unseen().stream().anyMatch(body -> body.reason() == Reason.AMBIGUOUS)) {
                Estimate better = navigator.predict(date(task.index()));
                if (better.positionSigma() < task.belief().positionSigma()) {
                    again.add(new Task(task.index(), task.frame(), better));
                }
            }
        }
        List<PictureOutcome> found = sight(again, () -> {}, warn);
        for (int i = 0; i < again.size(); i++) {
            outcomes.set(again.get(i).index(), found.get(i));
        }
    }

    private List<PictureOutcome> sight(List<Task> tasks, Runnable step, Consumer<String> warn) {
        return AllCores.map(
                tasks,
                step,
                warn,
                (task, count, note) -> sighter.sight(task.frame(), task.belief(), isShown(task.index()), note));
    }

    private boolean isShown(int index) {
        return frames.size() <= SHOWN || index * SHOWN % frames.size() < SHOWN;
    }

    private void takeInUpTo(AbsoluteDate date) {
        while (!waiting.isEmpty() && !waiting.element().date().isAfter(date)) {
            navigator.add(waiting.remove());
        }
    }

    private AbsoluteDate date(int index) {
        return requireNonNull(frames.get(index).date());
    }
}
