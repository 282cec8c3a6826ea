package org.petrifmu.cosim.isolation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.petrifmu.cosim.master.ModelInstance;

/**
 * A call of a {@link ModelInstance} as data, to be sent to another process or to be made again.
 *
 * @param numbers the arguments, in their order
 * @param texts the same for strings
 */
record Call(Kind kind, double[] numbers, List<String> texts) {
    static final double[] NOTHING = {};

    /** From {@code SAVE} on, the caller deals with it. */
    enum Kind {
        SET,
        SET_TEXT,
        ENTER_INITIALIZATION,
        EXIT_INITIALIZATION,
        SET_INPUTS,
        GET_OUTPUTS,
        STEP,
        RESET,
        SAVE,
        RESTORE,
        FREE_STATE,
        LOAD,
        INSTANTIATE,
        CLOSE
    }

    static Call of(Kind kind, double... numbers) {
        return new Call(kind, numbers, List.of());
    }

    /** Returns the outputs, the time that a step has reached, or nothing. */
    double[] on(ModelInstance instance) {
        double[] result = NOTHING;
        switch (kind) {
            case SET -> instance.set((int) numbers[0], numbers[1]);
            case SET_TEXT -> instance.setText(texts.get(0), texts.get(1));
            case ENTER_INITIALIZATION -> instance.enterInitialization(numbers[0], numbers[1]);
            case EXIT_INITIALIZATION -> instance.exitInitialization();
            case SET_INPUTS -> instance.setInputs(numbers, 0);
            case GET_OUTPUTS -> {
                result = new double[(int) numbers[0]];
                instance.getOutputs(result, 0);
            }
            case STEP -> result = new double[] {instance.step(numbers[0], numbers[1])};
            case RESET -> instance.reset();
            case SAVE, RESTORE, FREE_STATE, LOAD, INSTANTIATE, CLOSE ->
                throw new IllegalStateException(kind + " needs more than an instance");
        }
        return result;
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(kind.ordinal());
        write(out, numbers, texts);
    }

    static Call read(DataInput in) throws IOException {
        return new Call(Kind.values()[in.readByte()], readNumbers(in), readTexts(in));
    }

    static void write(DataOutput out, double[] numbers, List<String> texts) throws IOException {
        out.writeInt(numbers.length);
        for (double number : numbers) {
            out.writeDouble(number);
        }
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    static double[] readNumbers(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }

    static List<String> readTexts(DataInput in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            texts.add(new String(bytes, StandardCharsets.UTF_8));
        }
        return texts;
    }
}
