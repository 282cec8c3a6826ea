package org.petrifmu.formats.netwriter;

import java.util.List;
import org.petrifmu.engine.diagnostic.Diagnostic;

/**
 * A net in another format, with what that format cannot hold.
 *
 * @param omissions what is left out or fixed, while the net still behaves as it does in a standalone analysis
 * @param changes what makes the written net behave differently
 */
public record Conversion(String text, List<Diagnostic> omissions, List<Diagnostic> changes) {}
