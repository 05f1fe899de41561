package org.planetfix.cli.options;

import org.planetfix.files.InputException;
import org.planetfix.files.Notation;
import picocli.CommandLine.ITypeConverter;

/** Reads an option's number, which must lie between two bounds. */
abstract class Bounded implements ITypeConverter<Double> {

    private final double least;
    private final double most;
    private final String rule;

    Bounded(double least, double most, String rule) {
        this.least = least;
        this.most = most;
        this.rule = rule;
    }

    @Override
    public Double convert(String text) {
        double value = Notation.number(text);
        if (value < least || value > most) {
            throw new InputException(InputException.quote(text) + " must be " + rule);
        }
        return value;
    }
}
