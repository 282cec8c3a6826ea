package org.petrifmu.engine.compile;

import java.util.List;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;

/** Further expressions over a net, compiled apart from it. They can be evaluated in any run of that net. */
public final class Formulas {
    private final int[] terms;
    private final double[] literals;
    private final double[] tables;
    private final Functions[] functions;

    public Formulas(Net net, List<Expression> expressions) {
        Terms pool = new Terms(net);
        terms = expressions.stream().mapToInt(pool::earlyTerm).toArray();
        literals = pool.initialValues();
        tables = pool.tables();
        functions = BytecodeGenerator.compile(pool);
    }

    /** Reads only the parameters and inputs from {@code values}. */
    public double evaluate(int formula, int[] marking, double[] values) {
        int term = terms[formula];
        return term >= 0
                ? literals[term]
                : functions[~term >> Functions.BLOCK_BITS].evaluate(~term, marking, values, tables);
    }
}
