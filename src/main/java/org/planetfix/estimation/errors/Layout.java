package org.planetfix.estimation.errors;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.sky.Body;

/** What the elements of a state are: the orbit's six, then blocks of the errors' parameters. */
public final class Layout {

    public static final Layout ORBIT = new Layout(List.of());

    /**
     * The parameters of one family.
     *
     * @param body whose sightings they act on, or null for all
     * @param seen within a day of when that body was last sighted
     */
    public record Block(ErrorFamily family, @Nullable Body body, AbsoluteDate seen) {

        public boolean actsOn(Body sighted) {
            // Comparing the names first is quick, and settles it for most.
            return body == null || (body.name().equals(sighted.name()) && body.equals(sighted));
        }

        /** Whether it belongs to one body for good, and so means the same on any flight. */
        public boolean isOfABody() {
            return family.scope() == ErrorFamily.Scope.BODY;
        }

        public String name(int parameter) {
            return body == null ? family.name(parameter) : body + " " + family.name(parameter);
        }
    }

    private final List<Block> blocks;
    private final int[] offsets;

    public Layout(List<Block> blocks) {
        this.blocks = List.copyOf(blocks);
        this.offsets = new int[blocks.size() + 1];
        offsets[0] = 6;
        for (int b = 0; b < blocks.size(); b++) {
            offsets[b + 1] = offsets[b] + blocks.get(b).family().size();
        }
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** Where a block starts in the state. */
    public int offset(int block) {
        return offsets[block];
    }

    public int size() {
        return offsets[offsets.length - 1];
    }

    /** The index of the block of a family that acts on a body, or on all for null; −1 if there is none. */
    public int find(ErrorFamily family, @Nullable Body body) {
        for (int b = 0; b < blocks.size(); b++) {
            if (blocks.get(b).family().equals(family)
                    && Objects.equals(blocks.get(b).body(), body)) {
                return b;
            }
        }
        return -1;
    }
}
