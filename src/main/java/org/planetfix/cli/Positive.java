package org.planetfix.cli;

import org.planetfix.files.InputException;
import org.planetfix.files.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's number, which must be above zero, and small and large enough to be squared. */
final class Positive implements ITypeConverter<Double> {

    @Override
    public Double convert(String text) {
        double value;
        try {
            value = Numbers.parse(text.strip());
        } catch (InputException e) {
            throw new TypeConversionException(e.getMessage());
        }
        if (value < 1e-9 || value > 1e12) {
            throw new TypeConversionException(InputException.quote(text) + " must be positive, from 1e-9 to 1e12");
        }
        return value;
    }
}
