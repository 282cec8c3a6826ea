package org.petrifmu.validation.sampling;

/** Small nets whose measures have closed forms. */
final class Models {
    /** Down at t with probability (1 - exp(-4 t)) / 4. */
    static final String MACHINE = """
            places: {Up: 1, Down: 0}
            transitions:
              fail: {in: Up, out: Down, rate: 1}
              repair: {in: Down, out: Up, rate: 3}
            rewards:
              cost: {rate: 2 * Down, impulse: {repair: 5}}
            """;

    /** Ends in a machine that is down for 1/4 of the time with probability 0.3, and else in one down for 3/4. */
    static final String TWO_FATES = """
            places: {Start: 1, Good: 0, Up: 0, Down: 0}
            transitions:
              good: {in: Start, out: [Good, Up], rate: 0.3}
              bad: {in: Start, out: Up, rate: 0.7}
              fail: {in: Up, out: Down, rate: "if(Good > 0, 1, 9)"}
              repair: {in: Down, out: Up, rate: 3}
            """;

    private Models() {}

    /** M/M/1 with service rate 1: the mean number in it is load / (1 - load). */
    static String queue(double load, int initial) {
        return """
                places: {Queue: %d}
                transitions:
                  arrive: {out: Queue, rate: %s}
                  serve: {in: Queue, rate: 1}
                """.replace("%d", Integer.toString(initial)).replace("%s", Double.toString(load));
    }

    /** A queue whose server works at rate 4 or 2. It starts in the fast mode, and leaves and regains it slowly. */
    static String modulatedQueue(double leave, double regain) {
        return """
                places: {Queue: 0, Fast: 1, Slow: 0}
                transitions:
                  arrive: {out: Queue, rate: 1}
                  serve: {in: Queue, rate: 2 + 2 * Fast}
                  leave: {in: Fast, out: Slow, rate: %s}
                  regain: {in: Slow, out: Fast, rate: %s}
                """.formatted(leave, regain);
    }
}
