package org.petrifmu.engine.analysis;

import org.petrifmu.engine.diagnostic.Numbers;

/** What a result says when its analysis was ended from outside. */
public final class StopWarning {
    public static final String ON_REQUEST = sentence("on request");

    private StopWarning() {}

    public static String atTimeLimit(double seconds) {
        return sentence("at the time limit of " + Numbers.format(seconds, 3) + " s");
    }

    private static String sentence(String cause) {
        return "The run was stopped " + cause + "; these are the estimates so far.";
    }
}
