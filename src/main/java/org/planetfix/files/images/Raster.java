package org.planetfix.files.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.planetfix.camera.Picture;

/** Uncompressed pixels somewhere in a file, as a VICAR or PDS3 label describes them. Lengths are in bytes. */
record Raster(long width, long height, long bands, Interleave interleave, Sample sample, long prefix, long suffix) {

    /** What lies between one band's sample and the next band's. */
    enum Interleave {
        BAND,
        LINE,
        PIXEL
    }

    enum Kind {
        UNSIGNED,
        SIGNED,
        IEEE,
        VAX
    }

    /** One stored number. */
    record Sample(Kind kind, int bytes, ByteOrder order) {

        long bits(ByteBuffer data, int at) {
            return switch (bytes) {
                case 1 -> data.get(at) & 0xFFL;
                case 2 -> data.getShort(at) & 0xFFFFL;
                case 4 -> data.getInt(at) & 0xFFFFFFFFL;
                default -> data.getLong(at);
            };
        }

        double value(long bits) {
            int spare = Long.SIZE - Byte.SIZE * bytes;
            return switch (kind) {
                case UNSIGNED -> (double) bits;
                case SIGNED -> (double) (bits << spare >> spare);
                case IEEE -> bytes == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
                // Its 16-bit words are swapped, and its exponent is 2 higher. A double starts with a float.
                case VAX -> Float.intBitsToFloat(Integer.rotateLeft((int) bits, 16)) / 4;
            };
        }
    }

    /** The mean of the bands. A sample equal to {@code missing} becomes NaN. */
    Picture read(Path file, byte[] bytes, long offset, double missing) {
        ImageFile.checkSize(file, width, height, bands);
        long line = width * sample.bytes();
        long record = prefix + (interleave == Interleave.BAND ? line : line * bands) + suffix;
        long records = interleave == Interleave.BAND ? height * bands : height;
        ImageFile.checkLength(file, offset + records * record, bytes.length);
        long pixelStep = sample.bytes() * (interleave == Interleave.PIXEL ? bands : 1);
        long bandStep =
                switch (interleave) {
                    case BAND -> record * height;
                    case LINE -> line;
                    case PIXEL -> sample.bytes();
                };
        ByteBuffer data = ByteBuffer.wrap(bytes).order(sample.order());
        float[] pixels = new float[(int) (width * height)];
        for (int band = 0; band < bands; band++) {
            for (int i = 0; i < pixels.length; i++) {
                long at = offset + prefix + band * bandStep + i / width * record + i % width * pixelStep;
                float value = (float) sample.value(sample.bits(data, (int) at));
                pixels[i] += value == (float) missing ? Float.NaN : value / bands;
            }
        }
        return Picture.of((int) width, (int) height, pixels);
    }
}
