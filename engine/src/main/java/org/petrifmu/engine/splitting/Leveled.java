package org.petrifmu.engine.splitting;

import org.petrifmu.engine.analysis.Levels;

/** An experiment that splits its runs, and can say how well each level was crossed. */
interface Leveled {
    Levels levels();
}
