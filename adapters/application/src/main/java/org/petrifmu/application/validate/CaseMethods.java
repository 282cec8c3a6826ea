package org.petrifmu.application.validate;

import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.application.study.Methods;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Settings;

/** The methods that a case can name: those of {@code analyze}, and the exported FMU. */
public final class CaseMethods {
    public static final List<String> NAMES =
            Stream.concat(Methods.NAMES.stream(), Stream.of(FmuMethod.NAME)).toList();

    private CaseMethods() {}

    static Method of(Case each, Settings settings) {
        return each.method().equals(FmuMethod.NAME)
                ? new FmuMethod(each.effort().warmUp())
                : Methods.of(ModelRequest.of(each.model().file(), settings).withMethod(each.method()), null);
    }
}
